"""Links, folds and the index, on a tiny book."""

import subprocess
import sys
from pathlib import Path

import pytest
from bs4 import BeautifulSoup

from lockdown_economics.site.references import mentions
from tests.site.books import edit, write_notebook, write_toc

GOOD = r"""# Good

By (10), (2a) and Lemmas 1 and 2, but not `(3)`, $(4)$, f(5), (2020) or [Figure 6](intro.md).

<!-- index -->

## Later

$$
% unchecked: made up
x = 1 \tag{10}
$$

> **Lemma 2.** As Lemma 1.

## Sooner

$$
% unchecked: made up
y = 2 \tag{2a}
$$

$$
% unchecked: made up
z = 3 \tag{B1}
$$

<!-- fold: Show <b> & more -->

> **Lemma 1: the first.** True.

<!-- end fold -->
"""
FAULTS = {
    "By (8).": "there is no Equation 8",
    "> **Lemma 1.** A.\n\nSee Lemmas 1 and 2.": "there is no Lemma 2",
    "> **Lemma 1.** B.": "Lemma 1 stands twice",
    "<!-- fold: A -->\n\nText.": "a fold has no",
    "## Heading\n\n<!-- end fold -->": "<!-- end fold --> is out of place",
}


def plain_build(text):
    """As `jupyter-book build .` does it, with warnings allowed."""
    write_notebook("a", text)
    write_toc("a")
    edit("_config.yml", "execute_notebooks: force", 'execute_notebooks: "off"')
    program = "from jupyter_book.cli.main import main; main()"
    return subprocess.call([sys.executable, "-c", program, "build", ".", "--quiet"])


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("(1) to (7e), (B2) and (A8).", ["(1)", "(7e)", "(B2)", "(A8)"]),
        ("Figures 3, 4 and B1 show 5 waves", ["Figures 3", "4", "B1"]),
        ("Propositions 9 to 11, and 12.5% more", ["Propositions 9", "11"]),
        ("Figure 2 and 3 others; Table 1's row", ["Figure 2", "Table 1"]),
        ("In (2020), r(0), (1.5) or (100)", []),
    ],
)
def test_what_counts_as_a_mention(text, found):
    assert [text[start:end] for start, end, _ in mentions(text)] == found


def test_mentions_are_links_and_the_index_is_in_order(book):
    assert plain_build(GOOD) == 0
    page = BeautifulSoup(Path("_build/html/book/a.html").read_bytes(), "html.parser")
    links = {link.text: page.select_one(link["href"]).text for link in page.select("p a.mention")}
    assert list(links) == ["(10)", "(2a)", "Lemmas 1", "2", "Lemma 1"]
    assert "x = 1" in links["(10)"] and "y = 2" in links["(2a)"] and "As Lemma 1" in links["2"]
    assert [part.text for part in page.select(".index :is(dt, dd)")] == [
        "Equation (2a)", "Sooner", "Equation (10)", "Later", "Lemma 1", "Sooner", "Lemma 2", "Later",
    ]  # fmt: skip
    fold = page.select_one("details.fold:not(.index, [open]):has(blockquote.statement)")
    assert fold.summary.text == "Show <b> & more"


def test_each_fault_fails_even_a_lenient_build(book, capfd):
    assert plain_build("# Bad\n\n" + "\n\n".join(FAULTS))
    errors = capfd.readouterr().err
    for message in FAULTS.values():
        assert f"In book/a, {message}" in errors
