"""Run the named notebooks (by default, all of them) and save their outputs.

If the public data is at hand, the stored drawings and findings are renewed too.
"""

import base64
import os
import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from . import STORING


def refresh(path: Path) -> None:
    """Run a notebook. It is rewritten only if every cell succeeds."""
    os.environ[STORING] = "1"
    notebook = nbformat.reads(path.read_text(encoding="utf-8"), as_version=4)
    NotebookClient(
        notebook, timeout=600, coalesce_streams=True, record_timing=False, store_widget_state=False
    ).execute()
    notebook.metadata.language_info = {"name": "python", "pygments_lexer": "ipython3"}
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            # A widget dies with its kernel. Without it, a reader sees the picture saved beside it.
            output.get("data", {}).pop("application/vnd.jupyter.widget-view+json", None)
        if "front-page" in cell.metadata.get("tags", []):
            path.with_name("front.png").write_bytes(
                base64.b64decode(cell.outputs[0].data["image/png"])
            )
    path.write_text(nbformat.writes(notebook) + "\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    for notebook_path in [Path(name) for name in sys.argv[1:]] or sorted(
        Path("book").glob("*.ipynb")
    ):
        print(f"Running {notebook_path}", flush=True)
        refresh(notebook_path)
