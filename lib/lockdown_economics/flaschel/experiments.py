"""The paper's four policies, and the robustness checks that its section 5 describes."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from ..checks import check_named, check_number, check_type
from ..errors import Infeasible
from .model import Lockdown, Params
from .simulation import Run, simulate

YEAR = 365


def four_policies(p: Params, days: float = 730, model: str = "seir") -> dict[str, Run]:
    """Laissez-faire, distancing at λ = 0.7, the paper's lockdown, and the two together."""
    policies = {
        "Laissez-faire": (1.0, None),
        "Distancing": (0.7, None),
        "Lockdown": (1.0, Lockdown()),
        "Both": (0.7, Lockdown()),
    }
    return {name: simulate(p, days, *policy, model) for name, policy in policies.items()}


def with_r0(p: Params, r0: float) -> Params:
    """The scenario with β₀ set to give this initial reproduction rate."""
    check_type("p", p, Params)
    return replace(p, beta0=check_number("r0", r0, "[0, 50]") * p.gamma / p.ubar**p.power)


def summary(runs: Mapping[str, Run]) -> pd.DataFrame:
    """Each run's waves, lockdowns, and deaths and lost output after a year and at the end."""
    check_named("runs", runs, Run)
    rows = {}
    for name, run in runs.items():
        path, lengths = run.path, [end - start for start, end in run.lockdowns if end is not None]
        rows[name] = {
            "waves": len(run.waves),
            "peak": path.I.max(),
            "trough": 100 * path.u.min() / run.params.ubar,
            "lockdowns": len(run.lockdowns),
            "first_length": lengths[0] if lengths else np.nan,
            "deaths_1": run.deaths.get(YEAR, np.nan),
            "lost_1": path.lost.get(YEAR, np.nan),
            "deaths_end": run.deaths.iloc[-1],
            "lost_end": path.lost.iloc[-1],
        }
    return pd.DataFrame(rows).T


def conclusions(p: Params, model: str = "seir") -> pd.Series:
    """The paper's three conclusions as numbers: waves, what distancing does, what a lockdown does."""
    rows = summary(four_policies(p, model=model))
    free, distanced, locked = (rows.loc[n] for n in ("Laissez-faire", "Distancing", "Lockdown"))
    if free.peak == 0:
        raise Infeasible("With no seed there is no epidemic to draw conclusions from.")
    numbers = {
        "waves": free.waves,
        "peak": free.peak,
        "trough": free.trough,
        "peak_cut": 100 * (1 - distanced.peak / free.peak),
        "deaths_cut": 100 * (1 - locked.deaths_1 / free.deaths_1),
        "extra_lost": locked.lost_1 - free.lost_1,
    }
    return pd.Series(numbers)
