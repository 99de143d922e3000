"""Income, healthcare costs and welfare, for a fixed lockdown and for the best rule."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from ..checks import check_choice, check_number, check_type
from ..errors import Infeasible
from .chain import chain_of
from .infections import MOST_PERIODS, check_count, moments, schedule
from .model import Params

# Each reading: whether cost is the mean of the square, and how many trades a symptomatic person stops.
READINGS = {"printed": (False, 1), "mean square": (True, 1), "lower bound": (False, 2)}


@dataclass(frozen=True)
class Welfare:
    """Present values per head, over the policy's T + j periods."""

    income: float
    cost: float

    @property
    def total(self) -> float:
        return self.income - self.cost


def income_and_cost(
    p: Params, counts: np.ndarray, is_open: np.ndarray, reading: str
) -> tuple[Any, Any]:
    """v and c of section 5, from the `moments` of the count under some schedules."""
    check_choice("reading", reading, READINGS)
    exact_square, stopped = READINGS[reading]
    periods = np.arange(1, is_open.shape[-1] + 1)
    discount, at_risk = p.delta ** (periods - 1), (1 - p.h) ** periods
    share = counts[0, ..., 1:] / p.N
    trading = 1 - at_risk + at_risk * is_open * np.maximum(1 - stopped * p.s * share, 0)
    square = counts[1, ..., 1:] / p.N**2 if exact_square else share**2
    return p.ybar * trading @ discount, square @ (at_risk * discount)


def welfare(p: Params, k: int, T: int, j: int, reading: str = "printed") -> Welfare:
    """Welfare from k cases, under T closed and j open periods, by the formulas of section 5.

    The reading "mean square" takes the expected cost, rather than the cost of the expected share.
    "lower bound" also counts the trades lost by the partners of the symptomatic (footnote 16).
    """
    k, is_open = check_count(p, k), schedule(T, j)[None]
    income, cost = income_and_cost(p, moments(p, k, is_open), is_open, reading)
    return Welfare(float(income[0]), float(cost[0]))


def damage_share(T: Any) -> Any:
    """α(T) of equation (5): the share of income lost for good. We take α(0) to be 0."""
    return np.maximum(T - 1, 0) / (10 * np.maximum(T, 1))


def lockdown_schedules(longest: int, horizon: int) -> np.ndarray:
    """One schedule for each length of an immediate lockdown."""
    return np.arange(horizon) >= np.arange(longest + 1)[:, None]


def welfare_gains(
    p: Params,
    k: int,
    longest: int | None = None,
    horizon: int = 100,
    damage: bool = False,
    reading: str = "printed",
) -> pd.Series:
    """Figures 8 and 9: the gain over no lockdown, in per cent, for each length T up to `longest`.

    By default that is 15. With `damage`, lockdowns do the permanent harm of equation (5).
    """
    k, horizon = check_count(p, k), check_number("horizon", horizon, "[1, 2000]", whole=True)
    check_type("damage", damage, bool)
    longest = min(15, horizon) if longest is None else longest
    longest = check_number("longest", longest, f"[0, {min(horizon, 100)}]", whole=True)
    is_open, lengths = lockdown_schedules(longest, horizon), np.arange(longest + 1)
    total = np.subtract(*income_and_cost(p, moments(p, k, is_open), is_open, reading))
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
    """Welfare by the first count, comparable with the reading "mean square"."""


def best_policy(p: Params, horizon: int = 100) -> Policy:
    """The optimal rule, by backward induction over the count."""
    horizon = check_number("horizon", horizon, f"[1, {MOST_PERIODS}]", whole=True)
    chain = chain_of(p, exact=True)
    share = chain.counts / p.N
    income = chain.Q @ chain.R @ (p.ybar * (1 - p.s * share))
    value, closed = np.zeros(p.N + 1), []
    for _ in range(horizon):
        if_closed = chain.R @ (p.delta * (1 - p.h) * value - share**2)
        if_open = income + chain.Q @ if_closed
        closed.append(if_closed > if_open)
        value = np.maximum(if_closed, if_open)
    periods = np.arange(1, horizon + 1)
    after_immunity = p.ybar * (1 - (1 - p.h) ** periods) @ p.delta ** (periods - 1)
    rule = pd.DataFrame(closed[::-1], periods).rename_axis(index="period", columns="count")
    return Policy(rule, pd.Series(after_immunity + (1 - p.h) * value))
