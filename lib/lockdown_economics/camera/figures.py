"""The chapter's figures. Each function draws results that it is given."""

import math
from collections.abc import Mapping
from typing import Any

import pandas as pd
from matplotlib.colors import ListedColormap

from ..checks import (
    MOST_LINES,
    MOST_PANELS,
    check_frame,
    check_named,
    check_number,
    check_sequence,
    check_size,
)
from ..errors import ParameterError
from ..style import BLUE, COLOURS, INK, Chart, chart, guide, legend_below, note, pen, room, styled
from .payoffs import Policy
from .schematics import cycle, health_states, timeline

__all__ = [
    "by_population",
    "closing_rule",
    "cycle",
    "gains",
    "health_states",
    "outcomes",
    "shares",
    "timeline",
]

GAIN, LENGTH = "Welfare gain (%)", "Length of lockdown, T"


def check_paths(name: str, paths: Mapping[tuple[str, str], pd.DataFrame]) -> None:
    check_named(name, paths, pd.DataFrame, MOST_LINES)
    for key, path in paths.items():
        check_sequence(f"each key of {name}", key, 2, 2)
        check_frame(f"{name}[{key!r}]", path, ["share", "open"])
    check_size(f"the first labels of {name}", {key[0] for key in paths}, 3)
    check_size(f"the second labels of {name}", {key[1] for key in paths}, 2)


@styled
def shares(panels: Mapping[str, Mapping[tuple[str, str], pd.DataFrame]]) -> Chart:
    """Figures 4 to 7: paths keyed by two labels. The first sets the colour, and the second the dash."""
    check_named("panels", panels, Mapping, MOST_PANELS)
    for title, paths in panels.items():
        check_paths(f"panels[{title!r}]", paths)
    figure, column = chart(
        len(panels), 1, height=1.4 + 2.2 * len(panels), squeeze=False, sharex=True, sharey=True
    )
    for axes, (title, paths) in zip(column.flat, panels.items(), strict=True):
        colours, dashes = (list(dict.fromkeys(key[n] for key in paths)) for n in (0, 1))
        for (first, second), path in paths.items():
            share, colour = 100 * path.share, COLOURS[colours.index(first)]
            look: dict[str, Any] = {"color": colour, "clip_on": False}
            width = [2.4, 1.7, 1.1][colours.index(first)]
            axes.plot(
                share,
                ls=["-", "--"][dashes.index(second)],
                lw=width,
                label=f"{first}, {second}",
                **look,
            )
            if len(closed := path.index[~path.open]):
                axes.plot(closed[0] - 1, share[closed[0] - 1], "o", markersize=6, **look)
                axes.plot(closed[-1], share[closed[-1]], "s", markersize=6, **look)
                guide(axes, y=share[0])
        axes.set(title=title, ylabel="Expected share infected (%)")
    axes.set_ylim(0, max(room(panel, 40) for panel in column.flat))
    axes.set_xlabel("Periods")
    legend_below(figure, len(colours))
    return figure


@styled
def gains(rows: Mapping[str, Mapping[str, pd.DataFrame]], floor: float | None = None) -> Chart:
    """Figures 8 and 9: welfare gains by length, with a circle at each maximum, in rows of panels."""
    check_named("rows", rows, Mapping, MOST_PANELS)
    across = len(next(iter(rows.values())))
    for name, panels in rows.items():
        check_named(f"rows[{name!r}]", panels, pd.DataFrame, MOST_PANELS)
        check_size(f"rows[{name!r}]", panels, across, across)
        for title, curves in panels.items():
            check_size(f"the columns of rows[{name!r}][{title!r}]", curves.columns, MOST_LINES)
    if floor is not None:
        check_number("floor", floor, "[-1000, 0]")
    figure, grid = chart(
        len(rows), across, height=0.9 + 2.4 * len(rows), squeeze=False, sharex=True
    )
    for row, (name, panels) in zip(grid, rows.items(), strict=True):
        for axes, (title, curves) in zip(row, panels.items(), strict=True):
            for n, (label, curve) in enumerate(curves.items()):
                axes.plot(curve, label=label, **pen(n))
                ring: dict[str, Any] = {"color": COLOURS[n], "fillstyle": "none", "clip_on": False}
                axes.plot(curve.idxmax(), curve.max(), "o", markersize=8 + 2 * n, **ring)
            guide(axes, y=0)
            axes.set(title=f"{title}, {name}", ylim=(floor, room(axes, 1.3)))
            axes.set_xticks(range(0, len(curves), 3 * math.ceil(len(curves) / 20)))
        row[0].set_ylabel(GAIN)
    for axes in grid[-1]:
        axes.set_xlabel(LENGTH)
    legend_below(figure)
    return figure


