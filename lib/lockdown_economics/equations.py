"""Check the equations that a chapter displays. Each is written once, in the notebook's Markdown."""

import random
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef
from sympy.parsing.latex import LaTeXParsingError

from .derivation import CheckFailed
from .displays import displays, find_chapter, name_of
from .latex import Statement, statements
from .ticks import checking, note

Rule = Mapping[Any, Any]
POINTS, DIGITS = 8, 30
SMALL = 150  # operations; SymPy can take minutes to reduce a much larger expression
ORDERS = {"<": sp.Lt, r"\le": sp.Le, ">": sp.Gt, r"\ge": sp.Ge}
STRICT = ("<", ">")


class Equations:
    """The displays of a chapter's saved notebook, by the number in the tag or by name."""

    def __init__(self, chapter: str) -> None:
        self.chapter, self.path = chapter, find_chapter(chapter)
        self.declared: dict[str, Any] = {}
        self.ranges: dict[sp.Symbol, tuple[float, float]] = {}

    def symbols(self, names: str, between: tuple[float, float] = (0.1, 0.9), **facts: bool) -> Any:
        """Declare symbols by their LaTeX, divided by semicolons. Random tests use `between`.

        A name that ends in "()" is a function. `facts`, such as `positive`, go to SymPy.
        """
        made = []
        for name in map(str.strip, names.split(";")):
            if name.endswith("()"):
                made.append(sp.Function(name[:-2], **facts))
                self.declared[name[:-1]] = made[-1]
            else:
                made.append(sp.Symbol(name, **facts))
                self.declared[name], self.ranges[made[-1]] = made[-1], between
        return made if len(made) > 1 else made[0]

    def tex(self, name: str) -> str:
        if not self.path.is_file():  # it has been renamed
            self.path = find_chapter(self.chapter)
        found = [tex for tex in displays(self.path) if name_of(tex) == name]
        if len(found) != 1:
            raise CheckFailed(f"{self.path.name}, as saved, has {len(found)} displays named {name}")
        note(found[0], self.path)
        return found[0]

    def read(self, name: str, also: Rule | None = None) -> list[Statement]:
        try:
            return statements(self.tex(name), {**self.declared, **(also or {})})
        except LaTeXParsingError as error:
            raise CheckFailed(f"({name}) cannot be read: {error}") from None

    def define(self, *names: str) -> dict[Any, Any]:
        """Each left side in these displays, with its right side."""
        found = [statement for name in names for statement in self.read(name)]
        if any(statement.relations != ["="] for statement in found):
            raise CheckFailed(f"each statement in {names} must have the form a = b")
        return dict(statement.members for statement in found)

    def gaps(self, *names: str) -> list[Any]:
        """For each equation in these displays, its left side less its right."""
        return [s.members[0] - s.members[-1] for name in names for s in self.read(name)]

    def check(
        self,
        name: str,
        *rules: Rule,
        gap: Any = 0,
        at: Sequence[Rule] = (),
        tolerance: float = 1e-12,
    ) -> None:
        """Raise unless every relation in a display holds once the rules are applied, in order.

        A rule's key is a symbol, a function, or a piece of LaTeX. With `gap`, the left side must
        exceed the right by just that much, which shows the equation to be the condition gap = 0.
        What SymPy cannot decide is tested at the points `at`, or at random ones.
        """
        pieces = {key: sp.Symbol(key) for rule in rules for key in rule if isinstance(key, str)}
        pieces = {key: self.declared.get(key, symbol) for key, symbol in pieces.items()}
        steps = [(pieces.get(key, key), value) for rule in rules for key, value in rule.items()]
        found = self.read(name, pieces)
        with checking(name):
            if not found or not all(statement.relations for statement in found):
                raise CheckFailed(f"({name}) states no relation")
            for statement in found:
                for left, relation, right in comparisons(statement, steps, gap):
                    if fault := self.fault(left, relation, right, at, tolerance):
                        raise CheckFailed(f"({name}) fails: {left} {relation} {right} {fault}")

    def fault(
        self, left: Any, relation: str, right: Any, at: Sequence[Rule], tolerance: float
    ) -> str:
        """Where a relation is false, or "" if it holds."""
        order, gap = ORDERS.get(relation), left - right
        if not order and not at and reduces_to_zero(gap):
            return ""
        draw = random.Random(0).uniform
        for given in at or [{}] * POINTS:
            sides = [substitute(side, list(given.items())) for side in (left, right)]
            free = sorted(sp.Tuple(*sides).free_symbols, key=str)
            point = {x: sp.Float(draw(*self.ranges.get(x, (0.1, 0.9))), DIGITS) for x in free}
            terms = [[t.subs(point).evalf(DIGITS) for t in sp.Add.make_args(s)] for s in sides]
            if not all(term.is_number and term.is_finite for side in terms for term in side):
                return f"cannot be evaluated at {dict(given) | point}"
            excess = sp.Add(*terms[0]) - sp.Add(*terms[1])
            slack = tolerance * sum(abs(term) for side in terms for term in side)
            tied = abs(excess) <= slack
            holds = (
                relation not in STRICT if tied else order and excess.is_real and order(excess, 0)
            )
            if not holds:
                return f"is out by {excess.evalf(3)} at {dict(given) | point}"
            if not at and not free:  # every other point would be this one again
                break
        return ""


def comparisons(
    statement: Statement, steps: list[tuple[Any, Any]], gap: Any
) -> Iterator[tuple[Any, str, Any]]:
    """Each link of a chain, entry by entry, once the steps are applied."""
    first, *rest = (substitute(member, steps) for member in statement.members)
    members = [first - substitute(sp.sympify(gap), steps) if gap != 0 else first, *rest]
    for relation, sides in zip(statement.relations, pairwise(members), strict=True):
        entries = [side if side.is_Matrix else [side] for side in sides]
        for left, right in zip(*entries, strict=True):
            yield left, relation, right


def substitute(expression: Any, steps: list[tuple[Any, Any]]) -> Any:
    for old, new in steps:
        swap = expression.replace if isinstance(old, sp.FunctionClass) else expression.subs
        expression = swap(old, new)
    return expression.doit(integrals=False)


def reduces_to_zero(gap: Any) -> bool:
    if gap.has(AppliedUndef):  # no number can be put to a general function
        return sp.expand(gap) == 0 or sp.simplify(gap) == 0
    return sp.count_ops(gap) < SMALL and gap.is_rational_function() and sp.cancel(gap) == 0
