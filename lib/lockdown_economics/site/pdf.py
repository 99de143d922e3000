"""Print the book in the current folder as _build/html/book.pdf, building the site if need be."""

import argparse
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path
from typing import Any

from playwright.sync_api import Browser, Error, sync_playwright
from pypdf import PdfReader, PdfWriter
from pypdf.generic import Fit

from . import BuildError, as_a_command
from .binding import bind
from .build import SITE, STAMP, WORK, build, is_current, remove, sole_builder, stamp
from .inputs import Inputs
from .writing import write_if_changed

PDF = SITE / "book.pdf"
MENU = '<nav class="bd-links'
OLDEST = 131  # the first version of Chromium that prints page numbers from a style sheet
INSTALL = (
    f"Install Google Chrome (https://www.google.com/chrome/) or Chromium, version {OLDEST} or "
    "newer, and run this again. On Debian: sudo apt install chromium"
)
READ_CONTENTS = "lines => lines.map(a => [Number(a.dataset.level), a.text, a.hash.slice(1)])"
NUMBER_CONTENTS = "(lines, pages) => lines.forEach((a, n) => a.lastChild.append(pages[n]))"


def find_browser() -> str:
    places = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"]
    for folder in ("/Applications", Path.home() / "Applications"):
        places += [f"{folder}/{n}.app/Contents/MacOS/{n}" for n in ("Google Chrome", "Chromium")]
    for variable in ("PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA"):
        if folder := os.environ.get(variable, ""):
            places += [
                f"{folder}/{n}/Application/chrome.exe" for n in ("Google/Chrome", "Chromium")
            ]
    if program := next(filter(None, map(shutil.which, places)), None):
        return program
    raise BuildError(f"The PDF is printed by Chromium or Chrome, and neither was found. {INSTALL}")


@contextmanager
def chromium() -> Iterator[Browser]:
    program = find_browser()
    with sync_playwright() as playwright:
        try:
            browser = playwright.chromium.launch(executable_path=program)
        except Error as error:
            raise BuildError(f"{error}\n{program} did not start. {INSTALL}") from None
        if int(browser.version.split(".")[0]) < OLDEST:
            raise BuildError(f"{program} is version {browser.version}. {INSTALL}")
        yield browser


def places_in(pdf: bytes) -> dict[str, tuple[int, Any]]:
    """The page, counted from 0, and the height on it of each place that a link leads to."""
    reader = PdfReader(BytesIO(pdf))
    return {
        name.lstrip("/"): (reader.get_destination_page_number(place) or 0, place.top)
        for name, place in reader.named_destinations.items()
    }


def with_bookmarks(pdf: bytes, headings: list[tuple[int, str, str]]) -> bytes:
    """Chromium's own bookmarks repeat the words of any heading at the top of a page."""
    writer, places = PdfWriter(BytesIO(pdf), incremental=True), places_in(pdf)
    # pypdf's update keeps the file's details, and so its title, only if one of them changes.
    writer.add_metadata({"/Creator": "Jupyter Book"})
    latest: dict[int, Any] = {}
    for level, title, anchor in headings:
        page, top = places[anchor]
        parent = latest.get(level - 1)
        latest[level] = writer.add_outline_item(
            title=title, page_number=page, parent=parent, fit=Fit.xyz(top=top), is_open=False
        )
    writer.write(result := BytesIO())
    return result.getvalue()


def print_document(browser: Browser, document: Path) -> bytes:
    """Print twice: the first printing tells on which page each line of the contents falls."""
    page = browser.new_page(offline=True)
    page.emulate_media(media="print")
    page.goto(document.resolve().as_uri(), timeout=0)
    page.evaluate("window.MathJax?.startup.promise.then(() => document.fonts.ready)")
    contents = page.locator(".book-contents a")
    headings = contents.evaluate_all(READ_CONTENTS)
    places = places_in(page.pdf(prefer_css_page_size=True))
    contents.evaluate_all(NUMBER_CONTENTS, [places[anchor][0] + 1 for *_, anchor in headings])
    pdf = page.pdf(prefer_css_page_size=True, print_background=True, tagged=True)
    return with_bookmarks(pdf, headings)


def link_from_each_page() -> None:
    for path in SITE.rglob("*.html"):
        address = "../" * len(path.parent.relative_to(SITE).parts) + PDF.name
        link = f'<a class="whole-book" href="{address}">The whole book as a PDF</a>'
        path.write_bytes(path.read_bytes().replace(MENU.encode(), f"{link}{MENU}".encode(), 1))


def print_book(fresh: bool = False) -> None:
    """The PDF and its links become part of the site, so a build keeps or discards all together."""
    with chromium():
        pass  # any fault of the browser shows before a long build
    build(fresh)
    with sole_builder():
        if not is_current(inputs := Inputs()):
            raise BuildError("A file changed after the build. Run this again.")
        if PDF.exists():
            return
        print("Printing the book", flush=True)
        WORK.mkdir(exist_ok=True)
        (WORK / "book.html").write_text(bind(SITE), encoding="utf-8")
        with chromium() as browser:
            write_if_changed(PDF, print_document(browser, WORK / "book.html"))
        link_from_each_page()
        STAMP.write_bytes(stamp(inputs, ()))
        remove(WORK)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fresh", action="store_true", help="run every notebook, changed or not")
    with as_a_command(Error):
        print_book(parser.parse_args().fresh)
    print(f"The PDF is at {PDF.resolve().as_uri()}")
