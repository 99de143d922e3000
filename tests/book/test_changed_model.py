"""A change in the library must fail nbval and reach the rebuilt page."""

import os
import shutil
import subprocess
import sys
from unittest.mock import patch

import nbformat

from lockdown_economics.site import inputs
from lockdown_economics.site.build import build
from tests.chapters import ROOT, code_cells, read


def test_a_changed_constant_fails_nbval_and_changes_the_page(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "lib", tmp_path / "lib")
    shutil.copy(ROOT / "_config.yml", tmp_path)
    (tmp_path / "book").mkdir()
    shutil.copy(ROOT / "book/references.bib", tmp_path / "book")
    (tmp_path / "_toc.yml").write_text("format: jb-book\nroot: book/excerpt\n", encoding="utf-8")
    # The only output here is a picture, which nbval would ignore but for its digest.
    excerpt, cells = read("rowthorn"), code_cells("rowthorn")
    figure = next(cell for cell in cells if cell.source.startswith("figures.cost_curves"))
    excerpt.cells = [nbformat.v4.new_markdown_cell("# Excerpt"), cells[0], figure]
    (tmp_path / "book/excerpt.ipynb").write_text(nbformat.writes(excerpt), encoding="utf-8")

    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(inputs, "LIBRARY", tmp_path / "lib/lockdown_economics")

    def built_picture():
        with patch.dict(os.environ, PYTHONPATH=str(tmp_path / "lib")):
            build()
        (picture,) = (tmp_path / "_build/html/_images").iterdir()
        assert picture.name in (tmp_path / "_build/html/book/excerpt.html").read_text("utf-8")
        return picture.read_bytes()

    before = built_picture()
    model = tmp_path / "lib/lockdown_economics/rowthorn/model.py"
    source, dates = model.read_bytes(), model.stat()
    # The same size and date, which would deceive both Sphinx and Python's bytecode.
    model.write_bytes(source.replace(b'(0.2, "C_max"', b'(0.3, "C_max"'))
    os.utime(model, ns=(dates.st_atime_ns, dates.st_mtime_ns))
    assert built_picture() != before

    # The chapter's own run under nbval shows that this cell passes without the change.
    nbval = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", "--nbval", "--nbval-current-env", "book"],
        env=os.environ | {"PYTHONPATH": str(tmp_path / "lib")},
        capture_output=True,
    )
    assert nbval.stdout.startswith(b".F") and b"mismatch 'text/plain'" in nbval.stdout
