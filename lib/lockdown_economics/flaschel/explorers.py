"""The chapter's explorers."""

from functools import lru_cache

import numpy as np

from ..explorer import SWEEP, Choice, Curve, Explorer, Panel, Slider, View, group, python_call
from .experiments import PAPER, YEAR
from .figures import TITLES, series
from .model import Lockdown, Params, endemic_state
from .simulation import Run, simulate

__all__ = ["everything", "phase_plot", "policy"]

cached_run = lru_cache(maxsize=1)(simulate)  # with no lockdown, every trigger gives the same run


def policy_numbers(run: Run) -> dict[str, str]:
    return {
        "Deaths in year 1": f"{run.deaths[YEAR]:.2f}%",
        "Output lost in year 1": f"{run.path.lost[YEAR]:.0f} days",
        "Deaths in 2 years": f"{run.deaths[730]:.2f}%",
        "Output lost in 2 years": f"{run.path.lost[730]:.0f} days",
    }


def policy_view(
    distancing: float,
    cap: float,
    enter: float,
    model: str = "seir",
    leave: float = Lockdown.leave,
    **changes: float,
) -> View:
    rule = Lockdown(cap / 100, enter, leave) if cap < 100 else None
    p = Params(**changes)
    run = cached_run(p, 730, distancing, rule, model)
    days = run.path.index
    at_a_switch = days % 1 != 0
    kept = (days % 4 == 0) | at_a_switch | (days == days[-1])
    panels = []
    for name, title in TITLES.items():
        curve = Curve("Your policy", days[kept], series(run, name)[kept])
        panels.append(Panel(title, "Days", [curve], (0, 105) if name == "u" else None))
    call = (
        "run = simulate({}, distancing={}, lockdown={}, model={})\n"
        "print(explorers.policy_numbers(run))"
    )
    code = python_call("flaschel", call, p, distancing, rule, model)
    return View(panels, policy_numbers(run), code, {SWEEP: run.path.lost[730]})


def phase_numbers(p: Params, distancing: float) -> dict[str, str]:
    I, u = endemic_state(p, distancing)
    discriminant = (p.delta * u) ** 2 - 4 * distancing * p.beta0 * I * p.alpha * u  # equation (14)
    return {
        "Near the endemic state": "Cycles" if discriminant < 0 else "No cycles",
        "Period": f"{4 * np.pi / np.sqrt(-discriminant):.0f} days" if discriminant < 0 else "none",
        "Endemic infection": f"{I:.2f}%",
        "Endemic activity": f"{u / p.ubar:.0%} of normal",
    }


def phase_view(delta: float, distancing: float) -> View:
    p = Params(delta=delta, I0=0.01)
    run = simulate(p, 600, distancing, model="2d")
    I, u = endemic_state(p, distancing)
    activity = series(run, "u")
    orbit = [
        Curve("Path", activity, run.path.I),
        Curve("Endemic state", [100 * u / p.ubar], [I], dots=True),
    ]
    panels = [
        Panel(f"{TITLES['I']}, by activity", TITLES["u"], orbit, xlim=(0, 104)),
        Panel(TITLES["I"], "Days", [Curve("Path", run.path.index, run.path.I)]),
    ]
    call = (
        "run = simulate({0}, days=600, distancing={1}, model='2d')\n"
        "print(explorers.phase_numbers(run.params, distancing={1}))"
    )
    return View(panels, phase_numbers(p, distancing), python_call("flaschel", call, p, distancing))


CONTROLS = [
    Slider("distancing", "Contacts kept", "λ", "", 1, [0.3, 0.5, 0.7, 0.85]),
    Slider(
        "cap",
        "Cap on activity",
        "c",
        "% of normal",
        20,
        [5, 10, 30, 40, 60, 100],
        words={100: "none"},
    ),
    Slider("enter", "Lock down at", "Ī", "% infectious", 1, [0.1, 0.5, 2, 3]),
]
POLICY = "Infections, economic activity and the wage share over two years."

policy = Explorer(policy_view, CONTROLS, POLICY, "The paper's lockdown")
phase_plot = Explorer(
    phase_view,
    [
        Slider.of(PAPER, "delta", 0.05, 0.1, 0.5, 1, 2, 4),
        Slider("distancing", "Contacts kept", "λ", "", 1, [0.38, 0.42, 0.5, 0.6, 0.7, 0.85]),
    ],
    "The two-dimensional model's path towards its endemic state, in the plane and in time.",
)
everything = Explorer(
    policy_view,
    [
        *group(
            "Policy",
            Choice("model", "Model", {"seir": "SEIR", "sir": "SIR", "2d": "Two-dimensional"}),
            *CONTROLS,
            Slider.of(Lockdown(), "leave", 0.001, 0.09),
        ),
        *group(
            "The disease",
            Slider.of(PAPER, "beta0", 0.6, 0.8, 1, 1.5, 2, 2.5),
            Slider.of(PAPER, "gamma", 0.07, 0.1, 0.12, 0.17, 0.2, 0.25),
            Slider.of(PAPER, "sigma", 0.07, 0.1, 0.2, 0.3, 0.4, 0.5),
            Slider.of(PAPER, "E0", 1e-6, 1e-5, 0.0001, 0.001, 0.01, 0.1),
            Slider.of(PAPER, "I0", 1e-5, 0.0001, 0.001, 0.01, 0.1, 0.5),
        ),
        *group(
            "Activity",
            Slider.of(PAPER, "delta", 0.05, 0.1, 0.3, 0.5, 0.75, 1),
            Slider.of(PAPER, "alpha", 0, 0.01, 0.04, 0.06, 0.08, 0.1),
            Slider.of(PAPER, "ubar", 0.2, 0.25, 0.3, 0.4, 0.5, 0.6),
            Slider.of(PAPER, "power", 0.5, 0.75, 0.9, 1.1, 1.25, 1.5),
        ),
        *group(
            "Wages",
            Slider.of(PAPER, "eta", 0.2, 0.25, 0.3, 0.4, 0.45, 0.5),
            Slider.of(PAPER, "theta", 0, 0.05, 0.1, 0.15, 0.2, 0.225),
            Slider.of(PAPER, "phi", 0.5, 0.55, 0.6, 0.8, 0.9, 1),
            Slider.of(PAPER, "p", 0.2, 0.4, 0.6, 0.8, 1, 1.1),
            Slider.of(PAPER, "theta1", 0.1, 0.2, 0.3, 0.4, 0.5, 0.6),
        ),
    ],
    POLICY,
    "The paper's lockdown",
    params=PAPER,
    headline="Output lost in 2 years (days)",
)
