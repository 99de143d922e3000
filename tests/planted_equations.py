"""Plant wrong signs and factors in a chapter's displays, and list those that no check notices.

python -m tests.planted_equations lu [NAME ...]
"""

import ast
import contextlib
import io
import re
import sys
from functools import cache
from unittest.mock import patch

from lockdown_economics.displays import displays, name_of
from lockdown_economics.equations import Equations
from lockdown_economics.site import CHECK
from tests.chapters import ROOT, UNCHECKED, code_cells

NO_MATHEMATICS = r"%.*|\\(?:tag|text|begin|end)\{[^{}]*\}|\\\\\[\w+\]|_\{[^{}]*\}|_\d"
RELATION = r"=|<|>|\\[lg]eq?\b|\\approx|\\equiv"
SWAPS = {"+": "-", "-": "+", "<": ">", ">": "<", r"\le": r"\ge", r"\ge": r"\le"}


def mistakes(tex):
    """The display with one sign turned, one digit raised, or one term of an equality doubled."""
    for match in re.finditer(rf"{NO_MATHEMATICS}|([-+\d]|{RELATION})", tex):
        if not (mark := match[1]):
            continue
        before, after = tex[: match.start()], tex[match.end() :]
        if mark.isdigit():
            yield f"{before}{int(mark) + 1}{after}"
        if swapped := SWAPS.get(mark.removesuffix("q")):
            yield f"{before}{swapped}{after}"
        is_equality = not re.search(r"<|>|\\[lg]eq?\b", tex)
        if is_equality and not mark.isdigit() and not re.match(r"\s*(0(?!\.?\d)|-|\\infty)", after):
            yield rf"{before}{mark} 2\cdot {after}"


def strings_in(code):
    """The strings that a cell's code spells out, among them the names of the displays it reads."""
    return {node.value for node in ast.walk(ast.parse(code)) if isinstance(node, ast.Constant)}


@cache
def saved(path):
    return {name_of(tex): tex for tex in displays(path)}


def passes(cells, variables, name, tex):
    """Whether these cells still run, once the named display reads so."""
    kept = dict(variables)
    with patch.object(Equations, "tex", lambda self, n: tex if n == name else saved(self.path)[n]):
        try:
            for cell in cells:
                exec(cell.source, variables)
        except Exception:
            return False
        finally:
            variables.update(kept)
    return True


def survivors(chapter, names):
    """How many mistakes were planted, and those that passed."""
    cells, variables, count, found = code_cells(chapter), {}, 0, []
    checks = [cell for cell in cells if {CHECK, "model"} & set(cell.metadata.get("tags", []))]
    for cell in cells[: cells.index(checks[-1]) + 1]:
        exec(cell.source, variables)
    for tex in displays(ROOT / "book" / f"{chapter}.ipynb"):
        name = name_of(tex)
        if name.startswith(UNCHECKED) or (names and name not in names):
            continue
        later = checks[next(n for n, c in enumerate(checks) if name in strings_in(c.source)) :]
        planted = list(mistakes(tex))
        count += len(planted)
        missed = [wrong for wrong in planted if passes(later[:1], variables, name, wrong)]
        if len(missed) < len(planted) and not passes(later[:1], variables, name, tex):
            raise RuntimeError(f"The check of ({name}) fails when it is run a second time.")
        found += [wrong for wrong in missed if passes(later, variables, name, wrong)]
    return count, found


if __name__ == "__main__":
    with contextlib.chdir(ROOT / "book"), contextlib.redirect_stdout(io.StringIO()):
        count, found = survivors(sys.argv[1], sys.argv[2:])
    print(*found, f"{count - len(found)} of {count} mistakes were caught.", sep="\n")
    sys.exit(bool(found))
