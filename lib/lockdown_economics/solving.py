"""SciPy's solvers, with their status read: an unfinished answer is never returned."""

from collections.abc import Callable
from functools import partial
from itertools import count
from typing import Any

from scipy.integrate import quad, solve_ivp

from .errors import NotConverged


def solved(task: str, result: Any) -> Any:
    if not result.success:
        raise NotConverged(f"{task} stopped short: {result.message}")
    return result


def integrate(rates: Callable, span: Any, start: Any, method: str = "LSODA", **options: Any) -> Any:
    return solved("the integration", solve_ivp(rates, span, start, method, **options))


def integral(function: Callable[[float], float], low: float, high: float) -> float:
    value, _, _, *trouble = quad(function, low, high, full_output=True)
    if trouble:
        raise NotConverged(f"an integral stopped short: {trouble[0]}")
    return value


def stop_when(function: Callable, direction: int = 0) -> Any:
    """An event that ends an integration when the function passes through zero."""
    event: Any = partial(function)  # a copy, since a method takes no attributes
    event.terminal, event.direction = True, direction
    return event


def rationed(rates: Callable, most: int) -> Callable:
    """The rates, which raise after so many calls. SciPy itself would go on for ever."""
    calls = count()

    def counted(*arguments: Any) -> Any:
        if next(calls) > most:
            raise NotConverged("these equations change too fast to be followed over so many days")
        return rates(*arguments)

    return counted
