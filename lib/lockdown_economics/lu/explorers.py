"""The chapter's explorers."""

from functools import lru_cache
from typing import Any

import numpy as np

from ..explorer import SWEEP, Choice, Curve, Explorer, Panel, Slider, View, group, python_call
from ..tables import number_text
from .figures import NAMES
from .model import Params, SteadyState, long_run, steady_state
from .transitions import Belief, Transition, transition

__all__ = ["everything", "lockdown", "steady_states"]

PAPER = Params()
PREVENTED = "Infections prevented per million"


@lru_cache(maxsize=1)  # most sliders leave it as it was
def no_lockdown(p: Params, outbreak: float) -> Transition:
    return transition(p, 1, 0, outbreak=outbreak)


def lockdown_numbers(run: Transition, without: Transition) -> dict[str, str]:
    last, usual = run.path.loc[1000], without.path.loc[1000]
    prevented = 1e6 * (usual.cases - last.cases)
    return {
        "Cost, in days of consumption": number_text(run.cost(without), ".1f"),
        "Capital on day 1,000": number_text(100 * (last.k / usual.k - 1), ".2f") + "%",
        PREVENTED: number_text(prevented, ",.2f" if prevented < 100 else ",.0f"),
    }


def everything_numbers(run: Transition, without: Transition) -> dict[str, str]:
    normal = steady_state(run.params).y
    return lockdown_numbers(run, without) | {"Normal output, a day": f"{normal:,.1f}"}


def lockdown_view(
    closed: float,
    days: int,
    belief: Belief,
    outbreak: float = 0,
    in_full: bool = False,
    **changes: Any,
) -> View:
    """In full, it has a panel for the disease's parameters to move, and a level for productivity."""
    p = Params(**changes)
    run = transition(p, 1 - closed / 100, days, outbreak=outbreak, belief=belief)
    without = no_lockdown(p, outbreak)
    shown = np.union1d(np.arange(0, 1001, 5), [days - 1, days])
    gaps = 100 * (run.path.loc[shown] / without.path.loc[shown] - 1)
    panels = [
        Panel(
            f"{NAMES[name]}, change (%)",
            "Days",
            [Curve("Your lockdown", [-20, -1, *shown], [0, 0, *gaps[name]])],
        )
        for name in ("y", "k", "c")
    ]
    if in_full:
        cases = 1e6 * (without.path.cases - run.path.cases).loc[:1000:5]
        panels.append(Panel(PREVENTED, "Days", [Curve("Your lockdown", cases.index, cases)]))
    numbers = everything_numbers if in_full else lockdown_numbers
    seeded = ", outbreak={4}" if outbreak else ""
    call = (
        f"run = transition({{0}}, theta={{1}}, days={{2}}, belief={{3}}{seeded})\n"
        f"without = transition(run.params, theta=1, days=0{seeded})\n"
        f"print(explorers.{numbers.__name__}(run, without))"
    )
    code = python_call("lu", call, p, 1 - closed / 100, days, belief, outbreak)
    return View(panels, numbers(run, without), code, {SWEEP: run.cost(without)})


def everything_view(**settings: Any) -> View:
    return lockdown_view(**settings, in_full=True)


def steady_numbers(rest: SteadyState) -> dict[str, str]:
    return {
        "Susceptible, when open": f"{rest.s:.3%}",
        "Unhealthy": f"{rest.unhealthy:.3%}",
        "Output lost to illness": f"{rest.i:.3%}",
    }


