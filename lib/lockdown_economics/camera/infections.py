"""The number infected under a lockdown of T periods followed by j open ones."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ..checks import check_number, check_type
from .chain import chain_of
from .model import Params

MOST_PERIODS = 5000


def check_count(p: Params, k: Any) -> int:
    check_type("p", p, Params)
    return int(check_number("k", k, f"[0, {p.N}]", whole=True))


def schedule(T: Any, j: Any, delay: Any = 0) -> np.ndarray:
    """Whether the market is open in each period."""
    lengths = [
        check_number(*given, f"[0, {MOST_PERIODS}]", whole=True)
        for given in [("delay", delay), ("T", T), ("j", j)]
    ]
    return np.repeat([True, False, True], lengths)


def moments(p: Params, k: int, schedules: np.ndarray, strength: float = 1.0) -> np.ndarray:
    """The mean and the mean square of the count, as an array [moment, schedule, period]."""
    chain = chain_of(p)
    leak = chain_of(replace(p, eta=(1 - strength) * p.eta)).Q if strength < 1 else None
    powers = chain.counts[:, None] ** np.array([1.0, 2.0])
    found = np.array([rows @ powers for rows in chain.weights(k, schedules, leak)]).T
    return np.clip(found, 0, np.array([p.N, p.N**2])[:, None, None])


def expected_infected(p: Params, k: int, T: int, j: int) -> float:
    """μ of Lemma 3: the expected count after T closed and j open periods, with no immunity."""
    return float(moments(p, check_count(p, k), schedule(T, j)[None])[0, 0, -1])


def path(p: Params, k: int, T: int, j: int, delay: int = 0, strength: float = 1.0) -> pd.DataFrame:
    """The epidemic by period, when `delay` open periods come before the lockdown.

    `count` is μ of Lemma 3. `share` is the expected share infected, allowing for immunity as in
    Lemma 4. `open` says whether the market traded in the period that has just ended.

    A `strength` below 1 is our extension: the lockdown stops only that share of transmission.
    """
    k, is_open = check_count(p, k), schedule(T, j, delay)
    count = moments(p, k, is_open[None], check_number("strength", strength, "[0, 1]"))[0, 0]
    periods = pd.RangeIndex(len(count), name="period")
    share = (1 - p.h) ** periods.to_numpy() * count / p.N
    return pd.DataFrame({"count": count, "share": share, "open": np.append(True, is_open)}, periods)


def distribution(p: Params, k: int, T: int, j: int, delay: int = 0) -> pd.DataFrame:
    """The chance of each count (columns) after each period (rows), with no immunity."""
    k, is_open = check_count(p, k), schedule(T, j, delay)
    rows = np.vstack(list(chain_of(p, exact=True).weights(k, is_open[None])))
    return pd.DataFrame(rows).rename_axis(index="period", columns="count")
