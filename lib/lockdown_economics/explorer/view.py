"""What an explorer's function returns: panels of curves, and headline numbers."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ..style import COLOURS, DASHES, GREY

SWEEP = "Along the slider"  # the label of a lone result


@dataclass(frozen=True, eq=False)
class Curve:
    """A line, or a set of dots. Curves with one label share one look and one legend entry."""

    label: str
    x: Any
    y: Any
    dots: bool = False


@dataclass(frozen=True, eq=False)
class Panel:
    """One pair of axes. The title names the vertical axis and its unit."""

    title: str
    xlabel: str
    curves: Sequence[Curve]
    ylim: tuple[float, float] | None = None
    xlim: tuple[float, float] | None = None


@dataclass(frozen=True, eq=False)
class View:
    """The panels and the headline numbers at one setting of the controls.

    `code` is Python that prints `numbers`. `results` holds the explorer's `headline` as a number,
    or one for each of several curves, which the site draws along the chosen parameter.
    """

    panels: Sequence[Panel]
    numbers: Mapping[str, str]
    code: str = ""
    results: Mapping[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Look:
    colour: str
    dash: tuple[float, ...]
    width: float
    dots: bool
    opacity: float = 1.0


def looks(views: Iterable[View], reference: str | None) -> dict[str, Look]:
    """A look for each label, in order of appearance. The reference is a broad, pale line."""
    curves = {c.label: c for view in views for panel in view.panels for c in panel.curves}
    labels = [label for label in curves if label != reference]
    found = {
        label: Look(COLOURS[n % 6], DASHES[n % 6], 2, curves[label].dots)
        for n, label in enumerate(labels)
    }
    if reference in curves:
        found[reference] = Look(GREY, (), 5, False, 0.4)
    return found
