"""The ledger: each claim in the paper, computed."""

from dataclasses import replace
from datetime import date
from typing import Any

import numpy as np
import pandas as pd
from scipy.optimize import brentq
from scipy.special import boxcox

from ..ledger import Finding, compile_ledger, printed_claims, statement
from .model import (
    Params,
    both_sides,
    elasticities,
    growth_rates,
    health_rates,
    long_run,
    output,
    steady_state,
)
from .transitions import transition

PAPER = Params()


def calibration_findings() -> dict[str, Any]:
    p, rest = PAPER, steady_state(PAPER)
    printed_s = float(printed_claims("lu").printed["lu-s"]) / 100
    rounding = "The gap is within the rounding of the printed birth and death rates."
    welfare = boxcox(rest.c, 1 - p.eps) / p.rho
    return {
        "lu-n-daily": 100 * (p.b - p.d),
        "lu-d": 100 * p.d,
        "lu-b": 100 * p.b,
        "lu-rho-bar": 100 * p.rho_bar,
        "lu-delta": 100 * p.delta,
        "lu-gamma": p.gamma,
        "lu-beta": p.beta,
        "lu-a": p.a,
        "lu-r": rest.r,
        "lu-k": rest.k,
        "lu-y": rest.y,
        "lu-c": rest.c,
        "lu-s": 100 * rest.s,
        "lu-e": Finding(100 * rest.e, rounding),
        "lu-v-units": Finding(
            brentq(lambda v: steady_state(replace(p, v=v)).s - printed_s, 0.01, 10),
            "This is the rate that gives the printed share susceptible. The paper takes it from a"
            " season's coverage but uses it as a daily rate, which the chapter discusses.",
        ),
        "lu-U-eq5": Finding(welfare, "The printed value omits the −1 in u(c). No ranking changes."),
        "lu-U-no-constant": Finding(welfare + 1 / ((1 - p.eps) * p.rho), rounding),
        "lu-days": (date(2020, 5, 15) - date(2020, 3, 22)).days,
    }


def long_run_findings() -> dict[str, Any]:
    p, rest, table = PAPER, steady_state(PAPER), elasticities(PAPER)
    found: dict[str, Any] = {
        f"lu-t1-{name}-{variable.replace('labour', 'labor')}": "+" if value > 0 else "-"
        for (name, variable), value in table.stack().items()
    }
    y = output(p, rest.k, rest.labour, p.theta)
    ds, de, di, _ = health_rates(p, rest.s, rest.e, rest.i, p.theta)
    motion = [ds, de, di, *growth_rates(p, rest.k, rest.c, y)]
    left, right = both_sides(p, np.linspace(1e-6, 1, 1000) * p.b / (p.b + p.v))
    crossings = np.count_nonzero(np.diff(left > right))
    steps = long_run(p, np.linspace(0.05, 1, 20).tolist()).diff().dropna()
    flips = 0
    for name, row in table.iterrows():
        for factor in (0.1, 0.5) if name == "theta" else (0.1, 0.5, 2, 10):
            scaled = elasticities(replace(p, **{name: factor * getattr(p, name)}))
            flips += (np.sign(scaled.loc[name]) != np.sign(row)).sum()
    harmful = pd.Series({"gamma": -1, "beta": 1, "a": 1, "sigma": 1, "v": -1})  # more are ill
    effects = table.loc[harmful.index, ["labour", "y", "c"]].mul(harmful, axis=0)
    lowering = (effects < 0).all(axis=1)
    over_theta = "at each of 20 values of θ."
    return found | {
        "lu-eq7": statement(
            np.abs(motion).max() < 1e-15, "at rest", "all five rates of change vanish."
        ),
        "lu-unique": statement(
            crossings == 1, f"{crossings} crossing", "on a fine grid. The chapter proves it."
        ),
        "lu-fig2-health": statement(
            ((steps.unhealthy > 0) & (steps.labour < 0)).all(),
            f"elasticity {table.unhealthy.theta:.5f}",
            over_theta,
        ),
        "lu-fig2-economy": statement(
            (steps[["k", "y", "c", "U"]] > 0).all(axis=None),
            f"elasticity {table.y.theta:.2f}",
            over_theta,
        ),
        "lu-t1-monotone": statement(
            flips == 0,
            f"{flips} signs change",
            "each parameter's own effects, from a tenth to ten times its value, or to 1 for θ.",
        ),
        "lu-adverse": statement(
            lowering.all(),
            f"{lowering.sum()} of {len(lowering)} changes do",
            "slower recovery, more contact, faster onset, more relapse and less vaccination each"
            " lower labour, output and consumption. We count faster onset as harmful, since more"
            " are ill. Judged by the paper's unhealthy share, which falls, it is an exception.",
        ),
    }


def transition_findings() -> dict[str, Any]:
    run = transition(PAPER, 0.9, 54)
    gaps = run.gaps
    left = (gaps.loc[1000] / gaps.loc[54])[["y", "k", "c"]].min()
    return {
        "lu-fig3-health": statement(
            gaps.unhealthy[54] < 0 and gaps.labour[54] > 0,
            f"{gaps.unhealthy[54]:.4f}%",
            "fewer unhealthy on day 54.",
        ),
        "lu-fig3-economy": statement(
            gaps.y.max() < 0 and run.cost() > 0,
            f"{run.cost():.1f} days' consumption",
            "lower output throughout, and a welfare loss.",
        ),
        "lu-recover": statement(
            left > 0.5,
            f"{left:.0%} of the gap left",
            "for each, over half the gap at reopening remains on day 1,000.",
        ),
    }


def claims() -> pd.DataFrame:
    """The ledger: what the paper prints, what the model gives, and a verdict on each row."""
    return compile_ledger(
        "lu", calibration_findings() | long_run_findings() | transition_findings()
    )
