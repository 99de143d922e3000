"""The book behaves as any Jupyter Book does, under Jupyter Book's own commands."""

import tomllib
from pathlib import Path

import pytest
from bs4 import BeautifulSoup
from packaging.requirements import Requirement

from lockdown_economics.site import BuildError, inputs
from lockdown_economics.site.refresh import refresh
from tests.chapters import ROOT
from tests.site.books import jupyter_book, write_notebook, write_toc

TABLE = "# Alpha\n\n| a | b |\n|--|--|\n| 1 | 2 |"
FIGURE = """from lockdown_economics.style import chart
open("runs", "a").write("x")
figure, axes = chart(height=1)
axes.plot([1, 2], label="Line")
figure"""
UNDRAWABLE = "class A:\n    def _repr_html_(self):\n        1 / 0\nA()"
IN_A_WIDGET = "import ipywidgets\nwith ipywidgets.Output():\n    1 / 0"


def offered(page):
    links = BeautifulSoup(page.read_text(encoding="utf-8"), "html.parser").select(".downloads a")
    return {link.text: (page.parent / link["href"]).is_file() for link in links}


def test_the_usual_commands_are_given_and_the_book_extra_is_enough_for_them():
    page = (ROOT / "book/reference/contributing.md").read_text(encoding="utf-8")
    assert 'pip install ".[book]"\njupyter-book build .\npytest --nbval\n' in page
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    names = {
        extra: {Requirement(line).name for line in lines}
        for extra, lines in project["optional-dependencies"].items()
    }
    assert names["test"] - {"mypy", "ruff"} <= names["book"]


def test_build_clean_and_build_again(book):
    write_notebook("a", TABLE, FIGURE)
    write_toc("a")
    Path("_static").mkdir()
    Path("_static/mine.css").write_text("p { color: red }", encoding="utf-8")
    page, every_file = Path("_build/html/book/a.html"), {"CSV": True, "LaTeX": True, "SVG": True}
    jupyter_book()
    assert offered(page) == every_file
    assert "_static/mine.css" in page.read_text(encoding="utf-8")

    jupyter_book("clean", ".", "--html")
    assert not page.exists()
    jupyter_book()
    assert offered(page) == every_file
    jupyter_book("build", ".", "--builder", "dirhtml")
    assert offered(Path("_build/dirhtml/book/a/index.html")) == every_file
    assert Path("book/runs").read_bytes() == b"x"


def test_a_change_in_the_library_reruns_the_notebooks(book):
    write_notebook("a", "# Alpha", "print('It says', open('../lib/m.py').read())")
    write_toc("a")
    for value in "12":
        (inputs.LIBRARY / "m.py").write_text(value, encoding="utf-8")
        jupyter_book()
        assert f"It says {value}" in Path("_build/html/book/a.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("code", [UNDRAWABLE, IN_A_WIDGET], ids=["undrawable", "in a widget"])
def test_an_error_that_does_not_stop_its_cell_stops_the_build(book, code):
    path = write_notebook("a", "# Alpha", code)
    write_toc("a")
    with pytest.raises(Exception, match=r"(?s)a\.ipynb.*ZeroDivisionError"):
        jupyter_book()
    with pytest.raises(BuildError, match=r"(?s)a\.ipynb, cell 2.*ZeroDivisionError"):
        refresh(path)


def test_a_cell_that_fails_with_no_traceback_stops_the_build(book):
    write_notebook("a", "# Alpha", "%no_such_magic")
    write_toc("a")
    with pytest.raises(Exception, match=r"(?s)did not run to its end.*no_such_magic"):
        jupyter_book()
