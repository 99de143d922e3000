"""Real kernels, and the real Sphinx, on tiny books."""

import asyncio
import json
import os
import re
import signal
import subprocess
import sys
import time
from contextlib import nullcontext, suppress
from pathlib import Path

import nbformat
import pytest

from lockdown_economics.site import BuildError, running
from lockdown_economics.site.build import build
from lockdown_economics.site.refresh import refresh
from tests.site.books import edit, save_as_an_editor_would, write_notebook, write_toc

SURROUNDINGS = """import os, sys, matplotlib.pyplot as plt
assert "mine" not in dir() and not plt.rcParams["figure.autolayout"]
assert "inline" in plt.get_backend() and os.path.samefile(os.environ["JPY_SESSION_NAME"], "a.ipynb")
print("in", os.path.basename(os.getcwd()), "on", sys.executable == {!r})"""


def personal_settings(home):
    spec = {"argv": ["no-such-python"], "display_name": "Mine", "language": "python"}
    for name, text in {
        "profile_default/startup/mine.py": "mine = 1",
        "profile_default/ipython_config.py": "c.InteractiveShellApp.exec_lines = ['mine = 1']",
        "kernels/python3/kernel.json": json.dumps(spec),
        "matplotlibrc": "figure.autolayout: True\nno.such.key: 1",
    }.items():
        (home / name).parent.mkdir(parents=True, exist_ok=True)
        (home / name).write_text(text, encoding="utf-8")
    return dict.fromkeys(["IPYTHONDIR", "JUPYTER_PATH", "MATPLOTLIBRC"], str(home)) | {
        "JPY_SESSION_NAME": str(home / "a.ipynb"),
        "MPLBACKEND": "pdf",
        "MPLCONFIGDIR": str(home / "matplotlibrc" / "unwritable"),
        "PYTHONSTARTUP": str(home / "profile_default/startup/mine.py"),
    }


def test_a_calm_build_for_a_reader_with_settings_and_an_editor_of_their_own(book):
    links = (
        "[a](#Gioffré's-rates) [b](intro.md#What's-new,-and-why?) [c](intro.md#whats-new-and-why)"
    )
    prose = f"# Alpha\n\n{links}\n\n## Gioffré's rates"
    save_as_an_editor_would(write_notebook("a", prose, SURROUNDINGS.format(sys.executable)))
    write_toc("a")
    Path("_static").mkdir()
    Path("_static/mine.css").write_text("p { color: red }", encoding="utf-8")
    done = subprocess.run(
        [sys.executable, "-m", "lockdown_economics.site"],
        env=os.environ | personal_settings(book / "home"), capture_output=True, encoding="utf-8",
    )  # fmt: skip
    assert (done.returncode, done.stderr) == (0, "")
    assert [line.split()[0] for line in done.stdout.splitlines()] == [
        "Running",
        "Done",
        "Writing",
        "The",
    ]
    page = Path("_build/html/book/a.html").read_text(encoding="utf-8")
    assert "in book on True" in page
    assert "_static/mine.css" in page and Path("_build/html/_static/mine.css").exists()
    assert not re.search("dead|conda-env|jupyter-widgets", page)
    targets = re.findall(r'href="([^"]*)">(?:<span[^>]*>)?[abc]<', page)
    assert targets == ["#gioffre-s-rates", *["intro.html#what-s-new-and-why"] * 2]
    assert b"conda-env-mine" not in Path("_build/html/_sources/book/a.ipynb").read_bytes()

    edit("book/a.ipynb", "#Gioffr", "#No-Gioffr")
    with pytest.raises(BuildError, match=r"(?m)^book.a\.ipynb, cell 1: WARNING.*No-Gioffr"):
        build()
    assert not Path("_build/html").exists()


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("def f():\n    1 / 0\nf()", r"failed: def f.*in f\(\).*ZeroDivisionError"),
        ("import warnings\nwarnings.warn('mind')", "gave a warning.*UserWarning: mind"),
        ("import os\nos._exit(1)", "failed.*Kernel died"),
    ],
)
def test_a_failure_names_its_cell_and_stops_the_other_kernels(book, monkeypatch, code, message):
    monkeypatch.setattr(running, "CORES", 2)
    monkeypatch.setenv("PYTHONWARNINGS", "ignore")
    write_notebook("a", "# Alpha", "x = 1", code)
    write_notebook("b", "# Beta", "import time; time.sleep(30); open('finished', 'w')")
    write_toc("a", "b")
    with pytest.raises(BuildError, match=rf"(?s)a\.ipynb, cell 3, {message}"):
        build()
    assert not Path("book/finished").exists()


@pytest.mark.skipif(os.name == "nt", reason="Windows has no such signal")
def test_ctrl_c_stops_a_build_and_its_kernels_in_silence(book):
    started = Path("book/started")
    started.touch()
    code = "import os, pathlib, time; pathlib.Path('started').write_text(str(os.getpid()))"
    write_notebook("a", "# Alpha", f"{code}; time.sleep(60)")
    write_toc("a")
    command = [sys.executable, "-m", "lockdown_economics.site"]
    with subprocess.Popen(command, stderr=subprocess.PIPE) as builder:
        while not started.read_bytes():
            assert builder.poll() is None, builder.stderr.read()
            time.sleep(0.1)
        builder.send_signal(signal.SIGINT)
        assert (builder.stderr.read(), builder.wait()) == (b"", 130)
    with pytest.raises(ProcessLookupError):
        os.kill(int(started.read_bytes()), 0)


def test_no_notebook_starts_after_a_failure_though_a_cell_ignores_the_stop(book, monkeypatch):
    async def run_cell(client, cell, place, ours):
        with suppress(asyncio.CancelledError):
            await asyncio.sleep(0.05 if client == "a" else 0.3)
        if client == "a":
            raise BuildError("a failed")

    monkeypatch.setattr(running, "CORES", 2)
    monkeypatch.setattr(running, "run_cell", run_cell)
    monkeypatch.setattr(running, "kernel_for", lambda path, _: nullcontext(path.name))
    finished = []
    with pytest.raises(BuildError, match="a failed"):
        running.run({Path(name): nbformat.v4.new_notebook() for name in "abc"}, finished.append)
    assert finished == [Path("b")]


def test_refresh_restores_the_books_form(book):
    def without_ids():
        return re.sub(rb'"id": "[0-9a-f]{8}"', b"", path.read_bytes())

    path = write_notebook("a", "# Alpha\n\nText", "x = 1\nprint(x)", "x + 1")
    refresh(path)
    before, cells = without_ids(), json.loads(path.read_bytes())["cells"]
    assert [cell["execution_count"] for cell in cells[1:]] == [1, 2]
    assert cells[2]["outputs"][0]["data"] == {"text/plain": ["2"]}
    save_as_an_editor_would(path)
    refresh(path)
    assert without_ids() == before


def test_refresh_does_not_overwrite_an_edit_made_while_it_ran(book):
    path = write_notebook("a", "import pathlib; pathlib.Path('a.ipynb').write_bytes(b'edited')")
    with pytest.raises(BuildError, match="edited while it ran"):
        refresh(path)
    assert path.read_bytes() == b"edited"
