"""What a given lockdown does: one window in full, or welfare over a grid of them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Annotated

import numpy as np
import pandas as pd

from ..arguments import Size, accept, checked
from ..errors import Infeasible, ParameterError
from ..solving import integrate
from .accounts import DEAD, IDLE, LOG_S, WEEK, Accounts, compartments
from .model import (
    LAST_WEEK,
    NO_EXTENSION,
    Extension,
    Groups,
    Instrument,
    Params,
    Week,
    contact_rate,
    epidemic_rates,
    idle_shares,
    shortfalls,
)
from .orbits import orbit

UNPAYABLE = "The debt cannot be repaid: the tax would take the whole of income."
DATES = Size(2000)
DECIMALS = 9  # of a date: a solver stalls on a tinier span
SHORTEST_PATH = 156  # weeks
BATCH = 20_000  # windows at a time, so that memory grows only with the result

WeekOrNever = Annotated[float, "[0, inf]"]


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


def end_date(name: str, week: float) -> float:
    """An end is either never, or within the usual limit."""
    return week if week == math.inf else round(accept(name, week, Week), DECIMALS)


def trace(accounts: Accounts, T0: float, T1: float, horizon: float) -> pd.DataFrame:
    """The path by an adaptive solver, with rows at T0 and T1, and running totals of idle and D."""
    p, instrument, crowding = accounts.p, accounts.instrument, accounts.extension.crowding

    def rates(_: float, state: np.ndarray, contact: float, idle: Groups) -> list[float]:
        log_S, log_I, D, _, _ = state.tolist()
        S, I = math.exp(min(log_S, 0)), math.exp(min(log_I, 0))  # a trial step can overshoot
        return [*epidemic_rates(p, contact, S, I, crowding), idle.total(S, I, D), D]

    edges = np.unique(np.minimum([0, T0, T1, horizon], horizon))
    spacing = 1 / 4 if p.beta < 2 else 1 / 16  # a fast epidemic needs more rows to show its peak
    weeks = np.union1d(np.arange(0, horizon, spacing), edges)
    state, rows = [math.log1p(-p.seed), math.log(p.seed), 0, 0, 0], np.empty((5, len(weeks)))
    for begin, end in pairwise(edges):
        within, regime = (begin <= weeks) & (weeks <= end), accounts.regime(float(T0 <= begin < T1))
        run = integrate(
            rates, (begin, end), state, t_eval=weeks[within], args=regime, rtol=1e-9, atol=1e-12
        )
        rows[:, within], state = run.y, run.y[:, -1]
    log_S, log_I, D, idle_sum, D_sum = rows
    S, I = np.exp(log_S), np.exp(log_I)
    R = np.maximum(1 - S - I - D, 0)
    idle = idle_shares(p, instrument, (weeks >= T0) & (weeks < T1)).total(S, I, D).clip(0)
    columns = {"S": S, "I": I, "R": R, "D": D, "idle": idle, "idle_sum": idle_sum, "D_sum": D_sum}
    return pd.DataFrame(columns, index=pd.Index(weeks, name="week"))


def highest_point(accounts: Accounts, states: list[np.ndarray], permanent: bool) -> float:
    """The peak of I, from the orbit of each phase."""
    p, peak = accounts.p, 0.0
    for share, (begin, end) in zip([0, 1, permanent], pairwise(states), strict=True):
        S, I = compartments(begin)
        herd = p.gamma / max(contact_rate(p, accounts.instrument, share), 1e-100)
        peak = max(peak, orbit(np.clip(herd, np.exp(end[LOG_S]), S), herd, S, I))
    return float(peak)


@checked
def outcome(
    p: Params,
    instrument: Instrument,
    T0: Week,
    T1: WeekOrNever,
    extension: Extension = NO_EXTENSION,
) -> Outcome:
    """The outcome of a lockdown from week T0 to week T1, which may be `math.inf`.

    The instrument is "susceptible", "infected", "broad" or "passports". Under a vaccine hazard,
    debt and welfare are expectations, and the rest is what happens if no vaccine comes.
    """
    accounts = Accounts(p, instrument, extension)
    T0, T1 = round(T0, DECIMALS), end_date("T1", T1)
    if T1 < T0:
        raise ParameterError(f"A lockdown cannot end (T1 = {T1:g}) before it starts (T0 = {T0:g}).")
    at_start, at_end, final = map(np.squeeze, accounts.windows(np.array([T0]), np.array([T1])))
    welfare = float(accounts.welfare(final, accounts.extra_losses(0, T0, T1)))
    if welfare == -math.inf:
        raise Infeasible(UNPAYABLE)
    path = trace(
        accounts, T0, T1, float(np.clip(math.ceil(final[WEEK]), SHORTEST_PATH, 2 * LAST_WEEK))
    )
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
        debt=100 * p.fiscal_cost * float(final[IDLE]) / 52 if p.fiscal_cost else 0.0,
        welfare_change=welfare,
        path=path,
        extension=extension,
    )


@checked
def welfare_surface(
    p: Params,
    instrument: Instrument,
    starts: Annotated[Sequence[Week], DATES],
    ends: Annotated[Sequence[WeekOrNever], DATES],
    extension: Extension = NO_EXTENSION,
) -> np.ndarray:
    """`welfare_change` for every window, as an array [start, end].

    It is NaN if the end comes before the start, and −inf if the debt could not be repaid.
    """
    # Longer steps than a search for the flat optimum can afford, and still within 0.0001 points.
    accounts = Accounts(p, instrument, extension, stride=0.6)
    ascending, places = np.unique(
        [end_date("each of ends", end) for end in ends], return_inverse=True
    )
    count = math.ceil(len(starts) * len(ascending) / BATCH)
    batches = np.array_split([round(start, DECIMALS) for start in starts], count)
    return np.vstack([accounts.surface(batch, ascending)[:, places] for batch in batches])
