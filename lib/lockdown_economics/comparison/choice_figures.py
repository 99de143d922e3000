"""Figures and tables of what the models choose from a menu."""

from collections.abc import Mapping
from typing import Annotated, Any

import numpy as np
import pandas as pd
from matplotlib.patches import Patch

from ..arguments import LINES, Columns, Size, checked
from ..spreadsheet import offer
from ..style import BLUE, INK, Chart, chart, drawing, guide, note, pen
from ..tables import Table, number_text
from .adapters import MODELS
from .choices import BEST_WORST_CASE, LEAST_REGRET, NO_LOCKDOWN, advice, describe
from .results import VALUES_OF_LIFE

ByModel = Annotated[pd.DataFrame, Columns(MODELS)]
LOWEST, HIGHEST = 1, 400  # values of life on the map
REGIONS = {
    "None would lock down": "#d9d9d9",
    "They split": "#fdf0d5",
    "All would, but differently": "#dcecf7",
    "One lockdown suits all": "#a9d0ea",
}


@checked
def advised(cases: Annotated[Mapping[Any, ByModel], LINES]) -> Table:
    """Each model's best policy, as its dates and its cut in contacts, for some `net_benefits`."""
    best = {name: advice(benefits)[list(MODELS)].map(describe) for name, benefits in cases.items()}
    return Table(pd.DataFrame(best))


@drawing
def regrets(benefits: ByModel) -> Chart:
    """The regret of each policy that some model or rule advises, if each model is the true one."""
    chosen = advice(benefits)
    policies = sorted({*chosen, *benefits.index.intersection([NO_LOCKDOWN])})
    regret = (benefits.max() - benefits).loc[policies]
    figure, (cells, rules) = chart(
        1, 2, height=1.1 + 0.52 * len(policies), sharey=True, width_ratios=[5, 2.3]
    )
    darkest = max(regret.max(axis=None), 1)
    cells.pcolormesh(regret, cmap="Oranges", vmin=0, vmax=1.7 * darkest, edgecolors="white")
    scores = {
        LEAST_REGRET: regret.max(axis=1),
        BEST_WORST_CASE: benefits.loc[policies].min(axis=1),
    }
    for row, policy in enumerate(policies):
        for column, model in enumerate(benefits):
            weight = "bold" if chosen[model] == policy else "normal"
            text = f"{regret.at[policy, model]:.0f}"
            note(cells, text, column + 0.5, row + 0.5, 0, 0, fontsize=11, fontweight=weight)
        for column, (rule, score) in enumerate(scores.items()):
            ring = {"boxstyle": "round,pad=0.45", "fill": False, "color": BLUE, "linewidth": 2}
            text, box = number_text(score[policy], ".0f"), ring if chosen[rule] == policy else None
            note(rules, text, column + 0.5, row + 0.5, 0, 0, fontsize=11, bbox=box)
            offer(rules.texts[-1], value=score[policy])
    cells.set_xticks(np.arange(benefits.shape[1]) + 0.5, benefits.columns, fontsize=9.5)
    cells.set_yticks(np.arange(len(policies)) + 0.5, list(map(describe, policies)))
    cells.set(title="Regret (% of a year's output) if the truth is…", ylim=(len(policies), 0))
    rules.set_xticks([0.5, 1.5], ["Worst\nregret", "Worst net\nbenefit"], fontsize=9.5)
    rules.set_xlim(0, 2)
    for axes in figure.axes:
        axes.tick_params(length=0, labeltop=True, labelbottom=False)
        axes.spines[:].set_visible(False)
        axes.grid(False)
    return figure


@drawing
def agreement(
    panels: Annotated[Mapping[Any, Annotated[Mapping[float, ByModel], Size(least=2)]], Size(2)],
) -> Chart:
    """A map of who would lock down, from each panel's `break_evens` by vaccine day."""
    figure, row = chart(1, len(panels), height=4.7, sharey=True, squeeze=False)
    for axes, (title, tables) in zip(row.flat, panels.items(), strict=True):
        days = sorted(tables)
        own = pd.DataFrame([tables[day].min() for day in days], days)
        common = pd.Series([tables[day].max(axis=1).min() for day in days], days)
        lowest, *colours = REGIONS.values()
        axes.set_facecolor(lowest)
        for edge, colour in zip([own.min(axis=1), own.max(axis=1), common], colours, strict=True):
            axes.fill_between(days, edge, HIGHEST, color=colour, lw=0)
        for n, model in enumerate(own):
            axes.plot(own[model], label=model, linewidth=1.4, **pen(n))
        axes.plot(common, linewidth=0, label="_One lockdown suits all")
        for model, value in VALUES_OF_LIFE.items():
            axes.axhline(value, color=INK, linewidth=0.7, linestyle=":")
            note(axes, f"{model}'s value", days[0], value, 3, 1, fontsize=9)
        axes.set(title=title, xlabel="Days until the vaccine", yscale="log", ylim=(LOWEST, HIGHEST))
        axes.set_yticks([1, 3, 10, 30, 100, 300], ["1", "3", "10", "30", "100", "300"])
        axes.grid(False)
    row[0, 0].set_ylabel("Value of a life (years of output)")
    shades = [Patch(color=colour, label=name) for name, colour in reversed(REGIONS.items())]
    lines, _ = row[0, 0].get_legend_handles_labels()
    figure.legend(handles=shades, loc="outside lower left", ncols=2, fontsize=9, handlelength=1.4)
    figure.legend(handles=lines, loc="outside lower right", ncols=2, fontsize=9)
    return figure


@drawing
def spread(samples: Annotated[Mapping[Any, ByModel], Size(2)]) -> Chart:
    """Each model's break-even value of life for many diseases (rows), and its middle four-fifths."""
    figure, row = chart(1, len(samples), height=3, sharex=True, sharey=True, squeeze=False)
    for axes, (title, values) in zip(row.flat, samples.items(), strict=True):
        for n, model in enumerate(values):
            colour = pen(n)["color"]
            ends = values[model].quantile([0.1, 0.9])
            band: dict[str, Any] = {"linewidth": 11, "alpha": 0.25, "solid_capstyle": "butt"}
            axes.plot(ends, [n, n], "-", color=colour, label=f"_{model}, 10% to 90%", **band)
            axes.plot(
                values[model], np.full(len(values), n), "|", color=colour, label=model, markersize=8
            )
        for value in VALUES_OF_LIFE.values():
            guide(axes, x=value)
        axes.set(title=title, xscale="log", xlabel="Pays above (years a life)", xmargin=0.04)
        axes.set_yticks(range(values.shape[1]), values.columns)
        axes.set_xticks([10, 30, 100, 300], ["10", "30", "100", "300"])
        axes.tick_params(axis="y", length=0)
        axes.set_ylim(values.shape[1] - 0.5, -0.5)
        axes.grid(False)
    return figure
