"""The chapter's figures and its table. Each function draws results that it is given."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
from matplotlib.ticker import MaxNLocator

from ..checks import (
    MOST_LINES,
    check_choices,
    check_frame,
    check_named,
    check_number,
    check_numbers,
    check_type,
)
from ..errors import ParameterError
from ..ledger import printed_claims
from ..style import INK, Chart, chart, guide, legend_below, note, pen, shade, styled
from ..tables import Table, number_text
from .model import Params, both_sides, steady_state
from .transitions import LAST_DAY, Transition

__all__ = ["crossing", "gaps", "long_run", "outbreak", "signs"]

NAMES = {
    "s": "Susceptible",
    "e": "Exposed",
    "r": "Removed",
    "unhealthy": "Unhealthy",
    "labour": "Labour",
    "k": "Capital",
    "y": "Output",
    "c": "Consumption",
    "U": "Welfare",
}
SYMBOLS = {"theta": "θ", "gamma": "γ", "beta": "β", "sigma": "σ"}


def signs(elasticities: pd.DataFrame) -> Table:
    """Table 1, turned on its side: our elasticities, with the printed signs in brackets."""
    check_frame("elasticities", elasticities)
    cells = printed_claims("lu").printed.filter(regex=r"^lu-t1-\w+-\w+$").str.replace("-", "−")
    cells.index = (
        cells.index.str.replace("labor", "labour").str.split("-", expand=True).droplevel([0, 1])
    )
    ours = elasticities.map(lambda x: number_text(x, "+.2f" if abs(x) >= 0.01 else "+.0e"))
    ours, printed = (t.T.rename(index=NAMES, columns=SYMBOLS) for t in (ours, cells.unstack()))
    return Table(ours.replace("e−0", "e−", regex=True), printed=printed)


@styled
def crossing(p: Params, thetas: Sequence[float]) -> Chart:
    """Figure 1: the two sides of equation (7a), for each θ."""
    check_type("p", p, Params)
    thetas = check_numbers("thetas", thetas, "[0.01, 1]", MOST_LINES)
    if p.b == 0:
        raise ParameterError("p.b must be above 0, or nobody is susceptible in the steady state")
    figure, axes = chart(height=3.8)
    last = p.b / (p.b + p.v)
    s = np.linspace(0.02, 1, 200) * last
    axes.plot(s, both_sides(p, s)[0], color=INK, linestyle="-", label="Left side, b/s")
    for n, theta in enumerate(thetas):
        scenario = replace(p, theta=theta)
        line, rest = both_sides(scenario, s)[1], steady_state(scenario)
        axes.plot(s, line, label=f"Right side, θ = {theta:g}", **pen(n))
        axes.plot(rest.s, p.b / rest.s, "o", color=pen(n)["color"], zorder=3)
        note(axes, f"$E_{n}$", rest.s, p.b / rest.s, 4, 3, fontsize=12)
    guide(axes, x=last)
    note(axes, "s = b/(b + v)", last, 0, -3, 3)
    axes.set(xlabel="Share susceptible, s", ylabel="Rate (per day)")
    axes.set(xlim=(0, 1.04 * last), ylim=(0, 1.4 * line[0]))
    axes.legend(loc="upper center")
    return figure


@styled
def long_run(rows: pd.DataFrame) -> Chart:
    """Figure 2: the steady state against θ. Health is shown as its change from the last θ."""
    check_frame("rows", rows, NAMES)
    figure, panels = chart(3, 3, height=6, sharex=True)
    for axes, (name, title) in zip(panels.flat, NAMES.items(), strict=True):
        is_health = name not in "kycU"
        axes.plot(
            1e9 * (rows[name] - rows[name].iloc[-1]) if is_health else rows[name], **pen(is_health)
        )
        axes.set_title(f"{title} (per billion)" if is_health else title, fontsize=10)
        axes.yaxis.set_major_locator(MaxNLocator(4))
    panels[-1, 1].set_xlabel("Share of the economy that is open, θ")
    return figure


def check_runs(runs: Mapping[str, Transition], days: int, lockdown: tuple[float, float]) -> None:
    check_named("runs", runs, Transition, MOST_LINES)
    check_number("days", days, f"[1, {LAST_DAY}]", whole=True)
    check_numbers("lockdown", lockdown, f"[0, {LAST_DAY}]", 2, 2)


@styled
def gaps(
    runs: Mapping[str, Transition], show: Sequence[str], days: int, lockdown: tuple[float, float]
) -> Chart:
    """Figure 3: some variables, in per cent from the steady state, over the first days."""
    check_runs(runs, days, lockdown)
    check_choices(
        "show", show, [name for name in NAMES if all(name in run.gaps for run in runs.values())]
    )
    rows = math.ceil(len(show) / 3)
    figure, panels = chart(
        rows, min(3, len(show)), height=1.1 + 1.8 * rows, sharex=True, squeeze=False
    )
    for label, run in runs.items():
        shown = run.gaps.loc[:days]
        for axes, name in zip(panels.flat, show, strict=False):
            axes.plot(shown[name], label=label if len(runs) > 1 else "")
    for axes, name in zip(panels.flat, show, strict=False):
        shade(axes, *lockdown)
        guide(axes, y=0)
        axes.set_title(f"{NAMES[name]} (%)")
        axes.yaxis.set_major_locator(MaxNLocator(4))
        axes.yaxis.set_major_formatter(lambda x, _: number_text(x, ".8f").rstrip("0").rstrip("."))
    for axes in panels.flat[len(show) :]:
        axes.remove()
    panels[-1, 0].set_xlabel("Days")
    for axes in panels[-1, 1 : len(show) - 3 * (rows - 1)]:
        axes.set_xlabel("Days")
    legend_below(figure)
    return figure


@styled
def outbreak(runs: Mapping[str, Transition], days: int, lockdown: tuple[float, float]) -> Chart:
    """An epidemic's first days: the infectious, cases so far, and output."""
    check_runs(runs, days, lockdown)
    figure, panels = chart(1, 3, height=3.2)
    for label, run in runs.items():
        path = run.path.loc[:days]
        for axes, values in zip(panels, [path.i, path.cases, path.y / path.y[0]], strict=True):
            axes.plot(100 * values, label=label)
    for axes, title in zip(
        panels, ["Infectious (%)", "Caught so far (%)", "Output (day 0 = 100)"], strict=True
    ):
        shade(axes, *lockdown)
        axes.set(title=title, xlabel="Days")
    legend_below(figure)
    return figure
