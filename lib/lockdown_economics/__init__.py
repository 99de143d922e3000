"""Five models of the economics of lockdowns, one package for each paper."""

from .errors import Infeasible, NotConverged, ParameterError

__all__ = ["Infeasible", "NotConverged", "ParameterError"]
