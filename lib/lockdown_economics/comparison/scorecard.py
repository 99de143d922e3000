"""The five ledgers in one, and what the scorecard page makes of them."""

import base64
import importlib
import os
import re
from html import escape
from typing import Any

import pandas as pd

from ..checks import check_frame
from ..data.fallback import with_stored_findings
from ..ledger import COLUMNS, VERDICTS, computed_text, printed_claims
from ..parameters import descriptions
from ..site import BUILDING
from ..style import BLUE, GREY, RED, SKY, Chart, chart, legend_below, styled
from ..tables import Link, Table, with_unit
from .adapters import MODELS

__all__ = [
    "Download",
    "consequences",
    "counts",
    "exhibits",
    "fitted_rows",
    "inferred_values",
    "ledger",
    "picture",
]


LEDGER, KINDS = ("paper", *COLUMNS), [*VERDICTS[:3], "fitted"]


def package(paper: str, module: str = "") -> Any:
    return importlib.import_module(f"..{paper.lower()}{module}", __package__)


def ledger() -> pd.DataFrame:
    """Every paper's `claims()`, with a column `paper`. Stored findings stand in for absent data."""
    parts = [
        with_stored_findings(paper.lower(), package(paper).claims()).assign(paper=paper)
        for paper in MODELS
    ]
    rows = pd.concat(parts, ignore_index=True)
    return rows[["paper", *rows.columns[:-1]]]


def counts(rows: pd.DataFrame) -> pd.DataFrame:
    """How many rows of each paper have each verdict. Fitted rows are counted apart."""
    check_frame("rows", rows, LEDGER)
    kinds = rows.verdict.mask(rows.fitted, "fitted")
    table = pd.crosstab(rows.paper, kinds).reindex(list(MODELS), columns=KINDS, fill_value=0)
    return table.rename_axis(index=None, columns=None)


@styled
def picture(counts: pd.DataFrame) -> Chart:
    """The verdicts as a bar for each paper."""
    check_frame("counts", counts, KINDS)
    figure, axes = chart(height=3.1)
    left = pd.Series(0, counts.index)
    for kind, colour, hatch in zip(
        KINDS, [BLUE, SKY, RED, "white"], ["", "", "", "////"], strict=True
    ):
        edge = GREY if hatch else "white"
        bars = axes.barh(
            counts.index,
            counts[kind],
            0.68,
            left,
            color=colour,
            edgecolor=edge,
            hatch=hatch,
            label=kind.capitalize(),
        )
        if not hatch:
            texts = [str(count) if count > 3 else "" for count in counts[kind]]
            axes.bar_label(
                bars, texts, label_type="center", color="black" if colour == SKY else "white"
            )
        left += counts[kind]
    axes.set(xlabel="Rows of the ledger", xlim=(0, 1.02 * left.max()))
    axes.invert_yaxis()
    axes.grid(False, axis="y")
    legend_below(figure, 4)
    return figure


def readable(rows: pd.DataFrame) -> pd.DataFrame:
    return rows.assign(computed=list(map(computed_text, rows.printed, rows.computed)))


def consequences(rows: pd.DataFrame) -> Table:
    """The rows that differ and that change a conclusion, each with what follows from it."""
    check_frame("rows", rows, LEDGER)
    upshots = pd.concat([printed_claims(paper.lower()).upshot for paper in MODELS])
    rows = readable(rows).assign(upshot=rows.id.map(upshots))
    chosen = rows[(rows.upshot != "") & (rows.verdict == "differs")].set_index("paper")
    shown = {
        "The paper": chosen.what + chosen.printed.map(lambda p: "" if p == "yes" else f": {p}")
    }
    return Table(
        pd.DataFrame(shown | {"We find": chosen.computed, "So": chosen.upshot}).rename_axis(None)
    )


def inferred_values() -> Table:
    """Each default parameter that its paper does not print, and what we inferred it from."""
    rows = []
    for paper in MODELS:
        defaults = package(paper).Params()
        for name, about in descriptions(defaults).items():
            if about.source != "printed":
                value = with_unit(f"{getattr(defaults, name):,.5g}", about.unit)
                rows.append(
                    [paper, about.symbol, about.meaning, value, f"{about.source} {about.basis}"]
                )
    return Table(
        pd.DataFrame(rows, columns=["", "Symbol", "Meaning", "Value", "Source"]).set_index("")
    )


def fitted_rows(rows: pd.DataFrame) -> Table:
    """Why each group of fitted rows counts as no evidence."""
    check_frame("rows", rows, LEDGER)
    groups = rows[rows.fitted].groupby(["paper", "note"], sort=False).size().reset_index()
    return Table(groups.set_axis(["", "What was fitted", "Rows"], axis=1).set_index(""), ".0f")


def exhibit_functions(paper: str) -> dict[tuple[str, int], str]:
    """The function that draws each exhibit, read from docstrings such as "Figures 4 to 7: ..."."""
    found: dict[tuple[str, int], str] = {}
    figures = package(paper, ".figures")
    for name in figures.__all__:
        if match := re.match(
            r"(Figure|Table)s? ((?:\d+|, | and | to )+)", getattr(figures, name).__doc__
        ):
            for first, last in re.findall(r"(\d+)(?: to (\d+))?", match[2]):
                found |= {(match[1], n): name for n in range(int(first), int(last or first) + 1)}
    return dict(sorted(found.items()))


def exhibits() -> Table:
    """Every figure and table, with links to its place and, on the site, to its code."""
    on_site, rows = os.environ.get(BUILDING), []
    for paper in MODELS:
        name = paper.lower()
        for (kind, number), function in exhibit_functions(paper).items():
            place = f"{name}.html#{name}-{kind.lower()}-{number}" if on_site else f"{name}.ipynb"
            code = f"{name}.figures.{function}"
            source = (
                Link(code, f"reference/{name}.html#lockdown_economics.{code}") if on_site else code
            )
            rows.append([paper, Link(f"{kind} {number}", place), source])
    frame = pd.DataFrame(rows, columns=["", "Exhibit", "Drawn by"], index=range(1, len(rows) + 1))
    return Table(frame.rename(columns={"": "Paper"}))


class Download:
    """A link that saves a ledger as a CSV file, with computed values as the pages show them."""

    def __init__(self, rows: pd.DataFrame) -> None:
        check_frame("rows", rows, COLUMNS)
        self.count = len(rows)
        self.csv = readable(rows).to_csv(index=False, lineterminator="\n").replace("−", "-")

    def __repr__(self) -> str:
        return f"Download the whole ledger: {self.count} rows, CSV"

    def _repr_html_(self) -> str:
        # The byte-order mark tells spreadsheets that the file is UTF-8.
        data = base64.b64encode(self.csv.encode("utf-8-sig")).decode("ascii")
        address = f"data:text/csv;charset=utf-8;base64,{data}"
        return f'<p><a download="ledger.csv" href="{address}">{escape(repr(self))}</a></p>'
