"""The ledger: each claim in the paper, computed."""

from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from ..ledger import Finding, compile_ledger, statement
from .chain import contagion_matrix, matching_matrix, recovery_matrix
from .fitting import PRINTED_GAINS, fit_figure_8
from .infections import expected_infected, moments, path, schedule
from .model import Params
from .payoffs import damage_share, welfare_gains

SMALL = Params(N=100)


def listed(values: Any, spec: str = ".1f") -> str:
    return ", ".join(format(value, spec) for value in values)


def triangular(triangle: np.ndarray) -> Finding:
    sums = triangle.sum(axis=1)
    return statement(np.allclose(sums, 1), sums.min(), "each row of that triangle sums to one.")


def matrix_findings() -> dict[str, Any]:
    four = Params(N=4, s=0, eta=0.5)
    law, row = matching_matrix(four)[2], contagion_matrix(four)[2]
    p, k = SMALL, np.arange(SMALL.N + 1)
    Q, R = contagion_matrix(p), recovery_matrix(p)
    after_trade = k + p.p * k * (p.N - k) / (p.N - 1)
    closed_then_open = (1 - p.a) * (R @ R @ R @ after_trade)[5]
    ours = expected_infected(p, 5, 3, 1)
    open_share = 100 * schedule(5, 20).mean()
    swapped = "The footnote has open and closed the wrong way about."
    return {
        "cg-lambda-sum": matching_matrix(p)[37].sum(),
        **{f"cg-fn11-l2{n}": law[n] for n in range(3)},
        **{f"cg-fn11-q2{n}": row[n] for n in range(2, 5)},
        "cg-fn11-sum": row[2:].sum(),
        "cg-lemma1": statement(
            np.allclose(Q @ k, after_trade),
            f"mean of {(Q @ k)[10]:.2f} from 10",
            "its mean agrees with a count made person by person. The chapter also simulates it.",
        ),
        "cg-cor1": triangular(np.triu(Q)),
        "cg-lemma2": triangular(np.tril(R)),
        "cg-lemma3": statement(
            np.isclose(ours, closed_then_open),
            f"{ours:.2f}",
            "one open period agrees with its closed form. The chapter simulates twenty.",
        ),
        "cg-fn13-open": Finding(open_share, swapped),
        "cg-fn13-closed": Finding(100 - open_share, swapped),
    }


def example_findings() -> dict[str, Any]:
    p = Params(s=0, eta=0.1)
    Q, R = (matrix(p)[:5, :5] for matrix in (contagion_matrix, recovery_matrix))
    laws = {"open": (R @ Q)[2], "lock": (R @ R @ Q)[2]}
    order = "Computed as the example does it, with recovery before trade."
    found: dict[str, Any] = {f"cg-ex-r2{n}": R[2, n] for n in range(3)}
    for name, law in laws.items():
        found |= {f"cg-ex-p{n}-{name}": Finding(law[n], order) for n in range(5)}
        found[f"cg-ex-mean-{name}"] = Finding(law @ np.arange(5), order)
    shown = R[2, 1] * R[1, 1] * Q[1, 2] + R[2, 2] ** 2 * Q[2, 2]
    missing = "A term is missing. The printed number is right."
    return found | {"cg-ex-p2-lock-formula": Finding(shown, missing)}


def interventions(p: Params, T: int) -> pd.DataFrame:
    """The share infected in per cent, by period, for each start and delay of Figures 5 and 7."""
    cases = product([10, 100], [4, 12])
    return pd.DataFrame({(k, d): 100 * path(p, k, T, 100 - T - d, d).share for k, d in cases})


def no_vaccine_findings() -> dict[str, Any]:
    low, medium, high = (
        path(Params(h=0, eta=eta), 100, 0, 100).share for eta in (1 / 8, 3 / 8, 2 / 3)
    )
    none, moderate, severe = (interventions(Params(h=0), T).loc[100] for T in (0, 10, 20))
    cycles = np.array([np.tile(schedule(T, 20 - T), 5) for T in (2, 10)])
    counts, _ = moments(Params(), 100, cycles)
    lax, strict = 100 * counts[:, -1] / Params.N
    return {
        "cg-f4-falls": statement(
            max(low[100], medium[100]) < 0.01, f"{medium[100]:.1%}", "from 10% to under 1%."
        ),
        "cg-f4-high": statement(
            high.is_monotonic_increasing and high[100] > 2 * high[0],
            f"{high[100]:.1%}",
            "from 10% it more than doubles, and never falls.",
        ),
        "cg-obs1": statement(
            (none > moderate).all() and (moderate > severe).all(),
            listed(ends[10, 4] for ends in (none, moderate, severe)),
            "0, 10 and 20 closed periods end ever lower, on all four curves. The first is shown.",
        ),
        "cg-f5-mod": statement(
            (moderate > [1, 1, 10, 10]).all(), listed(moderate), "on all four curves."
        ),
        "cg-f5-sev": statement(
            (severe < [1, 1, 10, 10]).all(),
            f"from 10% infected, a late one ends at {severe[100, 12]:.1f}%",
            "below the start in period 100, after a quick and after a late response. Only the quick"
            " response from 10% is well below. The same paragraph grants a later rise.",
        ),
        "cg-obs2": statement(
            strict < 1 and min(lax, moderate[100, 4]) > 10,
            f"{strict:.2f}% against {lax:.0f}%",
            "from 10%, closing for half of every 20 periods ends under 1%, while closing for a tenth"
            " of them, or just once for 10, ends over 10%. As the paper grants, one much longer"
            " lockdown can end the disease.",
        ),
        "cg-obs3": statement(
            moderate[10, 12] > 1.2 * moderate[10, 4],
            listed(moderate[10]),
            "from 1%, the late 10-period lockdown ends at least a fifth higher than the quick one.",
        ),
    }


