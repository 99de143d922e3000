"""Finding the way in the built site: links, their previews and the index."""

import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect

from lockdown_economics.site.references import mentions
from tests.book.test_displays import NUMBERED
from tests.chapters import EXHIBITS, PAPERS

SCREEN_IS_TYPESET = """() => [...document.querySelectorAll("section > p .math, section > div.math")]
    .filter(formula => Math.abs(formula.getBoundingClientRect().top - innerHeight / 2) < innerHeight)
    .every(formula => formula.querySelector("mjx-container"))"""


def in_view(link):
    """Scroll to a link, and wait for the formulas near it, which move it as they are typeset."""
    link.evaluate("link => link.scrollIntoView({block: 'center'})")
    link.page.wait_for_function(SCREEN_IS_TYPESET)
    return link


@pytest.mark.parametrize("name", PAPERS)
def test_each_mention_is_a_link_and_the_index_is_whole(site, name):
    article = BeautifulSoup((site / "book" / f"{name}.html").read_bytes(), "html.parser").article
    (index,) = article.select("details.index:not([open])")
    listed = {link["href"].removeprefix(f"#{name}-") for link in index.select("a")}
    figures, tables = EXHIBITS[name]
    wanted = {f"equation-{number.lower()}" for number in NUMBERED[name]}
    wanted |= {f"figure-{n + 1}" for n in range(figures)} | {
        f"table-{n + 1}" for n in range(tables)
    }
    assert wanted <= listed
    in_view = {element["id"] for element in article.select("[id]:not(details [id])")}
    assert {f"{name}-{anchor}" for anchor in listed} <= in_view
    for part in article.select("a, .math, code, .cell, :is(figcaption, .statement) strong"):
        part.extract()
    prose = " ".join(part.text for part in article.select("p, li, td"))
    assert [prose[start:end] for start, end, _ in mentions(prose)] == []


def test_a_mention_shows_its_target_on_hover_and_on_focus(visit):
    page = visit("lu")
    preview = page.get_by_role("tooltip").and_(page.locator("#preview"))
    in_view(page.locator("section > p a.mention[href='#lu-equation-7b']").last).hover()
    expect(preview.locator("mjx-container")).to_be_in_viewport(ratio=1)
    expect(preview.locator("mjx-assistive-mml")).to_contain_text("(7b)")
    page.keyboard.press("Escape")
    expect(preview).to_be_hidden()
    page.mouse.move(0, 0)
    page.locator(".index summary").press("Enter")
    page.locator(".index a[href='#lu-figure-1']").focus()
    page.keyboard.press("Tab")
    expect(preview).to_contain_text("Figure 2.")
    expect(preview.locator("img")).to_be_in_viewport(ratio=1)


def test_on_a_phone_a_tap_goes_there_and_back_returns(visit):
    page = visit("rachel", width=390, has_touch=True)
    link = in_view(page.locator("section > p > a.mention[href*='equation']").last)
    link.tap()
    expect(page.locator(":target mjx-container")).to_be_in_viewport()
    expect(page.locator("#preview")).to_be_hidden()
    expect(link).not_to_be_in_viewport()
    page.go_back()
    expect(link).to_be_in_viewport()


def test_an_address_leads_into_the_page_and_distant_formulas_wait(visit):
    page = visit("rachel#rachel-equation-27")
    expect(page.locator("#rachel-equation-27 mjx-container")).to_be_in_viewport()
    assert page.locator("#rachel-equation-1 mjx-container").count() == 0
