"""Every numbered equation is displayed, once, and every display is checked or says why not."""

import re
from collections import Counter

import pytest

from lockdown_economics.displays import displays, name_of
from lockdown_economics.ticks import CHECKED, USED, tick
from tests.chapters import NOTEBOOKS, PAPERS, ROOT, UNCHECKED, code_cells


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


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_each_display_has_a_tick_in_the_saved_outputs_or_says_why_not(name):
    outputs = [output.get("data", {}) for cell in code_cells(name) for output in cell.outputs]
    lines = {line for data in outputs for line in data.get("text/plain", "").splitlines()}
    for tex in displays(ROOT / "book" / f"{name}.ipynb"):
        if name_of(tex).startswith(UNCHECKED):
            assert re.match(rf"\s*% {UNCHECKED}: \w+ \w+", tex), f"Give the reason: {tex}"
        else:
            assert lines & {tick(tex, CHECKED), tick(tex, USED)}, f"Check it, and refresh: {tex}"
        assert r"\tag" not in tex or r"\\" not in tex, rf"With a tag, break lines by \cr: {tex}"


@pytest.mark.parametrize("name", PAPERS)
def test_the_working_model_is_in_view(name):
    cells = [cell for cell in code_cells(name) if "model" in cell.metadata.get("tags", [])]
    assert any("confirm(" in cell.source for cell in cells)
    assert not any(cell.metadata.get("jupyter", {}).get("source_hidden") for cell in cells)
