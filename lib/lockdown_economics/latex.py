"""Read a typeset display into SymPy, with SymPy's own parser. Every symbol must be declared."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from itertools import product
from string import ascii_lowercase
from typing import Any

import sympy as sp
from antlr4 import CommonTokenStream, InputStream, PredictionMode
from sympy.core.function import AppliedUndef
from sympy.parsing.latex import LaTeXParsingError, parse_latex

RELATIONS = {"=", "<", ">", r"\le", r"\ge", r"\approx"}
BREAKS = {r"\\", r"\cr", r"\quad", r"\qquad"}
SYNONYMS = {r"\leq": r"\le", r"\geq": r"\ge", r"\equiv": "=", "[": "(", "]": ")"}
SYNONYMS |= {r"\{": "(", r"\}": ")", r"\tfrac": r"\frac", r"\dfrac": r"\frac"}
BUILT_IN = {"infty": sp.oo, "min": sp.Min, "max": sp.Max, "euler": sp.E}
TOKEN = re.compile(r"\\(?:text|begin|end)\{[^{}]*\}|\\[a-zA-Z]+|\\.|\S")
LAYOUT = re.compile(
    r"(?<!\\)%.*|\\tag\*?\{[^{}]*\}|\\(begin|end)\{(aligned|gathered|split)\}|(?<=\\\\)\[\d\w*\]"
    r"|\\([bB]igg?[lr]?|left|right|displaystyle|underbrace)(?![a-zA-Z])|(?<=\})_\{\\text\{[^{}]*\}\}"
    r"|(?<!\\)\\[,;:! ]"
)
# The parser would read "\gamma (1 - f)" as a call and "W^I" as a power, so it sees only stand-ins.
STAND_INS = [f"q{first}{second}" for first, second in product(ascii_lowercase, repeat=2)]


@dataclass(frozen=True)
class Statement:
    """A chain such as a = b < c: its members, and the relations between them."""

    members: list[Any]
    relations: list[str]


@cache
def tokens(tex: str) -> tuple[str, ...]:
    """The commands and characters that carry meaning."""
    if r"\int" in tex:
        tex = re.sub(r"\\,\s*d(?=[a-zA-Z]|\\[a-zA-Z])", r"\\differential ", tex)
    return tuple(SYNONYMS.get(token, token) for token in TOKEN.findall(LAYOUT.sub(" ", tex)))


def recognise(tex: str, declared: Mapping[str, Any]) -> list[Any]:
    """The tokens, with the longest declared name at each place replaced by its meaning."""
    names = {tokens(name): meaning for name, meaning in declared.items()}
    rest, found = tokens(tex), []
    while rest:
        name = max((name for name in names if rest[: len(name)] == name), key=len, default=())
        if len(name) <= 1 and rest[:3] == ("e", "^", "{"):
            found.append(r"\euler")
        elif name and isinstance(names[name], sp.FunctionClass):  # declared with its "("
            found += [names[name], "("]
        else:
            found.append(names[name] if name else rest[0])
        rest = rest[max(1, len(name)) :]
    return found


def split(parts: list[Any], marks: set[str]) -> tuple[list[list[Any]], list[str]]:
    """The pieces between those marks that lie outside all braces and matrices, and the marks."""
    pieces: list[list[Any]] = [[]]
    between, depth = [], 0
    for part in parts:
        depth += (part in ("{", r"\begin{pmatrix}")) - (part in ("}", r"\end{pmatrix}"))
        if depth == 0 and part in marks:
            pieces.append([])
            between.append(part)
        else:
            pieces[-1].append(part)
    return pieces, between


@cache
def parse(text: str) -> Any:
    """ANTLR's quick mode either fails or gives the tree that its slow mode would."""
    from sympy.parsing.latex import _parse_latex_antlr as reader  # slow to load

    parser = reader.LaTeXParser(CommonTokenStream(lexer := reader.LaTeXLexer(InputStream(text))))
    parser._interp.predictionMode = PredictionMode.SLL
    for stage in (lexer, parser):
        stage.removeErrorListeners()
        stage.addErrorListener(reader.MathErrorListener(text))
    with suppress(LaTeXParsingError):
        tree = parser.math().relation()
        if (tree.start.start, tree.stop.stop) == (0, len(text) - 1):
            return reader.convert_relation(tree)
    return parse_latex(text, strict=True, backend="antlr")


def rebuild(node: Any, meanings: Mapping[str, Any]) -> Any:
    """The parser's tree with exact numbers, and with each stand-in replaced by its meaning."""
    if isinstance(node, sp.Symbol | AppliedUndef):
        if node.name not in meanings:
            raise LaTeXParsingError(f"{node.name} has not been declared")
        meaning = meanings[node.name]
        return meaning(*(rebuild(a, meanings) for a in node.args)) if node.args else meaning
    if node.is_Float:
        return sp.Rational(str(node))
    return node.func(*(rebuild(arg, meanings) for arg in node.args)) if node.args else node


def expression(parts: list[Any]) -> Any:
    if parts[:1] == [r"\begin{pmatrix}"] and parts[-1] == r"\end{pmatrix}":
        rows = [split(row, {"&"})[0] for row in split(parts[1:-1], BREAKS)[0]]
        return sp.ImmutableMatrix([[expression(entry) for entry in row] for row in rows])
    stand_ins: dict[Any, str] = {}
    text = ""
    for part in parts:
        if isinstance(part, str):
            text += f"{part} " if part[-1].isalpha() else part
            continue
        name = stand_ins.setdefault(part, STAND_INS[len(stand_ins)])
        text += rf"\{name}" if isinstance(part, sp.FunctionClass) else rf"{{\{name}}}"
    text = re.sub(r"\\differential \{(\\\w+)\}", r" d\1 ", text).strip()
    return rebuild(parse(text), BUILT_IN | {name: part for part, name in stand_ins.items()})


def statements(tex: str, declared: Mapping[str, Any]) -> list[Statement]:
    """A display's statements. Line breaks, quads and words divide them, unless a chain runs on."""
    parts = [r"\quad" if str(p).startswith(r"\text{") and isinstance(p, str) else p
             for p in recognise(tex, declared)]  # fmt: skip
    chains: list[list[Any]] = []
    for piece in split(parts, BREAKS)[0]:
        piece = [part for side in split(piece, {"&"})[0] for part in side]
        while piece and piece[-1] in (",", ".", ";"):
            piece.pop()
        members, relations = split(piece, RELATIONS)
        if chains and not (relations and members[0] and piece[0] != "+"):
            chains[-1] += piece
        elif piece:
            chains.append(piece)
    divided = [split(chain, RELATIONS) for chain in chains]
    return [Statement(list(map(expression, members)), marks) for members, marks in divided]
