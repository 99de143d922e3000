"""Marks on the site's pages: an anchor for each exhibit, and punctuation kept with its formula."""

import re
from pathlib import Path
from typing import Any

from docutils import nodes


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


def keep_punctuation(app: Any, doctree: nodes.document, docname: str) -> None:
    """Browsers may break a line between a formula and the comma after it, unless they are joined."""
    for formula in list(doctree.findall(nodes.math)):
        after = formula.next_node(descend=False, siblings=True)
        if isinstance(after, nodes.Text) and (stop := re.match(r"[.,;:?)]+", after)):
            parent = formula.parent
            place = parent.index(formula)
            joined = nodes.inline("", "", formula, nodes.Text(stop[0]), classes=["unbroken"])
            parent[place : place + 2] = [joined, nodes.Text(after[stop.end() :])]
