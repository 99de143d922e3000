"""What a build reruns and rewrites. Kernels and Sphinx are replaced by stand-ins that keep a log."""

import os
import shutil
import sys
from pathlib import Path
from threading import Thread

import pytest
from nbformat.v4 import new_output

from lockdown_economics.data.files import registry
from lockdown_economics.site import BuildError, build, inputs
from lockdown_economics.site.notebooks import code_cells, serialise
from tests.site.books import edit, save_as_an_editor_would, write_notebook, write_toc

A, DATA = Path("book/a.ipynb"), Path("data", next(iter(registry().registry)))
ALL = ["a", "b", "pages"]


class Builder:
    def __init__(self):
        self.log, self.during = [], {}

    def step(self, name):
        self.log.append(name)
        self.during.pop(name, lambda: None)()

    def run(self, notebooks, finished, *code, **variables):
        for path, notebook in notebooks.items():
            self.step(path.stem)
            for cell in code_cells(notebook):
                cell.outputs = [new_output("stream", text=f"ran {cell.source}")]
            finished(path)

    def write_pages(self, sources, ran, copy, options):
        self.step("pages")
        (copy / "_build/html").mkdir(parents=True)
        for path, notebook in ran.items():
            (copy / "_build/html" / path.stem).write_bytes(serialise(notebook))

    def __call__(self, fresh=False, **during):
        self.log, self.during = [], during
        build.build(fresh)
        return self.log


@pytest.fixture
def rebuild(book, monkeypatch):
    builder = Builder()
    monkeypatch.setattr(build, "run", builder.run)
    monkeypatch.setattr(build, "write_pages", builder.write_pages)
    monkeypatch.setattr(inputs, "distributions", list)
    write_notebook("a", "# Alpha\n\n$$\ny = 2\n$$", "x = 1\nx")
    write_notebook("b", "# Beta", "z = 1")
    write_notebook("Untitled", "not_in_the_book")
    write_toc("a", "b")
    Path("_static").mkdir()
    for name in [
        "_static/mine.css",
        "lib/m.py",
        "lib/t.csv",
        "lib/p.png",
        "lib/static/s.css",
        "requirements.lock",
        DATA,
    ]:
        Path(name).write_bytes(b"1")
    assert builder() == ["a", "b", "pages"]
    return builder


def page(name):
    return Path("_build/html", name).read_text(encoding="utf-8")


def test_nothing_is_done_twice_unless_asked(rebuild):
    os.utime(A, (0, 2e9))
    assert rebuild() == []
    assert rebuild(fresh=True) == ALL


@pytest.mark.parametrize(
    ("path", "old", "new", "steps"),
    [
        (A, "x = 1", "x = 2", ["a", "pages"]),
        (A, "y = 2", "y = 3", ["a", "pages"]),
        (A, "Alpha", "Gamma", ["pages"]),
        ("book/intro.md", "Front", "Cover", ["pages"]),
        ("_config.yml", "Economics", "Economies", ["pages"]),
        ("lib/static/s.css", "1", "2", ["pages"]),
        ("_static/mine.css", "1", "2", ["pages"]),
        *[
            (p, "1", "2", ALL)
            for p in ["lib/m.py", "lib/t.csv", "lib/p.png", "requirements.lock", DATA]
        ],
    ],
)
def test_an_edit_is_seen_though_size_and_date_are_kept(rebuild, path, old, new, steps):
    dates = Path(path).stat()
    edit(path, old, new)
    os.utime(path, ns=(dates.st_atime_ns, dates.st_mtime_ns))
    assert rebuild() == steps
    assert "ran x = " in page("a")
    assert path != A or new in page("a")


def test_files_that_come_and_go_and_another_python(rebuild, monkeypatch):
    for change in [
        DATA.unlink,
        DATA.touch,
        lambda: Path("lib/m.py").rename("lib/n.py"),
        Path("book/mine.py").touch,
        lambda: monkeypatch.setattr(sys, "version", "4.0"),
    ]:
        change()
        assert rebuild() == ALL


def test_an_editors_save_reruns_nothing_and_does_not_reach_the_page(rebuild):
    save_as_an_editor_would(A)
    assert rebuild() == ["pages"]
    assert not [word for word in ["conda", "dead", "vscode", "\\r"] if word in page("a")]


def test_a_page_taken_from_the_book_leaves_the_site(rebuild):
    write_toc("a")
    assert rebuild() == ["pages"]
    assert [path.name for path in Path("_build/html").iterdir()] == ["a"]


@pytest.mark.parametrize(
    ("damage", "steps"),
    [
        (lambda: edit("_build/html/a", "ran", "was"), ["pages"]),
        (lambda: Path("_build/html/b").unlink(), ["pages"]),
        (lambda: Path("_build/html/c").touch(), ["pages"]),
        (lambda: Path("_build/site.sha256").write_bytes(b"\xff"), ["pages"]),
        (lambda: shutil.rmtree("_build/html"), ["pages"]),
    ],
)
def test_a_damaged_site_is_rewritten(rebuild, damage, steps):
    before = page("a")
    damage()
    assert rebuild() == steps
    assert page("a") == before


@pytest.mark.parametrize("new", ["was", '"', "\0"])
def test_a_damaged_result_is_not_used(rebuild, new):
    edit("_build/results/book/a.json", "ran", new)
    edit(A, "Alpha", "Gamma")
    assert rebuild() == ["a", "pages"]


@pytest.mark.parametrize(("step", "left"), [("b", ["b", "pages"]), ("pages", ["pages"])])
def test_an_interrupted_build_leaves_no_site_and_resumes(rebuild, step, left):
    def interrupt():
        raise KeyboardInterrupt

    edit("lib/m.py", "1", "2")
    with pytest.raises(KeyboardInterrupt):
        rebuild(**{step: interrupt})
    assert not Path("_build/html").exists()
    assert rebuild() == left


@pytest.mark.parametrize("path", [A, Path("_toc.yml")])
def test_an_unreadable_file_is_named_and_leaves_no_site(rebuild, path):
    path.write_bytes(b"{ <<<<<<<")
    with pytest.raises(BuildError, match=f"{path.name} cannot be read"):
        rebuild()
    assert not Path("_build/html").exists()


def test_edits_made_during_a_build(rebuild):
    def edit_and_undo():
        edit("lib/m.py", "2", "3")
        edit("lib/m.py", "3", "2")
        os.utime("lib/m.py", (0, 1))

    edit("lib/m.py", "1", "2")
    assert rebuild(b=edit_and_undo) == ["a", "b", "b", "pages"]
    edit(A, "x = 1", "x = 2")
    assert rebuild(a=lambda: edit(A, "x = 2", "x = 3")) == ["a", "a", "pages"]
    assert "ran x = 3" in page("a")
    edit(A, "Alpha", "Gamma")
    assert rebuild(pages=lambda: edit(A, "Gamma", "Delta")) == ["pages", "pages"]
    assert "Delta" in page("a")


def test_a_second_build_waits_for_the_first(rebuild):
    second = Thread(target=build.build)

    def start_second():
        second.start()
        second.join(0.3)
        assert second.is_alive()

    edit(A, "x = 1", "x = 2")
    log = rebuild(a=start_second)
    second.join()
    assert log == ["a", "pages"]
