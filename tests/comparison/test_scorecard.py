import base64
import io
import re
from importlib import import_module

import pandas as pd
import pytest
from bs4 import BeautifulSoup

from lockdown_economics.comparison import scorecard
from lockdown_economics.ledger import printed_claims
from tests.chapters import EXHIBITS, ROOT, code_cells, read


@pytest.mark.parametrize("paper", EXHIBITS)
def test_the_map_names_the_function_that_each_exhibit_calls(paper):
    functions = import_module(f"lockdown_economics.{paper}.figures").EXHIBITS
    counts, cells = zip(["Figure", "Table"], EXHIBITS[paper], strict=True), read(paper).cells
    assert sorted(functions) == sorted(
        f"{kind} {n + 1}" for kind, last in counts for n in range(last)
    )
    for exhibit, function in functions.items():
        caption = next(n for n, c in enumerate(cells) if c.source.startswith(f"**{exhibit}.**"))
        assert f"figures.{function.__name__}(" in cells[caption - 1].source


def test_the_download_holds_every_pinned_row():
    html = code_cells("scorecard")[-1].outputs[0].data["text/html"]
    rows = pd.read_csv(
        io.BytesIO(base64.b64decode(re.search('base64,([^"]+)', html)[1])), encoding="utf-8-sig"
    )
    pinned = [
        pd.read_csv(ROOT / "tests" / name / "verdicts.csv", encoding="utf-8") for name in EXHIBITS
    ]
    pd.testing.assert_frame_equal(
        rows[["id", "verdict", "fitted"]], pd.concat(pinned, ignore_index=True)
    )
    counts = scorecard.counts(rows)
    assert counts.sum(axis=None) == len(rows)
    assert counts.fitted.sum() == rows.fitted.sum()


def as_if_computed(paper):
    """A paper's rows that differ, with no model run. Each is a finding of its own."""
    rows = printed_claims(paper.lower()).query("cause != ''").reset_index()
    ours = {"computed": "<ours>", "verdict": "differs", "fitted": False, "note": rows.id}
    return rows.drop(columns=["evidence", "upshot"]).assign(paper=paper, **ours)


@pytest.mark.parametrize("paper", scorecard.PAPERS)
def test_each_difference_opens_with_a_sentence_and_only_failed_results_are_in_view(paper):
    judged = printed_claims(paper.lower()).query("cause != ''")
    assert judged.upshot.str.fullmatch(r"[A-Z].+ .+\.").all()
    page = BeautifulSoup(
        scorecard.ForAuthors(as_if_computed(paper), paper)._repr_html_(), "html.parser"
    )
    firsts = [row.find(["th", "td"]) for row in page.select("tbody tr")]
    assert sorted(cell.text for cell in firsts) == sorted(judged.upshot)
    in_view = [cell.text for cell in firsts if not cell.find_parent("details")]
    assert in_view == list(judged.upshot[judged.cause == "result"])
    assert in_view == list(scorecard.consequences(as_if_computed(paper)).frame.iloc[:, 0])
    assert {link.text for link in page.select("a")} == {"<ours>"}


def test_rows_that_share_a_note_share_a_line():
    rows = as_if_computed("Rowthorn").head(3).assign(note="One reason.")
    (claim,) = scorecard.ForAuthors.table(scorecard.differences(rows)).frame["The paper says"]
    assert claim.startswith(rows.what[0])
    assert claim.endswith("; one of 3 similar claims)")


def test_the_page_mentions_stored_results_once():
    # Loading the ledger displays a notice for each paper whose data is absent.
    (loading,) = [cell for cell in code_cells("scorecard") if "scorecard.ledger()" in cell.source]
    assert "remove-output" in loading.metadata.tags
    assert sum(cell.source.count("stored results") for cell in read("scorecard").cells) == 1
