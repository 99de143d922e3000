"""What a given lockdown does: one window in full, or welfare over a grid of them."""

import math
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd
from scipy.integrate import solve_ivp

from ..checks import check_choice, check_number, check_sequence, check_type
from ..errors import Infeasible, ParameterError
from .accounts import DEAD, IDLE, LOG_I, LOG_S, WEEK, Accounts
from .model import (
    INSTRUMENTS,
    LAST_WEEK,
    NO_EXTENSION,
    Extension,
    Params,
    contact_rate,
    idle_shares,
)
from .orbits import orbit

UNPAYABLE = "The debt cannot be repaid: the tax would take the whole of income."
MAX_DATES = 2000
BATCH = 20_000  # windows at a time, so that memory grows only with the result


@dataclass(frozen=True, eq=False)
class Outcome:
    """A lockdown from week T0 to week T1, in the units and signs of Table 1.

    `path` has the shares S, I, R, D and idle, and consumption and gdp as shares of normal.
    T0 equals T1 if there is no lockdown, and T1 is infinite if it is never lifted.
    """

    params: Params
    instrument: str
    T0: float
    T1: float
    ever_infected: float
    """Per cent of the population."""
    peak: float
    """Per cent of the population."""
    deaths: float
    """Per cent of the population."""
    consumption_change: float
    """Per cent, over the first year."""
    gdp_change: float
    """Per cent, over the first year."""
    debt: float
    """Borrowing over the whole epidemic, equation (14), in per cent of a year's income."""
    welfare_change: float
    """Per cent of lifetime utility, equation (24)."""
    path: pd.DataFrame = field(repr=False)
    extension: Extension = field(default=NO_EXTENSION, repr=False)

    @property
    def duration(self) -> float:
        """Weeks of lockdown."""
        return self.T1 - self.T0

    @property
    def dollars(self) -> float:
        """The welfare change in dollars a head, at the marginal utility of income."""
        return self.welfare_change / 100 * self.params.life * self.params.income


def checked_accounts(p: Params, instrument: str, extension: Extension) -> Accounts:
    check_type("p", p, Params)
    check_choice("instrument", instrument, INSTRUMENTS)
    check_type("extension", extension, Extension)
    return Accounts(p, instrument, extension)


def check_week(name: str, week: Any, may_be_never: bool = False) -> float:
    if may_be_never and isinstance(week, float) and week == math.inf:
        return week
    return round(
        check_number(name, week, f"[0, {LAST_WEEK:g}]"), 9
    )  # a solver stalls on a tinier span


def trace(accounts: Accounts, T0: float, T1: float, horizon: float) -> pd.DataFrame:
    """The path by an adaptive solver, with rows at T0 and T1, and running totals of idle and D."""
    p, instrument, crowding = accounts.p, accounts.instrument, accounts.extension.crowding

    def rates(_: float, y: np.ndarray, contact: float, idle: tuple) -> list[float]:
        S, I, D = math.exp(min(y[0], 0)), math.exp(min(y[1], 0)), y[2]
        dying = p.gamma * p.ifr * I * (1 + crowding * I)
        at_home = idle[0] * S + idle[1] * I + idle[2] * (1 - S - I - D)
        return [-contact * I, contact * S - p.gamma, dying, at_home, D]

    edges = np.unique(np.minimum([0, T0, T1, horizon], horizon))
    weeks = np.union1d(np.arange(0, horizon, 0.25 if p.beta < 2 else 0.0625), edges)
    state, rows = [math.log1p(-p.seed), math.log(p.seed), 0, 0, 0], np.empty((5, len(weeks)))
    for begin, end in pairwise(edges):
        share, within = float(T0 <= begin < T1), (begin <= weeks) & (weeks <= end)
        regime = contact_rate(p, instrument, share), idle_shares(p, instrument, share)
        rows[:, within] = solve_ivp(
            rates, (begin, end), state, "LSODA", weeks[within], args=regime, rtol=1e-9, atol=1e-12
        ).y
        state = list(rows[:, within][:, -1])
    (S, I), D = np.exp(rows[:2]), rows[2]
    R = np.maximum(1 - S - I - D, 0)
    shares = idle_shares(p, instrument, (weeks >= T0) & (weeks < T1))
    idle = shares[0] * S + shares[1] * I + shares[2] * R
    columns = {"S": S, "I": I, "R": R, "D": D, "idle": idle, "idle_sum": rows[3], "D_sum": rows[4]}
    return pd.DataFrame(columns, index=pd.Index(weeks, name="week"))


