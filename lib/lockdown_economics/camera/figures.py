"""The chapter's figures. Each function draws results that it is given."""

import math
from collections.abc import Mapping, Sequence
from typing import Annotated, Any

import pandas as pd
from matplotlib.colors import ListedColormap

from ..arguments import LINES, PANELS, Columns, Size, accept
from ..errors import ParameterError
from ..style import BLUE, COLOURS, INK, Chart, chart, drawing, guide, legend_below, note, pen, room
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
SHARE = "Expected share infected (%)"
WIDTHS, DASHES = (2.4, 1.7, 1.1), ("-", "--")

Path = Annotated[pd.DataFrame, Columns(["share", "open"])]
Paths = Annotated[Mapping[tuple[Any, Any], Path], LINES]


@drawing
def shares(panels: Annotated[Mapping[Any, Paths], PANELS]) -> Chart:
    """Figures 4 to 7: paths keyed by two labels. The first sets the colour, and the second the dash."""
    figure, column = chart(
        len(panels), 1, height=1.4 + 2.2 * len(panels), squeeze=False, sharex=True, sharey=True
    )
    for axes, (title, paths) in zip(column.flat, panels.items(), strict=True):
        for key in paths:
            accept(f"each key of panels[{title!r}]", key, Sequence[Any], Size(2, 2))
        firsts = list(dict.fromkeys(first for first, _ in paths))
        seconds = list(dict.fromkeys(second for _, second in paths))
        accept(f"the first labels of panels[{title!r}]", firsts, Sequence[Any], Size(len(WIDTHS)))
        accept(f"the second labels of panels[{title!r}]", seconds, Sequence[Any], Size(len(DASHES)))
        for (first, second), path in paths.items():
            share, n = 100 * path.share, firsts.index(first)
            look: dict[str, Any] = {"color": COLOURS[n], "clip_on": False}
            dash, name = DASHES[seconds.index(second)], f"{first}, {second}"
            axes.plot(share, ls=dash, lw=WIDTHS[n], label=name, **look)
            if len(closed := path.index[~path.open]):
                start, end = closed[0] - 1, closed[-1]
                axes.plot(start, share[start], "o", markersize=6, label=f"_Start: {name}", **look)
                axes.plot(end, share[end], "s", markersize=6, label=f"_End: {name}", **look)
                guide(axes, y=share[0])
        axes.set(title=title, ylabel=SHARE)
    axes.set_ylim(0, max(room(panel, 40) for panel in column.flat))
    axes.set_xlabel("Periods")
    legend_below(figure, len(firsts))
    return figure


@drawing
def gains(
    rows: Annotated[Mapping[Any, Annotated[Mapping[Any, pd.DataFrame], PANELS]], PANELS],
    floor: Annotated[float, "[-1000, 0]"] | None = None,
) -> Chart:
    """Figures 8 and 9: welfare gains by length, with a circle at each maximum, in rows of panels."""
    across = len(next(iter(rows.values())))
    for name, panels in rows.items():
        accept(f"rows[{name!r}]", list(panels), Sequence[Any], Size(across, across))
        for title, curves in panels.items():
            accept(f"the columns of rows[{name!r}][{title!r}]", list(curves), Sequence[Any], LINES)
    figure, grid = chart(
        len(rows), across, height=0.9 + 2.4 * len(rows), squeeze=False, sharex=True
    )
    for row, (name, panels) in zip(grid, rows.items(), strict=True):
        for axes, (title, curves) in zip(row, panels.items(), strict=True):
            for n, (label, curve) in enumerate(curves.items()):
                axes.plot(curve, label=label, **pen(n))
                ring: dict[str, Any] = {"color": COLOURS[n], "fillstyle": "none", "clip_on": False}
                best = curve.idxmax(), curve.max()
                axes.plot(*best, "o", markersize=8 + 2 * n, label=f"_Best: {label}", **ring)
            guide(axes, y=0)
            axes.set(title=f"{title}, {name}", ylim=(floor, room(axes, 1.3)))
            axes.set_xticks(range(0, len(curves), 3 * math.ceil(len(curves) / 20)))
        row[0].set_ylabel(GAIN)
    for axes in grid[-1]:
        axes.set_xlabel(LENGTH)
    legend_below(figure)
    return figure


@drawing
def outcomes(law: pd.DataFrame) -> Chart:
    """The distribution of the share infected: its quantiles by period, and its last histogram."""
    if law.columns.name != "count":
        raise ParameterError(
            "law must be a table from camera.distribution, with a column for each count"
        )
    figure, (fan, last) = chart(1, 2, height=3.5, sharey=True, width_ratios=[2.2, 1])
    share = 100 * law.columns.to_numpy() / law.columns[-1]
    survivors = law.iloc[:, 1:]
    at_most = survivors.div(survivors.sum(axis=1), axis=0).cumsum(axis=1)
    low, high = (100 * (at_most >= q).idxmax(axis=1) / law.columns[-1] for q in (0.05, 0.95))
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


@drawing
def by_population(best_gains: pd.DataFrame) -> Chart:
    """The gain from the best lockdown against the population, with a line for each kind of start."""
    figure, axes = chart(height=3.3)
    for name in best_gains:
        axes.plot(best_gains[name], marker="o", markersize=4, label=name, clip_on=False)
    axes.set(
        xscale="log", xlabel="Population, N", ylabel="Gain from the best length (%)", ylim=(0, None)
    )
    axes.xaxis.set_major_formatter("{x:,.0f}")
    axes.legend()
    return figure


@drawing
def closing_rule(
    policies: Annotated[Mapping[Any, Policy], PANELS],
    periods: Annotated[int, "[2, 5000]"] = 100,
    counts: Annotated[int, "[1, 2000]"] = 40,
) -> Chart:
    """The counts at which the best rule closes the market, in each of the first periods."""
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


EXHIBITS = {
    "Figure 1": health_states,
    "Figure 2": timeline,
    "Figure 3": cycle,
    "Figure 4": shares,
    "Figure 5": shares,
    "Figure 6": shares,
    "Figure 7": shares,
    "Figure 8": gains,
    "Figure 9": gains,
}
