"""A tick vouches only for the text that it shows, in a kernel and on the site."""

import os
import re
from pathlib import Path

import nbformat
import pytest
from bs4 import BeautifulSoup
from nbclient import NotebookClient
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from lockdown_economics.site.kernels import isolate
from lockdown_economics.site.refresh import refresh
from tests.site.books import edit, jupyter_book, write_toc

RIGHT, WRONG = "y = (1 + x)^2", "y = (7 + x)^2"
PROSE = f"# Lu\n\n$$\n{RIGHT} \\tag{{1}}\n$$\n\n> So\n>\n> $$\n> % base\n> z = 1 + x\n> $$"
START = """from lockdown_economics.derivation import CheckFailed, confirm
from lockdown_economics.equations import Equations
page = Equations("lu")
x, y, z = page.symbols("x; y; z")"""
CHECK = 'page.check("1", {y: z**2}, page.define("base"))'
TICKS = f"✓ (base) used in a check: z = 1 + x\n✓ (1) checked: {RIGHT}"


def write(name, *cells, **metadata):
    path, cells = Path(f"book/{name}.ipynb"), [new_markdown_cell(PROSE), *cells]
    nbformat.write(notebook := new_notebook(cells=cells, metadata=metadata), path)
    return path, notebook


def check_cell(code=CHECK, *tags, **parts):
    return new_code_cell(code, metadata={"tags": ["check", *tags]}, **parts)


def test_a_cell_shows_once_each_formula_that_it_passed_and_where_it_was_read(book):
    caught = 'try:\n    page.check("1", {y: 0}, page.define("base"))\nexcept CheckFailed:\n    pass'
    code = {
        "start": START,
        "four times": f"for _ in range(4):\n    {CHECK}",
        "only read": 'page.define("base"), page.gaps("1"), page.read("1");',
        "read too late": 'confirm("So", True)\npage.define("base");',
        "failed later": f"{CHECK}\n1 / 0",
        "caught": f'{caught}\nconfirm("So", True)',
        "renamed": f'import os\nos.rename("lu.ipynb", "homework.ipynb")\n{CHECK}',
        "edited": f"""text = page.path.read_text("utf-8").replace("{RIGHT}", "{WRONG}")
page.path.write_text(text, "utf-8")\n{START}\n{CHECK}""",
    }
    cells = {name: new_code_cell(source) for name, source in code.items()}
    path, notebook = write("lu", *cells.values())
    isolate()
    os.environ["JPY_SESSION_NAME"] = str(path.absolute())  # which a rename leaves as it was
    NotebookClient(notebook, allow_errors=True).execute(cwd="book")
    outputs = {name: cell.outputs for name, cell in zip(code, notebook.cells[1:], strict=True)}

    (shown,) = outputs["four times"]
    assert shown.data["text/plain"] == TICKS
    assert re.search(rf"(?s)`lu.ipynb`:.*{re.escape(RIGHT)}\$", shown.data["text/markdown"])
    for name in ["only read", "read too late", "failed later", "caught", "edited"]:
        assert "✓ (" not in str(outputs[name]), name
    assert "`homework.ipynb`:" in outputs["renamed"][0].data["text/markdown"]
    assert [output.ename for output in outputs["edited"]] == ["CheckFailed"]


@pytest.mark.parametrize("run", [jupyter_book, lambda: refresh(Path("book/smith.ipynb"))])
def test_a_copy_with_a_wrong_equation_fails_though_the_original_is_beside_it(book, run):
    for name in ("lu", "smith"):
        write(name, new_code_cell(START), check_cell())
    edit("book/smith.ipynb", RIGHT, WRONG)
    write_toc("smith")
    with pytest.raises(Exception, match=r"(?s)smith.ipynb, cell 3, failed.*\(1\) fails"):
        run()


def saved(*tags, text=TICKS):
    return check_cell(CHECK, *tags, outputs=[new_output("display_data", {"text/plain": text})])


def build_from_saved_outputs(*cells):
    write("lu", *cells, mystnb={"execution_mode": "off"})
    write_toc("lu")
    jupyter_book()


@pytest.mark.parametrize(
    "cells",
    [
        [check_cell()],
        [saved(text=TICKS.replace(RIGHT, WRONG))],
        [saved("skip-execution")],
        [saved(), new_markdown_cell("$$\ny = 3\n$$")],
        [saved(), new_markdown_cell(f"$$\n{WRONG} \\tag{{1}}\n$$")],
        [saved(), new_markdown_cell("$$\n% unchecked:\ny = 3\n$$")],
    ],
    ids=["only named", "stale", "skipped", "no name", "a name used twice", "no reason"],
)
def test_a_display_that_no_check_has_passed_fails_the_build(book, cells):
    for _ in range(2):  # the second build must not take the page as done
        with pytest.raises(Exception, match="In book/lu, no check has passed these displays"):
            build_from_saved_outputs(*cells)
    assert not Path("_build/html/book/lu.html").exists()


def test_the_code_is_in_the_page_once_and_each_tick_leads_to_it(book):
    again = saved(text=TICKS.splitlines()[1])
    again.source = "second = 2"
    excused = new_markdown_cell("$$\n% unchecked: a definition\nw = 3\n$$")
    build_from_saved_outputs(saved(), again, excused, check_cell("idle = 3"))
    html = Path("_build/html/book/lu.html").read_text(encoding="utf-8")
    page = BeautifulSoup(html, "html.parser").article

    def opened(button):
        return page.select_one(f"#{button['popovertarget']}[popover] pre").text.strip()

    marks = [mark.select("button") for mark in page.select("div.math + .ticks")]
    assert [[(button.text, opened(button)) for button in mark] for mark in marks] == [
        [("✓ checked", CHECK), ("check 2", "second = 2")],
        [("✓ used in a check", CHECK)],
    ]
    assert [code.text.strip() for code in page.select("pre")] == ["idle = 3", CHECK, "second = 2"]
    assert not re.search("[%>]", "".join(display.text for display in page.select("div.math")))
