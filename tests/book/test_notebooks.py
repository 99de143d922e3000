"""What the saved notebooks must be like."""

import re

import numpy as np
import pytest

from lockdown_economics.data.fallback import with_stored_findings
from tests.chapters import NOTEBOOKS, PAPERS, claims_of, code_cells, read

NUMBER = re.compile(r"(?<![\w.])\d+(?:,\d{3})*(?:\.\d+)?(?:e-?\d+)?")
# Numbers that are no results: dates, references and addresses.
NOT_RESULTS = re.compile(r"\b(19|20)\d\d\b|doi:\S+|\]\(\S+\)|[Ss]ections? [\d.]+|^> .*", re.M)


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_cells_are_short_run_and_checked(name):
    for count, cell in enumerate(code_cells(name), 1):
        assert cell.execution_count == count
        assert len(cell.source.splitlines()) <= 20
        assert "nbval" not in f"{cell.source} {cell.metadata}".lower()
        for output in cell.outputs:
            assert output.get("name") != "stderr"
            assert 'class="explorer' not in output.get("data", {}).get("text/html", "")


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_markdown_needs_no_book_builder(name):
    for cell in read(name).cells:
        if cell.cell_type == "markdown":
            assert not re.search(r"```\{|:::|\{\w+\}`", cell.source)


@pytest.mark.parametrize("name", PAPERS)
def test_three_folded_solutions(name):
    assert sum("hide-cell" in cell.metadata.get("tags", []) for cell in code_cells(name)) >= 3


def numbers_in(text):
    return [float(number.replace(",", "")) for number in NUMBER.findall(text)]


def unsupported(prose, evidence):
    """The numbers in the prose, of two digits or more, to which none in the evidence rounds."""
    missing = []
    for text in NUMBER.findall(NOT_RESULTS.sub("", prose)):
        digits = text.replace(",", "")
        if len(digits.replace(".", "").lstrip("0")) < 2:
            continue
        places = len(digits.partition(".")[2])
        if "," in text:
            places = len(digits.rstrip("0")) - len(digits)
        scaled = np.outer(evidence, [1, 100, 1000, 1 / 1000])  # shares, per cent and thousands
        if not (np.abs(scaled - float(digits)) <= 0.5001 * 10.0**-places).any():
            missing.append(text)
    return missing


def test_a_wrong_number_in_prose_is_noticed():
    prose = "In 2020 it lasts 5.3 weeks, costs £6,585 and kills 61,000, or 12.5%."
    assert unsupported(prose, [5.31, 6585.3, 61.15, 0.125]) == []
    assert unsupported(prose, [5.4, 6589, 59.9, 0.12]) == ["5.3", "6,585", "61,000", "12.5"]


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_numbers_in_prose_come_from_the_chapters_code(name):
    """Each is in a cell or a saved output, which nbval holds, or in the chapter's ledger."""
    texts = []
    for cell in code_cells(name):
        texts.append(cell.source)
        texts += [output.get("text") or output.data["text/plain"] for output in cell.outputs]
    if name in PAPERS:
        claims = with_stored_findings(name, claims_of(name))
        texts += map(str, [*claims.printed, *claims.computed, *claims.note])
    prose = [cell.source for cell in read(name).cells if cell.cell_type == "markdown"]
    assert unsupported("\n".join(prose), numbers_in(" ".join(texts))) == []
