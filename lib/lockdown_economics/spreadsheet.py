"""CSV in which a spreadsheet reads numbers as numbers, dates as dates and text as text."""

import re
from typing import Any

import numpy as np
import pandas as pd

ENCODING = "utf-8-sig"  # the byte-order mark tells Excel that the file is UTF-8
NUMBER = re.compile(r"[-+]?(\d{1,3}(,\d{3})+|\d+|(?=\.\d))(\.\d+)?(e[-+]?\d+)?")
FORMULA = re.compile(r"\s*[-+=@]")
MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
# Excel takes "3-4" and "1 April" for dates, "1:2" for a time and "(7)" for minus seven.
MISREAD = re.compile(rf"(?=.*\d)([-\d\s/:.,()]|{MONTH}|[ap]m)+", re.IGNORECASE)


def offer(artist: Any, **columns: Any) -> None:
    """Give a figure's CSV file the results behind an artist that is clipped, shifted or rounded.

    The columns, such as `y` or `y_label`, replace those that would be read from the drawing.
    """
    artist.offered = {name: np.ravel(c) if np.ndim(c) > 1 else c for name, c in columns.items()}


def cell(value: Any) -> str:
    """A value as it is written. An apostrophe goes before text that would not stay text."""
    if isinstance(value, pd.Timestamp):
        return str(value.round("s")).removesuffix(" 00:00:00")
    text = f"{value:.10g}" if isinstance(value, float) else str(value).replace("−", "-")
    if NUMBER.fullmatch(text):
        return text.replace(",", "").removeprefix("+")
    return f"'{text}" if FORMULA.match(text) or MISREAD.fullmatch(text) else text


def csv_text(frame: pd.DataFrame) -> str:
    """A table's columns, without its index. A missing value is an empty cell."""
    # As categories, the labels that a long table repeats are written only once.
    cells = frame.apply(lambda column: column.astype("category").map(cell, na_action="ignore"))
    return cells.to_csv(index=False, header=list(map(cell, frame)), lineterminator="\n")
