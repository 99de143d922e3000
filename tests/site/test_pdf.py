"""The PDF and the repository's buttons, on a tiny book."""

import os
import re
import shutil
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_output
from pypdf import PdfReader

from lockdown_economics.site import BuildError, build, pdf
from lockdown_economics.site.repository import buttons
from tests.site.books import edit, write_notebook, write_toc

FIRST = """# Alpha

See [the far end](b.md#Été,-then?), [the source](a.ipynb), Lemma 1 and [the library](c.md).

<details class="proof"><summary>Proof</summary>

Obviously $x^2$.

</details>

<!-- fold: Unprinted label -->

> **Lemma 1.** Folded away.

<!-- end fold -->

## Exercises

**1. Easy.** Add **these**.
"""


def no_kernel(notebooks, finished, *code, **variables):
    for path, notebook in notebooks.items():
        for cell in notebook.cells:
            if cell.cell_type == "code":
                cell.outputs = [new_output("stream", text=cell.source.upper())]
        finished(path)


@pytest.fixture
def tiny(book, monkeypatch):
    path = write_notebook("a", FIRST, "answer", "# **2. Hard.** Multiply.", "product", "imports")
    notebook = nbformat.read(path, 4)
    notebook.cells[2].source = notebook.cells[2].source.removeprefix("# ")
    for place, tag in [(1, "hide-cell"), (3, "hide-cell"), (4, "hide-input")]:
        notebook.cells[place].metadata.tags = [tag]
    nbformat.write(notebook, path)
    far = "# Beta\n\n" + "Filler.\n\n" * 60 + "## Été, then?\n\n## Exercises\n"
    Path("book/b.md").write_text(far, encoding="utf-8")
    reference = "# Library\n\n```{py:function} solve()\n```\n"
    Path("book/c.md").write_text(reference, encoding="utf-8")
    write_toc("a", "b", "c")
    monkeypatch.setattr(build, "run", no_kernel)


def test_the_pdf_is_whole_and_never_stale(tiny, monkeypatch):
    try:
        pdf.find_browser()
    except BuildError as error:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(str(error))
    monkeypatch.setenv("GITHUB_SERVER_URL", "https://github.com")
    monkeypatch.setenv("GITHUB_REPOSITORY", "owner/name")
    monkeypatch.setenv("GITHUB_REF_NAME", "trunk")
    pdf.print_book()
    book = PdfReader(pdf.PDF)
    title, contents, _, alpha, beta, end = (" ".join(p.extract_text().split()) for p in book.pages)
    assert book.metadata.title == "The Economics of Lockdowns" and book.metadata.title in title
    assert book.root_object["/Lang"] == "en"
    assert "Folded away" in alpha and "Unprinted" not in alpha and "Library" not in contents
    assert re.search(r"Alpha ?4 .*Solutions ?4 Beta ?5 Été, then\? ?6 Exercises ?6", contents)
    assert re.search("Obviously.*Multiply.*Exercise 1. Easy.*ANSWER.*Exercise 2. Hard", alpha)
    assert "IMPORTS" in alpha and "imports" not in alpha
    assert "5" in beta and "6" in end
    marks = {m.title: book.get_destination_page_number(m) for m in book.outline if "/Title" in m}
    assert (marks["Alpha"], marks["Beta"]) == (3, 4)
    places = [book.named_destinations[link["/Dest"]] for link in book.pages[3].annotations]
    assert [book.get_destination_page_number(place) for place in places] == [5, 3, 3]
    assert b"file:" not in pdf.PDF.read_bytes()

    page = Path("_build/html/book/a.html")
    html, printed = page.read_text(encoding="utf-8"), pdf.PDF.stat().st_mtime_ns
    assert html.count('href="../book.pdf"') == 1
    assert "https://github.com/owner/name/blob/trunk/book/a.ipynb" in html
    assert "https://mybinder.org/v2/gh/owner/name/trunk?urlpath=lab/tree/book/a.ipynb" in html
    pdf.print_book()  # which builds first
    assert (page.read_text(encoding="utf-8"), pdf.PDF.stat().st_mtime_ns) == (html, printed)

    with monkeypatch.context() as elsewhere:
        elsewhere.delenv("GITHUB_REPOSITORY")
        assert not build.is_current(build.Inputs())
    edit("book/b.md", "Beta", "Zeta")
    monkeypatch.setattr(build, "write_pages", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        build.build()
    assert not pdf.PDF.exists() and not page.exists()


def test_a_missing_browser_is_reported_before_any_build(tiny, monkeypatch):
    monkeypatch.setattr(shutil, "which", lambda name: None)
    with pytest.raises(BuildError, match=r"Install Google Chrome .* or Chromium"):
        pdf.print_book()
    assert not build.OUTPUT.exists()


def test_chrome_is_found_where_windows_keeps_it(tmp_path, monkeypatch):
    chrome = tmp_path / "Google/Chrome/Application/chrome.exe"
    monkeypatch.setenv("LOCALAPPDATA", str(tmp_path))
    monkeypatch.setattr(shutil, "which", lambda name: name if Path(name) == chrome else None)
    assert Path(pdf.find_browser()) == chrome


def test_no_buttons_outside_the_workflow(monkeypatch):
    monkeypatch.delenv("GITHUB_REPOSITORY", raising=False)
    assert buttons() == {}
