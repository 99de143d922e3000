"""The paper's transition beside bisection on its first consumption."""

from functools import partial

from lockdown_economics.lu import Params, transition
from tests.benchmark.measure import compare
from tests.lu.shooting import first_consumption


def run():
    ours, peer = (partial(solver, Params(), 0.9, 54) for solver in (transition, first_consumption))
    return compare(
        "lu.transition, 30,000 days", ours, "shooting by bisection", peer,
        f"{abs(ours().path.c[0] / peer() - 1):.0e} of first consumption",
        "300,000 days", partial(ours, horizon=300_000),
    )  # fmt: skip
