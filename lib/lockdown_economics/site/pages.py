"""Turn notebooks that have been run, and the other pages, into a site."""

import os
import re
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from nbformat import NotebookNode

from . import BuildError
from .kernels import isolate
from .notebooks import COLOUR_CODES, parse, serialise

STRICT = ["--warningiserror", "--nitpick", "--keep-going", "--quiet"]


def write_pages(
    sources: dict[Path, bytes], ran: dict[Path, NotebookNode], copy: Path, options: Sequence[str]
) -> None:
    """Have Jupyter Book build a copy of the book. Sphinx starts from nothing, so keeps no old page."""
    for path, content in sources.items():
        if path in ran:
            ran[path].metadata.setdefault("mystnb", {})["execution_mode"] = "off"
            content = serialise(ran[path])
        (copy / path).parent.mkdir(parents=True, exist_ok=True)
        (copy / path).write_bytes(content)
    isolate()
    program = "from jupyter_book.cli.main import main; main()"
    sphinx = subprocess.run(
        [sys.executable, "-c", program, "build", str(copy), *STRICT, *options],
        env=os.environ | {"PYTHONUTF8": "1"}, capture_output=True, encoding="utf-8", errors="replace",
    )  # fmt: skip
    if sphinx.returncode:
        faults = COLOUR_CODES.sub("", sphinx.stderr or sphinx.stdout).replace(f"{copy}{os.sep}", "")
        faults = faults.partition("\nTraceback (most")[0]  # it only repeats what Sphinx has said
        faults = re.sub(r"\.ipynb:(\d+)\d{4}\b", r".ipynb, cell \1", faults)  # MyST's line numbers
        raise BuildError(f"The pages could not be written.\n{faults.strip()}")
    for path in ran:
        # A reader downloads the notebook as it is saved, without the site's precomputed sliders.
        if (download := copy / "_build/html/_sources" / path).exists():
            download.write_bytes(serialise(parse(sources[path], path)))
