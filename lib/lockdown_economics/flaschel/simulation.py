"""One simulator for the SEIR, SIR and two-dimensional models, with lockdowns at located events."""

import math
from dataclasses import dataclass, field
from itertools import zip_longest
from typing import Annotated, Any

import numpy as np
import pandas as pd
from scipy.signal import find_peaks

from ..arguments import accept, checked
from ..errors import Infeasible, ParameterError
from ..solving import integrate, rationed, stop_when
from .model import (
    FATALITY,
    Days,
    Distancing,
    Lockdown,
    Model,
    N,
    Params,
    Share,
    activity_growth,
    contact_rate,
    reproduction_rate,
    steady_wage_share,
)

STATE = ["S", "E", "I", "R", "u", "omega", "lost"]  # the solver holds u as its logarithm
S, E, I, R, LOG_U, OMEGA, LOST = range(len(STATE))
MAX_LOCKDOWNS = 500
MAX_EVALUATIONS = 1_000_000
OVERFLOW = "Infection or activity runs beyond the range of floating point."
INSTANT = 1e-9  # days between the two rows that record a jump
MARGIN = 1e-10  # by which log u must pass the ceiling, so that leaving it is not also meeting it
RIPPLE = 1e-9  # per cent: a smaller bump in I is the solver's error, and no wave
TRICKLE = 1e-85  # of the seed each day; it stops a dying epidemic short of underflow
# E and I are held to relative accuracy, since a later wave grows from whatever is left of them.
ABSOLUTE = [1e-10, 1e-100, 1e-100, 1e-10, 1e-10, 1e-8, 1e-8]


@dataclass(frozen=True, eq=False)
class Run:
    """A simulation. `path` has a row for each day, and one on each side of every switch.

    Its columns are S, E, I, R, u, omega, the reproduction rates r and r_effective, and `lost`:
    the output lost so far, in days of normal activity.
    """

    params: Params
    lockdowns: list[tuple[float, float | None]]
    """Each lockdown's first and last day. The last is None if it is still in force."""
    path: pd.DataFrame = field(repr=False)

    @property
    def waves(self) -> pd.Series:
        """The local peaks of I by day, leaving out any under a hundredth of the highest."""
        infectious = self.path.I
        peaks, _ = find_peaks(infectious, height=infectious.max() / 100, prominence=RIPPLE)
        return infectious.iloc[peaks]

    @property
    def deaths(self) -> pd.Series:
        """Deaths so far, in per cent of the population, at the fatality ratio of section 3.3."""
        return FATALITY * self.path.R

    def with_vaccine(self, day: int) -> pd.Series:
        """Days of output `lost` and `deaths` in all, if transmission and any lockdown end that day."""
        day = accept("day", day, int, f"[0, {self.path.index[-1]}]")
        p, now = self.params, self.path.loc[day]
        if p.delta == 0:
            raise Infeasible("With delta = 0 activity never recovers, so the loss has no end.")
        # Equation (10), integrated from that day on, while the last cases run their course.
        still_to_lose = p.alpha * (now.E + now.I) / p.gamma - math.log(now.u / p.ubar)
        lost = now.lost + still_to_lose / (p.delta * p.ubar)
        return pd.Series({"lost": lost, "deaths": FATALITY * (now.E + now.I + now.R)})


@dataclass
class Economy:
    """The equations in the current regime. The regime changes only between calls to the solver."""

    p: Params
    distancing: Distancing
    policy: Lockdown
    model: str
    locked: bool = False
    at_ceiling: bool = False

    @property
    def ceiling(self) -> float:
        return self.policy.cap * self.p.ubar

    def start(self) -> np.ndarray:
        p = self.p
        exposed = p.E0 if self.model == "seir" else 0  # footnote 13: otherwise the seed is in I
        seed = p.E0 + p.I0
        susceptible = N if self.model == "2d" else N - seed
        wage_share = steady_wage_share(p, p.ubar)
        return np.array([susceptible, exposed, seed - exposed, 0, math.log(p.ubar), wage_share, 0])

    def rates(self, _: float, y: np.ndarray) -> list[float]:
        p, rule = self.p, self.policy.rule if self.locked else None
        state = y.tolist()  # Python's floats are quicker than NumPy's
        infectious, u, omega = state[I], math.exp(state[LOG_U]), state[OMEGA]
        new = contact_rate(p, self.distancing, u) * state[S] * infectious / N
        new += TRICKLE * (p.E0 + p.I0)
        onset = p.sigma * state[E] if self.model == "seir" else new
        growth = activity_growth(p, u, infectious, self.ceiling if rule == "target" else p.ubar)
        if rule == "drag":
            growth -= self.policy.drag
        return [
            0 if self.model == "2d" else -new,
            new - onset,
            onset - p.gamma * infectious,
            p.gamma * infectious,
            0 if self.at_ceiling else growth,
            p.phi * (steady_wage_share(p, u) - omega) * omega,
            1 - u / p.ubar,
        ]

    def due(self, day: float, y: np.ndarray) -> float:
        """Positive once the rule calls for a switch."""
        policy = self.policy
        level = policy.leave if self.locked else policy.enter
        if policy.signal == "day":
            return day - level
        signal = y[I]
        if policy.signal != "infections":
            signal = reproduction_rate(self.p, self.distancing, math.exp(y[LOG_U]))
        if policy.signal == "effective r":
            signal *= y[S] / N
        return level - signal if self.locked else signal - level

    def leaves_or_meets_ceiling(self, _: float, y: np.ndarray) -> float:
        """Positive once demand falls away beneath the ceiling, or climbs back to it."""
        if self.at_ceiling:
            return -activity_growth(self.p, self.ceiling, y[I], self.p.ubar)
        return y[LOG_U] - math.log(self.ceiling) - MARGIN

    def switch(self, y: np.ndarray) -> None:
        """Impose or lift the lockdown. A cap makes u jump, in place."""
        self.locked, self.at_ceiling = not self.locked, False
        caps = self.locked and self.policy.rule in ("ceiling", "reset")
        if caps and y[LOG_U] >= math.log(self.ceiling):
            y[LOG_U] = math.log(self.ceiling)
            rising = activity_growth(self.p, self.ceiling, y[I], self.p.ubar) > 0
            self.at_ceiling = self.policy.rule == "ceiling" and bool(rising)


