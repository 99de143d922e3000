"""What a cell's checks show: each display that they passed, once, as it was read.

A kernel cannot see the Markdown on the screen, only a saved file. So a tick repeats the formula
and names the file, and is then true in a notebook that was renamed, copied or not yet saved.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from IPython.core.getipython import get_ipython
from IPython.display import display

from .displays import formula, name_of

CHECKED, USED = "checked", "used in a check"
waiting: dict[str, tuple[str, Path]] = {}  # the displays read since the cell's last check
earned: dict[Path, dict[str, str]] = {}


def tick(tex: str, how: str) -> str:
    """A line of the output's plain text. The site looks for it before it ticks a display."""
    return f"✓ ({name_of(tex)}) {how}: {formula(tex)}"


def note(tex: str, path: Path) -> None:
    waiting[name_of(tex)] = tex, path
    if shell := get_ipython():
        shell.events.register("post_run_cell", report)


@contextmanager
def checking(name: str | None = None) -> Iterator[None]:
    """Unless the block raises, tick the named display and those that were read before it."""
    read = list(waiting.values())
    waiting.clear()
    yield
    for tex, path in read:
        ticks = earned.setdefault(path, {})
        ticks[tex] = CHECKED if name_of(tex) == name else ticks.get(tex, USED)
    if not get_ipython():
        report()


def report(result: Any = None) -> None:
    """Show the ticks at the end of a cell. A cell that fails gets none."""
    for path, ticks in earned.items() if result is None or result.success else []:
        elsewhere = "" if path.parent == Path.cwd().resolve() else " in another folder"
        rows = [f"As last saved in `{path.name}`{elsewhere}:"] + [
            rf"✓ ({name_of(tex)}) {how}: $\displaystyle {formula(tex)}$"
            for tex, how in ticks.items()
        ]
        plain = "\n".join(tick(tex, how) for tex, how in ticks.items())
        if get_ipython():
            display({"text/markdown": "\n\n".join(rows), "text/plain": plain}, raw=True)
        else:
            print(plain)
    waiting.clear()
    earned.clear()
