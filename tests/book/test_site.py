"""The built site, in Chromium, from file://."""

import re
from functools import cache

import nbformat
import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect

from lockdown_economics.displays import displays, name_of
from tests.chapters import EXHIBITS, NOTEBOOKS, PAGES, PAPERS, ROOT, UNCHECKED, read

LAPTOP = {"width": 1366, "height": 768}


@pytest.mark.parametrize("name", PAGES)
def test_page(visit, site, name):
    """All that needs a browser, in one visit, since a visit is slow."""
    page = visit(name, width=390)
    page.evaluate("dispatchEvent(new Event('beforeprint'))")  # which typesets every formula
    page.evaluate("Promise.all([...document.querySelectorAll('.explorer')].map(e => e.draw()))")
    assert_it_is_typeset_and_fits_a_phone(page)
    assert_its_links_lead_somewhere(page, site)
    files = {
        site / a.removeprefix(f"{site.as_uri()}/") for a in page.loaded if a.startswith("file:")
    }
    assert 0.5e6 < sum(file.stat().st_size for file in files) < 10e6
    if name in PAPERS:
        assert_every_exhibit_is_there(page, name)
        assert_each_checked_equation_has_a_mark_that_opens_its_code(page, name)
    if name in ["intro", *PAPERS, "comparison"]:
        page.set_viewport_size(LAPTOP)
        sliders = page.locator(".explorer .controls").first
        assert (
            sliders.evaluate("e => e.getBoundingClientRect().bottom + scrollY") < LAPTOP["height"]
        )


def assert_it_is_typeset_and_fits_a_phone(page):
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    assert page.locator("mjx-merror").count() == 0
    assert page.locator(".math:not(:has(mjx-container))").count() == 0
    prose = " ".join(
        page.locator("article :is(p, li, h1, h2, h3):not(:has(code))").all_text_contents()
    )
    assert not re.findall(r"\*\*|\$\$|\\[a-z]{2,}|\]\(|:::|<!--", prose)
    for alt in page.eval_on_selector_all("article img", "images => images.map(i => i.alt)"):
        assert len(alt.split()) > 5, alt


def assert_its_links_lead_somewhere(page, site):
    text_of = cache(lambda file: file.read_text(encoding="utf-8"))
    links = page.eval_on_selector_all("article a[href]", "links => links.map(a => a.href)")
    for address, _, anchor in {link.partition("#") for link in links if link.startswith("file:")}:
        target = site / address.removeprefix(f"{site.as_uri()}/")
        assert target.exists()
        assert not anchor or f'id="{anchor}"' in text_of(target), anchor


def assert_every_exhibit_is_there(page, name):
    figures, tables = EXHIBITS[name]
    for number in range(1, figures + 1):
        image = page.locator(f"#{name}-figure-{number} img")
        expect(image).to_be_visible()
        assert image.evaluate("image => image.naturalWidth") > 500
        assert len(image.get_attribute("alt")) > 30
    for number in range(1, tables + 1):
        expect(page.locator(f"#{name}-table-{number} table")).to_be_visible()
    assert page.locator(".explorer").count() >= 2


def test_search(visit):
    page = visit("intro")
    page.locator(".search-button__button:visible").first.click()
    page.locator("input[type=search]:visible").fill("Hamiltonian")
    page.keyboard.press("Enter")
    expect(page.locator("#search-results a", has_text="Rowthorn").first).to_be_visible()


def test_a_tap_opens_a_figure_at_full_size(visit):
    page = visit("lu", width=390)
    page.locator("#lu-figure-2 img").click()
    page.wait_for_url("**/*.png")
    assert page.locator("img").evaluate("image => image.naturalWidth") > 1000


def test_phone_menu(visit):
    page = visit("intro", width=390)
    page.locator(".primary-toggle:visible").click()
    page.locator(".bd-sidenav a:visible", has_text="Rowthorn").click()
    expect(page.locator("article h1")).to_contain_text("Rowthorn")


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_the_download_is_the_notebook(site, name):
    page = BeautifulSoup((site / "book" / f"{name}.html").read_bytes(), "html.parser")
    file = site / "book" / page.select_one(".btn-download-source-button")["href"]
    downloaded = nbformat.reads(file.read_text(encoding="utf-8"), 4)
    assert [c.source for c in downloaded.cells] == [c.source for c in read(name).cells]


def assert_each_checked_equation_has_a_mark_that_opens_its_code(page, name):
    shown = displays(ROOT / "book" / f"{name}.ipynb")
    checked = [tex for tex in shown if not name_of(tex).startswith(UNCHECKED)]
    assert page.locator("article div.math").count() == len(shown)
    marks, code = page.locator("div.math + .ticks"), page.locator(".check-code:visible")
    assert marks.count() == len(checked)
    expect(code).to_have_count(0)
    marks.first.locator("button").first.press("Enter")
    expect(code).to_contain_text(f'"{name_of(checked[0])}"', use_inner_text=True)
    page.keyboard.press("Escape")
    expect(code).to_have_count(0)
