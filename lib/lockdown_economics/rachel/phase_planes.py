"""The figures in the plane of S and I."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from ..checks import MOST_LINES, check_frame, check_named, check_number, check_type
from ..style import (
    BLUE,
    GREEN,
    GREY,
    INK,
    PURPLE,
    RED,
    Chart,
    chart,
    legend_below,
    note,
    pen,
    room,
    styled,
)
from .model import Params
from .orbits import orbit, resting_point
from .outcomes import Outcome

TOP = 0.27


def plane(p: Params, height: float = 4.1) -> tuple[Chart, Axes]:
    """The axes, with the herd line and the orbit of the free epidemic."""
    figure, axes = chart(height=height)
    herd = 1 / p.R0
    S = np.linspace(1 - p.seed, resting_point(1 - p.seed, p.seed, p.R0), 300)
    free = orbit(S, herd, S[0], p.seed)
    axes.plot(S, free, color=INK, linestyle="-", linewidth=1.6, label="No lockdown")
    arrow(axes, S, free, INK)
    axes.set(xlim=(0, 1), ylim=(0, max(TOP, 1.15 * free.max())))
    axes.set(xlabel="Share susceptible, S", ylabel="Share infected, I")
    axes.grid(False)
    herd_line(axes, herd, "Herd immunity", INK)
    return figure, axes


def herd_line(axes: Axes, herd: float, name: str, colour: str) -> None:
    axes.axvline(herd, color=colour, linewidth=0.9, linestyle="-")
    where = {"xycoords": ("data", "axes fraction"), "color": colour}
    note(axes, name, herd, 1, -1 if herd > 0.9 else 0, 2, **where)


def arrow(axes: Axes, S: np.ndarray, I: np.ndarray, colour: str, along: float = 0.3) -> None:
    """An arrowhead on an orbit, part of the way from its first S to its last."""
    n = int(np.abs(S - (S[0] + along * (S[-1] - S[0]))).argmin().clip(1, len(S) - 1))
    style = {"arrowstyle": "-|>", "color": colour, "mutation_scale": 16, "shrinkA": 0, "shrinkB": 0}
    axes.annotate("", (S[n], I[n]), (S[n - 1], I[n - 1]), arrowprops=style)


def field(axes: Axes, p: Params, contact: float, colour: str) -> None:
    """Arrows for equations (1) and (2). Each spans the movement of one third of a week."""
    S, I = np.meshgrid(np.arange(0.06, 1, 0.07), np.arange(0.02, axes.get_ylim()[1] - 0.01, 0.033))
    S, I = S[S + I < 1], I[S + I < 1]
    new = contact * S * I
    options: dict[str, Any] = {
        "angles": "xy",
        "scale_units": "xy",
        "scale": 3,
        "width": 0.0028,
        "alpha": 0.75,
    }
    axes.quiver(S, I, -new, new - p.gamma * I, color=colour, **options)


@styled
def phase_plane(
    p: Params, cases: Mapping[str, Outcome] | None = None, arrows: bool = True
) -> Chart:
    """Figures 2, 3, 5 and 8: the free orbit, and those of some lockdowns, marked at start and end."""
    check_type("p", p, Params)
    check_type("arrows", arrows, bool)
    if cases is not None:
        check_named("cases", cases, Outcome, MOST_LINES, least=0)
    figure, axes = plane(p)
    if arrows:
        field(axes, p, p.beta, GREY)
    if not cases:
        for ends, colour, name in [
            ((0, 1 / p.R0), GREEN, "Stable"),
            ((1 / p.R0, 1), RED, "Unstable"),
        ]:
            look: dict[str, Any] = {"color": colour, "linewidth": 4, "clip_on": False, "zorder": 3}
            dash = "-" if name == "Stable" else (0, (1, 0.6))
            axes.plot(ends, (0, 0), linestyle=dash, label=f"{name} resting points", **look)
    else:
        contact = (1 - p.eps) * p.beta
        if contact >= p.gamma * (1 - 1e-9):
            herd_line(axes, min(1, p.gamma / contact), "In lockdown", PURPLE)
        if arrows:
            field(axes, p, contact, PURPLE)
    marks: dict[str, Any] = {"linestyle": "", "clip_on": False, "zorder": 4}
    for n, (name, case) in enumerate((cases or {}).items()):
        path = case.path
        axes.plot(path.S, path.I, label=name, **pen(n))
        for week, marker in [(case.T0, "o"), (case.T1, "s")]:
            if week in path.index:
                axes.plot(
                    *path.loc[week, ["S", "I"]], marker=marker, color=pen(n)["color"], **marks
                )
    if cases:
        axes.plot([], [], marker="o", color=GREY, linestyle="", label="Lockdown starts")
        axes.plot([], [], marker="s", color=GREY, linestyle="", label="Lockdown ends")
    legend_below(figure)
    return figure


@styled
def discoveries(p: Params, S: float) -> Chart:
    """Figure 12: where a vaccine or a treatment takes the epidemic, if found when S is reached."""
    check_type("p", p, Params)
    last = math.ceil(1000 * resting_point(1 - p.seed, p.seed, p.R0)) / 1000
    S = check_number("S", S, f"[{last}, {1 - p.seed}]")
    figure, axes = plane(p, height=3.5)
    I = orbit(S, 1 / p.R0, 1 - p.seed, p.seed)
    for route, colour, name, n in [
        ([(S, I), (0, I), (0, 0)], BLUE, "A vaccine", 0),
        ([(S, I), (S, 0)], RED, "A treatment", 1),
    ]:
        across, up = np.transpose(route)
        axes.plot(across, up, label=name, clip_on=False, zorder=3, **pen(n))
        axes.plot(*route[-1], "o", color=colour, clip_on=False, zorder=4)
        note(axes, "AB"[n], *route[-1], 7, 4, color=colour, fontsize=12)
        middle = np.mean(route[:2], axis=0)
        style = {"arrowstyle": "-|>", "color": colour, "mutation_scale": 18}
        axes.annotate("", middle, middle + 0.01 * np.subtract(route[0], route[1]), arrowprops=style)
    axes.plot(S, I, "o", color=INK, zorder=5)
    note(axes, "Discovery", S, I)
    legend_below(figure)
    return figure


@styled
def matching(paths: Mapping[str, pd.DataFrame]) -> Chart:
    """Figure 13: orbits under different matching technologies, with their peaks magnified."""
    check_named("paths", paths, pd.DataFrame, MOST_LINES)
    for name, path in paths.items():
        check_frame(f"paths[{name!r}]", path, "SI")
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
