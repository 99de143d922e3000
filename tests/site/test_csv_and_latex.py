"""The CSV and LaTeX that figures and tables offer, against values known beforehand."""

import ast
import base64
import csv
import io
import re

import numpy as np
import pandas as pd
import pytest

from lockdown_economics.comparison.scorecard import Download
from lockdown_economics.site import offers
from lockdown_economics.site.series import plotted
from lockdown_economics.spreadsheet import csv_text, offer
from lockdown_economics.style import chart, guide, note, shade
from lockdown_economics.tables import Table
from tests.chapters import ROOT
from tests.typesetting import misfits, needs_pdflatex, overflows


def rows_of(text):
    return list(csv.reader(io.StringIO(text)))


@pytest.mark.parametrize(
    "text",
    ["=1+1", " =A1", "+", "-", "@x", "-2 to 3", "3-4", "1/2", "1:2", "1 April", "Mar-20", "(7)"],
)
def test_text_that_a_spreadsheet_would_misread_is_marked(text):
    assert rows_of(csv_text(pd.DataFrame({text: [text]}))) == [[f"'{text}"]] * 2


def test_numbers_dates_and_other_text_are_written_plainly():
    values = ["−1,234.5", "+3e−5", "1.50", -0.25, 7, np.nan, pd.Timestamp("2020-03-24"), 'φ, "£2m"']
    expected = ["-1234.5", "3e-5", "1.50", "-0.25", "7", "", "2020-03-24", 'φ, "£2m"']
    assert [row[0] for row in rows_of(csv_text(pd.DataFrame({"a": values})))[1:]] == expected


def test_the_ledgers_download_opens_in_a_spreadsheet():
    row = {"id": "a", "where": "3-4", "what": "=β", "printed": "-1.5", "computed": -1.52}
    rows = pd.DataFrame([row | {"verdict": "matches", "fitted": False, "note": ""}])
    content = base64.b64decode(re.search('base64,(.*?)"', Download(rows)._repr_html_())[1])
    assert content.startswith(b"\xef\xbb\xbf")
    assert rows_of(content.decode())[1][:5] == ["a", "'3-4", "'=β", "-1.5", "-1.52"]


def test_curves_and_points_without_guides_or_shading():
    figure, (top, bottom) = chart(2, 1, sharex=True)
    days = pd.to_datetime(["2020-03-01", "2020-03-02"])
    top.plot(days, [3, 4], label="Free")
    guide(top, y=1)
    shade(top, *days)
    top.fill_between(days, 0, 1)
    top.set(title="Infected (%)")
    bottom.plot(days[0], 5, "o")
    bottom.set(title="Cost", xlabel="Day", ylabel="£")
    assert rows_of(csv_text(plotted(figure))) == [
        ["panel", "series", "kind", "x_label", "x", "y_label", "y"],
        ["Infected (%)", "Free", "line", "Day", "2020-03-01", "Infected (%)", "3"],
        ["Infected (%)", "Free", "line", "Day", "2020-03-02", "Infected (%)", "4"],
        ["Cost", "£", "points", "Day", "2020-03-01", "£", "5"],
    ]


def test_bars_maps_arrows_and_bands():
    figure, (bars, cells, field, numbers) = chart(1, 4)
    bars.barh(["Early", "Late"], [2, 3], left=[1, 5])
    figure.colorbar(cells.pcolormesh([[1, 2], [3, np.nan]]), label="Loss")
    cells.set_xticks([0.5, 1.5], ["Lu", "Rachel"])
    field.quiver([1], [2], [3], [4])
    field.fill_between([0, 1, 2], [1, 2, 3], [4, 5, 6], label="Most")
    field.plot(7, 8, "o")
    note(field, "Start", 7, 8)
    note(numbers, "−12", 0, 1)
    rows = plotted(figure)

    def found(series, *columns):
        return rows.loc[rows.series == series, list(columns)].to_numpy().tolist()

    assert found("Bars", "y", "bar_start", "x") == [["Early", 1, 3], ["Late", 5, 8]]
    assert found("Loss", "x", "y", "value") == [["Lu", 0.5, 1], ["Rachel", 0.5, 2], ["Lu", 1.5, 3]]
    assert found("Arrows", "x", "y", "dx", "dy") == [[1, 2, 3, 4]]
    assert found("Most, upper", "x", "y") == [[0, 4], [1, 5], [2, 6]]
    assert found("Start", "x", "y") == [[7, 8]]
    assert found("Map", "value") == [[-12]]


