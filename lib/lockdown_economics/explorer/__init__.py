"""Interactive figures: one declaration gives sliders in JupyterLab and on the static site."""

from .code import python_call as python_call
from .controls import Choice, Slider
from .controls import group as group
from .explorer import Explorer
from .view import SWEEP as SWEEP
from .view import Curve, Panel, View

__all__ = ["Choice", "Curve", "Explorer", "Panel", "Slider", "View"]
