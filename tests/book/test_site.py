"""The built site, in Chromium, from file://."""

import re

import nbformat
import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect

from lockdown_economics.displays import displays, name_of
from tests.chapters import EXHIBITS, NOTEBOOKS, PAGES, PAPERS, ROOT, UNCHECKED, read


@pytest.mark.parametrize("name", PAGES)
def test_page_is_typeset_and_fits_a_phone(visit, site, name):
    page = visit(name, width=390)
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    assert page.locator("mjx-merror").count() == 0
    assert page.locator(".math:not(:has(mjx-container))").count() == 0
    prose = " ".join(
        page.locator("article :is(p, li, h1, h2, h3):not(:has(code))").all_inner_texts()
    )
    assert not re.findall(r"\*\*|\$\$|\\[a-z]{2,}|\]\(|:::", prose)
    for alt in page.eval_on_selector_all("article img", "images => images.map(i => i.alt)"):
        assert len(alt.split()) > 5, alt
    links = page.eval_on_selector_all("article a[href]", "links => links.map(a => a.href)")
    for address, _, anchor in {link.partition("#") for link in links if link.startswith("file:")}:
        target = site / address.removeprefix(f"{site.as_uri()}/")
        assert target.exists()
        assert not anchor or f'id="{anchor}"' in target.read_text(encoding="utf-8"), anchor


@pytest.mark.parametrize("name", PAPERS)
def test_every_exhibit_and_mark_is_there(visit, name):
    page = visit(name)
    figures, tables = EXHIBITS[name]
    for number in range(1, figures + 1):
        image = page.locator(f"#{name}-figure-{number} img")
        expect(image).to_be_visible()
        assert image.evaluate("image => image.naturalWidth") > 500
        assert len(image.get_attribute("alt")) > 30
    for number in range(1, tables + 1):
        expect(page.locator(f"#{name}-table-{number} table")).to_be_visible()
    assert page.locator(".explorer").count() >= 2
    assert_each_checked_equation_has_a_mark_that_opens_its_code(page, name)  # a visit is slow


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


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_page_loads_under_ten_megabytes(visit, site, name):
    page, addresses = visit("reference/bibliography"), set()
    page.on("request", lambda request: addresses.add(request.url.partition("?")[0]))
    page.goto(f"{(site / 'book').as_uri()}/{name}.html")
    page.evaluate("window.MathJax?.startup?.promise")
    files = [site / a.removeprefix(f"{site.as_uri()}/") for a in addresses if a.startswith("file:")]
    megabytes = sum(file.stat().st_size for file in files) / 1e6
    print(f"{name}: {megabytes:.1f} MB")
    assert 0.5 < megabytes < 10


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
