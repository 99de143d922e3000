"""What a paper prints, beside what its model gives, judged by one rule."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from html import escape
from importlib.resources import files
from numbers import Real
from typing import Annotated, Any

import pandas as pd

from .arguments import Columns, accept, checked
from .errors import ParameterError
from .tables import LEFT, RIGHT, number_text, scrolling_table

__all__ = ["Ledger", "verdict"]

VERDICTS = ("matches", "close", "differs", "needs data")
COLUMNS = ("id", "where", "what", "printed", "computed", "verdict", "fitted", "note")
# Why a row differs, gravest first, and the heading under which such rows stand.
CAUSES = {
    "result": "Does not hold in the paper's own model",
    "unexplained": "We do not know why",
    "assumption": "Depends on an assumption that we added",
    "convention": "Agrees under another numerical convention",
    "data": "Our data are not the paper's",
    "misprint": "Slips that change no result",
}
MANY_ROWS = 4  # from this many, rows that share a note are shown as one finding
NUMBER_KINDS = ("number", "week", "thousands")
CLOSE = 0.02
NUMBER = re.compile(r"[-+]?\d*\.?\d+(e-?\d+)?")


@dataclass(frozen=True)
class Finding:
    """Our side of a row: a number, a sign, or words with `holds`. None if the data is absent."""

    computed: float | str | None
    note: str = ""
    fitted: bool = False
    holds: bool | None = None


def statement(holds: Any, found: float | str, criterion: str, fitted: bool = False) -> Finding:
    """The finding on a claim in words: whether it holds, what we found, and how we judged it."""
    return Finding(found, f"Criterion: {criterion}", fitted, bool(holds))


def last_digit(printed: str) -> int:
    """The power of ten of the last digit that is printed."""
    return int(Decimal(printed).as_tuple().exponent)


@checked
def verdict(printed: str, computed: Any, kind: Annotated[str, NUMBER_KINDS] = "number") -> str:
    """Judge a number: "matches" within the printed rounding, "close" within 2%, else "differs".

    A date of the kind "week" is also close within one week. "thousands" are rounded to thousands.
    """
    if not NUMBER.fullmatch(printed):  # it is text, since "1.50" says more than 1.5 does
        raise ParameterError(f'printed must be a number as text, such as "1.50", not {printed!r}')
    accept("computed", computed, Real)  # NaN is allowed, and differs
    gap = abs(computed - float(printed))
    if gap <= 0.5 * 10.0 ** (3 if kind == "thousands" else last_digit(printed)) * (1 + 1e-9):
        return "matches"
    if gap <= CLOSE * abs(float(printed)) or (kind == "week" and gap <= 1):
        return "close"
    return "differs"


def judge(kind: str, printed: str, finding: Finding) -> str:
    if finding.computed is None:
        return "needs data"
    if kind in NUMBER_KINDS:
        return verdict(printed, float(finding.computed), kind)
    holds = finding.computed == printed if kind == "sign" else finding.holds
    if holds is None:
        raise TypeError(f"the statement {printed!r} has no criterion")
    return "matches" if holds else "differs"


def printed_claims(paper: str) -> pd.DataFrame:
    """Our transcription of a paper's claims, by id. Values stay text, to keep their rounding.

    A claim that differs has a `cause`, and as `evidence` the chapter's heading that deals with it.
    Its `upshot` is the consequence, in a sentence that the scorecard can show alone.
    """
    with (files(__package__) / paper / "printed.csv").open(encoding="utf-8") as source:
        return pd.read_csv(source, dtype=str, keep_default_na=False, index_col="id")


def compile_ledger(paper: str, findings: Mapping[str, Any]) -> pd.DataFrame:
    """The ledger, from one finding (or one bare number) for each row of the paper's printed.csv."""
    printed = printed_claims(paper)
    if unpaired := set(printed.index) ^ set(findings):
        raise KeyError(f"claims and findings do not pair up: {sorted(unpaired)}")
    rows = []
    for name, row in printed.iterrows():
        found = findings[name] if isinstance(findings[name], Finding) else Finding(findings[name])
        computed = math.nan if found.computed is None else found.computed
        judged = judge(row["kind"], row["printed"], found)
        rows.append(
            {
                "id": name,
                **row[["where", "what", "printed"]],
                "computed": computed if isinstance(computed, str) else float(computed),
                "verdict": judged,
                "fitted": found.fitted,
                "note": found.note,
                "cause": (row.get("cause") or "unexplained") if judged == "differs" else "",
            }
        )
    return pd.DataFrame(rows)


