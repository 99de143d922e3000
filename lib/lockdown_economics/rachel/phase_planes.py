"""The figures in the plane of S and I."""

import math
from collections.abc import Mapping
from typing import Annotated, Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from ..arguments import LINES, Columns, Size, accept
from ..style import (
    BLUE,
    GREEN,
    GREY,
    INK,
    PURPLE,
    RED,
    Chart,
    chart,
    drawing,
    legend_below,
    note,
    pen,
    room,
)
from .model import Params, contact_rate, epidemic_rates
from .orbits import orbit, resting_point
from .outcomes import Outcome

TOP = 0.27  # of the axis of I, unless a scenario needs more

Orbit = Annotated[pd.DataFrame, Columns(("S", "I"))]


def plane(p: Params, height: float = 4.1) -> tuple[Chart, Axes]:
    """The axes, with the herd line and the orbit of the free epidemic."""
    figure, axes = chart(height=height)
    herd = 1 / p.R0
    S = np.linspace(1 - p.seed, resting_point(1 - p.seed, p.seed, p.R0), 300)
    free = orbit(S, herd, S[0], p.seed)
    axes.plot(S, free, color=INK, linestyle="-", linewidth=1.6, label="No lockdown")
    head = {"arrowstyle": "-|>", "color": INK, "mutation_scale": 16, "shrinkA": 0, "shrinkB": 0}
    axes.annotate("", (S[90], free[90]), (S[89], free[89]), arrowprops=head)
    axes.set(xlim=(0, 1), ylim=(0, max(TOP, 1.15 * free.max())))
    axes.set(xlabel="Share susceptible, S", ylabel="Share infected, I")
    axes.grid(False)
    herd_line(axes, herd, "Herd immunity", INK)
    return figure, axes


def herd_line(axes: Axes, herd: float, name: str, colour: str) -> None:
    axes.axvline(herd, color=colour, linewidth=0.9, linestyle="-")
    where = {"xycoords": ("data", "axes fraction"), "color": colour}
    note(axes, name, herd, 1, -1 if herd > 0.9 else 0, 2, **where)


def field(axes: Axes, p: Params, contact: float, colour: str, name: str) -> None:
    """Arrows for equations (1) and (2). Each spans the movement of one third of a week."""
    S, I = np.meshgrid(np.arange(0.06, 1, 0.07), np.arange(0.02, axes.get_ylim()[1] - 0.01, 0.033))
    S, I = S[S + I < 1], I[S + I < 1]
    growth_of_S, growth_of_I, _ = epidemic_rates(p, contact, S, I)
    scale: dict[str, Any] = {"angles": "xy", "scale_units": "xy", "scale": 3, "label": f"_{name}"}
    axes.quiver(
        S, I, growth_of_S * S, growth_of_I * I, color=colour, width=0.0028, alpha=0.75, **scale
    )


def lockdown_orbits(axes: Axes, cases: Mapping[Any, Outcome], clip: bool = False) -> None:
    marks: dict[str, Any] = {"linestyle": "", "clip_on": clip, "zorder": 4}
    for n, (name, case) in enumerate(cases.items()):
        path, colour = case.path, pen(n)["color"]
        axes.plot(path.S, path.I, label=name, **pen(n))
        for week, marker, word in [(case.T0, "o", "Start"), (case.T1, "s", "End")]:
            if week in path.index:
                S, I = path.S[week], path.I[week]
                axes.plot(S, I, marker=marker, color=colour, label=f"_{word}: {name}", **marks)


def inset(axes: Axes, cases: Mapping[Any, Outcome]) -> None:
    first = next(iter(cases.values()))
    start = first.T0, 0.72, (-0.02, 0.008), (-0.004, 0.008), "The start"
    end = first.T1, 0.03, (-0.05, 0.02), (-0.009, 0.005), "The end"
    for week, left, across, up, name in [start, end] if first.T1 in first.path.index else [start]:
        S, I = first.path.loc[week, ["S", "I"]]
        close = axes.inset_axes((left, 0.69, 0.24, 0.29), xticks=[], yticks=[])
        close.plot(*axes.lines[0].get_data(), color=INK, linestyle="-", linewidth=1.6)
        lockdown_orbits(close, cases, clip=True)
        close.set(xlim=np.add(S, across), ylim=np.add(I, up))
        close.spines[:].set_visible(True)
        note(close, name, round(left), 1, 4 - 8 * round(left), -3, xycoords="axes fraction")
        axes.indicate_inset_zoom(close, edgecolor=INK)
    axes.set_ylim(top=1.25 * axes.get_ylim()[1])  # room for them above the orbits


