"""The optimal policy. The problem can have two local optima, so both are sought and compared."""

import math

import numpy as np

from ..checks import check_type
from ..errors import Infeasible, NotConverged
from .interior_point import minimise
from .model import Outcome, Params, growth_rates
from .problem import PlannersProblem
from .stepping import simulate


def require_feasible(p: Params) -> None:
    """Raise if no policy meets the cap. None gives a lower peak than constant lockdown."""
    if p.cap is None:
        return
    if p.cap < p.I0:
        raise Infeasible(
            f"The cap of {100 * p.cap:.4g}% cannot be met: "
            f"{100 * p.I0:.4g}% of people are already infected when the policy starts."
        )
    still_grows = (1 - p.q_max) * p.S0 * p.r0 > 1
    if still_grows and (peak := simulate(p, p.q_max).peak) >= p.cap:
        raise Infeasible(
            f"The cap of {100 * p.cap:.4g}% cannot be met: even under full lockdown "
            f"(q_max = {p.q_max:g}) infection climbs to {100 * peak:.4g}% of people."
        )


def steer(problem: PlannersProblem, level: float, fastest_fall: float, stride: int) -> np.ndarray:
    """A rough plan, from the feedback rule that drives infection towards a level.

    The rule is followed by Euler's method, `stride` steps at a time.
    """
    p = problem.p
    step, log_level = stride * problem.step, math.log(level)
    log_S, log_I = math.log(p.S0), math.log(p.I0)
    rows = []
    for traced in [*problem.traced[::stride].tolist(), problem.traced[-1]]:
        S, I = math.exp(log_S), math.exp(log_I)
        fall, growth = growth_rates(p, S, I, 0.0, traced)
        wanted = max(2 * (log_level - log_I), -fastest_fall)
        q = min(max((growth - wanted) / (p.beta0 * S), 0.02 * p.q_max), 0.98 * p.q_max)
        rows.append((log_S, log_I, q))
        log_S += step * (1 - q) * fall
        log_I = min(0.0, log_I + step * (growth - q * p.beta0 * S))
    table, dates = np.array(rows).T, np.arange(problem.steps + 1) / stride
    logs = np.array([np.interp(dates, np.arange(len(rows)), column) for column in table[:2]])
    return problem.plan(logs, table[2].repeat(stride)[: problem.steps])


def starting_plans(problem: PlannersProblem, stride: int = 3) -> list[np.ndarray]:
    """One plan that suppresses the epidemic, and one that lets a flattened wave through."""
    p = problem.p
    stakes = problem.price + 1
    suppress = steer(problem, min(p.I0, 0.01 / stakes), math.inf, stride)
    mitigate = steer(problem, min(0.1, 0.9 * (p.cap or 1)), 0.0, stride)
    return [suppress, mitigate]


def local_optima(p: Params) -> list[Outcome]:
    """The distinct optima reached from a suppressing and a mitigating start, cheapest first."""
    check_type("p", p, Params)
    require_feasible(p)
    if p.infection_price == 0 and (free := simulate(p)).peak <= (p.cap or 1):
        return [free]  # nothing is at stake, and the barrier method would have no slope to follow
    problem = PlannersProblem(p)
    try:
        plans = minimise(problem, starting_plans(problem))
    except NotConverged:  # a very fast disease needs starts that follow its dynamics more closely
        plans = minimise(problem, starting_plans(problem, stride=1))
    return sorted(map(problem.outcome, plans), key=lambda outcome: outcome.J)


def optimum(p: Params) -> Outcome:
    """The policy that minimises total cost J, equation (13).

    Raises `Infeasible` if no policy meets the cap, and `NotConverged` if the search fails.
    """
    return local_optima(p)[0]
