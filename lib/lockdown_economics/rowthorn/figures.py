"""The chapter's figures and tables. Each function draws results that it is given."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Annotated, Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from ..arguments import LINES, Size, accept, checked
from ..errors import ParameterError
from ..spreadsheet import offer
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
from ..tables import Table
from .model import MILLIONS, ON_THE_BOUND, Outcome, Params, ValueOfLife, Week, intervention_cost
from .report import COLUMNS, table, table_cells, table_row

__all__ = [
    "beside_paper",
    "cost_curves",
    "epidemic",
    "frontier",
    "infections",
    "lockdown_length",
    "policies",
    "regime_map",
    "reproduction_rate",
    "two_optima",
]

WEEKS, SEVERITY, VALUE = "Weeks from 1 April 2020", "Severity of policy, q", "Value of life (£m)"

Lines = Annotated[Mapping[Any, Outcome], LINES]
Curvature = Annotated[float, "(0, 20]"]
Millions = Annotated[float, "[0, 1000]"]


@checked
def beside_paper(outcomes: Mapping[Any, Outcome]) -> Table:
    """Tables 1 and 2: our rows, with the printed ones in brackets."""
    cells = table_cells().astype({"printed": float})
    printed = cells.pivot_table("printed", "scenario", "column").rename(columns=COLUMNS)
    rows = table(outcomes).rename(columns=COLUMNS)
    rows.insert(0, "φ", [outcome.params.phi for outcome in outcomes.values()])
    rows.insert(1, VALUE, [outcome.params.pi_d / 1000 for outcome in outcomes.values()])
    formats = dict.fromkeys(COLUMNS.values(), ".1f") | {COLUMNS["cost"]: ",.0f"}
    return Table(rows, formats | {"φ": "g", VALUE: "g"}, printed)


@drawing
def cost_curves(p: Params, phis: Annotated[Sequence[Curvature], LINES]) -> Chart:
    """Figure 1: the weekly cost C(q), for several curvatures."""
    figure, axes = chart(height=3.2)
    q = np.linspace(0, p.q_max, 151)
    for phi in phis:
        axes.plot(q, intervention_cost(replace(p, phi=phi), q), label=f"φ = {phi:g}")
    axes.plot(p.q_max, p.c_max, "o", color=INK)
    note(axes, "Full lockdown", p.q_max, p.c_max, -8, 2)
    axes.set(xlabel=SEVERITY, ylabel="Weekly cost (£'000 a head)", xlim=(0, 1.04 * p.q_max))
    axes.set_ylim(0, 1.12 * p.c_max)
    axes.legend()
    return figure


def mark_lockdown(axes: Axes, outcome: Outcome) -> None:
    locked = outcome.path.index[outcome.path.q > ON_THE_BOUND * outcome.params.q_max]
    if len(locked):
        shade(axes, locked[0], locked[0] + outcome.lockdown_weeks)


@drawing
def epidemic(outcome: Outcome, weeks: Annotated[float, "[0.1, 520]"] | None = None) -> Chart:
    """Figures 2 and 3: the compartments, infection alone, and deaths, over the first `weeks`."""
    figure, (shares, infected, deaths) = chart(1, 3, height=3.2)
    path = outcome.path.loc[:weeks]
    for n, (column, name) in enumerate([("S", "Susceptible"), ("I", "Infected"), ("R", "Removed")]):
        shares.plot(100 * path[column], label=name, **pen(n))
    infected.plot(MILLIONS * path.I, **pen(1))
    deaths.plot(1000 * MILLIONS * path.D, color=INK)
    titles = ["Population (%)", "Infected (millions)", "Deaths (thousands)"]
    for axes, title in zip(figure.axes, titles, strict=True):
        mark_lockdown(axes, outcome)
        axes.set(title=title, ylim=(0, None))
    shares.set_ylim(0, 100)
    infected.set_xlabel(WEEKS)
    legend_below(figure, 4)
    return figure


@drawing
def policies(outcomes: Lines, tracing_from: Week | None = None) -> Chart:
    """Figures 4 and 7: paths of q. A path on its own is set beside the level that holds r at 1."""
    figure, axes = chart(height=3.4)
    for name, outcome in outcomes.items():
        axes.plot(outcome.path.q, label=name)
    if len(outcomes) == 1:
        holding = 1 - 1 / (outcome.params.r0 * outcome.path.S)
        axes.plot(holding, label="Just enough to hold r at 1", color=GREY, linewidth=1.4)
        mark_lockdown(axes, outcome)
    if tracing_from is not None:
        guide(axes, x=tracing_from)
        note(axes, "Tracing starts", tracing_from, outcome.params.q_max, dy=0)
    axes.set(xlabel=WEEKS, ylabel=SEVERITY, ylim=(0, outcome.params.q_max + 0.05))
    legend_below(figure)
    return figure


@drawing
def reproduction_rate(outcome: Outcome) -> Chart:
    """Figure 5: the effective reproduction rate, equation (11)."""
    figure, axes = chart(height=3.2)
    r = outcome.path.r
    axes.plot(r)
    mark_lockdown(axes, outcome)
    guide(axes, y=1)
    for week in r.index[(r > 1) & (r.shift() <= 1)]:
        axes.plot(week, r[week], "o", color=BLUE)
        note(axes, f"Passes 1 in week {week:.1f}", week, r[week], 0, 9)
    axes.set(xlabel=WEEKS, ylabel="Reproduction rate, r", ylim=(0, None))
    axes.legend(loc="upper center")
    return figure


@drawing
def infections(outcomes: Lines, head_starts: Annotated[Mapping[str, Week], Size(least=0)]) -> Chart:
    """Figure 6: millions infected. A named run begins its `head_starts` weeks before 1 April."""
    for name in head_starts:
        accept("each key of head_starts", name, str, outcomes)
    figure, (linear, logarithmic) = chart(1, 2, height=3.6)
    for name, outcome in outcomes.items():
        weeks = outcome.path.index - head_starts.get(name, 0)
        for axes in figure.axes:
            (line,) = axes.plot(weeks, MILLIONS * outcome.path.I, label=name)
            offer(line, y_label="Infected (millions)")
    linear.set(title="Infected (millions): first 20 weeks", xlabel=WEEKS, xlim=(None, 20))
    linear.set_ylim(0)
    logarithmic.set(title="Infected (millions): log scale", xlabel=WEEKS, yscale="log")
    logarithmic.set_ylim(1e-3, room(logarithmic, 12))
    logarithmic.yaxis.set_major_formatter("{x:g}")
    legend_below(figure, 2)
    return figure


def by_value(outcomes: Sequence[Outcome]) -> pd.DataFrame:
    """Table rows and regimes, indexed by the value of life in £m."""
    rows = pd.DataFrame({o.params.pi_d / 1000: table_row(o) for o in outcomes}).T
    return rows.assign(regime=[o.regime for o in outcomes]).sort_index()


def draw_regimes(axes: Axes, x: pd.Series, y: pd.Series, regime: pd.Series) -> None:
    """A curve in two parts, joined by a dotted line across the jump."""
    ends = (regime != regime.shift().bfill()) | (regime != regime.shift(-1).ffill())
    axes.plot(x[ends], y[ends], color=GREY, linestyle=":", linewidth=1.2)
    for n, name in enumerate(["suppression", "mitigation"]):
        part = regime == name
        axes.plot(x[part], y[part], label=name.capitalize(), clip_on=False, zorder=3, **pen(n))


@drawing
def lockdown_length(
    outcomes: Sequence[Outcome],
    reported: Annotated[Mapping[Millions, Annotated[float, "[0, 1000]"]], Size(50, least=0)],
) -> Chart:
    """Figure 8: weeks of lockdown against the value of life, with the paper's `reported` points."""
    figure, axes = chart()
    rows = by_value(outcomes)
    draw_regimes(axes, rows.index.to_series(), rows.duration, rows.regime)
    points = (list(reported), list(reported.values()))
    axes.plot(*points, "o", color=INK, fillstyle="none", label="In the paper", clip_on=False)
    guide(axes, y=10)
    note(axes, "The UK's lockdown, as the paper counts it", 0, 10)
    axes.set(xlabel=VALUE, ylabel="Optimal lockdown (weeks)", ylim=(0, room(axes, 12)))
    axes.legend(loc="lower right")
    return figure


