"""Our own stored drawings and findings, which stand in when the public data is absent.

Each has the same text form as its fresh counterpart, so nbval passes with or without the data.
"""

import io
import json
import os
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any, ParamSpec

import pandas as pd
from IPython.display import display
from PIL import Image

from ..checks import check_choice, check_frame, check_type
from ..ledger import COLUMNS
from ..site import BUILDING, STORING
from ..style import Chart, picture_bundle
from .files import DataMissing
from .findings import FROM_DATA

__all__ = ["with_stored_findings"]

STORE = Path(__file__).with_name("stored")
REDRAW = "`python reproduce.py data` fetches the data; a new build then redraws it."
Arguments = ParamSpec("Arguments")


def say_on_site(text: str) -> None:
    """A note that only the built page carries, since nbval would count it as a changed output."""
    if os.environ.get(BUILDING):
        display({"text/markdown": f"*{text}*"}, raw=True)


class StoredDrawing:
    """A picture that was drawn from the data earlier. Its label is part of the picture."""

    def __init__(self, name: str) -> None:
        self.png = (STORE / f"{name}.png").read_bytes()
        self.digest = Image.open(io.BytesIO(self.png)).info["Description"]

    def _ipython_display_(self) -> None:
        bundle, metadata = picture_bundle(self.png, self.digest)
        display(bundle, metadata=metadata, raw=True)
        say_on_site(f"This is a stored drawing. {REDRAW}")


def store(name: str, figure: Chart) -> None:
    label = figure.text(
        0.5, 1.01, "Stored drawing. To redraw it, first run: python reproduce.py data",
        ha="center", va="bottom", fontsize=9, style="italic",
    )  # fmt: skip
    metadata = {"Software": None, "Description": figure.digest()}
    figure.savefig(STORE / f"{name}.png", dpi=150, bbox_inches="tight", metadata=metadata)
    label.remove()


def or_stored(
    name: str,
) -> Callable[[Callable[Arguments, Chart]], Callable[Arguments, Chart | StoredDrawing]]:
    """Make a figure's function return its stored drawing when the data has not been downloaded."""

    def decorate(draw: Callable[Arguments, Chart]) -> Callable[Arguments, Chart | StoredDrawing]:
        @wraps(draw)
        def fresh_or_stored(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Any:
            try:
                figure = draw(*args, **kwargs)
            except DataMissing:
                return StoredDrawing(name)
            if os.environ.get(STORING):
                store(name, figure)
            return figure

        return fresh_or_stored

    return decorate


def with_stored_findings(paper: str, claims: pd.DataFrame) -> pd.DataFrame:
    """A ledger with its "needs data" rows filled from the findings that we stored."""
    check_type("paper", paper, str)
    check_frame("claims", claims, COLUMNS)
    path, absent = STORE / f"{paper}.json", claims.verdict == "needs data"
    rows = claims[claims.note.str.startswith(FROM_DATA)]
    if os.environ.get(STORING) and len(rows) and not absent.any():
        text = rows.to_json(orient="records", indent=1, force_ascii=False, double_precision=6)
        path.write_text(text + "\n", encoding="utf-8", newline="\n")
    if not absent.any():
        return claims
    check_choice("paper", paper, sorted(file.stem for file in STORE.glob("*.json")))
    stored = {row["id"]: row for row in json.loads(path.read_text(encoding="utf-8"))}
    say_on_site(f"{absent.sum()} rows on the public data show stored results. {REDRAW}")
    return pd.DataFrame(
        stored[row["id"]] if row["verdict"] == "needs data" else row
        for row in claims.to_dict("records")
    )
