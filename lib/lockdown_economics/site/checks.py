"""Tick each display whose very text has passed a check, and refuse a page with any other fault."""

import json
import re
from html import escape
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.errors import ExtensionError

from ..displays import formula, name_of, unquoted
from ..ticks import CHECKED, USED, tick
from . import CHECK
from .marks import raw
from .notebooks import error_in

EXCUSED = re.compile(r"\s*% *unchecked: *\w")


def refuse_errors(app: Any, doctree: nodes.document) -> None:
    """MyST-NB only warns of a failed cell, and publishes a traceback that did not stop one."""
    page, source = app.env.docname, app.env.doc2path(app.env.docname, base=False)
    if not str(source).endswith(".ipynb"):
        return
    ran = json.loads(Path(app.env.mystnb_config.output_folder, source).read_bytes())
    for number, cell in enumerate(ran["cells"], 1):
        if trace := error_in(cell.get("outputs", []), cell["metadata"].get("tags", [])):
            raise ExtensionError(f"{source}, cell {number}, failed:\n{trace}")
    saved = ran["metadata"].get("widgets", {}).get("application/vnd.jupyter.widget-state+json", {})
    for widget in saved.get("state", {}).values():
        if trace := error_in(widget["state"].get("outputs", []), []):
            raise ExtensionError(f"{source} has an error inside a widget:\n{trace}")
    if trace := app.env.nb_metadata[page].get("exec_data", {}).get("traceback"):
        raise ExtensionError(f"{source} did not run to its end:\n{trace}")


def tags(cell: nodes.Element) -> list[str]:
    return cell["cell_metadata"].get("tags", [])


def lines_shown(cell: nodes.Element) -> set[str]:
    """The plain text of a cell's outputs. Those of a skipped cell are left from an older run."""
    plain = [n for n in cell.findall(nodes.container) if n.get("mime_type") == "text/plain"]
    lines = {line for output in plain for line in output.astext().splitlines()}
    return set() if "skip-execution" in tags(cell) else lines


def buttons(tex: str, how: str, targets: list[str]) -> nodes.raw:
    """The tick, which opens the first check's code, and a number for each further check."""
    html = ""
    for count, target in enumerate(targets, 1):
        words = f"check {count}" if count > 1 else f"✓ {how}"
        about = escape(f"{words}: show the code for ({name_of(tex)})")
        html += f'<button popovertarget="{target}" aria-label="{about}">{words}</button>'
    return raw(f'<div class="ticks">{html}</div>')


def popover(target: str, code: nodes.Node) -> list[nodes.Node]:
    close = f'<button popovertarget="{target}" popovertargetaction="hide">Close</button>'
    return [raw(f'<div class="check-code" id="{target}" popover>{close}'), code, raw("</div>")]


def mark_equations(app: Any, doctree: nodes.document) -> None:
    """Put each check's code at the page's end, once, where the ticks of its displays open it."""
    page = nodes.make_id(app.env.docname)
    found = [c for c in doctree.findall(nodes.container) if c.get("nb_element") == "cell_code"]
    cells = {f"{page}-check-{cell['cell_index']}": cell for cell in found}
    shown = {target: lines_shown(cell) for target, cell in cells.items()}
    in_outputs = {display for cell in found for display in cell.findall(nodes.math_block)}
    opened, faults = set(), []
    for display in [d for d in doctree.findall(nodes.math_block) if d not in in_outputs]:
        tex = unquoted(display.astext())
        display[:] = [nodes.Text(re.sub(r"^\s*%.*\n", "", tex))]
        for how in (CHECKED, USED):
            if targets := [target for target in cells if tick(tex, how) in shown[target]]:
                display.parent.insert(display.parent.index(display) + 1, buttons(tex, how, targets))
                opened.update(targets)
                break
        if not targets and not EXCUSED.match(tex):
            faults.append(f"({name_of(tex)}) {formula(tex)}")
    if faults:
        raise ExtensionError(
            f"In {app.env.docname}, no check has passed these displays as they now read. "
            'Check each, or open it with "% unchecked:" and the reason.\n' + "\n".join(faults)
        )
    for target, cell in cells.items():
        code = cell.next_node(nodes.literal_block)
        if target in opened:
            doctree.extend(popover(target, code.deepcopy()))
        if CHECK in tags(cell):
            fold = raw(
                '<details class="checked"><summary aria-label="Show the code">code</summary>'
            )
            cell.parent.replace(cell, [] if target in opened else [fold, code, raw("</details>")])
