"""Stored drawings and findings stand in for the data, and agree with it."""

import json

import pytest

from lockdown_economics import data
from lockdown_economics.data.fallback import STORE, StoredDrawing
from lockdown_economics.rachel import figures
from lockdown_economics.site import BUILDING
from tests.chapters import claims_of, code_cells


@pytest.mark.parametrize("path", sorted(STORE.glob("*.png")), ids=lambda path: path.stem)
def test_each_stored_drawing_is_the_one_saved_in_its_chapter(path):
    outputs = [output for cell in code_cells(path.stem.split("-")[0]) for output in cell.outputs]
    assert StoredDrawing(path.stem).digest in [o.get("data", {}).get("text/plain") for o in outputs]


def test_without_the_data_the_page_says_that_the_drawing_is_stored(monkeypatch, tmp_path, capsys):
    monkeypatch.setenv("LOCKDOWN_ECONOMICS_DATA", str(tmp_path))
    monkeypatch.setenv(BUILDING, "1")
    figures.workplace_closures()._ipython_display_()
    assert "stored drawing. `python reproduce.py data`" in capsys.readouterr().out


def test_an_altered_file_is_not_passed_over(monkeypatch, tmp_path):
    monkeypatch.setenv("LOCKDOWN_ECONOMICS_DATA", str(tmp_path))
    (tmp_path / "oxcgrt-2020-05-08.csv").write_bytes(b"Entity")
    with pytest.raises(data.DataError, match="checksum"):
        figures.workplace_closures()


@pytest.mark.parametrize("path", sorted(STORE.glob("*.json")), ids=lambda path: path.stem)
def test_stored_findings_agree_with_the_data(path):
    claims = claims_of(path.stem).set_index("id")
    if (claims.verdict == "needs data").any():
        pytest.skip("needs the public data: run `python reproduce.py data`")
    for row in json.loads(path.read_text(encoding="utf-8")):
        assert claims.loc[row.pop("id")].to_dict() == pytest.approx(row, abs=1e-5)
