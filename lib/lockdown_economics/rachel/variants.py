"""Three departures from one all-or-nothing lockdown: shading it, eradication, and other matching."""

import math
from dataclasses import dataclass, field

import numpy as np
import pandas as pd
from scipy.integrate import solve_ivp
from scipy.optimize import minimize

from ..checks import check_number, check_type
from ..errors import Infeasible, NotConverged
from .accounts import LOG_I, Accounts
from .model import LAST_WEEK, NO_EXTENSION, Params
from .outcomes import checked_accounts

POPULATION = 66e6  # section 7.1: 6,600 people are a share of 0.0001


@dataclass(frozen=True, eq=False)
class Schedule:
    """The share of an instrument in force from each week to the next, and the welfare it gives."""

    share: pd.Series = field(repr=False)
    welfare_change: float


def schedule_welfare(accounts: Accounts, shares: np.ndarray, weeks: np.ndarray) -> np.ndarray:
    """Welfare under each column of shares. A row holds between one of the weeks and the next."""
    state, extra = accounts.start(shares.shape[1]), np.zeros((2, shares.shape[1]))
    for share, begin, end in zip(shares, weeks[:-1], weeks[1:], strict=True):
        state = accounts.advance(state, share, end)
        extra += accounts.extra_losses(0, begin, end, share)
    return accounts.welfare(accounts.finish(state, 0.0), (extra[0], extra[1]))


def gradual_optimum(p: Params, instrument: str, weeks: int = 70) -> Schedule:
    """The best schedule when any share may stay home, reset weekly, as in Proposition 9.

    This is a local search from a half lockdown, so it gives a lower bound on what is possible.
    """
    accounts = checked_accounts(p, instrument, NO_EXTENSION)
    weeks = check_number("weeks", weeks, "[1, 260]", whole=True)
    dates, nudge = np.arange(weeks + 1.0), 1e-4
    nudges = nudge * np.hstack([np.zeros((weeks, 1)), np.eye(weeks), -np.eye(weeks)])

    def loss_and_slope(shares: np.ndarray) -> tuple[float, np.ndarray]:
        loss = -1000 * schedule_welfare(accounts, shares[:, None] + nudges, dates)
        return loss[0], (loss[1 : weeks + 1] - loss[weeks + 1 :]) / (2 * nudge)

    start, options = np.full(weeks, 0.5), {"ftol": 1e-11, "gtol": 1e-3, "maxcor": 30}
    for _ in range(5):  # L-BFGS can stall on the ridge; a restart clears its memory
        best = minimize(loss_and_slope, start, jac=True, bounds=[(0, 1)] * weeks, options=options)
        start = best.x
        if np.abs(np.clip(start - best.jac, 0, 1) - start).max() < 0.02:
            return Schedule(pd.Series(start, pd.Index(dates[:-1], name="week")), -best.fun / 1000)
    raise NotConverged(f"the search for a schedule stopped short: {best.message}")


def eradication(p: Params, population: float = POPULATION) -> tuple[float, float]:
    """Section 7.1: the weeks of immediate broad lockdown that leave one case, and its welfare."""
    accounts = checked_accounts(p, "broad", NO_EXTENSION)
    population = check_number("population", population, f"({1 / p.seed:g}, 1e12]")
    contact = (1 - p.eps) * p.beta

    def last_case(_: float, logs: np.ndarray) -> float:
        return logs[1] + math.log(population)

    last_case.terminal = True  # type: ignore[attr-defined]
    run = solve_ivp(
        lambda _, logs: [-contact * np.exp(logs[1]), contact * np.exp(logs[0]) - p.gamma],
        (0, LAST_WEEK), accounts.start()[1 : LOG_I + 1], "LSODA",
        events=last_case, rtol=1e-10, atol=1e-12,
    )  # fmt: skip
    if not run.t_events[0].size:
        raise Infeasible(f"The last case would not be gone within {LAST_WEEK:g} weeks.")
    weeks = float(run.t_events[0][0])
    final = accounts.advance(accounts.start(1), 1.0, weeks)
    return weeks, float(accounts.welfare(final, accounts.extra_losses(0, 0, weeks))[0])


def matching_path(p: Params, alpha: float) -> pd.DataFrame:
    """Two years of the free epidemic under equations (29) and (30), with returns to scale alpha."""
    check_type("p", p, Params)
    alpha = check_number("alpha", alpha, "[1, 2]")

    def rates(_: float, state: np.ndarray) -> list[float]:
        S, I, D = state
        new = p.beta * S * I / (1 - D) ** (2 - alpha)
        return [-new, new - p.gamma * I, p.ifr * p.gamma * I]

    weeks, start = np.linspace(0, 104, 10_401), [1 - p.seed, p.seed, 0]
    run = solve_ivp(rates, (0, 104), start, "LSODA", weeks, rtol=1e-10, atol=1e-20)
    return pd.DataFrame(run.y.T, pd.Index(weeks, name="week"), ["S", "I", "D"])
