"""Every numbered equation is displayed, once, and every display is checked or says why not."""

import re
from collections import Counter

import pytest

from lockdown_economics.displays import displays, name_of
from lockdown_economics.site import CHECK
from lockdown_economics.site.marks import strings_in
from tests.chapters import NOTEBOOKS, PAPERS, ROOT, UNCHECKED, code_cells, read


def numbers(last, prefix=""):
    return [f"{prefix}{n}" for n in range(1, last + 1)]


NUMBERED = {
    "rowthorn": numbers(16) + numbers(8, "A"),
    "rachel": numbers(36),
    "flaschel": numbers(25),
    "camera": numbers(5),
    "lu": [*numbers(6), "7a", "7b", "7c", "7d", "7e"],
}


def tags(name):
    return re.findall(r"\\tag\{([^{}]*)\}", "".join(displays(ROOT / "book" / f"{name}.ipynb")))


@pytest.mark.parametrize("name", PAPERS)
def test_each_numbered_equation_is_displayed_once(name):
    counts = Counter(tags(name))
    assert {number: counts[number] for number in NUMBERED[name] if counts[number] != 1} == {}


@pytest.mark.parametrize("name", PAPERS)
def test_a_cited_equation_can_be_found(name):
    prose = "\n".join(cell.source for cell in read(name).cells if cell.cell_type == "markdown")
    words = re.sub(r"\$\$.*?\$\$|\$.*?\$|`.*?`", "", prose, flags=re.DOTALL)
    assert set(re.findall(r"(?<!\w)\(([AB]?\d\d?[a-e]?)\)", words)) <= set(tags(name))


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_each_display_is_read_by_a_check_or_says_why_not(name):
    checks = [cell.source for cell in code_cells(name) if CHECK in cell.metadata.get("tags", [])]
    read_names = set().union(*map(strings_in, checks))
    for tex in displays(ROOT / "book" / f"{name}.ipynb"):
        if name_of(tex).startswith(UNCHECKED):
            assert re.match(rf"\s*% {UNCHECKED}: \w+ \w+", tex), f"Give the reason: {tex}"
        else:
            assert name_of(tex) in read_names, f'No cell tagged "{CHECK}" names this display: {tex}'
        assert r"\tag" not in tex or r"\\" not in tex, rf"With a tag, break lines by \cr: {tex}"


@pytest.mark.parametrize("name", PAPERS)
def test_the_working_model_is_in_view(name):
    cells = [cell for cell in code_cells(name) if "model" in cell.metadata.get("tags", [])]
    assert any("confirm(" in cell.source for cell in cells)
    assert not any(cell.metadata.get("jupyter", {}).get("source_hidden") for cell in cells)
