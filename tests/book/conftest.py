import os
import shutil
import subprocess
import sys

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.chapters import ROOT

expect.set_options(timeout=30_000)  # a page can take seconds to load while notebooks run
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]


@pytest.fixture(scope="module")  # no longer, since printing the book starts Playwright too
def browser():
    names = ["chromium", "chromium-browser", "google-chrome"]
    program = next(filter(None, map(shutil.which, names)), None)
    if program is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not on the PATH")
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=program, args=QUIET)
        yield chromium
        chromium.close()


@pytest.fixture(scope="session")
def site():
    """The built site, brought up to date."""
    subprocess.run([sys.executable, "-m", "lockdown_economics.site"], cwd=ROOT, check=True)
    return ROOT / "_build" / "html"


@pytest.fixture
def visit(browser, site):
    """Open a page from file://. Any script error, failed load or outside request fails the test."""
    faults, contexts = [], []

    def refuse(route):
        faults.append(f"outside request: {route.request.url}")
        route.abort()

    def open_page(name, width=1280, **options):
        contexts.append(browser.new_context(viewport={"width": width, "height": 900}, **options))
        page = contexts[-1].new_page()
        page.route(lambda url: url.startswith("http"), refuse)
        page.loaded = set()
        page.on("request", lambda request: page.loaded.add(request.url.partition("?")[0]))
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda line: line.type == "error" and faults.append(line.text))
        name, mark, anchor = name.partition("#")
        page.goto(f"{(site / 'book').as_uri()}/{name}.html{mark}{anchor}")
        page.evaluate("window.MathJax?.startup?.promise")
        page.wait_for_function("[...document.querySelectorAll('.explorer')].every(e => e.plots)")
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not faults
