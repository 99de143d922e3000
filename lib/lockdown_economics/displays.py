"""A notebook's displayed equations, as LaTeX, by name."""

import json
import os
import re
from functools import lru_cache
from pathlib import Path

from IPython.core.getipython import get_ipython

DISPLAY = re.compile(r"\$\$(.+?)\$\$", re.DOTALL)


def name_of(tex: str) -> str:
    """The name in a display's opening comment, as in "% euler", or else the number in its tag."""
    named = re.match(r"\s*% *([^\n:]*[^\s:])", tex) or re.search(r"\\tag\{([^{}]*)\}", tex)
    return named[1] if named else ""


def formula(tex: str) -> str:
    """What a display shows, on one line and without its number."""
    return " ".join(re.sub(r"(?<!\\)%.*|\\tag\{[^{}]*\}", "", tex).split())


def unquoted(tex: str) -> str:
    """A display without the marks of a blockquote, if it stands in one."""
    return re.sub(r"\n *>", "\n", tex) if re.search(r"\n *> *\Z", tex) else tex


def displays(path: Path) -> list[str]:
    """The LaTeX of each display in a notebook's Markdown, in order."""
    return list(displays_in(path.read_bytes()))


@lru_cache(maxsize=1)
def displays_in(notebook: bytes) -> list[str]:
    cells = json.loads(notebook)["cells"]
    prose = ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "markdown"]
    return [unquoted(tex) for text in prose for tex in DISPLAY.findall(text)]


def find_chapter(chapter: str) -> Path:
    """The notebook that is running, if its editor says which; else the likeliest copy of it."""
    in_vs_code = getattr(get_ipython(), "user_ns", {}).get("__vsc_ipynb_file__")
    package, name = Path(__file__).resolve().parent, f"{chapter}.ipynb"
    running = Path(in_vs_code or os.environ.get("JPY_SESSION_NAME") or name)
    # JupyterLab still gives a renamed notebook's old name.
    here = sorted(filter(Path.is_file, Path().glob("*.ipynb")), key=os.path.getmtime, reverse=True)
    ours = [package.parent.parent / "book" / name, package / "chapters" / name]
    call = re.compile(rf"""Equations\((\\"|'){re.escape(chapter)}\1\)""".encode())
    for path in [running, Path(running.name), Path(name), *here, *ours]:
        if path.is_file() and call.search(path.read_bytes()):
            return path.resolve()
    raise FileNotFoundError(f"{name} is not in this folder, or has not been saved")
