"""Three departures from one all-or-nothing lockdown: shading it, eradication, and other matching."""

import math
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Annotated

import numpy as np
import pandas as pd
from scipy.optimize import minimize

from ..arguments import accept, checked
from ..errors import Infeasible
from ..solving import integrate, solved
from .accounts import LOG_I, WEEK, Accounts, compartments
from .model import LAST_WEEK, Instrument, Params, contact_rate, epidemic_rates
from .orbits import resting_point

POPULATION = 66e6  # section 7.1: 6,600 people are a share of 0.0001
NUDGE = 1e-4  # in a share, for central differences
SCALE = 300  # of welfare, so that its curvature in a week's share is of order one


@dataclass(frozen=True, eq=False)
class Schedule:
    """The share of an instrument in force from each week to the next, and the welfare it gives."""

    share: pd.Series = field(repr=False)
    welfare_change: float


def schedule_welfare(accounts: Accounts, shares: np.ndarray, weeks: np.ndarray) -> np.ndarray:
    """Welfare under each column of shares. A row holds between one of the weeks and the next."""
    state, dates = accounts.start(shares.shape[1]), np.reshape(weeks, (-1, 1))
    for share, end in zip(shares, weeks[1:], strict=True):
        state = accounts.advance(state, share, end)
    extra = np.sum(accounts.extra_losses(0, dates[:-1], dates[1:], shares), axis=1)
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
        options={"ftol": 1e-14 * SCALE, "maxiter": 2000},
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


def eradications(
    p: Params, instrument: str, starts: np.ndarray, population: float = POPULATION
) -> tuple[np.ndarray, np.ndarray]:
    """For a lockdown from each start: the week in which one case is left, and the welfare."""
    accounts, contact = Accounts(p, instrument), contact_rate(p, instrument, 1)
    state = accounts.advance(accounts.start(len(starts)), 0.0, starts)
    # Infection never falls faster than at its resting point, so no step passes the last case.
    fastest = p.gamma - contact * resting_point(*compartments(state), contact / p.gamma)
    while (excess := state[LOG_I] + math.log(population)).max() > 1e-9:
        if (until := state[WEEK] + excess.clip(0) / fastest).max() > LAST_WEEK:
            raise Infeasible(f"The last case would not be gone within {LAST_WEEK:g} weeks.")
        state = accounts.advance(state, 1.0, until)
    return state[WEEK], accounts.welfare(state, accounts.extra_losses(0, starts, state[WEEK]))


@checked
def eradication(p: Params, population: float = POPULATION) -> tuple[float, float]:
    """Section 7.1: the weeks of immediate broad lockdown that leave one case, and its welfare."""
    accept("population", population, float, f"({1 / p.seed:g}, 1e12]")
    weeks, welfare = eradications(p, "broad", np.zeros(1), population)
    return weeks.item(), welfare.item()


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
