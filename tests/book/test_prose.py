"""Numbers in the prose must round from numbers that the code produces, and nbval holds those."""

import re

import numpy as np
import pytest

from lockdown_economics.data.fallback import with_stored_findings
from tests.chapters import NOTEBOOKS, PAPERS, claims_of, read

NUMBER = re.compile(r"(?<![\w.])\d+(?:,\d{3})*(?:\.\d+)?(?:e-?\d+)?")
# Numbers that are no results: years, addresses, citations and references to a paper's parts.
NOT_RESULTS = re.compile(
    r"\b(19|20)\d\d\b|doi:\S+|\]\(\S+\)|^> .*|\(\d+\)|\\tag\{.*?\}|_\{\d+\}"
    r"|\b(section|figure|table|footnote|proposition|lemma)s? [\d.]+((, | and | to )\d+)*",
    re.M | re.I,
)
NEARBY = 3  # cells on each side


def numbers_in(text):
    return [float(number.replace(",", "")) for number in NUMBER.findall(NOT_RESULTS.sub("", text))]


def unsupported(prose, evidence):
    """The numbers in the prose, of two digits or more, to which none in the evidence rounds."""
    missing, prose = [], NOT_RESULTS.sub("", prose)
    for match in NUMBER.finditer(prose):
        text, digits, after = match[0], match[0].replace(",", ""), prose[match.end() :]
        if len(digits.replace(".", "").lstrip("0")) < 2:
            continue
        places, scales = len(digits.partition(".")[2]), [1]
        if "," in text:
            places, scales = len(digits.rstrip("0")) - len(digits), [1, 1000]
        elif after.startswith(("%", " per cent")):
            scales = [1, 100]
        elif prose[match.start() - 1] == "£":  # the code counts thousands
            scales = [1, 1 / 1000 if after.startswith("m") else 1000]
        elif after.startswith(" million"):
            scales = [1, 1e-6]
        if not (np.abs(np.outer(evidence, scales) - float(digits)) <= 0.5001 * 10.0**-places).any():
            missing.append(text)
    return missing


def test_a_wrong_number_in_prose_is_noticed():
    prose = "In Figure 12 it lasts 5.3 weeks, costs £6,585 and kills 61,000, or 12.5%."
    assert unsupported(prose, [5.31, 6585.3, 61.15, 0.125]) == []
    assert unsupported(prose, [0.053, 6589, 59.9, 0.12]) == ["5.3", "6,585", "61,000", "12.5"]


def evidence_in(cells):
    texts = []
    for cell in cells:
        if cell.cell_type == "code":
            texts.append(cell.source)
            texts += [output.get("text") or output.data["text/plain"] for output in cell.outputs]
    return numbers_in("\n".join(texts))


def with_evidence(name):
    """Each cell of prose, with the numbers near it, in the table of parameters and in the ledger.

    The opening summary may draw on the whole chapter.
    """
    cells = read(name).cells
    shared = evidence_in(
        c for c in cells if re.search(r"(parameter_table|calibration)\(", c.source)
    )
    if name in PAPERS:
        claims = with_stored_findings(name, claims_of(name))
        shared += numbers_in(
            "\n".join(map(str, claims[["what", "printed", "computed", "note"]].stack()))
        )
    for n, cell in enumerate(cells):
        if cell.cell_type == "markdown":
            near = cells[max(0, n - NEARBY) : n + NEARBY + 1] if n else cells
            yield cell.source, shared + evidence_in(near)


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_numbers_in_prose_come_from_the_code_beside_them(name):
    missing = {prose[:50]: unsupported(prose, numbers) for prose, numbers in with_evidence(name)}
    assert {start: numbers for start, numbers in missing.items() if numbers} == {}
