"""Build the site in the current folder, with warnings as errors. Other options go to Jupyter Book."""

import argparse

from . import as_a_command
from .build import SITE, build

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("--fresh", action="store_true", help="run every notebook, changed or not")
    chosen, options = parser.parse_known_args()
    with as_a_command():
        build(chosen.fresh, options)
    front = SITE / "index.html"
    print(f"The book is at {(front if front.exists() else SITE.parent).resolve().as_uri()}")
