"""Each notebook's outputs, kept from one build to the next beside a digest of what made them."""

import json
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from .inputs import Inputs, digest
from .notebooks import code_cells, program

RESULTS = Path("_build/results")


def keep(path: Path, notebook: NotebookNode, inputs: Inputs) -> None:
    runs = [{key: c[key] for key in ("outputs", "execution_count")} for c in code_cells(notebook)]
    file = RESULTS / path.with_suffix(".json")
    file.parent.mkdir(parents=True, exist_ok=True)
    seal = digest(inputs.for_notebooks, program(notebook), runs)
    file.write_text(json.dumps([seal, runs]), encoding="utf-8")


def restore(path: Path, notebook: NotebookNode, inputs: Inputs) -> bool:
    """Put the kept outputs into the notebook, if they are undamaged and came from these inputs."""
    try:
        seal, runs = json.loads((RESULTS / path.with_suffix(".json")).read_bytes())
    except (OSError, TypeError, ValueError):
        return False
    if seal != digest(inputs.for_notebooks, program(notebook), runs):
        return False
    for cell, run in zip(code_cells(notebook), runs, strict=True):
        cell.update(nbformat.from_dict(run))
    return True
