"""The one form in which the book keeps a notebook, whichever editor saved it."""

import hashlib
import json
import re
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from ..displays import DISPLAY
from . import CHECK, BuildError

METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}
EDITORS_NOTES = {
    "ExecuteTime", "colab", "collapsed", "deletable", "editable", "execution", "executionInfo", "id",
    "jp-MarkdownHeadingCollapsed", "jupyter", "language", "metadata", "outputId", "pycharm",
    "scrolled", "slideshow", "trusted", "vscode",
}  # fmt: skip
COLOUR_CODES = re.compile(r"\x1b\[[\d;]*m")
FOLDED = {"collapsed": True, "jupyter": {"outputs_hidden": True, "source_hidden": True}}


def tags(cell: NotebookNode) -> list[str]:
    return cell.metadata.get("tags", [])


def error_in(outputs: list[NotebookNode], tags: list[str]) -> str:
    """The traceback in these outputs, if any. A cell's tag may allow one, but not a failed check."""
    for output in outputs:
        if "ename" in output and (
            output["ename"] == "CheckFailed" or "raises-exception" not in tags
        ):
            return COLOUR_CODES.sub("", "\n".join(output["traceback"])) or output["ename"]
    return ""


def code_cells(notebook: NotebookNode) -> list[NotebookNode]:
    return [cell for cell in notebook.cells if cell.cell_type == "code" and cell.source.strip()]


def tidy_cell(cell: NotebookNode, ids: set[str]) -> None:
    cell.source = cell.source.replace("\r\n", "\n")
    kept = {key: value for key, value in cell.metadata.items() if key not in EDITORS_NOTES}
    if not tags(cell):
        kept.pop("tags", None)
    source_is_hidden = cell.metadata.get("jupyter", {}).get("source_hidden")
    if "hide-cell" in tags(cell):
        kept |= FOLDED
    elif CHECK in tags(cell) or ("hide-input" in tags(cell) and source_is_hidden):
        kept["jupyter"] = {"source_hidden": True}
    cell.metadata = nbformat.from_dict(kept)
    while cell.get("id") in ids or not re.fullmatch("[0-9a-f]{8}", cell.get("id", "")):
        cell.id = hashlib.sha256(f"{cell.get('id')}{cell.source}".encode()).hexdigest()[:8]
    ids.add(cell.id)
    for output in cell.get("outputs", []):
        # A widget dies with its kernel. Without it, a reader sees the picture saved beside it.
        output.get("data", {}).pop("application/vnd.jupyter.widget-view+json", None)


def tidy(notebook: NotebookNode) -> NotebookNode:
    ours = {key: notebook.metadata[key] for key in ("myst", "mystnb") if key in notebook.metadata}
    notebook.metadata, notebook.nbformat_minor = nbformat.from_dict(METADATA | ours), 5
    ids: set[str] = set()
    for cell in notebook.cells:
        tidy_cell(cell, ids)
    return notebook


def parse(content: bytes, path: Path) -> NotebookNode:
    try:
        # `nbformat.reads` would warn of the missing or repeated ids that we are about to mend.
        return tidy(nbformat.v4.to_notebook_json(json.loads(content)))
    except (AttributeError, KeyError, TypeError, ValueError) as error:
        raise BuildError(f"{path} cannot be read as a notebook: {error}") from None


def serialise(notebook: NotebookNode) -> bytes:
    """The bytes of a notebook's file, without its empty cells."""
    cells = [cell for cell in notebook.cells if cell.source.strip()]
    return f"{nbformat.writes(tidy(nbformat.from_dict({**notebook, 'cells': cells})))}\n".encode()


def program(notebook: NotebookNode) -> list[str]:
    """What a run depends on: the code, and the displayed equations, which the code checks."""
    parts = []
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            parts += DISPLAY.findall(cell.source)
        elif cell.cell_type == "code" and cell.source.strip():
            orders = {"raises-exception", "remove-stderr", "skip-execution"} & {*tags(cell)}
            parts.append(f"{sorted(orders)}{cell.source}")
    return parts
