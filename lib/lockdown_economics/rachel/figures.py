"""The chapter's figures and its table. Each function draws results that it is given."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import TwoSlopeNorm

from ..checks import (
    MOST_LINES,
    MOST_PANELS,
    check_choices,
    check_frame,
    check_named,
    check_number,
    check_type,
)
from ..style import GREY, INK, Chart, chart, guide, legend_below, note, pen, styled
from ..tables import Table, number_text
from .data_figures import beds_and_deaths, uk_deaths, workplace_closures
from .model import Params
from .outcomes import Outcome, outcome, welfare_surface
from .phase_planes import discoveries, matching, phase_plane
from .report import ROWS, printed_table, table
from .variants import Schedule

__all__ = [
    "beds_and_deaths",
    "beside_paper",
    "discoveries",
    "eradication",
    "gradual",
    "matching",
    "phase_plane",
    "time_paths",
    "uk_deaths",
    "welfare_maps",
    "windows",
    "workplace_closures",
]

WEEKS = "Weeks since the outbreak"


def beside_paper(cases: Mapping[str, Outcome]) -> Table:
    """Table 1: our columns, with the printed values in brackets."""
    check_named("cases", cases, Outcome)
    ours, printed = table(cases), printed_table()
    ours.loc[["T0", "T1", "duration"], ours.loc["duration"] == 0] = math.nan

    def as_text(frame: pd.DataFrame, whole_weeks: bool) -> pd.DataFrame:
        rows = {}
        for n, (_, attribute, heading, spec) in enumerate(ROWS):
            spec = ".0f" if whole_weeks and n < 3 else spec
            rows[heading] = frame.loc[attribute].dropna().map(lambda v, s=spec: number_text(v, s))
        return pd.DataFrame(rows).T.reindex(columns=list(cases)).replace("inf", "∞")

    return Table(as_text(ours, False), printed=as_text(printed, True))


@styled
def time_paths(cases: Mapping[str, Outcome], weeks: float = 80) -> Chart:
    """Figure 6: the epidemic and the economy, week by week."""
    check_named("cases", cases, Outcome, MOST_LINES)
    weeks = check_number("weeks", weeks, "[1, 5200]")
    figure, panels = chart(2, 2, height=5.2, sharex=True)
    titles = {
        "I": "Infected (%)",
        "D": "Dead (%)",
        "consumption": "Consumption (% of normal)",
        "gdp": "GDP (% of normal)",
    }
    for axes, (column, title) in zip(panels.flat, titles.items(), strict=True):
        looks = (pen(n) for n in range(len(cases)))
        for name, case in cases.items():
            look = next(looks) if case.duration else {"color": INK, "ls": "-", "lw": 1.3}
            axes.plot(100 * case.path[column].loc[:weeks], label=name, **look)
        axes.set_title(title)
    for axes in panels[1]:
        axes.set_xlabel(WEEKS)
    legend_below(figure, 4)
    return figure


def loss_map(axes: Axes, p: Params, instrument: str, norm: TwoSlopeNorm, last: float) -> Any:
    """The loss in $'000 over windows. Isolating the infected also gets a row for never ending."""
    starts, ends = np.linspace(0, 50, 126), np.linspace(0, last, 101)
    to_dollars = -p.life * p.income / 1e5
    loss = to_dollars * welfare_surface(p, instrument, starts, [*ends, math.inf])
    look: dict[str, Any] = {"cmap": "RdBu_r", "norm": norm}
    mesh = axes.pcolormesh(starts, ends, loss[:, :-1].T, shading="gouraud", **look)
    axes.contour(
        starts, ends, loss[:, :-1].T, np.arange(60, 130, 4), colors=INK, linewidths=0.3, alpha=0.5
    )
    axes.plot(starts, starts, color=INK, linestyle="-", linewidth=1)
    axes.set(xlim=(0, starts[-1]), ylim=(0, last))
    if instrument == "infected":
        axes.pcolormesh(
            starts, [1.03 * last, 1.12 * last], [loss[:, -1]] * 2, shading="gouraud", **look
        )
        ticks = list(range(0, int(last), 20))
        axes.set_yticks([*ticks, 1.075 * last], [*map(str, ticks), "Never"])
        axes.set_ylim(0, 1.12 * last)
        axes.tick_params(axis="y", pad=7)  # room for the star on that row's edge
    axes.grid(False)
    return mesh


