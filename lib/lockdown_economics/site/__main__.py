"""Build the site in the current folder from nothing, with warnings as errors."""

import shutil
import subprocess
import sys
from pathlib import Path


def main() -> None:
    if not Path("_toc.yml").exists():
        sys.exit("There is no _toc.yml here. Run this from the book's top folder.")
    # Sphinx does not notice a change in the library, so nothing from an earlier build is kept.
    shutil.rmtree("_build", ignore_errors=True)
    program = "from jupyter_book.cli.main import main; main()"
    options = ["--all", "--warningiserror", "--nitpick", "--keep-going", *sys.argv[1:]]
    if status := subprocess.call([sys.executable, "-c", program, "build", ".", *options]):
        sys.exit(status)
    print(f"The book is at {Path('_build/html/index.html').resolve().as_uri()}")


if __name__ == "__main__":
    main()