@drawing
def frontier(
    outcomes: Sequence[Outcome], labelled: Annotated[Sequence[Millions], Size(100, least=0)]
) -> Chart:
    """Figure 9: deaths against economic cost, with some values of life (in £m) marked."""
    rows = by_value(outcomes)
    if absent := set(labelled) - set(rows.index):
        raise ParameterError(
            f"labelled must hold the outcomes' values of life, not {min(absent):g}"
        )
    figure, axes = chart(height=3.9)
    draw_regimes(axes, rows.cost, rows.deaths, rows.regime)
    for value in labelled:
        row = rows.loc[value]
        axes.plot(row.cost, row.deaths, "o", color=INK, markersize=4, zorder=4)
        dx, dy = (4, 4) if value < 5 else (0, -7)  # the high values crowd together at the end
        note(axes, f"£{value:g}m", row.cost, row.deaths, dx, dy)
    axes.set(xlabel="Economic cost (£ a head)", ylabel="Deaths (thousands)")
    axes.set(xlim=(0, 1.08 * rows.cost.max()), ylim=(0, 1.1 * rows.deaths.max()))
    axes.legend()
    return figure


@drawing
def two_optima(
    suppression: Sequence[Outcome],
    mitigation: Sequence[Outcome],
    switch: ValueOfLife,
    printed: ValueOfLife,
) -> Chart:
    """Each branch's total cost and deaths, for as long as it is a local optimum."""
    figure, (cost, deaths) = chart(1, 2, height=3.6)
    for name, branch in [("Suppression", suppression), ("Mitigation", mitigation)]:
        values = [outcome.params.pi_d / 1000 for outcome in branch]
        ends = {"label": name, "marker": "o", "markevery": [-1], "fillstyle": "none"}
        cost.plot(values, [1000 * outcome.J for outcome in branch], **ends)
        deaths.plot(values, [table_row(outcome).deaths for outcome in branch], **ends)
    for axes, title in [(cost, "Total cost J (£ a head)"), (deaths, "Deaths (thousands)")]:
        axes.set(title=title, xlabel=VALUE)
        for value, name in [(switch / 1000, "Ours"), (printed / 1000, "Printed")]:
            guide(axes, x=value)
            note(axes, name, value, 0, -2, 4, xycoords=("data", "axes fraction"), rotation=90)
    deaths.set_ylim(0)
    legend_below(figure)
    return figure