@styled
def outcomes(law: pd.DataFrame) -> Chart:
    """The distribution of the share infected: its quantiles by period, and its last histogram."""
    check_frame("law", law)
    if law.columns.name != "count":
        raise ParameterError(
            "law must be a table from camera.distribution, with a column for each count"
        )
    figure, (fan, last) = chart(1, 2, height=3.5, sharey=True, width_ratios=[2.2, 1])
    share = 100 * law.columns.to_numpy() / law.columns[-1]
    alive = law.iloc[:, 1:].div(law.iloc[:, 1:].sum(axis=1), axis=0)
    low, high = (
        share[1:][(alive.cumsum(axis=1) >= q).to_numpy().argmax(axis=1)] for q in (0.05, 0.95)
    )
    fan.fill_between(
        law.index, low, high, color=BLUE, alpha=0.2, linewidth=0, label="90% of surviving epidemics"
    )
    fan.plot(law @ share, color=INK, linestyle="-", label="The mean, as in Figure 5")
    fan.set(title="Share infected (%)", xlabel="Periods", ylim=(-1.5, room(fan, 46)))
    bins = 100 * law.iloc[-1].groupby(2 * (share / 2).round()).sum()
    last.barh(bins.index, bins, 1.8, color=BLUE)
    guide(last, y=law.iloc[-1] @ share)
    note(last, "The mean", 0, law.iloc[-1] @ share, 5, 2)
    note(last, "Extinct", bins[0], 1, -1, 2)
    last.set(title=f"In period {law.index[-1]}", xlabel="Chance (%)")
    legend_below(figure)
    return figure


@styled
def by_population(best_gains: pd.DataFrame) -> Chart:
    """The gain from the best lockdown against the population, with a line for each kind of start."""
    check_frame("best_gains", best_gains)
    figure, axes = chart(height=3.3)
    for name in best_gains:
        axes.plot(best_gains[name], marker="o", markersize=4, label=name, clip_on=False)
    axes.set(
        xscale="log", xlabel="Population, N", ylabel="Gain from the best length (%)", ylim=(0, None)
    )
    axes.xaxis.set_major_formatter("{x:,.0f}")
    axes.legend()
    return figure


@styled
def closing_rule(policies: Mapping[str, Policy], periods: int = 100, counts: int = 40) -> Chart:
    """The counts at which the best rule closes the market, in each of the first periods."""
    check_named("policies", policies, Policy, MOST_PANELS)
    periods = check_number("periods", periods, "[2, 5000]", whole=True)
    counts = check_number("counts", counts, "[1, 2000]", whole=True)
    figure, (panels,) = chart(1, len(policies), height=3.2, sharey=True, squeeze=False)
    for axes, (title, policy) in zip(panels, policies.items(), strict=True):
        closed = policy.closed.loc[:periods, :counts]
        colours = ListedColormap(["white", BLUE])
        axes.pcolormesh(
            closed.index, closed.columns, closed.T.astype(int), cmap=colours, vmin=0, vmax=1
        )
        axes.fill([], [], color=BLUE, label="Close the market")
        axes.set(title=title, xlabel="Period")
    panels[0].set_ylabel("Number infected")
    legend_below(figure)
    return figure
