"""The chapter's figures and tables. Each function draws results that it is given."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Annotated, Any

import pandas as pd
from matplotlib.axes import Axes

from ..arguments import LINES, PANELS, Size, accept, checked
from ..errors import Infeasible
from ..parameters import parameter_table
from ..style import (
    GREEN,
    GREY,
    INK,
    RED,
    WIDTH,
    Chart,
    chart,
    drawing,
    guide,
    legend_below,
    note,
    pen,
    shade,
)
from ..tables import Table
from .data_figures import (
    brazil,
    deaths,
    deaths_by_country,
    lax_states,
    spain_and_france,
    strict_states,
    sweden,
)
from .experiments import summary
from .model import Distancing, N, Params, endemic_state, reproduction_rate
from .simulation import Run

__all__ = [
    "brazil",
    "calibration",
    "checks",
    "cycles",
    "deaths",
    "deaths_by_country",
    "frontier",
    "laissez_faire",
    "lax_states",
    "outcomes",
    "paths",
    "reproduction_rates",
    "spain_and_france",
    "strict_states",
    "sweden",
]

FAINT = 1e-3  # per cent: an epidemic with a lower peak is seen only on a scale of its own
TITLES = {"I": "Infectious (%)", "u": "Activity (% of normal)", "omega": "Wage share (%)"}
HEADINGS = {
    "waves": "Waves",
    "peak": "Peak (%)",
    "trough": "Lowest activity (%)",
    "lockdowns": "Lockdowns",
    "first_length": "First lockdown (days)",
    "deaths_1": "Deaths, year 1 (%)",
    "lost_1": "Days lost, year 1",
    "deaths_end": "Deaths by the end (%)",
    "lost_end": "Days lost by the end",
    "peak_cut": "Distancing cuts the peak by (%)",
    "deaths_cut": "Lockdown cuts deaths by (%)",
    "extra_lost": "Extra days lost",
}
Heading = Annotated[str, HEADINGS]
Variable = Annotated[str, TITLES]


@checked
def calibration(p: Params) -> Table:
    """Table 1: the parameters, with those of the wage share."""
    return Table(parameter_table(p).loc[:"phi"])


@checked
def checks(rows: pd.DataFrame) -> Table:
    """Rows from `summary` or `conclusions`, under headings in words."""
    accept("the columns of rows", list(rows), Sequence[Heading])
    formats = {
        HEADINGS[key]: ".2f" if key in ("peak", "deaths_1", "deaths_end") else ".0f" for key in rows
    }
    return Table(rows.rename(columns=HEADINGS), formats)


def outcomes(runs: Mapping[Any, Run], *columns: str) -> Table:
    """Some columns of `summary`; by default, the peak, the lockdowns, deaths and lost output."""
    usual = ["peak", "lockdowns", "first_length", "deaths_1", "lost_1", "deaths_end", "lost_end"]
    rows = summary(runs)
    chosen = [accept("each of columns", name, str, rows.columns) for name in columns]
    return checks(rows[chosen or usual])


def series(run: Run, name: str) -> pd.Series:
    """I, u or omega, in the units of its title."""
    return run.path[name] * {"I": 1, "u": 100 / run.params.ubar, "omega": 100}[name]


def is_faint(run: Run) -> bool:
    return 0 < run.path.I.max() < FAINT and not run.lockdowns


def draw(axes: Axes, run: Run, name: str, label: str = "") -> None:
    axes.plot(series(run, name), label=label, **pen(0))
    for start, end in run.lockdowns:
        shade(axes, start, run.path.index[-1] if end is None else end, "In lockdown")
    axes.set_title(TITLES[name])
    if is_faint(run) and name == "u":
        axes.ticklabel_format(useOffset=False)
    elif name != "omega":
        axes.set_ylim(0, 105 if name == "u" else None)


@drawing
def paths(
    runs: Annotated[Mapping[Any, Run], PANELS],
    show: Annotated[Sequence[Variable], Size(3)] = ("I", "u"),
    beside: Any = None,
) -> Chart:
    """Figures 5, 7, 10, 11 and 13 to 15: a row for each run, and a column for each of I, u, omega.

    `beside` is the laissez-faire run to compare with, or another run as `{name: run}`.
    """
    beside = {"Laissez-faire": beside} if isinstance(beside, Run) else beside
    others = {} if beside is None else accept("beside", beside, Mapping[Any, Run], Size(1))
    shape = len(runs), len(show)
    figure, panels = chart(*shape, height=0.9 + 2.1 * len(runs), squeeze=False, sharex=True)
    for row, (label, run) in zip(panels, runs.items(), strict=True):
        for axes, name in zip(row, show, strict=True):
            for known_as, other in [] if is_faint(run) else others.items():
                axes.plot(series(other, name), "--", color=GREY, linewidth=1.2, label=known_as)
            draw(axes, run, name, label if len(runs) == 1 else "This row's policy")
        if len(runs) > 1:
            row[0].set_ylabel(label, fontweight="bold")
    for axes in panels[-1]:
        axes.set_xlabel("Days")
    if beside:
        legend_below(figure)
    return figure


def with_side_panel(run: Run) -> tuple[Chart, Axes]:
    figure = Chart(figsize=(WIDTH, 4.1), layout="constrained")
    panels = figure.subplot_mosaic([["I", "side"], ["u", "side"]])
    draw(panels["I"], run, "I")
    draw(panels["u"], run, "u")
    panels["u"].set_xlabel("Days")
    return figure, panels["side"]


@drawing
def cycles(run: Run) -> Chart:
    """Figure 1: the two-dimensional model in time, and in its phase plane."""
    figure, plane = with_side_panel(run)
    p, last = run.params, run.path.iloc[-1]
    plane.plot(series(run, "u"), run.path.I, linewidth=1.3)
    marks = [(100.0, run.path.I[0])]
    note(plane, "Start", *marks[0], -9, 3)
    with suppress(Infeasible):  # below the cut-off there is no endemic state to mark
        contacts_kept = last.r / reproduction_rate(p, Distancing(1), last.u) if last.r else 0
        I, u = endemic_state(p, min(contacts_kept, 1))
        marks.append((100 * u / p.ubar, I))
        arrow = {"arrowstyle": "-", "color": INK, "linewidth": 0.7}
        note(plane, "Endemic\nstate", *marks[-1], 52, 2, arrowprops=arrow)
    for mark in marks:
        plane.plot(*mark, "o", color=RED, clip_on=False, zorder=3)
    plane.set(title=TITLES["I"], xlabel=TITLES["u"], xlim=(0, 104), ylim=(0, None))
    return figure


@drawing
def laissez_faire(run: Run) -> Chart:
    """Figure 2: infection and activity, beside the four compartments."""
    figure, shares = with_side_panel(run)
    compartments = {"S": "Susceptible", "R": "Recovered", "E": "Exposed", "I": "Infectious"}
    for column, name in compartments.items():
        shares.plot(run.path[column], label=name)
    guide(shares, y=N / run.params.r0)
    threshold = "Herd immunity: susceptible\nbelow the dotted line"
    note(shares, threshold, run.path.index[-1], N / run.params.r0, -1, -12)
    shares.set(title="Population (%)", xlabel="Days", ylim=(0, 101))
    shares.legend(loc="upper right", fontsize=9, labelspacing=0.2)
    return figure


@drawing
def reproduction_rates(runs: Annotated[Mapping[Any, Run], LINES]) -> Chart:
    """Figure 16: the simple and the effective reproduction rates."""
    figure, panels = chart(2, 1, height=4.9, sharex=True)
    titles = {"r": "Simple rate, r", "r_effective": "Effective rate, rS/N"}
    for axes, (column, title) in zip(panels, titles.items(), strict=True):
        for name, run in runs.items():
            axes.plot(run.path[column], label=name, linewidth=1.6)
        guide(axes, y=1)
        axes.set(title=title, ylim=(0, None))
    panels[1].set_xlabel("Days")
    legend_below(figure, 4)
    return figure


@drawing
def frontier(
    rules: Sequence[Run],
    marked: Annotated[Mapping[Any, Run], Size(3)],
    vaccine_days: Annotated[Sequence[int], PANELS],
) -> Chart:
    """Deaths against lost output by each vaccine date. The first marked run is the one to beat."""
    last = min(run.path.index[-1] for run in [*rules, *marked.values()])
    for day in vaccine_days:
        accept("each of vaccine_days", day, int, f"[0, {last:g}]")
    looks = [("s", INK), ("D", RED), ("^", GREEN)]
    figure, (panels,) = chart(1, len(vaccine_days), height=3.6, sharey=True, squeeze=False)
    for axes, day in zip(panels, vaccine_days, strict=True):
        totals = pd.DataFrame(run.with_vaccine(day) for run in rules)
        axes.plot(totals.lost, totals.deaths, "o", ms=3, alpha=0.55, label="Another rule")
        for (marker, colour), (name, run) in zip(looks, marked.items(), strict=False):
            total = run.with_vaccine(day)
            axes.plot(total.lost, total.deaths, marker=marker, color=colour, ls="", label=name)
        free = next(iter(marked.values())).with_vaccine(day)
        better = "Better on both counts"
        axes.fill_between([0, free.lost], 0, free.deaths, color=GREY, alpha=0.2, lw=0, label=better)
        axes.set(title=f"Vaccine on day {day}", xlim=(0, 1.1 * totals.lost.max()))
    panels[0].set(ylabel="Deaths (%)", ylim=(0, None))
    panels[len(panels) // 2].set_xlabel("Output lost (days of normal activity)")
    legend_below(figure)
    return figure


EXHIBITS = {
    "Figure 1": cycles,
    "Figure 2": laissez_faire,
    "Figure 3": brazil,
    "Figure 4": lax_states,
    "Figure 5": paths,
    "Figure 6": sweden,
    "Figure 7": paths,
    "Figure 8": spain_and_france,
    "Figure 9": strict_states,
    "Figure 10": paths,
    "Figure 11": paths,
    "Figure 12": deaths,
    "Figure 13": paths,
    "Figure 14": paths,
    "Figure 15": paths,
    "Figure 16": reproduction_rates,
    "Table 1": calibration,
}
