"""The optimum beside IPOPT, with the same starts and discretisation, its set-up not counted."""

from functools import partial

from scipy.stats import gmean

from lockdown_economics.rowthorn import Params, optimum, scenarios
from lockdown_economics.rowthorn.planner import starting_plans
from lockdown_economics.rowthorn.problem import PlannersProblem
from tests.benchmark.measure import Result, best_times, megabytes
from tests.rowthorn.ipopt import Ipopt


def run():
    times, gaps = [], []
    for p in scenarios().values():
        problem = PlannersProblem(p)
        peer = partial(Ipopt(p, problem.steps, "midpoint").best_cost, starting_plans(problem))
        times.append(best_times(partial(optimum, p), peer))
        gaps.append(abs(optimum(p).J / peer() - 1))
    ours, theirs = gmean(times)
    usual, larger = partial(optimum, Params()), partial(optimum, Params(T=520))
    return Result(
        "rowthorn.optimum, geometric mean of 12 scenarios", ours, "IPOPT", theirs,
        f"{max(gaps):.0e} of J", megabytes(usual),
        "ten years", *best_times(larger), megabytes(larger),
    )  # fmt: skip