def follow(
    economy: Economy, days: float, armed: bool, tolerance: float
) -> tuple[dict, list[float]]:
    """The state by day, and the days of the switches. The solver runs one regime at a time."""
    day, y, rates = 0.0, economy.start(), rationed(economy.rates, MAX_EVALUATIONS)
    switches: list[float] = []
    rows = {day: y.copy()}
    due = armed and economy.due(day, y) >= 0
    while day < days:
        if due:
            if len(switches) >= 2 * MAX_LOCKDOWNS:
                raise Infeasible(
                    f"This rule chatters: it has imposed {MAX_LOCKDOWNS} lockdowns by day {day:.0f}. "
                    "Widen the gap between enter and leave."
                )
            if day > 0 and day not in switches:
                rows[day - INSTANT] = y.copy()
            economy.switch(y)
            switches.append(day)
            rows[day] = y.copy()
            armed = economy.locked or economy.policy.signal != "day"
            due = armed and economy.due(day, y) >= 0  # the jump itself may end the lockdown
            continue
        events: list[Any] = [economy.due] if armed else []
        if economy.locked and economy.policy.rule == "ceiling":
            events.append(economy.leaves_or_meets_ceiling)
        dates = np.append(np.arange(math.floor(day + 2 * INSTANT) + 1.0, days), days)
        run = integrate(
            rates, (day, days), y, t_eval=dates, events=[stop_when(event, 1) for event in events],
            rtol=tolerance, atol=ABSOLUTE, first_step=min(1e-6, days - day), max_step=10,
        )  # fmt: skip
        rows |= zip(run.t, np.transpose(run.y), strict=True)
        if run.status == 0:
            break
        which = next(n for n, times in enumerate(run.t_events) if times.size)
        day = round(float(run.t_events[which][0]), 10)  # so that a whole day stays whole
        y = run.y_events[which][0].copy()
        due = events[which] == economy.due
        if not due:
            economy.at_ceiling = not economy.at_ceiling
            y[LOG_U] = math.log(economy.ceiling)
    return rows, switches


@checked
def simulate(
    p: Params,
    days: Days = 730,
    distancing: Any = 1.0,
    lockdown: Lockdown | None = None,
    model: Model = "seir",
    tolerance: Annotated[float, "[1e-13, 1e-6]"] = 1e-9,
) -> Run:
    """Run the "seir", "sir" or "2d" model.

    `distancing` is the share of contacts that is kept, λ, or a `Distancing`.
    Raises `Infeasible` if the lockdown rule switches more than a thousand times, or if the wage
    share passes 1.
    """
    if not isinstance(distancing, Distancing):
        distancing = Distancing(accept("distancing", distancing, Share))
    if distancing.base + distancing.slope * p.ubar > 1 + 1e-9:
        raise ParameterError(
            f"distancing must keep at most all contacts at normal activity: {distancing}"
        )
    economy = Economy(p, distancing, lockdown or Lockdown(), model)
    try:
        rows, switches = follow(economy, days, lockdown is not None, tolerance)
    except (OverflowError, ZeroDivisionError):
        raise Infeasible(OVERFLOW) from None
    states = np.array(list(rows.values()))
    states[:, [S, E, I, R]] = states[:, [S, E, I, R]].clip(min=0)
    path = pd.DataFrame(states, pd.Index(list(rows), name="day"), STATE).sort_index()
    path["u"] = np.exp(path.u)
    path["r"] = reproduction_rate(p, distancing, path.u)
    path["r_effective"] = path.r * path.S / N
    if not np.isfinite(path.to_numpy()).all():
        raise Infeasible(OVERFLOW)
    if path.omega.max() > 1:
        raise Infeasible(
            f"These wage parameters take the wage share to {path.omega.max():.0%} of income."
        )
    starts, ends = switches[0::2], switches[1::2]
    return Run(p, list(zip_longest(starts, ends)), path)
