"""A chapter's numbered equations, results, figures and tables: their links and their index."""

import re
from collections.abc import Iterator
from html import escape
from itertools import groupby
from typing import NamedTuple

from docutils import nodes

from .marks import exhibit_of

KINDS = {
    "Equation": "Equations", "Assumption": "Assumptions", "Definition": "Definitions",
    "Lemma": "Lemmas", "Proposition": "Propositions", "Theorem": "Theorems",
    "Corollary": "Corollaries", "Observation": "Observations",
    "Figure": "Figures", "Table": "Tables",
}  # fmt: skip
SINGULAR = {plural: kind for kind, plural in KINDS.items()}
NUMBER = re.compile(r"[AB]?\d\d?(?!\d|[.,]\d|%)")
ONE = rf"\b(?P<kind>{'|'.join(KINDS)})\s(?P<number>{NUMBER.pattern})"
MENTION = re.compile(
    rf"{ONE}|(?<!\w)\((?P<equation>{NUMBER.pattern}[a-e]?)\)|\b(?P<kinds>{'|'.join(SINGULAR)})\s"
    rf"{NUMBER.pattern}(?:(?:,\s|,?\s(?:and|to|or)\s|–){NUMBER.pattern})*"
)
NOT_PROSE = (nodes.FixedTextElement, nodes.literal, nodes.math, nodes.reference, nodes.title)


class Target(NamedTuple):
    anchor: str
    heading: str
    name: nodes.Node | None  # the bold words that open a caption or a statement


Targets = dict[tuple[str, str], Target]  # by kind and number


def ancestors(node: nodes.Node) -> Iterator[nodes.Element]:
    while (node := node.parent) is not None:
        yield node


def numbered(node: nodes.Element) -> tuple[str, str, nodes.Node | None] | None:
    """The kind, number and name of a tagged display, an exhibit's cell, or a quoted statement."""
    if isinstance(node, nodes.math_block):
        tag = re.search(r"\\tag\{([^{}]*)\}", node.astext())
        return ("Equation", tag[1], None) if tag else None
    if exhibit_of(node):
        node = node.next_node(descend=False, siblings=True)
    elif not isinstance(node, nodes.block_quote):
        return None
    bold = node.next_node(nodes.strong)
    match = re.match(ONE, node.astext())
    return (match["kind"], match["number"], bold) if bold and match else None


def find_targets(doctree: nodes.document, page: str) -> tuple[Targets, list[str]]:
    """Give each numbered thing its anchor, and a sentence if its number is taken."""
    targets: Targets = {}
    faults = []
    for node in doctree.findall(nodes.Element):
        if not (found := numbered(node)):
            continue
        kind, number, name = found
        if (kind, number) in targets:
            faults.append(f"{kind} {number} stands twice")
        anchor = f"{page}-{kind}-{number}".lower()
        if not exhibit_of(node):  # an exhibit's anchor goes on its figure element
            node["ids"].append(anchor)
        if isinstance(node, nodes.block_quote):
            node["classes"].append("statement")
        section = next((up for up in ancestors(node) if isinstance(up, nodes.section)), None)
        targets[kind, number] = Target(anchor, section[0].astext() if section else "", name)
    return targets, faults


def mentions(text: str) -> Iterator[tuple[int, int, tuple[str, str]]]:
    """Where each mention starts and ends, and what it names. "Lemmas 6 and 7" makes two."""
    for match in MENTION.finditer(text):
        if match["kinds"]:
            for place, number in enumerate(NUMBER.finditer(text, *match.span())):
                start = number.start() if place else match.start()
                yield start, number.end(), (SINGULAR[match["kinds"]], number[0])
        else:
            yield *match.span(), (match["kind"] or "Equation", match["number"] or match["equation"])


def link_mentions(doctree: nodes.document, targets: Targets) -> list[str]:
    """Make each mention in the prose a link. Give a sentence for each that has no target."""
    faults = []
    for node in list(doctree.findall(nodes.Text)):
        if any(isinstance(up, NOT_PROSE) for up in ancestors(node)):
            continue
        text, done, parts = str(node), 0, list[nodes.Node]()
        for start, end, key in mentions(text):
            if key not in targets:
                faults.append(f"there is no {' '.join(key)} for “{text.strip()}”")
            elif targets[key].name is not node.parent:
                anchor = targets[key].anchor
                link = nodes.reference("", text[start:end], refid=anchor, classes=["mention"])
                parts += [nodes.Text(text[done:start]), link]
                done = end
        if parts:
            place = next(n for n, child in enumerate(node.parent) if child is node)
            node.parent[place : place + 1] = [*parts, nodes.Text(text[done:])]
    return faults


def index_html(targets: Targets) -> str:
    """The paper's own numbers in order, with the section that treats each. A B marks ours."""
    rows = []
    for kind, plural in KINDS.items():
        numbers = [number for its, number in targets if its == kind and number[0] != "B"]
        numbers.sort(key=lambda number: re.sub(r"\d+", lambda n: n[0].zfill(3), number))
        label = "({})" if kind == "Equation" else "{}"
        for heading, run in groupby(numbers, lambda number: targets[kind, number].heading):  # noqa: B023
            links = [
                f'<a class="mention" href="#{escape(targets[kind, number].anchor)}" '
                f'aria-label="{kind} {escape(number)}">{label.format(escape(number))}</a>'
                for number in run
            ]
            name = plural if len(links) > 1 else kind
            rows.append(f"<dt>{name} {', '.join(links)}</dt><dd>{escape(heading)}</dd>")
    summary = "Index: find an equation, result, figure or table of the paper"
    return f'<details class="fold index"><summary>{summary}</summary><dl>{"".join(rows)}</dl></details>'
