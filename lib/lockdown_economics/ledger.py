"""What a paper prints, beside what its model gives, judged by one rule."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from html import escape
from importlib.resources import files
from numbers import Real
from typing import Any

import pandas as pd

from .checks import check_choice, check_frame, check_type
from .errors import ParameterError
from .tables import LEFT, RIGHT, number_text, scrolling_table

__all__ = ["Ledger", "verdict"]

VERDICTS = ("matches", "close", "differs", "needs data")
COLUMNS = ("id", "where", "what", "printed", "computed", "verdict", "fitted", "note")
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


def verdict(printed: str, computed: float, kind: str = "number") -> str:
    """Judge a number: "matches" within the printed rounding, "close" within 2%, else "differs".

    A date of the kind "week" is also close within one week. "thousands" are rounded to thousands.
    """
    check_type("printed", printed, str)  # as text, since "1.50" says more than 1.5 does
    if not NUMBER.fullmatch(printed):
        raise ParameterError(f'printed must be a number as text, such as "1.50", not {printed!r}')
    check_type("computed", computed, Real)
    check_choice("kind", kind, NUMBER_KINDS)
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

    `upshot` says what follows if a claim fails, for those on which a conclusion rests.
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
        rows.append(
            {
                "id": name,
                **row[["where", "what", "printed"]],
                "computed": computed if isinstance(computed, str) else float(computed),
                "verdict": judge(row["kind"], row["printed"], found),
                "fitted": found.fitted,
                "note": found.note,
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
    if 1e-9 < abs(computed) < 10.0**-places:  # it would show as zero
        places = 1 - math.floor(math.log10(abs(computed)))
    return number_text(computed, f".{places}f")


class Ledger:
    """A ledger on the page: the count of verdicts, the rows that differ, and the rest folded."""

    def __init__(self, claims: pd.DataFrame) -> None:
        check_frame("claims", claims, COLUMNS)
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

    def _repr_html_(self) -> str:
        differs = self.claims.verdict == "differs"
        html = f"<p><strong>{escape(self.summary())}</strong></p>"
        if differs.any():
            html += self.table(self.claims[differs])
        if not differs.all():
            rest = self.claims[~differs]
            html += f"<details><summary>The other {len(rest)} rows</summary>"
            html += f"{self.table(rest)}</details>"
        return html

    def __repr__(self) -> str:
        return self.summary()
