"""The errors that the models raise."""

__all__ = ["Infeasible", "NotConverged", "ParameterError"]


class ParameterError(ValueError):
    """A value lies outside what the model allows."""


class Infeasible(ValueError):
    """Each value is allowed, but the problem that they pose has no solution."""


class NotConverged(RuntimeError):
    """A solver stopped short of its tolerance."""
