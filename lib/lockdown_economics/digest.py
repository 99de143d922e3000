"""A figure as text, since nbval ignores pictures: all that is drawn, and all that is labelled."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.collections import Collection, QuadMesh
from matplotlib.colors import to_hex
from matplotlib.dates import DateFormatter
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.quiver import Quiver
from matplotlib.text import Annotation, Text

from .tables import number_text

DIGITS = 4
OWN_FORMATS = (ticker.FuncFormatter, ticker.StrMethodFormatter, ticker.PercentFormatter)


def summary(values: Any) -> str:
    """The least and greatest of some numbers, their mean, and a mean weighted towards the last.

    The tests allow one unit in the last place between these angle brackets, and nowhere else.
    """
    numbers: Any = np.ma.masked_invalid(np.ma.asarray(values, dtype=float)).compressed()
    if not numbers.size:
        return "none"
    largest, spread = np.abs(numbers).max(), np.ptp(numbers)
    scale = max(spread if spread > largest / 100 else largest, 1e-6)
    places = max(0, DIGITS - math.ceil(math.log10(0.999 * scale)))
    late = np.average(numbers, weights=np.arange(1, numbers.size + 1))
    found = [numbers.min(), numbers.max(), numbers.mean(), late]
    nudge = 1.234567e-7 * scale  # round numbers often lie on a rounding boundary
    return f"⟨{' '.join(number_text(value + nudge, f'.{places}f') for value in found)}⟩"


def points(xy: Any) -> str:
    x, y = np.reshape(xy, (-1, 2)).T
    return f"x {summary(x)} y {summary(y)}"


def look(artist: Any) -> str:
    """What tells a line or a patch from its neighbours."""
    if isinstance(artist, Line2D):
        marks = [artist.get_linestyle(), artist.get_marker(), artist.get_drawstyle()]
        kept = [str(mark) for mark in marks if mark not in ("None", "", "default")]
        return " ".join([to_hex(artist.get_color()), *kept])
    colours: Any = np.reshape(artist.get_facecolor(), (-1, 4))
    return to_hex(colours[0]) if len(colours) else "unfilled"


def line_text(line: Line2D, axes: Axes) -> str:
    xy = np.array(line.get_xydata(), dtype=float)
    for column, axis in enumerate([axes.xaxis, axes.yaxis]):
        if axis.get_scale() == "log":  # small values count as much as they do to the eye
            xy[:, column] = np.log10(xy[:, column].clip(min(axis.get_view_interval())))
    return f"{look(line)} {points(xy)}"


def collection_text(shapes: Collection) -> str:
    if isinstance(shapes, Quiver):
        return f"{points(shapes.XY)} across {summary(shapes.U)} up {summary(shapes.V)}"
    if isinstance(shapes, QuadMesh):
        return f"{points(shapes.get_coordinates())} {colour_scale(shapes)}"
    corners = np.vstack([np.empty((0, 2)), *(path.vertices for path in shapes.get_paths())])
    colours = look(shapes) if shapes.get_array() is None else colour_scale(shapes)
    return f"{points(corners)} at {points(shapes.get_offsets())} {colours}"


def colour_scale(artist: Any) -> str:
    limits = summary(artist.get_clim())
    return f"values {summary(artist.get_array())} in {artist.get_cmap().name} over {limits}"


def label_text(text: Text) -> str:
    if not isinstance(text, Annotation):
        return f"{text.get_text()!r} {points(text.get_unitless_position())}"
    x, y = text.xy
    place = (text.convert_xunits(x), text.convert_yunits(y))
    if text.arrowprops is None:
        return f"{text.get_text()!r} {points(place)}"
    arrow = points([text.get_unitless_position(), place])
    return f"{text.get_text()!r} {text.arrowprops.get('arrowstyle', 'arrow')} {arrow}"


def artist_text(artist: Any, axes: Axes) -> str:
    if isinstance(artist, Line2D):
        return line_text(artist, axes)
    if isinstance(artist, Collection):
        return collection_text(artist)
    if isinstance(artist, Patch):
        corners = artist.get_patch_transform().transform(artist.get_path().vertices)
        return f"{look(artist)} {points(corners)}"
    if isinstance(artist, Text):
        return label_text(artist)
    return f"{summary(artist.get_extent())} {colour_scale(artist)}"  # an image


def axis_text(axis: Axis) -> str:
    """An axis. Automatic ticks depend on the layout, so only their format is given."""
    text = f"{axis.get_label_text()!r} {axis.get_scale()} {summary(axis.get_view_interval())}"
    formatter = axis.get_major_formatter()
    if isinstance(axis.get_major_locator(), ticker.FixedLocator) or axis.units is not None:
        places = axis.get_majorticklocs()
        return f"{text} ticks {summary(places)} {formatter.format_ticks(list(places))}"
    if isinstance(formatter, (*OWN_FORMATS, DateFormatter)):
        return f"{text} writes 1000 as {formatter(1000)!r}"
    return text


def legend_text(legend: Legend) -> str:
    entries = zip(legend.get_texts(), legend.legend_handles, strict=True)
    named = ", ".join(f"{text.get_text()!r} {look(handle)}" for text, handle in entries)
    return f"Legend {legend.get_title().get_text()!r}: {named}"


def title(axes: Any) -> str:
    return "".join(axes.get_title(side) for side in ("left", "center", "right"))


def panel_rows(axes: Any) -> Iterator[str]:
    yield f"Panel {title(axes)!r}: x {axis_text(axes.xaxis)}; y {axis_text(axes.yaxis)}"
    for artist in [*axes.lines, *axes.collections, *axes.patches, *axes.images, *axes.texts]:
        if artist.get_visible():
            label = str(artist.get_label() or "")
            name = type(artist).__name__ if label[:1] in ("", "_") else label
            yield f"  {name}: {artist_text(artist, axes)}"
    if legend := axes.get_legend():
        yield f"  {legend_text(legend)}"
    for inset in axes.child_axes:
        yield from panel_rows(inset)


def digest(figure: Figure) -> str:
    """A row for each panel, each thing drawn in it, each legend and each free label."""
    rows = [row for axes in figure.axes for row in panel_rows(axes)]
    rows += [legend_text(legend) for legend in figure.legends]
    rows += [repr(text.get_text()) for text in figure.texts]
    return "\n".join(rows) or "An empty figure"
