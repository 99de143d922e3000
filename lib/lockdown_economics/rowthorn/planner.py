"""The optimal policy. The problem can have two local optima, so both are sought and compared."""

import math
from typing import Annotated

import numpy as np

from ..arguments import checked
from ..errors import Infeasible, NotConverged
from .interior_point import BARRIERS, minimise
from .model import Outcome, Params, growth_rates, isolation_rate
from .problem import LOG_S, PlannersProblem
from .stepping import simulate

# These shape the starting plans, which need only lie on the right side of the ridge between optima.
PULL = 2.0  # the weekly rate at which a gap in log I is closed
WEAKEST, STRONGEST = 0.02, 0.98  # of q_max
NEGLIGIBLE = 0.01  # the cost of suppressed infection, as a share of the cost of lockdown
FLATTENED_PEAK = 0.1
BELOW_THE_CAP = 0.9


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
    logs, severities = [], []
    for traced in [*problem.traced[::stride].tolist(), problem.traced[-1]]:
        S, I = math.exp(log_S), math.exp(log_I)
        isolation = traced * isolation_rate(p, I)
        _, unchecked = growth_rates(p.beta0, p.gamma, S, I, 0.0, isolation)
        wanted = max(PULL * (log_level - log_I), -fastest_fall)
        q = min(max((unchecked - wanted) / (p.beta0 * S), WEAKEST * p.q_max), STRONGEST * p.q_max)
        logs.append((log_S, log_I))
        severities.append(q)
        fall, growth = growth_rates(p.beta0, p.gamma, S, I, q, isolation)
        log_S, log_I = log_S + step * fall, min(0.0, log_I + step * growth)
    dates, visited = np.arange(problem.steps + 1), stride * np.arange(len(logs))
    filled = np.array([np.interp(dates, visited, column) for column in np.array(logs).T])
    return problem.plan(filled, np.repeat(severities, stride)[: problem.steps])


def starting_plans(problem: PlannersProblem, stride: int = 3) -> list[np.ndarray]:
    """One plan that suppresses the epidemic, and one that lets a flattened wave through."""
    p = problem.p
    suppress = steer(problem, min(p.I0, NEGLIGIBLE / (problem.price + 1)), math.inf, stride)
    mitigate = steer(problem, min(FLATTENED_PEAK, BELOW_THE_CAP * (p.cap or 1)), 0.0, stride)
    return [suppress, mitigate]


def refine(problem: PlannersProblem, near: Outcome) -> Outcome:
    """The local optimum that is reached from the optimum of a problem much like this one."""
    path = near.path
    plan = problem.plan(np.log([path.S, path.I]), path.q.to_numpy()[:-1], margin=1e-4)
    (found,) = minimise(problem, [plan], BARRIERS[1:])
    return problem.outcome(found)


@checked
def local_optima(p: Params) -> list[Outcome]:
    """The distinct optima reached from a suppressing and a mitigating start, cheapest first."""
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

    Where the best q is almost nil, the cost is so flat that q stays slightly above it: by about
    0.0002 at φ = 2, and 0.009 at φ = 4.

    Raises `Infeasible` if no policy meets the cap, and `NotConverged` if the search fails.
    """
    return local_optima(p)[0]


@checked
def optimum_through(p: Params, S: Annotated[float, "(0, 1)"]) -> Outcome:
    """The best policy of those that leave the share S susceptible at T / 2, to within 0.1%."""
    problem = PlannersProblem(p)
    plan, middle = starting_plans(problem)[0], problem.steps // 2
    plan[LOG_S][middle] = log_S = math.log(S)
    problem.lower[LOG_S][middle], problem.upper[LOG_S][middle] = log_S - 1e-3, log_S + 1e-3
    return problem.outcome(minimise(problem, [plan])[0])
