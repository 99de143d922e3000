"""The search for the two parameters that Figure 8 needs and the paper does not print."""

from dataclasses import replace

import numpy as np
import pandas as pd
from scipy.optimize import least_squares

from ..checks import check_number
from .infections import moments
from .model import Params
from .payoffs import income_and_cost, lockdown_schedules

PRINTED_GAINS = {1: 0.28, 3: 0.83, 10: 0.01}  # per cent, by the count infected out of 100


def fit_figure_8(shift: int) -> pd.Series:
    """The δ and ȳ nearest to the three printed gains, when each run starts with `shift` more cases.

    Also gives the largest miss, in points, and the three best lengths.
    """
    shift = check_number("shift", shift, "[0, 10]", whole=True)
    p, is_open = Params(N=100), lockdown_schedules(15, 100)
    counts = np.stack([moments(p, k + shift, is_open) for k in PRINTED_GAINS], axis=1)

    def gains(guess: np.ndarray) -> np.ndarray:
        trial = replace(p, delta=guess[0], ybar=guess[1])
        total = np.subtract(*income_and_cost(trial, counts, is_open, "printed"))
        return 100 * (total / total[:, :1] - 1)

    def misses(guess: np.ndarray) -> np.ndarray:
        return gains(guess).max(axis=1) - list(PRINTED_GAINS.values())

    grid = [np.array([d, y]) for d in np.linspace(0.9, 1, 21) for y in np.geomspace(0.2, 5, 41)]
    starts = sorted(grid, key=lambda guess: (misses(guess) ** 2).sum())[:5]
    fits = [
        least_squares(misses, x, bounds=([0.5, 0.2], [1, 20]), x_scale=[0.01, 1]) for x in starts
    ]
    best = min(fits, key=lambda fit: fit.cost)
    lengths = {
        f"T at {k}%": T for k, T in zip(PRINTED_GAINS, gains(best.x).argmax(axis=1), strict=True)
    }
    return pd.Series(
        {"delta": best.x[0], "ybar": best.x[1], "miss": np.abs(best.fun).max(), **lengths}
    )
