"""Our own stored drawings and findings, which stand in when the public data is absent.

Each has the same text form as its fresh counterpart, so nbval passes with or without the data.
"""

import io
import json
import os
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Annotated, Any

import pandas as pd
from IPython.display import display
from PIL import Image

from ..arguments import Arguments, Columns, accept, checked
from ..building import BUILDING
from ..ledger import COLUMNS
from ..style import Chart, picture_bundle
from .files import COMMAND, DataMissing
from .findings import FROM_DATA

__all__ = ["with_stored_findings"]

STORE = Path(__file__).with_name("stored")
REDRAW = "`python reproduce.py data` fetches the data; a new build then redraws it."

# Each is told the name of whatever is made from the data, and given it. Only `refresh` adds one.
observers: list[Callable[[str, Any], None]] = []


def say_on_site(text: str) -> None:
    """A note that only the built page carries, since nbval would count it as a changed output."""
    if os.environ.get(BUILDING):
        display({"text/markdown": f"*{text}*"}, raw=True)


class StoredPng(bytes):
    """A stored picture's bytes, which may also be asked for as a chart's are: `png()`."""

    def __call__(self, dpi: int = 150) -> bytes:
        return bytes(self) if dpi == 150 else as_chart(self).png(dpi)


class StoredDigest(str):
    """A stored picture's text, which may also be asked for as a chart's is: `digest()`."""

    def __call__(self) -> str:
        return str(self)


def as_chart(png: bytes) -> Chart:
    image = Image.open(io.BytesIO(png))
    figure = Chart(figsize=(image.width / 150, image.height / 150), dpi=150)
    figure.set_layout_engine("none")
    axes = figure.add_axes((0, 0, 1, 1))
    axes.imshow(image, aspect="auto", origin="upper")
    axes.set_axis_off()
    return figure


class StoredDrawing:
    """A picture drawn from the data earlier, and labelled so. It can be shown and saved."""

    def __init__(self, name: str) -> None:
        self.png = StoredPng((STORE / f"{name}.png").read_bytes())
        self.digest = StoredDigest(Image.open(io.BytesIO(self.png)).info["Description"])

    def savefig(self, *args: Any, **kwargs: Any) -> None:
        as_chart(self.png).savefig(*args, **kwargs)

    def show(self, *args: Any, **kwargs: Any) -> None:
        as_chart(self.png).show(*args, **kwargs)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):  # Python and IPython ask for these to learn what we can do
            raise AttributeError(name)
        raise DataMissing(
            f"A stored drawing can be shown and saved, but `{name}` needs the figure itself, "
            f"and so the data. Fetch it with {COMMAND}."
        )

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        return picture_bundle(self.png(), self.digest())

    def _ipython_display_(self) -> None:
        self.display(*self._repr_mimebundle_())

    @staticmethod
    def display(bundle: dict[str, Any], metadata: dict[str, Any]) -> None:
        display(bundle, metadata=metadata, raw=True)
        say_on_site(f"This is a stored drawing. {REDRAW}")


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
            figure.from_data = True
            for observer in observers:
                observer(name, figure)
            return figure

        return fresh_or_stored

    return decorate


@checked
def with_stored_findings(
    paper: str, claims: Annotated[pd.DataFrame, Columns(COLUMNS)]
) -> pd.DataFrame:
    """A ledger with its "needs data" rows filled from the findings that we stored."""
    path, absent = STORE / f"{paper}.json", claims.verdict == "needs data"
    if not absent.any():
        rows = claims[claims.note.str.startswith(FROM_DATA)]
        for observer in observers if len(rows) else []:
            observer(paper, rows)
        return claims
    accept("paper", paper, str, sorted(file.stem for file in STORE.glob("*.json")))
    stored = {row["id"]: row for row in json.loads(path.read_text(encoding="utf-8"))}
    say_on_site(f"{absent.sum()} rows on the public data show stored results. {REDRAW}")
    return pd.DataFrame(
        stored[row["id"]] if row["verdict"] == "needs data" else row
        for row in claims.to_dict("records")
    )