def test_beside_a_labelled_curve_one_with_no_label_is_no_series():
    figure, axes = chart()
    axes.plot([0, 1], label="Quick")
    axes.plot([1, 0])
    axes.plot(1, 1, "s", label="_End")
    assert list(plotted(figure).series.unique()) == ["Quick", "End"]


def test_results_take_the_place_of_what_was_clipped_shifted_or_rounded():
    figure, (curve, bars, numbers) = chart(1, 3)
    (line,) = curve.plot([1, 2], [0.5, 3], label="Clipped")
    offer(line, y=pd.Series([0, 3], [7, 8]), y_label="Level")
    offer(bars.barh([-0.2, 0.8], [5, 60], left=10), x=[15, np.inf], bar_length=[5, np.inf])
    bars.set_yticks([0, 1], ["Early", "Late"])
    note(numbers, "12", 0, 1)
    offer(numbers.texts[0], value=12.34)
    rows = pd.read_csv(io.StringIO(csv_text(plotted(figure))), dtype=str).groupby("kind")
    assert rows.get_group("line")[["y_label", "y"]].values.tolist() == [["Level", n] for n in "03"]
    assert rows.get_group("bars")[["y", "x", "bar_length"]].values.tolist() == [
        ["Early", "15", "5"],
        ["Late", "inf", "inf"],
    ]
    assert rows.get_group("map").value.tolist() == ["12.34"]


def clip_in_silence(source):
    """The functions that both clip and draw, and give the CSV file nothing else."""
    for function in ast.walk(ast.parse(source)):
        if isinstance(function, ast.FunctionDef):
            calls = [node.func for node in ast.walk(function) if isinstance(node, ast.Call)]
            names = {ast.unparse(call).rpartition(".")[2] for call in calls}
            draws = names & {"plot", "step", "bar", "barh", "fill_between", "pcolormesh", "Curve"}
            if (
                draws
                and names & {"clip", "minimum", "maximum", "nan_to_num"}
                and "offer" not in names
            ):
                yield function.name


def test_no_figure_or_explorer_clips_a_result_without_offering_it():
    assert list(clip_in_silence("def f(axes, y): axes.plot(y.clip(lower=0.5))")) == ["f"]
    sources = [path.read_text(encoding="utf-8") for path in (ROOT / "lib").rglob("*.py")]
    assert not [name for source in sources for name in clip_in_silence(source)]


def test_a_table_gives_numbers_and_the_printed_values():
    frame = pd.DataFrame({"Cost": [1234.567, np.nan], "Peak": ["1,200 → 3", "4 → 5"]}, ["A", "B"])
    files = offers.table_files(Table(frame, ",.0f", pd.DataFrame({"Cost": [1200.0]}, ["A"])))
    assert rows_of(files["csv"]) == [
        ["", "Cost", "Cost (printed)", "Peak, from", "Peak, to"],
        ["A", "1234.567", "1200", "1200", "3"],
        ["B", "", "", "4", "5"],
    ]
    assert r"A & 1,235 (1,200) & 1,200 $\to$ 3" in files["tex"]


AWKWARD = ["[λ] & π̂ ≥ 5% of £2m", "*ū_D #1 {$} ~^\\ <|>", "“R₀” → −∞, Gioffré", "word " * 40]
MANY = pd.DataFrame(1234.5, ["Low relative cost", "Baseline"], [f"Lockdown {n}" for n in range(14)])
TABLES = {
    "long": Table(pd.DataFrame({"Symbol": AWKWARD * 20, "Value": 1.5}, AWKWARD * 20)),
    "wide": Table(MANY, printed=-MANY),
    "one column": Table(pd.DataFrame(index=AWKWARD)),
}


@pytest.mark.parametrize("name", TABLES)
def test_no_word_or_number_is_wider_than_its_column(name):
    assert not misfits(offers.table_files(TABLES[name])["tex"])


def test_a_wide_table_keeps_every_column_once_and_each_beside_its_row_labels():
    tex = offers.table_files(TABLES["wide"])["tex"]
    assert re.findall(r"Lockdown \d+", tex) == list(MANY)
    assert tex.count("Baseline") == tex.count(r"\toprule") > 1


def test_the_measure_notices_a_narrow_column_and_a_wide_table():
    table = "\\begin{tabular}{%s}\n%s \\tabularnewline\n\\end{tabular}"
    assert misfits(table % (r"p{\dimexpr0.1\linewidth}", "Lockdown")) == ["Lockdown"]
    assert misfits(table % ("l", "0" * 80)) and not misfits(table % ("l", "0" * 78))


@needs_pdflatex
def test_latex_compiles_and_fits_the_page(tmp_path):
    assert not overflows("".join(offers.table_files(t)["tex"] for t in TABLES.values()), tmp_path)
