"""Five models, one epidemic. It is the only model code that imports several papers."""

from ..lazy import lazy_modules
from .choices import advice, break_evens, common_break_even, make_menu, net_benefits, regret
from .results import VALUES_OF_LIFE, break_even, compare, net_benefit, run, switches
from .scenario import Scenario

__getattr__ = lazy_modules(__name__)
__all__ = [
    "VALUES_OF_LIFE",
    "Scenario",
    "advice",
    "break_even",
    "break_evens",
    "common_break_even",
    "compare",
    "make_menu",
    "net_benefit",
    "net_benefits",
    "regret",
    "run",
    "switches",
]
