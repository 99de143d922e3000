"""A temporary lockdown: its path, and what it costs."""

import math
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Annotated, Literal

import numpy as np
import pandas as pd
from scipy.special import boxcox, inv_boxcox

from ..arguments import accept, checked
from ..errors import ParameterError
from ..parameters import Checked, parameter
from .model import Params, Theta, saddle_roots, steady_state
from .saddle_path import Regime, saddle_path

LAST_DAY = 300_000
# Health settles within years and capital within decades, so the long tail is split after these days.
SETTLING = 1000
E_FOLDINGS = 12  # of the gap in capital, after which it counts as closed

Belief = Literal["temporary", "permanent"]
Days = Annotated[float, "[0, 10000]"]
Horizon = Annotated[int, f"[1, {LAST_DAY}]"]


@dataclass(frozen=True)
class Stimulus(Checked):
    """A subsidy to capital income from the end of the lockdown, paid for by lump-sum taxes."""

    rate: float = parameter(0.1, "τ", "Subsidy", "", "[-0.9, 2]", "assumed")
    until: float = parameter(1000.0, "", "Last day of the subsidy", "days", "[0, 20000]", "assumed")


@dataclass(frozen=True, eq=False)
class Transition:
    """`path` has s, e, i, r, k, y, c and `cases`, the infections by contact so far, for each whole day.

    On the day of a change in θ, y is the value after it.
    """

    params: Params
    path: pd.DataFrame = field(repr=False)

    @property
    def gaps(self) -> pd.DataFrame:
        """The variables of the steady state, in per cent from their values there, unless those are 0."""
        path = self.path.assign(unhealthy=self.path.e + self.path.i, labour=1 - self.path.i)
        rest = pd.Series(vars(steady_state(self.params))).loc[lambda values: values > 0]
        return 100 * (path[rest.index] / rest - 1)

    @property
    def equivalent_consumption(self) -> float:
        """The constant consumption that is worth as much as this path, by equation (5)."""
        p, rest, days = self.params, steady_state(self.params), self.path.index.to_numpy()
        flow = boxcox(self.path.c.to_numpy() / rest.c, 1 - p.eps) * np.exp(-p.rho * days)
        beyond = flow[-1] / (p.rho - saddle_roots(p)[0])
        return rest.c * float(inv_boxcox(p.rho * (np.trapezoid(flow, days) + beyond), 1 - p.eps))

    def cost(self, instead_of: "Transition | None" = None) -> float:
        """The welfare lost against another path, or the steady state, in days of consumption.

        Multiply by `params.rho` for the share of consumption that would be given up for ever.
        """
        other = steady_state(self.params).c
        if instead_of is not None:
            accept("instead_of", instead_of, Transition)
            other = instead_of.equivalent_consumption
        return (1 - self.equivalent_consumption / other) / self.params.rho


@checked
def transition(
    p: Params,
    theta: Theta,
    days: Days,
    start: Days = 0,
    outbreak: Annotated[float, "[0, 0.9]"] = 0,
    stimulus: Stimulus | None = None,
    belief: Belief = "temporary",
    horizon: Horizon = 30_000,
) -> Transition:
    """The saddle path when θ is `theta` for some `days` from `start`, all announced on day 0.

    The economy begins at its steady state. Given an `outbreak`, it begins with that share
    infectious, the rest susceptible, and the capital of a healthy economy. With the `belief`
    "permanent", households expect the lockdown never to end, and its end is a second surprise.
    """
    if belief == "permanent":
        accept("days", days, int, "[0, 10000]")
    start, end = round(start, 6), round(start + days, 6)  # a solver stalls on a tinier span
    if stimulus is not None:
        accept("stimulus.until", stimulus.until, float, f"({end:g}, 20000]")
    stimulus = stimulus or Stimulus(0, 0)
    least = math.floor(max(end, stimulus.until)) + 1
    accept("horizon", horizon, int, f"[{least}, {LAST_DAY}]")

    def regime(begin: float, until: float) -> Regime:
        locked, subsidised = start <= begin < end, end <= begin < stimulus.until
        return Regime(
            begin, until, theta if locked else p.theta, stimulus.rate if subsidised else 0
        )

    def regimes(first: float) -> list[Regime]:
        changes = [
            day for day in (start, end, stimulus.until, end + SETTLING) if first < day < horizon
        ]
        return [regime(*span) for span in pairwise(sorted({first, *changes, horizon}))]

    rest = steady_state(p)
    health, k = [rest.s, rest.e, rest.i, 0], rest.k
    if outbreak:
        health, k = [1 - outbreak, 0, outbreak, 0], rest.k / rest.labour
    if belief == "temporary":
        return Transition(p, saddle_path(p, regimes(0), health, k))
    if start:
        raise ParameterError(f'start must be 0 when the belief is "permanent", not {start:g}')
    expected = transition_to(replace(p, theta=theta), health, k, end)
    now = expected.iloc[-1]
    rest_of_it = saddle_path(p, regimes(end), list(now[["s", "e", "i", "cases"]]), now.k)
    return Transition(p, pd.concat([expected.iloc[:-1], rest_of_it]))


def transition_to(p: Params, health: list[float], k: float, days: float) -> pd.DataFrame:
    """The first days of the path towards p's steady state, from a state that may be far from it."""
    stable, _ = saddle_roots(p)
    settled = days + SETTLING
    horizon = settled + 1 + min(E_FOLDINGS / -stable, LAST_DAY)
    edges = [0, days + 1, settled, horizon]
    regimes = [Regime(begin, end, p.theta, 0) for begin, end in pairwise(edges)]
    return saddle_path(p, regimes, health, k).loc[:days]
