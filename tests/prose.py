"""Each result that the prose quotes is bound to the value that it reports.

tests/quotes/NAME.py says how, for the notebook NAME:

- `results(nb)` returns f-strings that write each result afresh, with its unit and a word or two
  around it, once for each place. `nb` holds the notebook's variables after it has run.
- `GIVEN` lists the phrases whose numbers are no results: inputs, and facts from elsewhere.
- `CAPTIONS` ties the start of each caption to a piece of its cell's code and of its alt text.
"""

import ast
import importlib
import inspect
import io
import re
import tokenize
from collections import Counter
from fractions import Fraction
from types import SimpleNamespace

from tests.chapters import read

UNITS = r"(?:%|[m×]\b|-?fold|[ -](?:per cent|percent|percentage|point|million|billion|thousand|day"
UNITS += r"|week|fortnight|month|year|decade|period|time|pound|dollar|cent|people)s?\b)"
SMALL = "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen"
SMALL = f"{SMALL} fifteen sixteen seventeen eighteen nineteen".split()
TENS = ["twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety"]
PARTS = ["half", "third", "quarter", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"]
CARDINAL = "|".join([*SMALL[1:], *TENS])
IN_WORDS = [
    rf"(?:an? |(?:{CARDINAL})[ -])(?:{'|'.join(PARTS[1:])}|twentieth|hundredth|thousandth)s?",
    rf"(?:{CARDINAL}|hundred|thousand|million|billion|dozen)(?:-?fold|-(?:{CARDINAL}))?",
    r"half(?!-li)|halve[sd]?|twice|doubl(?:e[sd]?|ing)|tr[ie][pb]le[sd]?|an? (?:decade|fortnight)",
]
RESULT = re.compile(
    r"(?:\b(?:day|week|period)s? )?"
    rf"(?:[−+]?[£$]?(?<![\w.])\d+(?:,\d{{3}})*(?:\.\d+)?(?:e[-−]?\d+)?|\b(?:{'|'.join(IN_WORDS)})\b)"
    rf"{UNITS}*",
    re.IGNORECASE,
)
MONTH = "January|February|March|April|May|June|July|August|September|October|November|December"
PLACE = "section|figure|table|footnote|equation|proposition|lemma|corollary|observation|exercise"
PLACE += "|page|definition|theorem|step|python|version"
LABEL = r"[AB]?\d+(?:\.\d+)*[a-e]?\b(?!%)"
NO_RESULTS = re.compile(
    rf"\$\$.*?\$\$|```(?!\{{).*?```|`[^`\n]*`|\]\(\S+\)|</?[a-z][^>\n]*>|doi:\S+|covid-19"
    rf"|\b(?:\d\d? (?:{MONTH})|(?:19|20)\d\d)\b(?![%.,]\d|%)|\({LABEL}(?:, {LABEL})*\)"
    rf"|\b(?:{PLACE})s {LABEL}(?:(?:, | and | to | or |–){LABEL})*|\b(?:{PLACE}) {LABEL}"
    r"|^(?:\*\*| *)\d+\. |^> [^\n]*\(20\d\d\)[^\n]*|^:(?!alt:|::\{grid-)[^\n]*"
    # "The two curves" and "one may ask" report nothing, but "two weeks" does.
    rf"|(?<!day )(?<!week )\b(?:one|two)\b(?!{UNITS}|[ -](?:{'|'.join(PARTS)}))",
    re.IGNORECASE | re.MULTILINE | re.DOTALL,
)
INLINE_MATHS = re.compile(r"(?<!\\)\$[^$\n]+(?<!\\)\$")
# In a formula, a result is a decimal, a long number, or what something is said to equal.
QUOTED_IN_MATHS = re.compile(
    r"-?\d+\.\d+|(?<![\w{])-?\d[\d{},]*\d|(?:(?<== )|(?<=x ))-?[1-9](?=\$)"
)


def words(number):
    """The nearest whole number below a hundred, in words."""
    tens, ones = divmod(round(number), 10)
    if tens < 2:
        return SMALL[round(number)]
    return TENS[tens - 2] + (f"-{SMALL[ones]}" if ones else "")


def fraction(share):
    """The nearest plain fraction, such as "a seventh" or "two-thirds", if within a tenth of it."""
    plain = {Fraction(1, n) for n in range(2, 11)}
    plain |= {Fraction(top, n) for n in (3, 4, 5, 10) for top in range(1, n)}
    near = min(plain, key=lambda candidate: abs(candidate - share))
    if abs(near - share) > 0.1 * near:
        return f"{share:.3g}"
    part = PARTS[near.denominator - 2]
    if near.numerator > 1:
        return f"{SMALL[near.numerator]}-{part}s"
    return {"half": "half", "eighth": "an eighth"}.get(part, f"a {part}")


def when(holds, text):
    """Words such as "doubles" or "over a decade", if the condition that they express holds."""
    return text if holds else f"[untrue: {text}]"


def quoted_numbers(text):
    """The span of each number in the text, with its sign and unit, that might be a result."""

    def blank(match):
        return "¤" * len(match[0])

    text = NO_RESULTS.sub(blank, text)
    spans = [
        (formula.start() + number.start(), formula.start() + number.end())
        for formula in INLINE_MATHS.finditer(text)
        for number in QUOTED_IN_MATHS.finditer(formula[0])
    ]
    return spans + [match.span() for match in RESULT.finditer(INLINE_MATHS.sub(blank, text))]


def places(phrase, text):
    pattern = r"(?<![\d.,−])" * phrase[0].isdigit() + re.escape(phrase).replace(r"\ ", r"\s")
    return [match.span() for match in re.finditer(rf"{pattern}(?!\d|[.,]\d)", text)]


def faults(text, results, given):
    """What the text lacks of these phrases, and the numbers in it that none of them covers."""
    found, covered = [], []
    for phrase, times in (Counter(results) | Counter(dict.fromkeys(given, 1))).items():
        spans = places(phrase, text)
        covered += spans
        if not spans or (phrase in results and len(spans) != times):
            found.append(f"{phrase!r} is listed {times} times, and the text has it {len(spans)}.")
    for start, end in quoted_numbers(text):
        if not any(first <= start and end <= last for first, last in covered):
            around = " ".join(text[max(0, start - 40) : end + 30].split())
            found.append(f"{text[start:end]!r} is not bound, in: …{around}…")
    return found


def fixed_results(function):
    """The entries that `results` returns which are not computed, wholly or in part."""
    (definition,) = ast.parse(inspect.getsource(function)).body
    for entry in definition.body[-1].value.elts:
        parts = entry.values if isinstance(entry, ast.JoinedStr) else [entry]
        literal = "".join(p.value if isinstance(p, ast.Constant) else "¤" for p in parts)
        computed = any(isinstance(node, ast.Name) for node in ast.walk(entry))
        if not computed or quoted_numbers(literal.replace("$", " ")):
            yield f"{ast.unparse(entry)} has a number that is not computed. Inputs go in GIVEN."


def alt_text(cell):
    return cell.metadata.get("mystnb", {}).get("image", {}).get("alt", "")


def comments(code):
    tokens = tokenize.generate_tokens(io.StringIO(code).readline)
    return [token.string.lstrip("# ") for token in tokens if token.type == tokenize.COMMENT]


def prose_of(notebook):
    """A notebook's Markdown, its alt text, and the comments in its code."""
    texts = []
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            texts.append(cell.source)
        else:
            texts += [alt_text(cell), " ".join(comments(cell.source))]
    return "\n\n".join(filter(None, texts))


def quotes_of(name):
    return importlib.import_module(f"tests.quotes.{name}")


def demand_bound(name, text, results):
    quotes = quotes_of(name)
    if found := [*fixed_results(quotes.results), *faults(text, results, quotes.GIVEN)]:
        advice = (
            f"Correct the text, or bind the number in tests/quotes/{name}.py. A result goes in "
            'results(), as in f"lasts {nb.best.lockdown_weeks:.1f} weeks"; an input goes in GIVEN.'
        )
        raise AssertionError("\n".join([*found, advice]))


def verify(name, variables):
    """Run in a notebook's kernel, after its last cell."""
    results = quotes_of(name).results(SimpleNamespace(**variables))
    demand_bound(name, prose_of(read(name)), results)


def caption_faults(notebook, captions):
    """Captions that do not stand under the cell, and the alt text, that they are tied to."""
    found, waiting = [], dict(captions)
    for cell, after in zip(notebook.cells, notebook.cells[1:], strict=False):
        if after.cell_type == "markdown" and re.match(r"\*\*(Figure|Table) \w+\.", after.source):
            start = next((s for s in waiting if after.source.replace("**", "").startswith(s)), "")
            described = f"{cell.source}\n{alt_text(cell)}"
            if not start or not all(piece in described for piece in waiting.pop(start)):
                found.append(f"{after.source[:50]!r} is not tied to the cell above it in CAPTIONS.")
    return found + [f"No caption begins {start!r}." for start in waiting]
