"""What a figure plots, as one tidy table: each thing that has a name, or is alone in its panel.

A label that begins with an underscore names a series here, and stays out of the legend.
Where a drawing departs from the results, `spreadsheet.offer` gives the results.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from matplotlib import dates
from matplotlib.collections import FillBetweenPolyCollection, QuadMesh
from matplotlib.figure import Figure
from matplotlib.quiver import Quiver
from matplotlib.ticker import FixedLocator

from ..digest import title
from ..spreadsheet import NUMBER

FIRST = ["panel", "series", "kind", "x_label", "x", "y_label", "y"]
Drawn = Iterator[tuple[str, str, dict[str, Any]]]  # each thing's name, its kind and its columns


def plain(text: str) -> str:
    return " ".join(text.replace(r"\$", "$").replace("−", "-").split())


def label(artist: Any) -> str:
    text = str(artist.get_label() or "")
    is_automatic = text.startswith(("_child", "_container", "_nolegend_"))
    return "" if is_automatic else text.removeprefix("_")


def results(artist: Any, **drawn: Any) -> dict[str, Any]:
    offered = getattr(artist, "offered", {})
    return drawn | {name: np.asarray(values)[()] for name, values in offered.items()}


def named_ticks(axis: Any) -> dict[float, str]:
    """The ticks of an axis that has categories, or was given its ticks."""
    if axis.units is None and not isinstance(axis.get_major_locator(), FixedLocator):
        return {}
    places = list(axis.get_majorticklocs())
    return dict(zip(places, map(plain, axis.major.formatter.format_ticks(places)), strict=True))


def as_read(axis: Any, places: Any, cells: bool) -> Any:
    """Places on an axis as dates, words or numbers. Cells, and marks set apart, take the word nearby."""
    if isinstance(axis.get_major_locator(), dates.DateLocator):
        return pd.to_datetime(dates.num2date(places)).tz_localize(None)
    ticks = named_ticks(axis)
    words = {at: text for at, text in ticks.items() if not NUMBER.fullmatch(text)}
    if not words:
        return places
    nearest = np.array(list(ticks))[np.abs(np.subtract.outer(places, list(ticks))).argmin(axis=1)]
    is_categories = list(words) == list(range(len(ticks)))
    in_words = (cells or is_categories) and set(nearest) <= set(words)
    return [words.get(at, at) for at in (nearest if in_words else places)]


def line_name(line: Any) -> str:
    """Its label or, for a point or two, the notes beside them."""
    spots = line.get_xydata().tolist() if line.get_linestyle() == "None" else []
    notes = [text.get_text() for text in line.axes.texts if list(getattr(text, "xy", [])) in spots]
    return label(line) or ", ".join(filter(None, notes))


def lines(axes: Any) -> Drawn:
    in_data = [line for line in axes.lines if line.get_transform() == axes.transData]
    alone = [] if any(map(label, in_data)) else in_data[:1]
    for line in (line for line in in_data if line_name(line) or line in alone):
        x, y = line.get_xydata().T
        is_joined = line.get_linestyle() != "None" and line.get_linewidth() and len(x) > 1
        kind = line.get_drawstyle().replace("default", "line") if is_joined else "points"
        yield line_name(line), kind, results(line, x=x, y=y)


def bars(axes: Any) -> Drawn:
    for group in axes.containers:
        along, across = "xy" if group.orientation == "horizontal" else "yx"
        boxes = [bar.get_bbox() for bar in group]
        edges = {"x": [box.intervalx for box in boxes], "y": [box.intervaly for box in boxes]}
        start, end = np.transpose(edges[along])
        columns = {along: end, across: np.mean(edges[across], axis=1).round(9)}
        columns |= {"bar_start": start, "bar_length": end - start}
        yield label(group), "bars", results(group, **columns)


def areas(axes: Any) -> Drawn:
    """Arrows, maps, and the edges of any band that has a name and is more than a box."""
    scales = [other.get_ylabel() for other in axes.figure.axes if other.get_label() == "<colorbar>"]
    for shapes in axes.collections:
        if isinstance(shapes, Quiver):
            columns = results(shapes, x=shapes.X, y=shapes.Y, dx=shapes.U, dy=shapes.V)
            yield label(shapes) or "Arrows", "arrows", columns
        elif isinstance(shapes, QuadMesh):
            places = np.asarray(shapes.get_coordinates())
            values: Any = np.ma.asarray(shapes.get_array()).ravel()
            if places[..., 0].size > values.size:  # these are the cells' corners
                places = (places[1:, 1:] + places[:-1, :-1]) / 2
            x, y = places.reshape(-1, 2)[~np.ma.getmaskarray(values)].T
            keys = [*scales, *filter(None, map(label, axes.patches)), ""]
            yield keys[0], "map", {"x": x, "y": y, "value": values.compressed()}
        elif isinstance(shapes, FillBetweenPolyCollection) and (name := label(shapes)):
            x, y = np.vstack([path.vertices for path in shapes.get_paths()]).T
            edges = pd.Series(y).groupby(x).agg(lower="min", upper="max")
            for side in edges if len(edges) > 2 else []:
                yield f"{name}, {side}", "band", {"x": edges.index, "y": edges[side].values}


def written(axes: Any) -> Drawn:
    """The numbers in a panel that has nothing else."""
    for text in axes.texts:
        if hasattr(text, "xy") and NUMBER.fullmatch(number := plain(text.get_text())):
            yield "", "map", results(text, x=[text.xy[0]], y=[text.xy[1]], value=float(number))


def headings(axes: Any, panels: list[Any]) -> dict[str, str]:
    """A panel's name and its axes' labels. A grid prints them once, so we look to its neighbours."""
    place = axes.get_subplotspec()
    row = [other for other in panels if other.get_subplotspec().rowspan == place.rowspan]
    column = [other for other in panels if other.get_subplotspec().colspan == place.colspan]
    name = title(axes) or title(column[0])
    x = next(filter(None, (other.get_xlabel() for other in [axes, *column, *panels])), "")
    y = axes.get_ylabel() or row[0].get_ylabel()
    if row[0].yaxis.label.get_fontweight() == "bold":  # it heads the row, and is no quantity
        name, y = f"{y}: {name}", ""
    if not y and not named_ticks(axes.yaxis):
        y = next(title(other) for other in panels if axes.get_shared_y_axes().joined(axes, other)
                 or other is axes)  # fmt: skip
    return {"panel": plain(name), "x_label": plain(x), "y_label": plain(y)}


def plotted(figure: Figure) -> pd.DataFrame:
    """A row for each point, bar, arrow or cell of a map. A schematic has no axes, and so no rows."""
    shown = [axes for axes in figure.axes if axes.axison and axes.get_visible()]
    panels = [axes for axes in shown if axes.get_label() != "<colorbar>"]
    parts = []
    for axes in panels:
        about = headings(axes, panels)
        for name, kind, columns in [*lines(axes), *bars(axes), *areas(axes)] or written(axes):
            rows = pd.DataFrame(columns).dropna()
            if rows.empty:
                continue
            for key, axis in [("x", axes.xaxis), ("y", axes.yaxis)]:
                rows[key] = as_read(axis, rows[key].to_numpy(), kind == "map")
            name = plain(name) or about["y_label"] or kind.capitalize()
            rows = rows.drop_duplicates() if kind == "map" else rows
            parts.append(rows.assign(**({"series": name, "kind": kind} | about | dict(rows))))
    return pd.concat([pd.DataFrame(columns=FIRST), *parts], ignore_index=True)
