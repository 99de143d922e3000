"""The paper's scenarios, and outcomes in the units of its tables."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from ..arguments import checked
from ..ledger import printed_claims
from .model import CAP, MILLIONS, Outcome, Params, Tracing, start_earlier

COLUMNS = {
    "duration": "Lockdown (weeks)",
    "peak": "Peak infected (m)",
    "deaths": "Deaths (thousands)",
    "cost": "Economic cost (£ a head)",
}


def scenarios() -> dict[str, Params]:
    """The optimised rows of Tables 1 and 2."""
    return {
        "Baseline": Params(),
        "Low relative cost": Params(phi=4),
        "High relative cost": Params(phi=1),
        "Two years": Params(T=104),
        "Two years, capped": Params(T=104, cap=CAP),
        "Early start": start_earlier(Params(), weeks=1),
        "Test and trace": Params(tracing=Tracing()),
        "High value": Params(pi_d=5000),
        "Low value": Params(pi_d=1000),
        "Low value, capped": Params(pi_d=1000, cap=CAP),
        "Nil value": Params(pi_d=0),
        "Nil value, capped": Params(pi_d=0, cap=CAP),
    }


@checked
def table_row(outcome: Outcome) -> pd.Series:
    """An outcome as Tables 1 and 2 report it: `duration`, `peak`, `deaths` and `cost`.

    These are in weeks, millions, thousands and pounds a head. Deaths and cost include the weeks
    before the policy starts, during which R(0) people were each infected for 1/γ weeks on average.
    """
    p = outcome.params
    row = {
        "duration": outcome.lockdown_weeks,
        "peak": outcome.peak * MILLIONS,
        "deaths": (outcome.deaths + p.delta * p.removed_at_start) * 1000 * MILLIONS,
        "cost": 1000 * (outcome.E + p.pi_a * p.removed_at_start / p.gamma),
    }
    return pd.Series(row)


@checked
def table(outcomes: Mapping[Any, Outcome]) -> pd.DataFrame:
    """One `table_row` for each named outcome."""
    return pd.DataFrame({name: table_row(outcome) for name, outcome in outcomes.items()}).T


def table_cells() -> pd.DataFrame:
    """The printed cells of Tables 1 and 2 by ledger id, with their `scenario` and `column`."""
    cells = printed_claims("rowthorn").filter(regex=f"^rm-t[12]-.*({'|'.join(COLUMNS)})$", axis=0)
    return cells.assign(column=cells.index.str.split("-").str[-1])
