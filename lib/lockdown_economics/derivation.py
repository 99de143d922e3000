"""Checks that end a derivation: each raises if it fails, and shows what it checked if not."""

from html import escape
from numbers import Real
from typing import TypeAlias

import sympy as sp
from IPython.display import display

from .arguments import checked

__all__ = ["CheckFailed", "check", "confirm"]

Expression: TypeAlias = sp.Expr | sp.MatrixBase | Real


class CheckFailed(AssertionError):
    """A step of a derivation, or a claim about it, is false."""


@checked
def check(name: str, derived: Expression, stated: Expression) -> None:
    """Show "name = stated" if SymPy can reduce `derived` to `stated`. The name is LaTeX."""
    gap = sp.simplify(derived - stated)
    if not (gap.is_zero_matrix if isinstance(gap, sp.MatrixBase) else gap == 0):
        raise CheckFailed(f"{name}: the derived and stated forms differ by {gap}")
    equation = f"{name} = {sp.latex(stated)}"
    latex = rf"$\displaystyle \checkmark \quad {equation}$"
    display({"text/latex": latex, "text/plain": f"✓ {equation}"}, raw=True)


@checked
def confirm(claim: str, holds: bool | sp.Basic | None) -> None:
    """Show a claim in words if it holds. A relation that SymPy cannot decide does not hold."""
    if holds is not True and holds is not sp.true:
        raise CheckFailed(f"not confirmed: {claim}")
    html = f'<p class="confirmed">✓ {escape(claim)}</p>'
    display({"text/html": html, "text/plain": f"✓ {claim}"}, raw=True)