def steady_view(v: float, sigma: float, beta: float) -> View:
    p = Params(v=v, sigma=sigma, beta=beta)
    rows = long_run(p, np.linspace(0.2, 1, 33).tolist())
    contagion = beta * rows.index * rows.i * rows.s
    caught = 100 * contagion / (contagion + sigma * rows.r)
    series = {
        "Unhealthy (100 when open)": 100 * rows.unhealthy / rows.unhealthy.iloc[-1],
        "Cases due to contagion (%)": caught,
    }
    xlabel = "Share of the economy open, θ"
    panels = [
        Panel(title, xlabel, [Curve("Your disease", rows.index, values)], (-5, 105))
        for title, values in series.items()
    ]
    yearly = Curve("Your disease", rows.index, 365e6 * contagion)
    panels.append(Panel("Cases due to contagion, per million a year", xlabel, [yearly]))
    code = python_call("lu", "rest = steady_state({})\nprint(explorers.steady_numbers(rest))", p)
    return View(panels, steady_numbers(steady_state(p)), code)


CONTROLS: list[Slider | Choice] = [
    Slider("closed", "Activity stopped", "1 − θ", "%", 10, [5, 20, 30, 45, 60]),
    Slider("days", "Length", "T", "days", 54, [14, 28, 91, 182, 365], whole=True),
    Choice(
        "belief", "People expect it", {"temporary": "to end on time", "permanent": "never to end"}
    ),
]
DISEASE = [
    Slider.of(PAPER, "v", 1e-5, 1e-4, 0.0005, 0.002, 0.01, 0.05),
    Slider.of(PAPER, "sigma", 1e-6, 1e-5, 0.001),
    Slider.of(PAPER, "beta", 0.07, 0.25, 0.5),
]
LOCKDOWN = "Output, capital and consumption for 1,000 days from the start of a lockdown."
SCALE = "Productivity scales the whole economy, so it moves the level and no percentage."
ONSET = "At the paper's values this matters little: most cases are relapses, with no latent stage."

lockdown = Explorer(lockdown_view, CONTROLS, LOCKDOWN)
steady_states = Explorer(
    steady_view,
    DISEASE,
    "The long-run share unhealthy, and the share and number of cases due to contagion, against θ.",
)
everything = Explorer(
    everything_view,
    [
        *group(
            "The lockdown",
            *CONTROLS,
            Slider("outbreak", "Fresh outbreak", "i₀", "share", 0, [0.05], words={0: "none"}),
        ),
        *group(
            "The economy",
            Slider.of(PAPER, "alpha", 0.5, 0.55, 0.6, 0.7, 0.75, 0.8),
            Slider.of(PAPER, "eps", 0.5, 1, 1.5, 3, 4, 5),
            Slider.of(PAPER, "rho_bar", 5e-5, 7e-5, 9e-5, 0.00015, 0.0002, 0.0003),
            Slider.of(PAPER, "delta", 5e-5, 0.0001, 0.0002, 0.00025, 0.0003, 0.0004),
            Slider.of(PAPER, "theta", 0.91, 0.925, 0.94, 0.955, 0.97, 0.985),
            Slider.of(PAPER, "A", 0.5, 0.75, 1.25, 1.5, 1.75, 2, note=SCALE),
        ),
        *group(
            "The disease",
            DISEASE[0],
            Slider.of(PAPER, "sigma", 1e-6, 1e-5, 3e-5, 0.0002, 0.0005, 0.001),
            Slider.of(PAPER, "beta", 0.07, 0.1, 0.2, 0.3, 0.4, 0.5),
            Slider.of(PAPER, "a", 0.05, 0.1, 0.15, 0.3, 0.5, 1, note=ONSET),
            Slider.of(PAPER, "gamma", 0.03, 0.04, 0.08, 0.1, 0.15, 0.2),
        ),
        *group(
            "The population",
            Slider.of(PAPER, "b", 1e-5, 2e-5, 4e-5, 5e-5, 6e-5, 7e-5),
            Slider.of(PAPER, "d", 5e-6, 1e-5, 3e-5, 4e-5, 5e-5, 6e-5),
        ),
    ],
    "Output, capital, consumption and infections prevented, for 1,000 days from a lockdown.",
    params=PAPER,
    headline="Cost, in days of consumption",
)
