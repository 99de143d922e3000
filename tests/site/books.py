"""Tiny made-up books."""

import json
import shutil
import warnings
from pathlib import Path

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from lockdown_economics.site.kernels import isolate
from tests.chapters import ROOT


def write_notebook(name, *sources):
    """Write book/NAME.ipynb. A cell that begins with "# " is Markdown."""
    cells = [(new_markdown_cell if s.startswith("# ") else new_code_cell)(s) for s in sources]
    path = Path(f"book/{name}.ipynb")
    path.write_text(nbformat.writes(new_notebook(cells=cells)), encoding="utf-8")
    return path


def write_toc(*names):
    chapters = [{"file": f"book/{name}"} for name in names]
    toc = {"format": "jb-book", "root": "book/intro", "chapters": chapters}
    Path("_toc.yml").write_text(json.dumps(toc), encoding="utf-8")


def start_book():
    Path("book").mkdir()
    shutil.copy(ROOT / "_config.yml", ".")
    shutil.copy(ROOT / "book/references.bib", "book")
    Path("book/intro.md").write_text("# Front\n\n## What's new, and why?\n", encoding="utf-8")


def edit(path, old, new):
    path = Path(path)
    assert old.encode() in path.read_bytes()
    path.write_bytes(path.read_bytes().replace(old.encode(), new.encode()))


def save_as_an_editor_would(path):
    notebook = json.loads(path.read_bytes())
    widget = {
        "application/vnd.jupyter.widget-view+json": {"model_id": "dead"},
        "text/plain": "dead",
    }
    notebook["nbformat_minor"] = 4
    notebook["metadata"] = {
        "kernelspec": {"name": "conda-env-mine-py", "display_name": "mine", "language": "python"},
        "language_info": {"name": "python", "version": "3.9.1"},
        "widgets": {"application/vnd.jupyter.widget-state+json": {"state": {"dead": {}}}},
    }
    notebook["cells"].append(new_code_cell(""))
    for cell in notebook["cells"]:
        del cell["id"]
        cell["source"] = "".join(cell["source"]).replace("\n", "\r\n")
        cell["metadata"] |= {"tags": [], "scrolled": True, "vscode": {"languageId": "python"}}
        if cell["cell_type"] == "code":
            cell["execution_count"] = 41
            cell["outputs"] = [{"output_type": "display_data", "data": widget, "metadata": {}}]
    path.write_bytes(json.dumps(notebook, indent=2).replace("\n", "\r\n").encode("utf-8-sig"))


def jupyter_book(*arguments):
    """Run Jupyter Book's command in this process, which saves loading Sphinx anew each time."""
    isolate()
    try:
        with warnings.catch_warnings(action="ignore"):  # of what Jupyter Book itself uses
            from jupyter_book.cli.main import main

            main(arguments or ["build", "."], standalone_mode=False)
    except RuntimeError as error:
        raise error.__cause__ or error from None
