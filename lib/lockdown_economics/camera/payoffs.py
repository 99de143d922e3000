"""Income, healthcare costs and welfare, for a fixed lockdown and for the best rule."""

from dataclasses import dataclass, field
from typing import Annotated, Any

import numpy as np
import pandas as pd

from ..arguments import accept, checked
from ..errors import Infeasible
from .chain import chain_of
from .infections import moments, schedule
from .model import Count, Params, Periods

Reading = Annotated[str, ("printed", "mean square", "lower bound", "exact")]


@dataclass(frozen=True)
class Welfare:
    """Present values per head, over the policy's T + j periods."""

    income: float
    cost: float

    @property
    def total(self) -> float:
        return self.income - self.cost


def idle_share(p: Params, mean: Any, mean_square: Any, reading: str) -> Any:
    """The share who miss a trade in an open period, from the moments of the count."""
    at_home = p.s * mean / p.N
    if reading == "exact":  # as the lower bound, less the pairs in which both have symptoms
        return 2 * at_home - p.s**2 * (mean_square - mean) / (p.N * (p.N - 1))
    return np.minimum(2 * at_home, 1) if reading == "lower bound" else at_home


def income_and_cost(
    p: Params, counts: np.ndarray, is_open: np.ndarray, reading: str
) -> tuple[Any, Any]:
    """v and c of section 5, from the `moments` of the count under some schedules."""
    mean, mean_square = counts[..., 1:]
    periods = np.arange(1, is_open.shape[-1] + 1)
    discount, at_risk = p.delta ** (periods - 1), (1 - p.h) ** periods
    idle = idle_share(p, mean, mean_square, reading)
    trading = 1 - at_risk + at_risk * is_open * (1 - idle)
    square = mean_square if reading in ("mean square", "exact") else mean**2
    return p.ybar * trading @ discount, square / p.N**2 @ (at_risk * discount)


@checked
def welfare(p: Params, k: Count, T: Periods, j: Periods, reading: Reading = "printed") -> Welfare:
    """Welfare from k cases, under T closed and j open periods, by the formulas of section 5.

    The reading "mean square" takes the expected cost, rather than the cost of the expected share.
    "lower bound" also counts the trades lost by the partners of the symptomatic (footnote 16).
    "exact" takes the expectations of both income and cost, from the same counts.
    """
    is_open = schedule(T, j)[None]
    income, cost = income_and_cost(p, moments(p, k, is_open), is_open, reading)
    return Welfare(float(income[0]), float(cost[0]))


def damage_share(T: Any) -> Any:
    """α(T) of equation (5): the share of income lost for good. We take α(0) to be 0."""
    return np.maximum(T - 1, 0) / (10 * np.maximum(T, 1))


@checked
def welfare_gains(
    p: Params,
    k: Count,
    longest: Annotated[int, "[0, 100]"] | None = None,
    horizon: Annotated[int, "[1, 2000]"] = 100,
    damage: bool = False,
    reading: Reading = "printed",
) -> pd.Series:
    """Figures 8 and 9: the gain over no lockdown, in per cent, for each length T up to `longest`.

    By default that is 15. With `damage`, lockdowns do the permanent harm of equation (5).
    """
    longest = min(15, horizon) if longest is None else longest
    accept("longest", longest, int, f"[0, {horizon}]")
    lengths = np.arange(longest + 1)
    is_open = np.array([schedule(T, horizon - T) for T in range(longest + 1)])
    income, cost = income_and_cost(p, moments(p, k, is_open), is_open, reading)
    total = income - cost
    if damage:
        total -= damage_share(lengths) * p.ybar * (p.delta ** np.arange(horizon)).sum()
    if total[0] <= 0:
        raise Infeasible(
            "With no lockdown the cost exceeds income, so a per cent gain has no meaning."
        )
    return pd.Series(100 * (total / total[0] - 1), pd.Index(lengths, name="T"))


@dataclass(frozen=True, eq=False)
class Policy:
    """The best rule for closing the market, when the count can be seen each period."""

    closed: pd.DataFrame = field(repr=False)
    """Whether to close, by period (rows) and the count at its start (columns)."""
    total: pd.Series = field(repr=False)
    """Welfare by the first count, comparable with `welfare` under the same reading."""


@checked
def best_policy(
    p: Params,
    horizon: Annotated[int, "[1, 5000]"] = 100,
    reading: Annotated[str, ("mean square", "exact")] = "mean square",
) -> Policy:
    """The optimal rule, by backward induction over the count.

    Both readings take the expected cost. "mean square" keeps the paper's formula for income.
    """
    chain = chain_of(p, exact=True)
    share = chain.counts / p.N
    income = chain.QR @ (p.ybar * (1 - idle_share(p, chain.counts, chain.counts**2, reading)))
    value, closed = np.zeros(p.N + 1), []
    for _ in range(horizon):
        if_closed = chain.R @ (p.delta * (1 - p.h) * value - share**2)
        if_open = income + chain.Q @ if_closed
        closed.append(if_closed > if_open)
        value = np.maximum(if_closed, if_open)
    periods = np.arange(1, horizon + 1)
    after_vaccine = p.ybar * (1 - (1 - p.h) ** periods) @ p.delta ** (periods - 1)
    rule = pd.DataFrame(closed[::-1], periods).rename_axis(index="period", columns="count")
    return Policy(rule, pd.Series(after_vaccine + (1 - p.h) * value))
