"""Checks that end a derivation: each raises if it fails, and shows what it checked if not."""

from html import escape
from numbers import Real
from typing import Any

import sympy as sp
from IPython.display import display

from .arguments import checked, shown
from .ticks import checking

__all__ = ["CheckFailed", "check", "confirm"]


class CheckFailed(AssertionError):
    """A step of a derivation, or a claim about it, is false."""


@checked
def check(name: str, derived: Any, stated: Any) -> None:
    """Show "name = stated" if SymPy can reduce `derived` to `stated`. The name is LaTeX."""
    for side, value in [("derived", derived), ("stated", stated)]:
        if not isinstance(value, sp.Expr | sp.MatrixBase | Real):
            raise TypeError(f"{side} must be a SymPy expression or a number, not {shown(value)}")
    gap = sp.simplify(derived - stated)
    with checking():
        if not (gap.is_zero_matrix if isinstance(gap, sp.MatrixBase) else gap == 0):
            raise CheckFailed(f"{name}: the derived and stated forms differ by {gap}")
    equation = f"{name} = {sp.latex(stated)}"
    latex = rf"$\displaystyle \checkmark \quad {equation}$"
    display({"text/latex": latex, "text/plain": f"✓ {equation}"}, raw=True)


@checked
def confirm(claim: str, holds: Any) -> None:
    """Show a claim in words if it holds. A relation that SymPy cannot decide does not hold."""
    if isinstance(holds, sp.Basic):
        holds = holds is sp.true
    elif holds is not None and not isinstance(holds, bool):  # a list would always pass
        raise TypeError(f"holds must be true, false or a SymPy relation, not {shown(holds)}")
    with checking():
        if not holds:
            raise CheckFailed(f"not confirmed: {claim}")
    html = f'<p class="confirmed">✓ {escape(claim)}</p>'
    display({"text/html": html, "text/plain": f"✓ {claim}"}, raw=True)
