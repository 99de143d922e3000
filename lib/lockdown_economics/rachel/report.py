"""Table 1's scenarios and layout."""

import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from ..checks import check_named, check_type
from ..ledger import printed_claims
from .equilibria import equilibrium
from .model import Params
from .outcomes import Outcome, outcome
from .planner import optimum

NAMES = {"susceptible": "S-only", "infected": "I-only", "broad": "Broad", "passports": "Passports"}

# Each row's last word in the ledger's ids, its attribute, its heading and its format.
ROWS = [
    ("start", "T0", "Lockdown begins (week)", ".1f"),
    ("end", "T1", "Lockdown ends (week)", ".1f"),
    ("duration", "duration", "Duration (weeks)", ".1f"),
    ("infected", "ever_infected", "Ever infected (%)", ".1f"),
    ("peak", "peak", "Peak infected (%)", ".1f"),
    ("deaths", "deaths", "Deaths (%)", ".3f"),
    ("cons", "consumption_change", "Consumption, year 1 (%)", ".1f"),
    ("gdp", "gdp_change", "GDP, year 1 (%)", ".1f"),
    ("fiscal", "debt", "Debt (% of income)", ".1f"),
    ("welfare", "welfare_change", "Welfare (%)", ".2f"),
    ("dollars", "dollars", "Welfare ($ a head)", ",.0f"),
]


def without_government(p: Params) -> Params:
    """The scenario with no transfers and no revenue to lose, and so no fiscal externality."""
    check_type("p", p, Params)
    return replace(p, psi_gov=0, tau_n=0)


def six_cases(p: Params) -> dict[str, Outcome]:
    """The columns of Table 1: no lockdown, the equilibrium and the four optima."""
    cases = {"No lockdown": outcome(p, "broad", 0, 0), "Equilibrium": equilibrium(p)}
    return cases | {name: optimum(p, instrument) for instrument, name in NAMES.items()}


def table(cases: Mapping[str, Outcome]) -> pd.DataFrame:
    """Table 1's rows, by attribute, with one column for each named outcome."""
    check_named("cases", cases, Outcome)
    rows = {name: {row[1]: getattr(case, row[1]) for row in ROWS} for name, case in cases.items()}
    return pd.DataFrame(rows)


def table_cells() -> pd.DataFrame:
    """The printed cells of Table 1 by ledger id, with their `row`, `column` and `value`."""
    cells = printed_claims("rachel").filter(like="ra-t1-", axis=0)
    return cells.assign(
        row=cells.index.str.split("-").str[-1].map({row[0]: row[1] for row in ROWS}),
        column=cells.what.str.split(":").str[0],
        value=cells.printed.replace("∞", "inf").astype(float),
    )


def printed_table() -> pd.DataFrame:
    """The paper's Table 1, in the layout of `table`."""
    return table_cells().pivot(index="row", columns="column", values="value")


def herd_week(case: Outcome) -> float:
    """The week in which S falls to the herd immunity threshold, or infinity if it never does."""
    check_type("case", case, Outcome)
    return float(np.interp(-1 / case.params.R0, -case.path.S, case.path.index, right=math.inf))
