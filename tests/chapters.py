"""The book's notebooks, as the tests see them."""

import importlib
import re
from dataclasses import is_dataclass
from functools import cache
from pathlib import Path

import nbformat
from hypothesis import strategies as st

from lockdown_economics.explorer import Explorer
from lockdown_economics.parameters import descriptions

ROOT = Path(__file__).resolve().parent.parent
PAGES = re.findall(r"(?:file|root): book/(\S+)", (ROOT / "_toc.yml").read_text(encoding="utf-8"))
NOTEBOOKS = [page for page in PAGES if (ROOT / "book" / f"{page}.ipynb").exists()]

# How many figures and tables each paper has.
EXHIBITS = {
    "rowthorn": (9, 2),
    "rachel": (13, 1),
    "flaschel": (16, 1),
    "camera": (9, 0),
    "lu": (3, 1),
}
PAPERS = list(EXHIBITS)
UNCHECKED = "unchecked"  # opens the name of a display that no check can reach
NO_LONGER_SHOWN = {"comparison": {"advisers", "all_five", "everything"}}  # released, and so kept


@cache
def claims_of(paper):
    return importlib.import_module(f"lockdown_economics.{paper}").claims()


def read(name):
    return nbformat.reads((ROOT / "book" / f"{name}.ipynb").read_text(encoding="utf-8"), 4)


def code_cells(name):
    return [cell for cell in read(name).cells if cell.cell_type == "code" and cell.source.strip()]


def run_cells(name, *beginnings):
    """The variables left by a chapter's imports and the cells with a line that begins so."""
    cells, variables = code_cells(name), {}
    chosen = [next(c for c in cells if f"\n{text}" in f"\n{c.source}") for text in beginnings]
    for cell in [cells[0], *chosen]:
        exec(cell.source, variables)
    return variables


def explorers_in(name):
    """The explorers that a chapter shows, by name and in order."""
    shown = [re.fullmatch(r"explorers\.(\w+)", cell.source) for cell in code_cells(name)]
    if not any(shown):
        return {}
    module = importlib.import_module(f"lockdown_economics.{name}.explorers")
    found = {match[1]: getattr(module, match[1]) for match in shown if match}
    declared = {n for n, value in vars(module).items() if isinstance(value, Explorer)}
    assert set(found) == declared - NO_LONGER_SHOWN.get(name, set())
    return found


def ranges(explorer, names):
    """A Hypothesis strategy for each of these sliders, over its whole range."""
    values = {control.name: control.values for control in explorer.controls}
    return {name: st.floats(values[name][0], values[name][-1]) for name in names.split()}


def declared_classes():
    """Each public class of parameters by name, with the descriptions of its fields."""
    found = {}
    for name in [*PAPERS, "comparison"]:
        package = importlib.import_module(f"lockdown_economics.{name}")
        for public in package.__all__:
            if is_dataclass(kind := getattr(package, public)) and (fields := descriptions(kind)):
                found[f"{name}.{public}"] = kind, fields
    return found
