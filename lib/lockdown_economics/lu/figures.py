"""The chapter's figures and its table. Each function draws results that it is given."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Annotated, Any

import numpy as np
import pandas as pd
from matplotlib.ticker import MaxNLocator

from ..arguments import LINES, Columns, Size, accept, checked
from ..errors import ParameterError
from ..ledger import printed_claims
from ..spreadsheet import offer
from ..style import GREY, INK, Chart, chart, drawing, guide, legend_below, note, pen, shade
from ..tables import Table, number_text
from .model import Params, Theta, both_sides, growth_rates, output, saddle_roots, steady_state
from .saddle_path import drift
from .transitions import LAST_DAY, Horizon, Transition

__all__ = ["crossing", "gaps", "long_run", "outbreak", "phase_diagram", "signs"]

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
HEALTH = {"s", "e", "r", "unhealthy", "labour"}

Runs = Annotated[Mapping[Any, Transition], LINES]
Span = Annotated[Sequence[Annotated[float, f"[0, {LAST_DAY}]"]], Size(2, least=2)]


@checked
def signs(elasticities: pd.DataFrame) -> Table:
    """Table 1, turned on its side: our elasticities, with the printed signs in brackets."""
    cells = printed_claims("lu").printed.str.replace("-", "−")
    places = cells.index.str.extract(r"^lu-t1-(?P<cause>\w+)-(?P<effect>\w+)$")
    places = places.assign(sign=cells.to_numpy()).dropna().replace("labor", "labour")
    printed = places.set_index(["effect", "cause"]).sign.unstack()
    ours = elasticities.T.map(lambda x: number_text(x, "+.2f" if abs(x) >= 0.01 else "+.0e"))
    ours = ours.replace("e−0", "e−", regex=True).rename(index=NAMES, columns=SYMBOLS)
    return Table(ours, printed=printed.rename(index=NAMES, columns=SYMBOLS))


@drawing
def crossing(p: Params, thetas: Annotated[Sequence[Theta], LINES]) -> Chart:
    """Figure 1: the two sides of equation (7a), for each θ."""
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


@drawing
def phase_diagram(p: Params) -> Chart:
    """Consumption against capital, relative to the steady state, with labour held there."""
    figure, axes = chart(height=4.3)
    rest, (stable, _) = steady_state(p), saddle_roots(p)
    scale = np.array([[rest.k], [rest.c]])
    k = rest.k * np.linspace(0.05, 1.7, 120) ** 2
    upkeep = output(p, k, rest.labour, p.theta) - (p.delta + p.b - p.d) * k
    still = "Capital is constant"
    axes.plot(k / rest.k, upkeep / rest.c, "-", color=INK, linewidth=1, label=f"_{still}")
    axes.axvline(1, color=INK, linestyle="-", linewidth=1)
    clear: dict[str, Any] = {"bbox": {"color": "white", "pad": 0}}
    note(axes, still, 2.8, np.interp(2.8 * rest.k, k, upkeep) / rest.c, -2, 4, **clear)
    note(axes, "Consumption is constant", 1, 1.7, 4, -4)

    x, y = np.meshgrid(np.arange(0.2, 2.8, 0.23), np.arange(0.15, 1.6, 0.15))
    produced = output(p, x * rest.k, rest.labour, p.theta)
    across, up = np.multiply([x, y], growth_rates(p, x * rest.k, y * rest.c, produced))
    directions = np.array([across, up]) / np.hypot(across, up)
    arrows = axes.quiver(x, y, *directions, color=GREY, angles="xy", width=0.002, scale=45)
    offer(arrows, dx=across, dy=up)

    # Run backwards from beside the steady state, the saddle path is the one that draws us in.
    below, above = (
        drift(p, rest.k * (1 + gap), rest.c + (p.rho - stable) * rest.k * gap, 8 / stable)
        for gap in (-0.001, 0.001)
    )
    axes.plot(*np.hstack([below[:, ::-1], above]) / scale, label="The saddle path", **pen(0))
    first_k = 0.3 * rest.k
    right_c = np.interp(first_k, *below[:, ::-1])
    errors = {"Consuming too much": 1.04, "Consuming too little": 0.96}
    for n, (label, error) in enumerate(errors.items(), 1):
        axes.plot(*drift(p, first_k, error * right_c, -6 / stable) / scale, label=label, **pen(n))
    axes.plot(1, 1, "o", color=INK, label="_The steady state")
    axes.set(xlabel="Capital, k/k*", ylabel="Consumption, c/c*", xlim=(0, 2.8), ylim=(0, 1.7))
    axes.grid(False)
    legend_below(figure)
    return figure


@drawing
def long_run(rows: Annotated[pd.DataFrame, Columns(NAMES)]) -> Chart:
    """Figure 2: the steady state against θ. Health is shown as its change from the last θ."""
    figure, panels = chart(3, 3, height=6, sharex=True)
    for axes, (name, title) in zip(panels.flat, NAMES.items(), strict=True):
        if name in HEALTH:
            (line,) = axes.plot(1e9 * (rows[name] - rows[name].iloc[-1]), **pen(1))
            offer(line, y=rows[name], y_label="Share of the population")
            axes.set_ylabel("Change, per billion", fontsize=9)
        else:
            axes.plot(rows[name], **pen(0))
        axes.set_title(title, fontsize=10)
        axes.yaxis.set_major_locator(MaxNLocator(4))
    panels[-1, 1].set_xlabel("Share of the economy that is open, θ")
    return figure


@drawing
def gaps(
    runs: Runs, show: Annotated[Sequence[str], Size(len(NAMES))], days: Horizon, lockdown: Span
) -> Chart:
    """Figure 3: some variables, in per cent from the steady state, over the first days."""
    all_gaps = {label: run.gaps.loc[:days] for label, run in runs.items()}
    known = [name for name in NAMES if all(name in frame for frame in all_gaps.values())]
    for name in show:
        accept("each of show", name, str, known)
    rows = math.ceil(len(show) / 3)
    figure, panels = chart(
        rows, min(3, len(show)), height=1.1 + 1.8 * rows, sharex=True, squeeze=False
    )
    for label, shown in all_gaps.items():
        for axes, name in zip(panels.flat, show, strict=False):
            axes.plot(shown[name], label=label if len(runs) > 1 else "")
    for axes, name in zip(panels.flat, show, strict=False):
        shade(axes, lockdown[0], lockdown[1])
        guide(axes, y=0)
        axes.set_title(f"{NAMES[name]} (%)")
        axes.yaxis.set_major_locator(MaxNLocator(4))
        axes.yaxis.set_major_formatter(lambda x, _: number_text(x, ".8f").rstrip("0").rstrip("."))
    for axes in panels[-1]:
        axes.set_xlabel("Days")
    for axes in panels.flat[len(show) :]:
        axes.remove()
    legend_below(figure)
    return figure


@drawing
def outbreak(runs: Runs, days: Horizon, lockdown: Span) -> Chart:
    """An epidemic's first days: the infectious, cases so far, and output."""
    figure, panels = chart(1, 3, height=3.2)
    for label, run in runs.items():
        path = run.path.loc[:days]
        for axes, values in zip(panels, [path.i, path.cases, path.y / path.y[0]], strict=True):
            axes.plot(100 * values, label=label)
    for axes, title in zip(
        panels, ["Infectious (%)", "Caught so far (%)", "Output (day 0 = 100)"], strict=True
    ):
        shade(axes, lockdown[0], lockdown[1])
        axes.set(title=title, xlabel="Days")
    legend_below(figure)
    return figure


EXHIBITS = {"Figure 1": crossing, "Figure 2": long_run, "Figure 3": gaps, "Table 1": signs}
