"""Table 1's scenarios and layout."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ..arguments import checked
from ..ledger import printed_claims
from .equilibria import equilibrium
from .model import Params
from .outcomes import Outcome, outcome
from .planner import optimum

NAMES = {"susceptible": "S-only", "infected": "I-only", "broad": "Broad", "passports": "Passports"}


class Row(NamedTuple):
    """A row of Table 1."""

    word: str  # the last one in the ledger's ids
    attribute: str
    heading: str
    spec: str


ROWS = [
    Row("start", "T0", "Lockdown begins (week)", ".1f"),
    Row("end", "T1", "Lockdown ends (week)", ".1f"),
    Row("duration", "duration", "Duration (weeks)", ".1f"),
    Row("infected", "ever_infected", "Ever infected (%)", ".1f"),
    Row("peak", "peak", "Peak infected (%)", ".1f"),
    Row("deaths", "deaths", "Deaths (%)", ".3f"),
    Row("cons", "consumption_change", "Consumption, year 1 (%)", ".1f"),
    Row("gdp", "gdp_change", "GDP, year 1 (%)", ".1f"),
    Row("fiscal", "debt", "Debt (% of income)", ".1f"),
    Row("welfare", "welfare_change", "Welfare (%)", ".2f"),
    Row("dollars", "dollars", "Welfare ($ a head)", ",.0f"),
]


@checked
def without_government(p: Params) -> Params:
    """The scenario with no transfers and no revenue to lose, and so no fiscal externality."""
    return replace(p, psi_gov=0, tau_n=0)


@checked
def six_cases(p: Params) -> dict[str, Outcome]:
    """The columns of Table 1: no lockdown, the equilibrium and the four optima."""
    cases = {"No lockdown": outcome(p, "broad", 0, 0), "Equilibrium": equilibrium(p)}
    return cases | {name: optimum(p, instrument) for instrument, name in NAMES.items()}


@checked
def table(cases: Mapping[Any, Outcome]) -> pd.DataFrame:
    """Table 1's rows, by attribute, with one column for each named outcome."""
    attributes = [row.attribute for row in ROWS]
    columns = {name: [getattr(case, a) for a in attributes] for name, case in cases.items()}
    return pd.DataFrame(columns, attributes)


def table_cells() -> pd.DataFrame:
    """The printed cells of Table 1 by ledger id, with their `row`, `column` and `value`."""
    cells = printed_claims("rachel").filter(like="ra-t1-", axis=0)
    columns = {"none": "No lockdown", "eq": "Equilibrium"}
    columns |= {name.lower().replace("-", ""): name for name in NAMES.values()}
    return cells.assign(
        row=cells.index.str.split("-").str[-1].map({row.word: row.attribute for row in ROWS}),
        column=cells.index.str.split("-").str[2].map(columns),
        value=cells.printed.replace("∞", "inf").astype(float),
    )


def printed_table() -> pd.DataFrame:
    """The paper's Table 1, in the layout of `table`."""
    return table_cells().pivot(index="row", columns="column", values="value")


@checked
def herd_week(case: Outcome) -> float:
    """The week in which S falls to the herd immunity threshold, or infinity if it never does."""
    return float(np.interp(-1 / case.params.R0, -case.path.S, case.path.index, right=math.inf))