@drawing
def phase_plane(
    p: Params,
    cases: Annotated[Mapping[Any, Outcome], Size(LINES.most, least=0)] | None = None,
    arrows: bool = True,
    magnify: bool = False,
) -> Chart:
    """Figures 2, 3, 5 and 8: the free orbit, and those of some lockdowns, marked at start and end.

    With `magnify`, insets show where the first lockdown starts and ends.
    """
    figure, axes = plane(p)
    if arrows:
        field(axes, p, p.beta, GREY, "No lockdown")
    if cases:
        contact = contact_rate(p, "broad", 1)
        if contact > p.gamma or math.isclose(contact, p.gamma):
            herd_line(axes, min(1, p.gamma / contact), "In lockdown", PURPLE)
        if arrows:
            field(axes, p, contact, PURPLE, "In lockdown")
        lockdown_orbits(axes, cases)
        axes.plot([], [], marker="o", color=GREY, linestyle="", label="Lockdown starts")
        axes.plot([], [], marker="s", color=GREY, linestyle="", label="Lockdown ends")
        if magnify:
            inset(axes, cases)
    else:
        look: dict[str, Any] = {"linewidth": 4, "clip_on": False, "zorder": 3}
        for ends, colour, dash, name in [
            ((0, 1 / p.R0), GREEN, "-", "Stable resting points"),
            ((1 / p.R0, 1), RED, (0, (1, 0.6)), "Unstable resting points"),
        ]:
            axes.plot(ends, (0, 0), color=colour, linestyle=dash, label=name, **look)
    legend_below(figure)
    return figure


@drawing
def discoveries(p: Params, S: float) -> Chart:
    """Figure 12: where a vaccine or a treatment takes the epidemic, if found when S is reached."""
    last = math.ceil(1000 * resting_point(1 - p.seed, p.seed, p.R0)) / 1000
    accept("S", S, float, f"[{last}, {1 - p.seed}]")
    figure, axes = plane(p, height=3.5)
    I = orbit(S, 1 / p.R0, 1 - p.seed, p.seed)
    routes = [
        ("A vaccine", "A", BLUE, [(S, I), (0, I), (0, 0)]),
        ("A treatment", "B", RED, [(S, I), (S, 0)]),
    ]
    for n, (name, letter, colour, route) in enumerate(routes):
        across, up = np.transpose(route)
        axes.plot(across, up, label=name, clip_on=False, zorder=3, **pen(n))
        axes.plot(*route[-1], "o", color=colour, clip_on=False, zorder=4)
        note(axes, letter, *route[-1], 7, 4, color=colour, fontsize=12)
        middle = np.mean(route[:2], axis=0)
        style = {"arrowstyle": "-|>", "color": colour, "mutation_scale": 18}
        axes.annotate("", middle, middle + 0.01 * np.subtract(route[0], route[1]), arrowprops=style)
    axes.plot(S, I, "o", color=INK, zorder=5)
    note(axes, "Discovery", S, I)
    legend_below(figure)
    return figure


@drawing
def matching(paths: Annotated[Mapping[Any, Orbit], LINES]) -> Chart:
    """Figure 13: orbits under different matching technologies, with their peaks magnified."""
    figure, (whole, close) = chart(1, 2, height=3.3)
    for name, path in paths.items():
        top = path[path.I > path.I.max() - 0.004]
        whole.plot(path.S, path.I, label=name)
        close.plot(top.S, top.I, label=name)
    whole.set(title="Share infected, I", xlabel="Share susceptible, S", xlim=(0, 1))
    whole.set_ylim(0, room(whole, TOP))
    close.set(title="The peak, magnified", xlabel="Share susceptible, S")
    legend_below(figure)
    return figure
