"""The search for the two parameters that Figure 8 needs and the paper does not print."""

from dataclasses import replace
from typing import Annotated, Any

import numpy as np
import pandas as pd
from scipy.optimize import minimize

from ..arguments import checked
from ..solving import solved
from .infections import moments, schedule
from .model import Params
from .payoffs import income_and_cost

PRINTED_GAINS = {1: 0.28, 3: 0.83, 10: 0.01}  # per cent, by the count infected out of 100
# The best gain has a kink wherever the best length changes, and a search by gradients stalls there.
SEARCH: dict[str, Any] = {
    "method": "Nelder-Mead",
    "bounds": [(0.5, 1), (0.2, 20)],
    "options": {"xatol": 1e-8, "fatol": 1e-13, "maxfev": 5000},
}
TIE = 1e-5  # points; a fit that ends on a kink has two best lengths


@checked
def fit_figure_8(shift: Annotated[int, "[0, 10]"]) -> pd.Series:
    """The δ and ȳ nearest to the three printed gains, when each run starts with `shift` more cases.

    Also gives the largest miss, in points, and the three best lengths (the shorter, in a tie).
    """
    p, is_open = Params(N=100), np.array([schedule(T, 100 - T) for T in range(16)])
    counts = np.stack([moments(p, k + shift, is_open) for k in PRINTED_GAINS], axis=1)

    def gains(guess: np.ndarray) -> np.ndarray:
        delta, ybar = guess
        income, cost = income_and_cost(
            replace(p, delta=delta, ybar=ybar), counts, is_open, "printed"
        )
        total = income - cost
        return 100 * (total / total[:, :1] - 1)

    def misses(guess: np.ndarray) -> np.ndarray:
        return gains(guess).max(axis=1) - list(PRINTED_GAINS.values())

    def error(guess: np.ndarray) -> float:
        return float((misses(guess) ** 2).sum())

    grid = [np.array([d, y]) for d in np.linspace(0.9, 1, 21) for y in np.geomspace(0.2, 5, 41)]
    starts = sorted(grid, key=error)[:5]
    fits = [minimize(error, start, **SEARCH) for start in starts]
    best = solved("the search for δ and ȳ", min(fits, key=lambda fit: fit.fun))
    delta, ybar = best.x
    found = {"delta": delta, "ybar": ybar, "miss": np.abs(misses(best.x)).max()}
    for k, by_length in zip(PRINTED_GAINS, gains(best.x), strict=True):
        found[f"T at {k}%"] = np.flatnonzero(by_length > by_length.max() - TIE)[0]
    return pd.Series(found)
