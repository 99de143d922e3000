"""The links under the built site's figures and tables, and the files behind them."""

import pandas as pd
import pytest
from bs4 import BeautifulSoup

from lockdown_economics import lu
from lockdown_economics.data.fallback import STORE
from tests.chapters import NOTEBOOKS
from tests.typesetting import misfits, needs_pdflatex, overflows


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_each_exhibit_offers_its_files_and_none_of_the_data(site, name):
    page = BeautifulSoup((site / f"book/{name}.html").read_text(encoding="utf-8"), "html.parser")
    links = page.select(".downloads a")
    assert len({link["aria-label"] for link in links}) == len(links) > 0
    for link in links:
        content = (site / "book" / link["href"]).read_bytes()
        assert content.startswith(b"\xef\xbb\xbf") == (link.text == "CSV")
        if link.text == "LaTeX":  # pdflatex knows no letters beyond these
            assert max(content.decode()) < "\u0180", link["href"]
    for exhibit in page.select("figure.exhibit"):
        stem = exhibit["id"]
        from_data = (STORE / f"{stem}.png").exists()
        schematic = stem in ("camera-figure-1", "camera-figure-2", "camera-figure-3")
        endings = ["svg"] if from_data or schematic else ["svg", "csv"]
        endings = ["csv", "tex"] if "-table-" in stem else endings
        offered = [link["download"] for link in exhibit.select(".downloads a")]
        assert offered == [f"{stem}.{ending}" for ending in endings]
        if "svg" in endings:
            svg = (site / f"_downloads/{stem}.svg").read_text(encoding="utf-8")
            assert ("<path" in svg) != from_data


def offered_latex(site):
    files = sorted(site.glob("_downloads/*.tex"))
    assert files
    return "".join(file.read_text(encoding="utf-8") for file in files)


def test_each_offered_table_fits_an_article(site):
    assert not misfits(offered_latex(site))


@needs_pdflatex
def test_pdflatex_sets_each_offered_table_within_the_page(site, tmp_path):
    assert not overflows(offered_latex(site), tmp_path)


def test_a_figures_csv_holds_the_models_values(site):
    rows = pd.read_csv(site / "_downloads/lu-figure-2.csv").query("panel == 'Capital'")
    for row in rows.iloc[[0, -1]].itertuples():
        assert row.y == pytest.approx(lu.steady_state(lu.Params(theta=row.x)).k, rel=1e-8)
