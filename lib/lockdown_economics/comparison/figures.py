"""The comparison's figures and tables."""

from collections.abc import Mapping
from typing import Annotated, Any

import pandas as pd
from matplotlib.ticker import LogLocator

from ..arguments import Columns, Size, checked
from ..style import (
    BLUE,
    GREY,
    INK,
    RED,
    Chart,
    chart,
    drawing,
    guide,
    legend_below,
    note,
    pen,
    room,
    shade,
)
from ..tables import Table, number_text
from .adapters import MODELS
from .choice_figures import advised, agreement, regrets, spread
from .results import VALUES_OF_LIFE, both_runs
from .scenario import Scenario

__all__ = [
    "advised",
    "agreement",
    "break_even",
    "common_footing",
    "paths",
    "regrets",
    "spread",
    "switches",
]

Compared = Annotated[pd.DataFrame, Columns(["cases_free", "cases_locked", "break_even"])]
Switched = Annotated[pd.DataFrame, Columns(["before", "after"])]


@drawing
def paths(scenario: Scenario) -> Chart:
    """Infection and output in each model, without and with the lockdown."""
    figure, panels = chart(2, len(MODELS), height=4.1, sharex=True, sharey="row")
    for column, model in zip(panels.T, MODELS, strict=True):
        free, locked = both_runs(scenario, model)
        for axes, name in zip(column, ["infectious", "output"], strict=True):
            axes.plot(
                100 * free[name], color=RED, linestyle="--", linewidth=1.4, label="No lockdown"
            )
            axes.plot(100 * locked[name], label="With the lockdown", **pen(0))
            shade(axes, scenario.start, scenario.end, "Its dates")
        column[0].set_title(model, fontweight="bold", loc="center")
    panels[0, 0].set(ylabel="Infectious (%)", ylim=(0, None))
    panels[1, 0].set(ylabel="Output (% of normal)", ylim=(0, 104))
    panels[1, 0].locator_params(axis="x", nbins=3, steps=[1, 1.5, 2, 5, 10])
    panels[1, 2].set_xlabel("Days")
    legend_below(figure)
    return figure


@checked
def common_footing(rows: Compared) -> Table:
    """The table of `compare`, with each pair shown as "without → with"."""
    titles = {
        "cases": ("Infections per 100", ",.0f"),
        "peak": ("Peak (%)", ".1f"),
        "lost": ("Output lost (% of a year)", ".1f"),
    }
    columns = {
        title: [
            f"{a:{spec}}\u00a0→\u00a0{b:{spec}}"
            for a, b in rows[[f"{key}_free", f"{key}_locked"]].to_numpy()
        ]
        for key, (title, spec) in titles.items()
    }
    frame = pd.DataFrame(
        columns | {"Break-even value of life (years)": rows.break_even}, rows.index
    )
    return Table(frame, ",.0f")


@drawing
def break_even(values: pd.DataFrame) -> Chart:
    """The break-even value of life against the vaccine date, with the papers' own values marked."""
    figure, axes = chart(height=4.2)
    for model in values:
        axes.plot(values[model], label=model)
    for (model, value), end in zip(VALUES_OF_LIFE.items(), [-1, 0], strict=True):
        guide(axes, y=value)
        note(axes, f"{model}: {value:.0f}", values.index[end], value, -3 if end else 3, 2)
    axes.set(xlabel="Day on which the vaccine arrives", yscale="log")
    axes.set_ylim(min(2, 0.9 * axes.dataLim.minposy), room(axes, 800))
    axes.set_ylabel("Break-even value of life (years of output)")
    axes.yaxis.set_major_locator(LogLocator(subs=(1, 3)))
    axes.yaxis.set_major_formatter("{x:g}")
    legend_below(figure, 5)
    return figure


@drawing
def switches(changes: Annotated[Mapping[Any, Switched], Size(5)]) -> Chart:
    """How far each switch moves the net benefit: bars for the first scenario, marks for the rest."""
    figure, axes = chart(height=4.2)
    moves = pd.DataFrame({name: rows.after - rows.before for name, rows in changes.items()})
    first = moves.iloc[:, 0]
    axes.barh(first.index, first, 0.6, color=BLUE, alpha=0.45, label=first.name)
    for marker, name in zip("o^sD", moves.columns[1:], strict=False):
        axes.plot(
            moves[name],
            range(len(moves)),
            marker,
            color=INK,
            fillstyle="none",
            markersize=5,
            label=name,
        )
    axes.axvline(0, color=GREY, linestyle="-", linewidth=1)
    axes.set_xscale("symlog", linthresh=10)
    axes.set_xticks(
        [-30, -10, 0, 10, 100, 1000], [number_text(x, "g") for x in (-30, -10, 0, 10, 100, 1000)]
    )
    axes.set_xlim(min(-60, 1.2 * moves.min(axis=None)), max(2500, 1.2 * moves.max(axis=None)))
    axes.set(xlabel="Change in net benefit (% of a year's output)")
    axes.invert_yaxis()
    legend_below(figure)
    return figure
