"""A table as LaTeX, for pdflatex with no package but booktabs."""

import re
import unicodedata
from collections.abc import Iterator, Sequence

import numpy as np

# In points, for small type in a plain article: the line, the gap between columns, and the width
# below which text does not wrap. A page takes PAGE lines with room to spare.
LINE, GAP, SHORT, PAGE = 345, 9, 48, 42
SIGNS = {
    " .,:;'ijl": 2.8,
    "()frst": 3.4,
    "%+<=>@mw": 7.2,
    "MW": 9,
}  # others are about as "0" or "A"
WIDTHS = {sign: width for signs, width in SIGNS.items() for sign in signs}
MATHS = {
    "−": "-", "<": "<", ">": ">", "|": "|", "×": r"\times", "±": r"\pm", "·": r"\cdot",
    "≤": r"\leq", "≥": r"\geq", "≈": r"\approx", "≠": r"\neq", "→": r"\to", "∞": r"\infty",
    "∝": r"\propto", "′": "'", "″": "''", "ℓ": r"\ell", "∂": r"\partial", "Δ": r"\Delta",
}  # fmt: skip
TEXT = {
    "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}",
    "[": "{[}", "*": "{*}", "£": r"\pounds{}", "–": "--", "—": "---", "…": r"\dots{}",
    "“": "``", "”": "''", "‘": "`", "’": "'", "\u00a0": "~", "\n": " ",
} | {sign: f"\\{sign}" for sign in "&%$#_{}"}  # fmt: skip
ACCENTS = {"\u0302": "hat", "\u0303": "tilde", "\u0304": "bar", "\u0307": "dot"}


def character(text: str) -> str:
    """One character, with any accent. pdflatex itself reads the letters of European languages."""
    letter, *marks = list(unicodedata.normalize("NFD", text))
    name = unicodedata.name(letter, "").split()
    if text in TEXT:
        return TEXT[text]
    if text in MATHS:
        return f"${MATHS[text]}$"
    if name[:1] in (["SUBSCRIPT"], ["SUPERSCRIPT"]):
        return rf"\text{name[0].lower()}{{{escaped(unicodedata.normalize('NFKC', text))}}}"
    greek = name[:2] == ["GREEK", "SMALL"]
    maths = "\\" + name[-1].lower().replace("lamda", "lambda") if greek else letter
    if marks and marks[0] in ACCENTS:
        return rf"$\{ACCENTS[marks[0]]}{{{maths}}}$"
    return f"${maths}$" if greek else text


def escaped(text: str) -> str:
    return re.sub("(?s).[\u0300-\u036f]*", lambda match: character(match[0]), text)


def symbol(text: str) -> str:
    """A symbol such as "π_D", with its subscript lowered."""
    parts = enumerate(map(escaped, re.split(r"_(\w+)", text)))
    return "".join(rf"\textsubscript{{{part}}}" if n % 2 else part for n, part in parts)


def length(tex: str) -> float:
    """Roughly the printed width. Each command counts as one wide sign, and code has one width."""
    tex = re.sub(r"\\texttt{(.*?)}", lambda code: "0" * len(code[1]), tex.replace("$-$", "@"))
    signs = re.sub(r"\\[a-zA-Z]+", "@", re.sub(r"\\text[a-z]+|[${}]|\\(?=\W)", "", tex))
    return sum(WIDTHS.get(sign, 6.6 if sign.isupper() else 4.5) for sign in signs)


def narrowest(column: Sequence[str]) -> float:
    """The least width of a column: no word, formula, short text or cell of numbers is broken."""
    words = re.findall(r"(?:\$[^$]*\$|\\\$|\S)+", " ".join(column))
    words += [cell for cell in column[1:] if not re.search(r"(?<![\\a-z])[a-zA-Z]{2}", cell)]
    return max(1, *map(length, words), min(max(map(length, column[1:]), default=0), SHORT)) + GAP


def tabular(rows: Sequence[Sequence[str]], sides: str) -> str:
    """Cells of LaTeX, headings first, with "l" or "r" for each column.

    A table too wide to wrap comes in groups of columns, each of which repeats the first.
    """
    least = np.array([narrowest(column) for column in zip(*rows, strict=True)])
    others = np.arange(1, len(sides))
    for count in range(1, max(len(sides), 2)):
        groups = [[0, *some] for some in np.array_split(others, count)]
        if all(least[some].sum() <= LINE for some in groups):
            break
    text = ["% Needs \\usepackage{booktabs}. Bring it in with \\input."]
    for some in groups:
        cells = [[row[n] for n in some] for row in rows]
        text += pieces(cells, "".join(sides[n] for n in some), least[some])
    return "\n".join(text) + "\n"


def pieces(rows: Sequence[Sequence[str]], sides: str, least: np.ndarray) -> Iterator[str]:
    """The lines of a table that wraps its cells if it must, in pieces that each fit a page."""
    lengths = np.array([[length(cell) for cell in row] for row in rows])
    widths, columns, starts, space = lengths.max(axis=0) + GAP, sides, [""] * len(sides), ""
    if widths.sum() > LINE:
        # Widths in proportion to the root of each column's text give the fewest lines.
        wanted = np.outer(np.geomspace(0.01, 100, 500), np.sqrt(lengths.sum(axis=0)))
        tried = wanted.clip(least, widths)
        widths = tried[np.abs(tried.sum(axis=1) - LINE).argmin()]
        shares = 0.995 * widths / widths.sum()
        columns = "".join(rf"p{{\dimexpr{share:.3f}\linewidth-2\tabcolsep}}" for share in shares)
        starts = [r"\raggedright " if side == "l" else r"\raggedleft " for side in sides]
        space = r"\addlinespace[2pt]"  # or the lines of one row would run into the next
    head, *body = (" & ".join(map(str.__add__, starts, row)) + r" \tabularnewline" for row in rows)
    heights = np.ceil(lengths / (widths - GAP + 0.1)).max(axis=1) + 0.3 * bool(space)
    pages = heights[1:].cumsum() // PAGE
    for page in sorted({0, *pages}):
        yield r"\begin{center}\footnotesize\setlength{\tabcolsep}{4pt}"
        yield from [rf"\begin{{tabular}}{{{columns}}}", r"\toprule", head, r"\midrule"]
        yield from (line + space for line, on in zip(body, pages, strict=True) if on == page)
        yield from [r"\bottomrule", r"\end{tabular}", r"\end{center}"]
