"""A 100 × 100 welfare surface beside one adaptive solve for each window that ends after it starts."""

from functools import partial

import numpy as np

from lockdown_economics.rachel import Params, welfare_surface
from tests.benchmark.measure import Result, best_times, megabytes
from tests.rachel import adaptive

SAMPLE = 200


def run():
    p, weeks, finer = Params(), np.linspace(0, 100, 100), np.linspace(0, 100, 316)
    ours, larger = (partial(welfare_surface, p, "broad", grid, grid) for grid in (weeks, finer))
    surface = ours()
    windows = np.argwhere(np.isfinite(surface))
    sample = np.random.default_rng(0).choice(windows, SAMPLE, replace=False)

    def peer():
        return [adaptive.welfare(p, "broad", weeks[a], weeks[b]) for a, b in sample]

    seconds, sampled, larger_seconds = best_times(ours, peer, larger)
    return Result(
        "rachel.welfare_surface, 100 × 100", seconds,
        f"LSODA, scaled up from {SAMPLE} of {len(windows)} windows", sampled * len(windows) / SAMPLE,
        f"{np.abs(surface[*sample.T] - peer()).max():.0e} points", megabytes(ours),
        "ten times the windows", larger_seconds, megabytes(larger),
    )  # fmt: skip
