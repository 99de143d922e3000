"""The built site on paper, and as a screen reader meets it."""

import pytest

PAPER_WIDTH = 658  # pixels between the margins of an A4 page
CUT_OFF = """() => [...document.querySelectorAll("article :is(pre, table, mjx-math, img)")]
    .filter(e => e.checkVisibility())
    .filter(e => e.getBoundingClientRect().right > innerWidth + 1
        || (e.tagName == "PRE" && e.scrollWidth > e.clientWidth + 1))
    .map(e => e.outerHTML.slice(0, 200))"""
CONTROLS = {"DisclosureTriangle", "button", "combobox", "image", "link", "searchbox", "slider"}


def unnamed(page):
    tree = page.context.new_cdp_session(page).send("Accessibility.getFullAXTree")["nodes"]
    roles = [node["role"]["value"] for node in tree if not node.get("name", {}).get("value")]
    return [role for role in roles if role in CONTROLS]


@pytest.mark.parametrize("name", ["rowthorn", "rachel"])  # the widest tables and equations
def test_a_page_fits_the_paper_with_stills_and_open_proofs(visit, name):
    page = visit(name, width=PAPER_WIDTH)
    assert not page.locator(".still:visible").count()
    page.emulate_media(media="print")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert not page.locator(".math:not(:has(mjx-container))").count()
    assert not page.evaluate(CUT_OFF)
    assert not page.locator(":is(.explorer, .check-code, details.checked pre):visible").count()
    assert page.locator(".still img:visible").count() == page.locator(".explorer").count()
    for caption in page.locator(".still p").all_inner_texts():
        assert ": " in caption and "Panel" not in caption  # the numbers, and not the digest
    assert not page.locator(
        ":is(details.proof > p, .fold > p, .ledger .differs):not(:visible)"
    ).count()


def test_every_control_has_a_name(visit):
    page = visit("lu")
    assert not unnamed(page)
    page.locator(".bd-sidenav summary").evaluate("e => e.removeAttribute('aria-label')")
    assert unnamed(page) == ["DisclosureTriangle"]


def test_a_dark_page_prints_light(visit):
    page = visit("reference/bibliography", color_scheme="dark")
    for event, theme in [("beforeprint", "light"), ("afterprint", "dark")]:
        page.evaluate("name => dispatchEvent(new Event(name))", event)
        assert page.locator("html").get_attribute("data-theme") == theme
