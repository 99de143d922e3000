"""Interactive figures: one declaration gives sliders in JupyterLab and on the static site."""

from .controls import Choice, Slider
from .explorer import Explorer
from .view import Curve, Panel, View

__all__ = ["Choice", "Curve", "Explorer", "Panel", "Slider", "View"]
