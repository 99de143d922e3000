"""Three departures from one all-or-nothing lockdown: shading it, eradication, and other matching."""

import math
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise
from typing import Annotated

import numpy as np
import pandas as pd
from scipy.optimize import minimize

from ..arguments import accept, checked
from ..errors import Infeasible
from ..solving import integrate, solved, stop_when
from .accounts import Accounts
from .model import LAST_WEEK, Instrument, Params, contact_rate, epidemic_rates

POPULATION = 66e6  # section 7.1: 6,600 people are a share of 0.0001
NUDGE = 1e-4  # in a share, for central differences
SCALE = 1000  # of welfare, so that its curvature in a week's share is of order one


@dataclass(frozen=True, eq=False)
class Schedule:
    """The share of an instrument in force from each week to the next, and the welfare it gives."""

    share: pd.Series = field(repr=False)
    welfare_change: float


def schedule_welfare(accounts: Accounts, shares: np.ndarray, weeks: np.ndarray) -> np.ndarray:
    """Welfare under each column of shares. A row holds between one of the weeks and the next."""
    state, extra = accounts.start(shares.shape[1]), np.zeros((2, shares.shape[1]))
    for share, (begin, end) in zip(shares, pairwise(weeks), strict=True):
        state = accounts.advance(state, share, end)
        extra += accounts.extra_losses(0, begin, end, share)
    return accounts.welfare(accounts.finish(state, 0.0), extra)


@lru_cache(maxsize=16)  # the chapter draws the schedules that its ledger judges
def best_shares(accounts: Accounts, weeks: int) -> tuple[tuple[float, ...], float]:
    """The share at home in each week, and the welfare that they give."""
    dates = np.arange(weeks + 1.0)
    nudges = NUDGE * np.hstack([np.zeros((weeks, 1)), np.eye(weeks), -np.eye(weeks)])

    def loss_and_slope(shares: np.ndarray) -> tuple[float, np.ndarray]:
        losses = -SCALE * schedule_welfare(accounts, shares[:, None] + nudges, dates)
        loss, raised, lowered = np.split(losses, [1, 1 + weeks])
        return loss.item(), (raised - lowered) / (2 * NUDGE)

    best = minimize(
        loss_and_slope, np.full(weeks, 0.5), method="SLSQP", jac=True, bounds=[(0, 1)] * weeks,
        options={"ftol": 1e-11, "maxiter": 2000},
    )  # fmt: skip
    solved("the search for a schedule", best)
    # The solver leaves rounding noise on a share that is at its bound.
    return tuple(best.x.clip(0, 1).round(8)), -best.fun / SCALE


@checked
def gradual_optimum(
    p: Params, instrument: Instrument, weeks: Annotated[int, "[1, 260]"] = 70
) -> Schedule:
    """The best schedule when any share may stay home, reset weekly, as in Proposition 9.

    This is a local search from a half lockdown, so it gives a lower bound on what is possible.
    """
    shares, welfare = best_shares(Accounts(p, instrument), weeks)
    return Schedule(
        pd.Series(shares, pd.Index(np.arange(weeks, dtype=float), name="week")), welfare
    )


@checked
def eradication(p: Params, population: float = POPULATION) -> tuple[float, float]:
    """Section 7.1: the weeks of immediate broad lockdown that leave one case, and its welfare."""
    accept("population", population, float, f"({1 / p.seed:g}, 1e12]")
    accounts, contact = Accounts(p, "broad"), contact_rate(p, "broad", 1)

    def rates(_: float, logs: np.ndarray) -> tuple[float, float]:
        growth_of_S, growth_of_I, _ = epidemic_rates(p, contact, *np.exp(logs))
        return growth_of_S, growth_of_I

    def log_cases(_: float, logs: np.ndarray) -> float:
        _, log_I = logs
        return log_I + math.log(population)

    start, gone = [math.log1p(-p.seed), math.log(p.seed)], stop_when(log_cases)
    run = integrate(rates, (0, LAST_WEEK), start, events=gone, rtol=1e-10, atol=1e-12)
    (last_case,) = run.t_events
    if not last_case.size:
        raise Infeasible(f"The last case would not be gone within {LAST_WEEK:g} weeks.")
    weeks = last_case.item()
    final = accounts.advance(accounts.start(1), 1.0, weeks)
    return weeks, accounts.welfare(final, accounts.extra_losses(0, 0, weeks)).item()


@checked
def matching_path(p: Params, alpha: Annotated[float, "[1, 2]"]) -> pd.DataFrame:
    """Two years of the free epidemic under equations (29) and (30), with returns to scale alpha."""

    def rates(_: float, state: np.ndarray) -> list[float]:
        S, I, D = state
        growth_of_S, growth_of_I, deaths = epidemic_rates(p, p.beta / (1 - D) ** (2 - alpha), S, I)
        return [growth_of_S * S, growth_of_I * I, deaths]

    weeks, start = np.linspace(0, 104, 10_401), [1 - p.seed, p.seed, 0]
    run = integrate(rates, (0, 104), start, t_eval=weeks, rtol=1e-10, atol=1e-20)
    return pd.DataFrame(run.y.T, pd.Index(weeks, name="week"), ["S", "I", "D"])
