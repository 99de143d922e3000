"""The part of the Sphinx extension that helps a reader through a page: folds, links, the index."""

import re
from html import escape
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.errors import ExtensionError

from .marks import raw
from .pictures import Drawn
from .references import find_targets, index_html, link_mentions

FOLD = re.compile(r"<!-- (?:fold: (.+?)|end fold) -->")
INDEX = "<!-- index -->"


def make_folds(doctree: nodes.document) -> list[str]:
    """Fold what lies between each pair of comments. Give a sentence for each that has no partner."""
    faults, opening = [], None
    for comment in list(doctree.findall(nodes.raw)):
        if not (match := FOLD.fullmatch(comment.astext().strip())):
            continue
        if match[1] and opening is None:
            opening = comment
            html = f'<details class="fold"><summary>{escape(match[1])}</summary>'
        elif not match[1] and opening is not None and opening.parent is comment.parent:
            opening, html = None, "</details>"
        else:
            faults.append(f"{match[0]} is out of place: a fold holds no heading and no other fold")
            continue
        comment[:] = [nodes.Text(html)]
    return faults if opening is None else [*faults, "a fold has no <!-- end fold -->"]


def add_navigation(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    faults = make_folds(doctree)
    if Path(app.env.doc2path(docname)).suffix == ".ipynb":
        targets, repeated = find_targets(doctree, Path(docname).name)
        faults += repeated + link_mentions(doctree, targets)
        for comment in list(doctree.findall(nodes.raw)):
            if comment.astext().strip() == INDEX:
                comment.replace_self(raw(index_html(targets)))
    if faults:
        raise ExtensionError("\n".join(f"In {docname}, {fault}" for fault in faults))


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("doctree-resolved", add_navigation, priority=400)  # before the marks move cells
    app.add_directive("drawn", Drawn)
    app.add_js_file("navigation.js")
    return {"parallel_read_safe": True, "parallel_write_safe": True}
