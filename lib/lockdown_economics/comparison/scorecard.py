"""The five ledgers in one, and what the scorecard page makes of them."""

import base64
import os
import re
from html import escape
from typing import Annotated, Any

import pandas as pd

from .. import camera, flaschel, lu, rachel, rowthorn
from ..arguments import Columns, checked
from ..building import BUILDING
from ..data.fallback import with_stored_findings
from ..ledger import CAUSES, COLUMNS, computed_text, fold, printed_claims, true_minus
from ..parameters import descriptions
from ..spreadsheet import ENCODING, csv_text
from ..style import BLUE, GREY, RED, SKY, Chart, chart, drawing, legend_below
from ..tables import Link, Table, with_unit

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

PAPERS: dict[str, Any] = {
    "Rowthorn": rowthorn, "Rachel": rachel, "Flaschel": flaschel, "Camera": camera, "Lu": lu,
}  # fmt: skip
KINDS = ["matches", "close", "differs", "fitted"]

Rows = Annotated[pd.DataFrame, Columns(["paper", *COLUMNS])]
Explained = Annotated[pd.DataFrame, Columns(["paper", *COLUMNS, "cause"])]


def ledger() -> pd.DataFrame:
    """Every paper's `claims()`, with a column `paper`. Stored findings stand in for absent data."""
    parts = [
        with_stored_findings(paper.lower(), package.claims()).assign(paper=paper)
        for paper, package in PAPERS.items()
    ]
    rows = pd.concat(parts, ignore_index=True)
    return rows[["paper", *rows.columns[:-1]]]


@checked
def counts(rows: Rows) -> pd.DataFrame:
    """How many rows of each paper have each verdict. Fitted rows are counted apart."""
    kinds = rows.verdict.mask(rows.fitted, "fitted")
    table = pd.crosstab(rows.paper, kinds).reindex(list(PAPERS), columns=KINDS, fill_value=0)
    return table.rename_axis(index=None, columns=None)


@drawing
def picture(counts: Annotated[pd.DataFrame, Columns(KINDS)]) -> Chart:
    """The verdicts as a bar for each paper."""
    figure, axes = chart(height=2.9)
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
        if colour in (BLUE, SKY):
            texts = [str(count) if count > 3 else "" for count in counts[kind]]
            axes.bar_label(
                bars, texts, label_type="center", color="black" if colour == SKY else "white"
            )
        left += counts[kind]
    for place, (differing, end) in enumerate(zip(counts.differs, left, strict=True)):
        text = f"{differing} differ{'s' if differing == 1 else ''}"
        axes.annotate(
            text, (end, place), (5, 0), textcoords="offset points", va="center", color=RED
        )
    axes.set(xlabel="Claims that we checked", xlim=(0, 1.15 * left.max()))
    axes.invert_yaxis()
    axes.grid(False, axis="y")
    legend_below(figure, 4)
    return figure


def readable(rows: pd.DataFrame) -> pd.DataFrame:
    return rows.assign(computed=list(map(computed_text, rows.printed, rows.computed)))


def evidence_link(paper: str, heading: str) -> Link:
    """A link to a heading of a paper's chapter. The site and JupyterLab name it differently."""
    if os.environ.get(BUILDING):
        anchor = re.sub("[^a-z0-9]+", "-", heading.lower()).strip("-")
        return Link(heading, f"{paper.lower()}.html#{anchor}")
    return Link(heading, f"{paper.lower()}.ipynb#{heading.replace(' ', '-')}")


def differences(rows: pd.DataFrame) -> pd.DataFrame:
    """The rows that differ, as they are read, each with its `evidence` and `upshot`."""
    judged = pd.concat([printed_claims(paper.lower()) for paper in PAPERS])
    rows = readable(rows).join(judged[["evidence", "upshot"]], on="id")
    rows = rows[rows.verdict == "differs"].fillna({"evidence": "", "upshot": ""})
    links = list(map(evidence_link, rows.paper, rows.evidence))
    return rows.assign(printed=list(map(true_minus, rows.printed)), evidence=links)


def findings(differing: pd.DataFrame) -> pd.DataFrame:
    """A line for each group of rows that share a note. Its first row stands for the rest."""
    lines = []
    for _, group in differing.groupby(["paper", "note"], sort=False):
        row = group.iloc[0]
        claim = row.what if row.printed == "yes" else f"{row.what}: {row.printed}"
        like_it = f"; one of {len(group)} similar claims" if len(group) > 1 else ""
        ours = Link(row.computed, row.evidence.address)
        lines.append([row.paper, row.upshot, f"{claim} ({row['where']}{like_it})", ours])
    return pd.DataFrame(lines, columns=["paper", "So", "The paper", "We find"])


