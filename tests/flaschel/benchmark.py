"""Two years with lockdowns, beside the same run at a far tighter tolerance."""

from functools import partial

import numpy as np

from lockdown_economics.flaschel import Lockdown, Params, simulate
from tests.benchmark.measure import compare


def run():
    ours = partial(simulate, Params(), lockdown=Lockdown())
    tight = partial(ours, tolerance=1e-13)
    gap = np.abs(np.subtract(ours().lockdowns, tight().lockdowns)).max()
    return compare(
        "flaschel.simulate, two years with lockdowns", ours, "tolerance 1e-13", tight,
        f"{gap:.0e} days in a switch", "twenty years", partial(ours, days=7300),
    )  # fmt: skip