def true_minus(text: str) -> str:
    return re.sub(r"(?<!\w)-", "−", text)


def computed_text(printed: str, computed: float | str) -> str:
    """A computed value, to one more digit than the paper prints."""
    if isinstance(computed, str):
        return true_minus(computed)
    if math.isnan(computed):
        return "–"
    if not NUMBER.fullmatch(printed):  # a range, or words
        return number_text(computed, ".3g")
    if "e" in printed:
        return number_text(computed, f".{len(Decimal(printed).as_tuple().digits)}e")
    places = 1 - last_digit(printed)
    if abs(computed) >= 1000 and places == 1:  # no search guarantees the tenths of such a sum
        places = 0
    if 1e-9 < abs(computed) < 10.0**-places:  # it would show as zero
        places = 1 - math.floor(math.log10(abs(computed)))
    return number_text(computed, f".{places}f")


def fold(summary: str, html: str) -> str:
    return f"<details><summary>{escape(summary)}</summary>{html}</details>"


def by_cause(claims: pd.DataFrame, show: Callable[[pd.DataFrame], str]) -> str:
    """The rows that differ, under a heading for each cause. Misprints are folded."""
    differing = claims[claims.verdict == "differs"]
    causes = differing.get("cause", pd.Series("", differing.index))  # a reader's may have none
    causes = causes.where(causes.isin(CAUSES), "unexplained")
    html = ""
    for cause, heading in CAUSES.items():
        if (rows := differing[causes == cause]).empty:
            continue
        if cause == "misprint":
            html += fold(heading, show(rows))
        else:
            html += f'<p class="cause"><strong>{escape(heading)}</strong></p>{show(rows)}'
    return html


class Ledger:
    """A ledger on the page: the count of verdicts, the differences by cause, and the rest folded."""

    @checked
    def __init__(self, claims: Annotated[pd.DataFrame, Columns(COLUMNS)]) -> None:
        self.claims = claims

    def summary(self) -> str:
        evidence = self.claims[~self.claims.fitted]
        counts = evidence.verdict.value_counts().reindex(VERDICTS, fill_value=0)
        one = ["matches", "is close", "differs", "needs data"]
        several = ["match", "are close", "differ", "need data"]
        parts = [f"{n} {(several if n > 1 else one)[i]}" for i, n in enumerate(counts) if n]
        text = f"Of {len(evidence)} claims, {', '.join(parts)}."
        if fitted := len(self.claims) - len(evidence):
            rest = f"Another {fitted} served" if fitted > 1 else "One more served"
            text += f" {rest} to fit an unprinted value, which is no evidence."
        return text

    @staticmethod
    def table(claims: pd.DataFrame) -> str:
        """Rows that share a note stand together, above that note."""
        rows = []
        for note, group in claims.groupby("note", sort=False):
            for row in group.itertuples():
                label = row.verdict + (", fitted" if row.fitted else "")
                printed = true_minus(row.printed)
                rows.append(
                    f"<tr><td{LEFT}>{escape(row.what)} <small>{escape(row.where)}</small></td>"
                    f"<td{RIGHT}>{escape(printed)}</td>"
                    f"<td{RIGHT}>{escape(computed_text(row.printed, row.computed))}</td>"
                    f'<td{LEFT} class="{escape(row.verdict)}">{escape(label)}</td></tr>'
                )
            if note:
                rows.append(
                    f'<tr class="note"><td{LEFT} colspan="4"><i>{escape(note)}</i></td></tr>'
                )
        headings = f"<th{LEFT}>Claim</th><th{RIGHT}>Printed</th><th{RIGHT}>Computed</th>"
        return scrolling_table(f"{headings}<th{LEFT}>Verdict</th>", "".join(rows), "ledger")

    def findings(self, claims: pd.DataFrame) -> str:
        """A table of these rows, except that many with one note read as that note."""
        many = claims.groupby("note").note.transform("size") >= MANY_ROWS
        html = "" if many.all() else self.table(claims[~many])
        for note, rows in claims[many].groupby("note", sort=False):
            html += f'<p class="finding">{escape(str(note))}</p>'
            html += fold(f"The {len(rows)} rows", self.table(rows.assign(note="")))
        return html

    def _repr_html_(self) -> str:
        html = f"<p>{escape(self.summary())}</p>{by_cause(self.claims, self.findings)}"
        if len(rest := self.claims[self.claims.verdict != "differs"]):
            html += fold(f"The {len(rest)} rows that do not differ", self.table(rest))
        return html

    def __repr__(self) -> str:
        return self.summary()
