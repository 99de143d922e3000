"""Marks on the site's pages: an anchor for each exhibit, and a tick for each checked equation."""

import ast
import re
from pathlib import Path
from typing import Any

from docutils import nodes

from ..displays import name_of
from . import CHECK


def raw(html: str) -> nodes.raw:
    return nodes.raw("", html, format="html")


def exhibit_of(node: nodes.Element) -> str:
    """Such as "Figure 3", for a code cell whose next paragraph opens with "**Figure 3.**"."""
    caption = node.next_node(descend=False, siblings=True)
    if node.get("nb_element") == "cell_code" and isinstance(caption, nodes.paragraph):
        bold = caption.next_node(nodes.strong)
        if bold and (match := re.match(r"((Figure|Table) \w+)\.", bold.astext())):
            return match[1]
    return ""


def mark_exhibits(app: Any, doctree: nodes.document, docname: str) -> None:
    """Join a cell and its caption in one figure element, so that notebooks need no such markup."""
    for cell in list(doctree.findall(nodes.container)):
        if exhibit := exhibit_of(cell):
            anchor = f"{Path(docname).name} {exhibit}".lower().replace(" ", "-")
            place = cell.parent.index(cell)
            cell.parent[place : place + 2] = [
                raw(f'<figure class="exhibit" id="{anchor}">'), cell,
                raw("<figcaption>"), cell.parent[place + 1], raw("</figcaption></figure>"),
            ]  # fmt: skip


def strings_in(code: str) -> set[str]:
    """The strings that a cell's code spells out, among them the names of the displays it reads."""
    constants = (node.value for node in ast.walk(ast.parse(code)) if isinstance(node, ast.Constant))
    return {value for value in constants if isinstance(value, str)}


def folded(summary: str, label: str, content: nodes.Node) -> list[nodes.Node]:
    opening = f'<details class="checked"><summary aria-label="{label}">{summary}</summary>'
    return [raw(opening), content, raw("</details>")]


def mark_equations(app: Any, doctree: nodes.document, docname: str) -> None:
    """Move each cell tagged "check" to the displays that it names. One that names none stays."""
    code = {
        cell: cell.next_node(nodes.literal_block)
        for cell in doctree.findall(nodes.container)
        if cell.get("nb_element") == "cell_code" and CHECK in cell["cell_metadata"].get("tags", [])
    }
    moved = set()
    for display in list(doctree.findall(nodes.math_block)):
        name, tex = name_of(display.astext()), re.sub(r"^\s*%.*\n", "", display.astext())
        display[:] = [nodes.Text(tex)]
        if cells := [cell for cell in code if name and name in strings_in(code[cell].astext())]:
            checks = nodes.container("", *(code[cell].deepcopy() for cell in cells))
            place = display.parent.index(display) + 1
            display.parent[place:place] = folded("✓ checked", "Checked: show the code", checks)
            moved.update(cells)
    for cell, source in code.items():
        kept = [] if cell in moved else folded("code", "Show the code", source.deepcopy())
        cell.parent.replace(cell, kept)


def keep_punctuation(app: Any, doctree: nodes.document, docname: str) -> None:
    """Browsers may break a line between a formula and the comma after it, unless they are joined."""
    for formula in list(doctree.findall(nodes.math)):
        after = formula.next_node(descend=False, siblings=True)
        if isinstance(after, nodes.Text) and (stop := re.match(r"[.,;:?)]+", after)):
            parent = formula.parent
            place = parent.index(formula)
            joined = nodes.inline("", "", formula, nodes.Text(stop[0]), classes=["unbroken"])
            parent[place : place + 2] = [joined, nodes.Text(after[stop.end() :])]