@drawing
def regime_map(switches: pd.DataFrame) -> Chart:
    """The switch point (in £'000) against the vaccine date. The first column divides the map."""
    figure, axes = chart(height=4.2)
    millions = switches / 1000
    top, divide = 1.1 * millions.max().max(), millions.iloc[:, 0]
    axes.fill_between(divide.index, divide, top, color=BLUE, alpha=0.08, linewidth=0)
    axes.fill_between(divide.index, 0, divide, color=RED, alpha=0.08, linewidth=0)
    for n, name in enumerate(millions):
        line = {"color": INK, "linestyle": "-"} if n == 0 else pen(n + 1)
        axes.plot(millions[name], label=name, **line)
    for name, T, dx, dy in [("Baseline", 52, -6, 2), ("Two years", 104, 6, -2)]:
        axes.plot(T, Params.pi_d / 1000, "o", color=INK)
        note(axes, name, T, Params.pi_d / 1000, dx, dy)
    for text, colour, place in [("Suppress", BLUE, (0.15, 0.8)), ("Mitigate", RED, (0.62, 0.22))]:
        axes.text(*place, text, color=colour, fontsize=14, transform=axes.transAxes)
    axes.set(xlabel="Weeks until the vaccine", ylabel=VALUE, ylim=(0, top))
    legend_below(figure)
    return figure


EXHIBITS = {
    "Figure 1": cost_curves,
    "Figure 2": epidemic,
    "Figure 3": epidemic,
    "Figure 4": policies,
    "Figure 5": reproduction_rate,
    "Figure 6": infections,
    "Figure 7": policies,
    "Figure 8": lockdown_length,
    "Figure 9": frontier,
    "Table 1": beside_paper,
    "Table 2": beside_paper,
}