@checked
def causes(rows: Explained) -> Table:
    """How many findings each cause explains. Rows that share a note are one finding."""
    notes = rows[rows.verdict == "differs"].groupby(["cause", "paper"]).note
    texts = notes.nunique().combine(notes.size(), lambda a, b: f"{a} ({b})" if b > a else f"{a}")
    table = texts.unstack().reindex(index=list(CAUSES), columns=list(PAPERS))
    return Table(table.rename(index=CAUSES).rename_axis(index=None, columns=None))


@checked
def consequences(rows: Rows) -> Table:
    """The results that do not hold in their paper's own model, each with its consequence first."""
    causes = pd.concat([printed_claims(paper.lower()).cause for paper in PAPERS])
    failing = differences(rows[rows.id.map(causes) == "result"])
    return Table(findings(failing).set_index("paper").rename_axis(None))


class ForAuthors:
    """One paper's differences. Results that do not hold are in view, and other causes are folded."""

    @checked
    def __init__(self, rows: Explained, paper: Annotated[str, PAPERS]) -> None:
        self.rows = differences(rows[rows.paper == paper])

    @staticmethod
    def table(rows: pd.DataFrame) -> Table:
        """A line for each finding: its consequence, the paper's claim, and what we find."""
        lines = findings(rows).drop(columns="paper").rename(columns={"The paper": "The paper says"})
        return Table(lines.set_index("So").rename_axis("Consequence"))

    def _repr_html_(self) -> str:
        html = ""
        for cause, heading in CAUSES.items():
            if len(rows := self.rows[self.rows.cause == cause]):
                table, count = self.table(rows)._repr_html_(), rows.note.nunique()
                summary = f"{heading} ({count} difference{'s' if count > 1 else ''})"
                html += table if cause == "result" else fold(summary, table)
        return html

    def __repr__(self) -> str:
        return repr(self.table(self.rows))


def inferred_values() -> Table:
    """Each default parameter that its paper does not print, and what we inferred it from."""
    rows = []
    for paper in PAPERS:
        defaults = PAPERS[paper].Params()
        for name, about in descriptions(defaults).items():
            if about.source != "printed":
                value = with_unit(f"{getattr(defaults, name):,.5g}", about.unit)
                rows.append(
                    [paper, about.symbol, about.meaning, value, f"{about.source} {about.basis}"]
                )
    return Table(
        pd.DataFrame(rows, columns=["", "Symbol", "Meaning", "Value", "Source"]).set_index("")
    )


@checked
def fitted_rows(rows: Rows) -> Table:
    """Why each group of fitted rows counts as no evidence."""
    fitted = rows[rows.fitted].assign(claim=lambda row: row.what + " (" + row["where"] + ")")
    groups = fitted.groupby(["paper", "note"], sort=False).claim.agg(["first", "size"])
    columns = ["", "What was fitted", "The first such claim", "Rows"]
    return Table(groups.reset_index().set_axis(columns, axis=1).set_index(""), ".0f")


def exhibits() -> Table:
    """Every figure and table, with links to its place and, on the site, to its code."""
    on_site, rows = os.environ.get(BUILDING), []
    for paper in PAPERS:
        name = paper.lower()
        for exhibit, function in PAPERS[paper].figures.EXHIBITS.items():
            anchor = f"{name} {exhibit}".lower().replace(" ", "-")
            place = f"{name}.html#{anchor}" if on_site else f"{name}.ipynb"
            code = f"{name}.figures.{function.__name__}"
            source = Link(code, f"reference/{name}.html#lockdown_economics.{code}")
            rows.append([paper, Link(exhibit, place), source if on_site else code])
    return Table(pd.DataFrame(rows, range(1, len(rows) + 1), ["Paper", "Exhibit", "Drawn by"]))


class Download:
    """A link that saves a ledger as a CSV file, with computed values as the pages show them."""

    @checked
    def __init__(self, rows: Annotated[pd.DataFrame, Columns(COLUMNS)]) -> None:
        self.count = len(rows)
        self.csv = csv_text(readable(rows))

    def __repr__(self) -> str:
        return f"Download the whole ledger: {self.count} rows, CSV"

    def _repr_html_(self) -> str:
        data = base64.b64encode(self.csv.encode(ENCODING)).decode("ascii")
        address = f"data:text/csv;charset=utf-8;base64,{data}"
        return f'<p><a download="ledger.csv" href="{address}">{escape(repr(self))}</a></p>'