@styled
def welfare_maps(
    optima: Mapping[str, Outcome], equilibrium: Outcome | None = None, last: float = 80
) -> Chart:
    """Figures 7, 9 and 10: the welfare loss over all windows, for each optimum's instrument."""
    check_named("optima", optima, Outcome, MOST_PANELS)
    if equilibrium is not None:
        check_type("equilibrium", equilibrium, Outcome)
    last = check_number("last", last, "[1, 520]")
    across = 1 if len(optima) == 1 else 2
    down = math.ceil(len(optima) / across)
    figure, panels = chart(down, across, height=2.2 + 2.2 * down, squeeze=False, sharex=True)
    none = -outcome(next(iter(optima.values())).params, "broad", 0, 0).dollars / 1000
    norm = TwoSlopeNorm(none, 0.7 * none, 1.3 * none)
    marks = {"linestyle": "", "markeredgecolor": INK, "clip_on": False, "zorder": 5}
    for axes, (name, best) in zip(panels.flat, optima.items(), strict=False):
        mesh = loss_map(axes, best.params, best.instrument, norm, last)
        end = 1.075 * last if best.T1 == math.inf else best.T1
        axes.plot(best.T0, end, marker="*", color="gold", markersize=14, label="Optimum", **marks)
        if equilibrium:
            where = equilibrium.T0, equilibrium.T1
            axes.plot(*where, marker="o", color="white", label="Equilibrium", **marks)
        axes.set_title(f"{name}: at best ${-best.dollars:,.0f}".replace("$", r"\$"), pad=9)
    note(axes, "Diagonal: no lockdown", 50, 0, -3, 4)
    for spare in panels.flat[len(optima) :]:
        spare.set_visible(False)
    for axes in panels[-1]:
        axes.set_xlabel("Week the lockdown starts")
    for axes in panels[:, 0]:
        axes.set_ylabel("Week it ends")
    label = r"Loss (\$'000 a head). White is no lockdown"
    figure.colorbar(mesh, ax=panels, label=label, extend="both", aspect=15 + 12 * down)
    legend_below(figure)
    return figure


@styled
def gradual(blunt: Mapping[str, Outcome], shaded: Mapping[str, Schedule]) -> Chart:
    """The best all-or-nothing lockdown of each kind, beside the best schedule of shares."""
    check_named("blunt", blunt, Outcome, MOST_PANELS)
    check_named("shaded", shaded, Schedule)
    check_choices("the keys of blunt", list(blunt), shaded)
    figure, (panels,) = chart(1, len(blunt), height=3.3, sharey=True, squeeze=False)
    for axes, (name, case) in zip(panels, blunt.items(), strict=True):
        share = 100 * shaded[name].share
        weeks = [0, case.T0, case.T1, share.index[-1]]
        axes.step(weeks, [0, 100, 0, 0], where="post", label="All or nothing")
        axes.step(share.index, share, where="post", label="Any share")
        axes.set(title=f"{name}: share at home (%)", xlabel=WEEKS)
    legend_below(figure)
    return figure


@styled
def windows(panels: Mapping[str, Mapping[str, Outcome]], weeks: float = 70) -> Chart:
    """Lockdowns as bars on a calendar, with guides at the first one's dates."""
    check_named("panels", panels, Mapping, MOST_PANELS)
    for title, cases in panels.items():
        check_named(f"panels[{title!r}]", cases, Outcome, 12)
    weeks = check_number("weeks", weeks, "[1, 5200]")
    figure, (row,) = chart(1, len(panels), height=3.2, sharey=True, squeeze=False)
    for axes, (title, cases) in zip(row, panels.items(), strict=True):
        starts = np.array([case.T0 for case in cases.values()])
        ends = np.minimum([case.T1 for case in cases.values()], weeks)
        colours = [GREY] + [pen(0)["color"]] * (len(cases) - 1)
        bars = axes.barh(list(cases), ends - starts, 0.62, starts, color=colours, zorder=3)
        lengths = [
            f"{c.duration:.0f} weeks".replace("inf weeks", "until it comes") for c in cases.values()
        ]
        axes.bar_label(bars, lengths, label_type="center", color="white", fontsize=9)
        guide(axes, x=starts[0])
        guide(axes, x=ends[0])
        axes.set(title=title, xlabel=WEEKS, xlim=(0, weeks))
        axes.grid(False)
    row[0].invert_yaxis()
    return figure


@styled
def eradication(losses: pd.DataFrame) -> Chart:
    """Welfare changes in per cent against effectiveness, with one line for each column."""
    check_frame("losses", losses)
    figure, axes = chart(height=3.3)
    for name in losses:
        axes.plot(-losses[name], label=name)
    axes.set(xlabel="Effectiveness, ε", ylabel="Loss (% of lifetime utility)", ylim=(0, 1.2))
    axes.legend()
    return figure