def shortfalls(p: Params, idle: Any, dead: Any) -> tuple[Any, Any]:
    """The shares of consumption and of GDP that are lost. Only work done from home counts as GDP."""
    return (1 - p.replacement) * idle + dead, (1 - p.psi_wfh * p.replacement) * idle + dead


def highest_point(accounts: Accounts, states: list[np.ndarray], permanent: bool) -> float:
    """The peak of I, from the orbit of each phase."""
    p, peak = accounts.p, 0.0
    for share, (begin, end) in zip([0, 1, permanent], pairwise(states), strict=True):
        S, I = np.exp(begin[LOG_S : LOG_I + 1])
        herd = p.gamma / max(contact_rate(p, accounts.instrument, share), 1e-100)
        peak = max(peak, orbit(np.clip(herd, np.exp(end[LOG_S]), S), herd, S, I))
    return float(peak)


def outcome(
    p: Params, instrument: str, T0: float, T1: float, extension: Extension = NO_EXTENSION
) -> Outcome:
    """The outcome of a lockdown from week T0 to week T1, which may be `math.inf`.

    The instrument is "susceptible", "infected", "broad" or "passports". Under a vaccine hazard,
    debt and welfare are expectations, and the rest is what happens if no vaccine comes.
    """
    accounts = checked_accounts(p, instrument, extension)
    T0, T1 = check_week("T0", T0), check_week("T1", T1, may_be_never=True)
    if T1 < T0:
        raise ParameterError(f"A lockdown cannot end (T1 = {T1:g}) before it starts (T0 = {T0:g}).")
    at_start, at_end, final = (s[:, 0, 0] for s in accounts.windows(np.array([T0]), np.array([T1])))
    welfare = float(accounts.welfare(final, accounts.extra_losses(0, T0, T1)))
    if welfare == -math.inf:
        raise Infeasible(UNPAYABLE)
    path = trace(accounts, T0, T1, float(np.clip(math.ceil(final[WEEK]), 156, 2 * LAST_WEEK)))
    consumption, gdp = shortfalls(p, path.pop("idle_sum")[52.0], path.pop("D_sum")[52.0])
    path["consumption"], path["gdp"] = (1 - lost for lost in shortfalls(p, path.idle, path.D))
    states = [accounts.start(), at_start, at_end, final]
    return Outcome(
        params=p,
        instrument=instrument,
        T0=T0,
        T1=T1,
        ever_infected=-100 * math.expm1(final[LOG_S]),
        peak=100 * highest_point(accounts, states, T1 == math.inf),
        deaths=100 * float(final[DEAD]),
        consumption_change=-100 * float(consumption) / 52,
        gdp_change=-100 * float(gdp) / 52,
        debt=p.fiscal_cost and 100 * p.fiscal_cost * float(final[IDLE]) / 52,
        welfare_change=welfare,
        path=path,
        extension=extension,
    )


def check_weeks(name: str, weeks: Any, may_be_never: bool = False) -> np.ndarray:
    check_sequence(name, weeks, MAX_DATES)
    return np.array([check_week(f"each of {name}", week, may_be_never) for week in weeks])


def welfare_surface(
    p: Params, instrument: str, starts: Any, ends: Any, extension: Extension = NO_EXTENSION
) -> np.ndarray:
    """`welfare_change` for every window, as an array [start, end].

    It is NaN if the end comes before the start, and −inf if the debt could not be repaid.
    """
    # Longer steps than a search for the flat optimum can afford, and still within 0.0001 points.
    accounts = replace(checked_accounts(p, instrument, extension), stride=0.6)
    starts = check_weeks("starts", starts)
    ends, places = np.unique(check_weeks("ends", ends, may_be_never=True), return_inverse=True)
    batches = np.array_split(starts, math.ceil(len(starts) * len(ends) / BATCH))
    return np.vstack([accounts.surface(batch, ends)[:, places] for batch in batches])
