"""A notebook's displayed equations, as LaTeX, by name."""

import json
import os
import re
from pathlib import Path

from IPython.core.getipython import get_ipython

DISPLAY = re.compile(r"\$\$(.+?)\$\$", re.DOTALL)


def name_of(tex: str) -> str:
    """The name in a display's opening comment, as in "% euler", or else the number in its tag."""
    named = re.match(r"\s*% *([^\n:]*[^\s:])", tex) or re.search(r"\\tag\{([^{}]*)\}", tex)
    return named[1] if named else ""


def displays(path: Path) -> list[str]:
    """The LaTeX of each display in a notebook's Markdown, in order."""
    cells = json.loads(path.read_text(encoding="utf-8"))["cells"]
    prose = ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "markdown"]
    return [tex for text in prose for tex in DISPLAY.findall(text)]


def find_chapter(chapter: str) -> Path:
    """The notebook that is running, if its editor says which; else the nearest copy by name."""
    in_vs_code = getattr(get_ipython(), "user_ns", {}).get("__vsc_ipynb_file__")
    package, name = Path(__file__).resolve().parent, f"{chapter}.ipynb"
    running = Path(in_vs_code or os.environ.get("JPY_SESSION_NAME") or name)
    copies = [Path(name), package.parent.parent / "book" / name, package / "chapters" / name]
    call = json.dumps(f'Equations("{chapter}")')[1:-1]
    for path in [running, *copies]:
        if path.is_file() and call in path.read_text(encoding="utf-8"):
            return path.resolve()
    raise FileNotFoundError(f"{name} is not in this folder, or has not been saved")
