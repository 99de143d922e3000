"""How the optimum moves with the value of life: thresholds, and the two branches."""

from collections.abc import Callable, Collection
from dataclasses import replace

import numpy as np

from ..checks import check_number, check_sequence, check_type
from ..errors import Infeasible
from .interior_point import BARRIERS, minimise
from .model import Outcome, Params
from .planner import optimum
from .problem import PlannersProblem

HIGHEST_VALUE = 1e5  # £100m a life


def lowest_value_of_life(p: Params, test: Callable[[Outcome], bool], precision: float) -> float:
    """The value of life, in £'000, at which the optimum begins to pass a test, by bisection."""
    check_type("p", p, Params)

    def passes(pi_d: float) -> bool:
        return test(optimum(replace(p, pi_d=pi_d)))

    if passes(0.0):
        return 0.0
    low, high = 0.0, 2000.0
    while not passes(high):
        low, high = high, 2 * high
        if low > HIGHEST_VALUE:
            raise Infeasible("No value of life up to £100m makes such a policy optimal.")
    while high - low > precision:
        middle = (low + high) / 2
        low, high = (low, middle) if passes(middle) else (middle, high)
    return (low + high) / 2


def switch_point(p: Params) -> float:
    """The value of life, in £'000, above which suppression is optimal."""
    return lowest_value_of_life(p, lambda best: best.regime == "suppression", 0.1)


def value_for_lockdown(p: Params, weeks: float) -> float:
    """The lowest value of life, in £'000, that makes a lockdown of this length optimal."""
    weeks = check_number("weeks", weeks, "(0, 520]")
    return lowest_value_of_life(p, lambda best: best.lockdown_weeks >= weeks, 2.0)


def follow(start: Outcome, values: Collection[float]) -> list[Outcome]:
    """Track a local optimum through nearby values of life, each solve starting from the last.

    The list stops where that optimum ceases to exist and the search falls into the other regime.
    """
    check_type("start", start, Outcome)
    check_sequence("values", values, 2000)
    branch = [start]
    for pi_d in values:
        problem, last = PlannersProblem(replace(start.params, pi_d=pi_d)), branch[-1].path
        plan = problem.plan(np.log([last.S, last.I]), last.q.to_numpy()[:-1], margin=1e-4)
        (found,) = minimise(problem, [plan], BARRIERS[1:])
        if (outcome := problem.outcome(found)).regime != start.regime:
            break
        branch.append(outcome)
    return branch