def vaccine_findings() -> dict[str, Any]:
    moderate, severe = (interventions(Params(), T).loc[32:].max() for T in (10, 20))
    falls = interventions(Params(h=0), 0).max() - interventions(Params(), 0).max()
    period = (1 - SMALL.h) * contagion_matrix(SMALL) @ recovery_matrix(SMALL)
    period[:, 0] += SMALL.h
    mean = np.linalg.matrix_power(period, 20)[10] @ np.arange(SMALL.N + 1)
    return {
        "cg-lemma4": statement(
            np.isclose(mean, SMALL.N * path(SMALL, 10, 0, 20).share[20]),
            f"{mean:.2f}",
            "it agrees with a chain that jumps to no cases with chance h each period.",
        ),
        "cg-f6-peak-10": Finding(
            falls[100, 4],
            f"The text names no start. From 1% the fall is {falls[10, 4]:.0f} points.",
        ),
        "cg-obs4": statement(
            severe.max() < 10, f"at most {severe.max():.1f}%", "under 10% after 20 periods closed."
        ),
        "cg-obs5": statement(
            moderate[10, 4] < 10 and moderate[10, 12] > 10,
            listed(moderate[10]),
            "from 1%, a peak under 10% if quick and over it if late.",
        ),
    }


def welfare_findings() -> dict[str, Any]:
    p, R = SMALL, recovery_matrix(SMALL)
    v0 = p.ybar / (1 - p.delta)
    lemma = np.linalg.solve(np.eye(p.N + 1) - (1 - p.h) * p.delta * R, np.full(p.N + 1, p.h * v0))
    readings = ("printed", "exact")
    stated = {(k, r): welfare_gains(p, k, 100, reading=r) for k in PRINTED_GAINS for r in readings}
    longest = max(gains.loc[15:].max() for gains in stated.values())
    high = {k: welfare_gains(p, k + 1) for k in PRINTED_GAINS}
    damaged = {k: welfare_gains(p, k + 1, damage=True) for k in PRINTED_GAINS}
    medium = [welfare_gains(Params(N=100, eta=3 / 8), k + 1) for k in PRINTED_GAINS]
    miss = fit_figure_8(shift=0).miss
    reopens = (
        "the market reopens once nobody is infected. The formula omits this. No figure uses it."
    )
    shifted = "With our two fitted values, and one more case at the start than the paper states."
    found: dict[str, Any] = {
        "cg-lemma5-k": statement(
            np.ptp(lemma) > 1e-6,
            f"{lemma[-1] / p.ybar:.0f} weeks' income, whatever the number of cases",
            reopens,
        ),
        "cg-f8-labels": statement(
            miss < 0.01,
            f"our best fit misses a printed gain by {miss:.2f} percentage points",
            "some discount factor and income give the printed gains within 0.01 points. They do"
            " from one case more, which we found by searching and cannot confirm.",
        ),
        "cg-f8-medium": Finding(max(gains.idxmax() for gains in medium), shifted),
        "cg-obs6": statement(
            all(stated[3, r][1] > 0 > stated[10, r][1] for r in readings),
            f"{stated[10, 'printed'][1]:.2f}%",
            "one period gains from 3 cases and loses from 10, also with exact income and cost.",
        ),
        "cg-obs7": statement(
            longest < 0,
            f"at best {longest:.1f}%",
            "every fixed length from 15 to 100 loses from each stated start, also with exact income"
            " and cost.",
        ),
        "cg-alpha5": Finding(damage_share(5), "It rounds to 0.1, which is its limit."),
        "cg-f9-topt": Finding(max(gains.idxmax() for gains in damaged.values()), shifted),
        "cg-f9-topt-10": Finding(damaged[10].idxmax(), shifted),
        "cg-f9-loss": statement(
            (damaged[3].loc[2:] < 0).all(), f"{damaged[3][2]:.1f}%", "a loss at each length from 2."
        ),
    }
    for k, gains in high.items():
        found[f"cg-f8-topt-{k}"] = Finding(gains.idxmax(), shifted, fitted=True)
        found[f"cg-f8-gain-{k}"] = Finding(gains.max(), shifted, fitted=True)
    loose = f"{shifted} Three is the first length that loses, which may be what the text means."
    for k, note in {1: loose, 3: shifted}.items():
        found[f"cg-f8-loss-{k}"] = Finding(high[k][high[k] > 0].index.max(), note)
    return found


def claims() -> pd.DataFrame:
    """The ledger: what the paper prints, what the model gives, and a verdict on each row."""
    findings = matrix_findings() | example_findings() | no_vaccine_findings() | vaccine_findings()
    return compile_ledger("camera", findings | welfare_findings())
