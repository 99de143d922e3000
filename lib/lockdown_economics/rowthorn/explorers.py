"""The chapter's explorers."""

from dataclasses import replace
from typing import Any

from ..explorer import SWEEP, Curve, Explorer, Panel, Slider, View, group, python_call
from .model import MILLIONS, Outcome, Params, Tracing, start_earlier
from .planner import local_optima
from .report import table_row

__all__ = ["everything", "timing", "value_of_life"]

PAPER = Params()
NO_CAP, NO_TRACING = 10.0, 60.0


def optimum_numbers(best: Outcome) -> dict[str, str]:
    row = table_row(best)
    return {
        "Strategy": best.regime.capitalize(),
        "Lockdown": f"{row.duration:.1f} weeks",
        "Deaths": f"{1000 * round(row.deaths):,}",
        "Economic cost per person": f"£{row.cost:,.0f}",
    }


def optima_view(optima: list[Outcome], first_week: float = 0) -> View:
    """The best policy and its epidemic, beside the runner-up if there is one."""
    severity, infected = [], []
    for label, outcome in zip(["Best policy", "A worse local optimum"], optima, strict=False):
        path = outcome.path.iloc[::-2].sort_index()  # every other date, counting back from T
        severity.append(Curve(label, path.index + first_week, path.q))
        infected.append(Curve(label, path.index + first_week, MILLIONS * path.I))
    weeks, best = "Weeks from 1 April 2020", optima[0]
    panels = [
        Panel("Severity of policy, q", weeks, severity, ylim=(0, 1)),
        Panel("Infected (millions)", weeks, infected),
    ]
    call = "best = optimum({})\nprint(explorers.optimum_numbers(best))"
    code = python_call("rowthorn", call, best.params)
    return View(panels, optimum_numbers(best), code, {SWEEP: table_row(best).deaths})


def with_cap(p: Params, millions: float) -> Params:
    return p if millions >= NO_CAP else replace(p, cap=millions / MILLIONS)


def value_view(value: float, phi: float) -> View:
    return optima_view(local_optima(Params(pi_d=1000 * value, phi=phi)))


def timing_view(T: float, cap: float, start: float) -> View:
    return optima_view(local_optima(with_cap(start_earlier(Params(T=T), -start), cap)), start)


def everything_view(
    cap: float, tracing: float, a: float, b: float, c: float, M: float, **rest: float
) -> View:
    system = Tracing(tracing, a, b, c, M) if tracing < NO_TRACING else None
    return optima_view(local_optima(with_cap(Params(tracing=system, **rest), cap)))


class FullExplorer(Explorer):
    """The optimal policy, with a control for every parameter."""

    def view(self, **settings: Any) -> View | str:
        """`value` is `pi_d` in £m. Given `I0` without `S0`, the infected come from the susceptible."""
        if "value" in settings:
            settings["pi_d"] = 1000 * settings.pop("value")
        if "I0" in settings:
            settings.setdefault("S0", PAPER.S0 + PAPER.I0 - settings["I0"])
        return super().view(**settings)


VALUES = [0, 0.25, 0.5, 0.75, 1, 1.2, 1.4, 1.5, 1.55, 1.6, 1.65, 1.7, 1.8, 2, 2.5, 3, 4, 5, 7, 10]
VALUE = Slider("value", "Value of life", "π_D", "£m", PAPER.pi_d / 1000, VALUES)
CURVATURE = Slider.of(PAPER, "phi", 1, 1.5, 2, 3, 4)
VACCINE = Slider.of(PAPER, "T", 13, 26, 39, 52, 58, 65, 78, 104)
CEILING = Slider(
    "cap", "Cap on infection", "Ī", "million", NO_CAP, [1, 2.5, 3.3, 5], words={NO_CAP: "none"}
)
START = Slider("start", "Start, from 1 April", "t₀", "weeks", 0, [-2, -1, -0.5, 0.25, 0.5])
SLACK = "A cap has no effect if infections already stay below it."
DESCRIPTION = "The optimal severity of policy and the number infected, week by week."

value_of_life = Explorer(value_view, [VALUE, CURVATURE], DESCRIPTION)
timing = Explorer(timing_view, [VACCINE, replace(CEILING, note=SLACK), START], DESCRIPTION)
TRACING = Slider(
    "tracing", "Start of tracing", "T*", "weeks", NO_TRACING, [0, 5, 10, 20, 30, 40],
    words={NO_TRACING: "never"},
)  # fmt: skip
WITH_TRACING = "Has an effect only once you set the start of tracing."
everything = FullExplorer(
    everything_view,
    [
        *group(
            "The disease",
            Slider.of(PAPER, "beta0", 2, 3, 4, 5.5, 6, 7),
            Slider.of(PAPER, "gamma", 0.8, 1, 1.3, 1.9, 2.2, 2.5),
            Slider.of(PAPER, "delta", 0.001, 0.003, 0.005, 0.01, 0.02, 0.03),
            Slider.of(PAPER, "S0", 0.4, 0.5, 0.6, 0.7, 0.8, 0.9),
            Slider.of(PAPER, "I0", 0.0001, 0.001, 0.005, 0.01, 0.02, 0.04),
        ),
        *group(
            "Costs",
            Slider.of(PAPER, "pi_d", 0, 500, 1000, 1500, 3000, 5000, 10_000),
            Slider.of(PAPER, "pi_a", 0, 1, 4, 6, 8, 10),
            Slider.of(PAPER, "c_max", 0.05, 0.1, 0.15, 0.3, 0.4, 0.5),
            replace(CURVATURE, grid=[1, 1.25, 1.5, 2.5, 3, 4]),
        ),
        *group(
            "Policy",
            Slider.of(PAPER, "q_max", 0.5, 0.6, 0.7, 0.8, 0.9, 0.95),
            VACCINE,
            replace(CEILING, grid=[1, 2.2, 2.5, 3.3, 4, 5, 7], note=SLACK),
        ),
        *group(
            "Test and trace",
            TRACING,
            Slider.of(Tracing(), "a", 0, 1, note=WITH_TRACING),
            Slider.of(Tracing(), "b", 0, 1, note=WITH_TRACING),
            Slider.of(Tracing(), "c", 0, 4, note=WITH_TRACING),
            Slider.of(Tracing(), "M", 0, 0.1, note=WITH_TRACING),
        ),
    ],
    DESCRIPTION,
    params=PAPER,
    headline="Deaths (thousands)",
)
