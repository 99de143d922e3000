"""Run the named notebooks (by default, all of them) and save their outputs.

The README's picture is redrawn. If the public data is at hand, the stored drawings and findings
are renewed too.
"""

import argparse
import sys
from pathlib import Path

from . import BuildError, as_a_command
from .inputs import BOOK, forget_bytecode
from .notebooks import parse, serialise
from .running import call, run
from .writing import write_if_changed

README_PICTURE = BOOK / "front.png"


def refresh(*paths: Path) -> None:
    """Run notebooks. Each is rewritten, in the book's form, only if every cell succeeds."""
    originals = {path: path.read_bytes() for path in paths}
    notebooks = {path: parse(content, path) for path, content in originals.items()}

    def save(path: Path) -> None:
        if path.read_bytes() != originals[path]:
            raise BuildError(f"{path} was edited while it ran, so it is left as it is.")
        write_if_changed(path, serialise(notebooks[path]))

    forget_bytecode()
    run(notebooks, save, call("storing", "watch"), call("storing", "save"))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("notebooks", nargs="*", type=Path, default=sorted(BOOK.glob("*.ipynb")))
    if not (chosen := parser.parse_args().notebooks):
        sys.exit("There are no notebooks in book/. Run this from the book's top folder.")
    with as_a_command():
        refresh(*chosen)
        if README_PICTURE.exists():
            from .front import still

            write_if_changed(README_PICTURE, still().png())
