"""What a build runs inside a kernel, so that each figure and table carries its own files."""

import base64
import io
import json
from typing import Any

import matplotlib as mpl
import pandas as pd
from IPython.core.getipython import get_ipython
from matplotlib.collections import QuadMesh
from PIL import Image

from ..data.fallback import StoredDrawing
from ..ledger import Ledger, computed_text, true_minus
from ..spreadsheet import csv_text
from ..style import SAVING, Chart
from ..tables import Table
from . import FILES
from .series import plotted
from .tabular import escaped, symbol, tabular

PAIR = r"^([\d,.]+)\s→\s([\d,.]+)$"


def svg(figure: Chart) -> str:
    """A figure that has been drawn once, and so is already laid out."""
    for mesh in figure.findobj(QuadMesh):
        mesh.set_rasterized(True)  # as shapes, a map takes tens of megabytes
    text, layout = io.StringIO(), figure.get_layout_engine()
    with mpl.rc_context(SAVING):
        figure.set_layout_engine("none")
        figure.savefig(text, format="svg", dpi=200, metadata={"Date": None})
    figure.set_layout_engine(layout)
    return text.getvalue()


def bitmap_svg(png: str) -> str:
    """An SVG that holds only a picture, which is given in base 64."""
    width, height = Image.open(io.BytesIO(base64.b64decode(png))).size
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
        f'viewBox="0 0 {width} {height}"><image width="{width}" height="{height}" '
        f'xlink:href="data:image/png;base64,{png}"/></svg>'
    )


def table_files(table: Table) -> dict[str, str]:
    """CSV with the printed values in columns of their own, and LaTeX as the page has it."""
    frame, corner = table.frame, str(table.frame.index.name or "")
    columns = [pd.Series(map(str, frame.index), name=corner)]
    cells = [[escaped(text) for text in [corner, *columns[0]]]]
    for name, values in frame.reset_index(drop=True).items():
        pairs = (
            values.astype(str).str.extract(PAIR).set_axis([f"{name}, from", f"{name}, to"], axis=1)
        )
        columns.append(pairs if pairs.notna().all(axis=None) else values.replace("∞", "inf"))
        write = symbol if name == "Symbol" else escaped
        texts = [write(table.text(name, value)) for value in values]
        if table.printed is not None and name in table.printed:
            printed = table.printed[name].reindex(frame.index).reset_index(drop=True)
            if printed.notna().any():
                columns.append(printed.replace("∞", "inf").rename(f"{name} (printed)"))
            for row, value in printed.dropna().items():
                texts[row] += f" ({escaped(table.text(name, value))})"
        cells.append([escaped(str(name)), *texts])
    sides = "l" + "".join("r" if "right" in table.alignment(name) else "l" for name in frame)
    return {
        "csv": csv_text(pd.concat(columns, axis=1)),
        "tex": tabular(list(zip(*cells, strict=True)), sides),
    }


def ledger_files(claims: pd.DataFrame) -> dict[str, str]:
    """Every row, with its note and cause in the CSV alone."""
    rows = claims.assign(computed=list(map(computed_text, claims.printed, claims.computed)))
    cells = [["Claim", "Where", "Printed", "Computed", "Verdict"]] + [
        [r.what, r.where, true_minus(r.printed), r.computed, r.verdict + ", fitted" * r.fitted]
        for r in rows.itertuples()
    ]
    tex = tabular([list(map(escaped, row)) for row in cells], "llrrl")
    return {"csv": csv_text(rows), "tex": tex}


def carrying(files: dict[str, str]) -> dict[str, str]:
    """The site never shows these outputs' text form, so the files travel in its place."""
    return {"text/plain": FILES + json.dumps(files)}


def figure_bundle(figure: Chart | StoredDrawing) -> tuple[dict[str, Any], dict[str, Any]]:
    bundle, metadata = figure._repr_mimebundle_()
    # Shapes would give the public data away.
    if isinstance(figure, StoredDrawing) or figure.from_data:
        files = {"svg": bitmap_svg(bundle["image/png"])}
    else:
        rows = plotted(figure)
        files = {"svg": svg(figure)} | ({"csv": csv_text(rows)} if len(rows) else {})
    return bundle | carrying(files), metadata


def watch() -> None:
    """From now on, have IPython add the files to what it displays."""
    shell: Any = get_ipython()
    shell.display_formatter.ipython_display_formatter.for_type(
        StoredDrawing, lambda drawing: drawing.display(*figure_bundle(drawing))
    )
    formatter = shell.display_formatter.mimebundle_formatter
    formatter.for_type(Chart, figure_bundle)
    formatter.for_type(Table, lambda table: carrying(table_files(table)))
    formatter.for_type(Ledger, lambda ledger: carrying(ledger_files(ledger.claims)))
    formatter.for_type(
        "lockdown_economics.comparison.scorecard.ForAuthors",
        lambda shown: carrying(table_files(shown.table(shown.rows))),
    )
