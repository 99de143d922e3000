"""The chapter's figures and its table. Each function draws results that it is given."""

import math
from collections.abc import Mapping
from typing import Annotated, Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import TwoSlopeNorm

from ..arguments import LINES, PANELS, Size, checked
from ..errors import ParameterError
from ..spreadsheet import offer
from ..style import GREY, INK, Chart, chart, drawing, guide, legend_below, note, pen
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
NEVER = 1.075  # the middle of a map's row for lockdowns that never end, as a share of its last week

Horizon = Annotated[float, "[1, 5200]"]
Panels = Annotated[Mapping[Any, Outcome], PANELS]
Bars = Annotated[Mapping[Any, Outcome], Size(12)]


@checked
def beside_paper(cases: Mapping[Any, Outcome]) -> Table:
    """Table 1: our columns, with the printed values in brackets."""
    ours, printed = table(cases), printed_table()
    dates = ["T0", "T1", "duration"]
    ours.loc[dates, ours.loc["duration"] == 0] = math.nan

    def as_text(frame: pd.DataFrame, date_spec: str) -> pd.DataFrame:
        rows = {}
        for row in ROWS:
            spec = date_spec if row.attribute in dates else row.spec
            rows[row.heading] = frame.loc[row.attribute].dropna().apply(number_text, args=(spec,))
        return pd.DataFrame(rows).T.reindex(columns=list(cases)).replace("inf", "∞")

    return Table(as_text(ours, ".1f"), printed=as_text(printed, ".0f"))


@drawing
def time_paths(cases: Annotated[Mapping[Any, Outcome], LINES], weeks: Horizon = 80) -> Chart:
    """Figure 6: the epidemic and the economy, week by week."""
    figure, panels = chart(2, 3, height=5, sharex=True)
    titles = {
        "S": "Susceptible (%)",
        "I": "Infected (%)",
        "D": "Dead (%)",
        "idle": "Out of work (%)",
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
    starts, ends = np.linspace(0, 50, 101), np.linspace(0, last, 81)
    to_dollars = -p.life * p.income / 100
    loss = to_dollars / 1000 * welfare_surface(p, instrument, list(starts), [*ends, math.inf])
    ending, unending = loss[:, :-1].T, loss[:, -1]
    look: dict[str, Any] = {"cmap": "RdBu_r", "norm": norm}
    mesh = axes.pcolormesh(starts, ends, ending, shading="gouraud", **look)
    axes.contour(starts, ends, ending, np.arange(60, 130, 4), colors=INK, linewidths=0.3, alpha=0.5)
    axes.plot(starts, starts, color=INK, linestyle="-", linewidth=1)
    axes.set(xlim=(0, starts[-1]), ylim=(0, last))
    if instrument == "infected":
        axes.pcolormesh(
            starts, [1.03 * last, 1.12 * last], [unending] * 2, shading="gouraud", **look
        )
        ticks = list(range(0, int(last), 20))
        axes.set_yticks([*ticks, NEVER * last], [*map(str, ticks), "Never"])
        axes.set_ylim(0, 1.12 * last)
        axes.tick_params(axis="y", pad=7)  # room for the star on that row's edge
    axes.grid(False)
    return mesh


@drawing
def welfare_maps(
    optima: Panels, equilibrium: Outcome | None = None, last: Annotated[float, "[1, 520]"] = 80
) -> Chart:
    """Figures 7, 9 and 10: the welfare loss over all windows, for each optimum's instrument."""
    across = 1 if len(optima) == 1 else 2
    down = math.ceil(len(optima) / across)
    figure, panels = chart(down, across, height=2.2 + 2.2 * down, squeeze=False, sharex=True)
    none = -outcome(next(iter(optima.values())).params, "broad", 0, 0).dollars / 1000
    norm = TwoSlopeNorm(none, 0.7 * none, 1.3 * none)
    marks = {"linestyle": "", "markeredgecolor": INK, "clip_on": False, "zorder": 5}
    for axes, (name, best) in zip(panels.flat, optima.items(), strict=False):
        mesh = loss_map(axes, best.params, best.instrument, norm, last)
        end = NEVER * last if best.T1 == math.inf else best.T1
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


@drawing
def gradual(blunt: Panels, shaded: Mapping[Any, Schedule]) -> Chart:
    """The best all-or-nothing lockdown of each kind, beside the best schedule of shares."""
    for name in blunt:
        if name not in shaded:
            raise ParameterError(f"shaded must have a schedule named {name!r}, as blunt has")
    figure, (panels,) = chart(1, len(blunt), height=3.3, sharey=True, squeeze=False)
    for axes, (name, case) in zip(panels, blunt.items(), strict=True):
        share = 100 * shaded[name].share
        weeks = [0, case.T0, case.T1, share.index[-1]]
        axes.step(weeks, [0, 100, 0, 0], where="post", label="All or nothing")
        axes.step(share.index, share, where="post", label="Any share")
        axes.set(title=name, xlabel=WEEKS)
    panels[0].set_ylabel("Sent home (%)")
    legend_below(figure)
    return figure


@drawing
def windows(panels: Annotated[Mapping[Any, Bars], PANELS], weeks: Horizon = 70) -> Chart:
    """Lockdowns as bars on a calendar, with guides at the first one's dates."""
    figure, (row,) = chart(1, len(panels), height=3.2, sharey=True, squeeze=False)
    for axes, (title, cases) in zip(row, panels.items(), strict=True):
        starts, ends = np.transpose([(case.T0, case.T1) for case in cases.values()])
        colours = [GREY] + [pen(0)["color"]] * (len(cases) - 1)
        shown = np.minimum(ends, weeks)
        bars = axes.barh(list(cases), shown - starts, 0.62, starts, color=colours, zorder=3)
        offer(bars, x=ends, bar_length=ends - starts)
        for n, (start, end) in enumerate(zip(starts, ends, strict=True)):
            dates = f"{start:.1f} to {end:.1f}".replace("to inf", "until it comes")
            note(axes, dates, start, n, 3, 0, color="white", fontsize=8)
        guide(axes, x=starts[0])
        guide(axes, x=shown[0])
        axes.set(title=title, xlabel=WEEKS, xlim=(0, weeks))
        axes.grid(False)
    row[0].invert_yaxis()
    return figure


@drawing
def eradication(losses: pd.DataFrame) -> Chart:
    """Welfare changes in per cent against effectiveness, with one line for each column."""
    figure, axes = chart(height=3.3)
    for name in losses:
        axes.plot(-losses[name].dropna(), label=name)
    axes.set(xlabel="Effectiveness, ε", ylabel="Loss (% of lifetime utility)", ylim=(0, 1.2))
    legend_below(figure)
    return figure


EXHIBITS = {
    "Figure 1": workplace_closures,
    "Figure 2": phase_plane,
    "Figure 3": phase_plane,
    "Figure 4": uk_deaths,
    "Figure 5": phase_plane,
    "Figure 6": time_paths,
    "Figure 7": welfare_maps,
    "Figure 8": phase_plane,
    "Figure 9": welfare_maps,
    "Figure 10": welfare_maps,
    "Figure 11": beds_and_deaths,
    "Figure 12": discoveries,
    "Figure 13": matching,
    "Table 1": beside_paper,
}
