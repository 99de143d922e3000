"""The chapter's explorers."""

import math
from functools import lru_cache

import numpy as np
import pandas as pd

from ..explorer import SWEEP, Choice, Curve, Explorer, Panel, Slider, View, group, python_call
from .figures import WEEKS
from .model import Params
from .outcomes import Outcome, outcome
from .planner import optimum

__all__ = ["everything", "instruments", "your_lockdown"]

PAPER = Params()
SHOWN = 130  # weeks


@lru_cache(maxsize=32)
def benchmarks(p: Params) -> tuple[Outcome, Outcome]:
    """The best broad lockdown, and none."""
    return optimum(p, "broad"), outcome(p, "broad", 0, 0)


@lru_cache(maxsize=16)  # each view draws the best lockdown again
def thinned(case: Outcome) -> pd.DataFrame:
    """About a row a week, and both sides of each jump."""
    path = case.path.loc[:SHOWN]
    edges = np.isin(path.index, [case.T0, case.T1])
    just_before = np.append(edges[1:], False)
    return path[(path.index % 1 == 0) | edges | just_before]


def dollars(case: Outcome) -> str:
    return f"${round(-case.dollars, -2):,.0f}"


def dates(case: Outcome) -> str:
    if case.T1 == math.inf:
        return f"from week {case.T0:.0f} on"
    return f"weeks {case.T0:.0f} to {case.T1:.0f}" if case.duration else "none"


def infections(cases: dict[str, Outcome]) -> Panel:
    paths = {name: thinned(case) for name, case in cases.items()}
    return Panel(
        "Infected (%)", WEEKS, [Curve(n, path.index, 100 * path.I) for n, path in paths.items()]
    )


def your_numbers(yours: Outcome, best: Outcome, none: Outcome) -> dict[str, str]:
    after = yours.path.I.loc[yours.T1 :]
    wave = f"{after.max():.1%} at peak" if after.max() > after.iloc[0] else "none"
    return {
        "Your loss per person": dollars(yours),
        f"Best ({dates(best)})": dollars(best),
        "With no lockdown": dollars(none),
        "Wave after reopening": wave,
    }


def your_view(start: float, end: float, eps: float) -> View:
    p = Params(eps=eps)
    yours, (best, none) = outcome(p, "broad", start, end), benchmarks(p)
    cases = {"Your lockdown": yours, "The best lockdown": best}
    orbits = []
    for name, case in cases.items():
        tail = case.path.loc[SHOWN:]
        path = pd.concat([thinned(case), tail[tail.index % 2 == 0]])
        orbits.append(Curve(name, 100 * path.S, 100 * path.I))
    orbits.append(Curve("Herd immunity threshold", [100 / p.R0] * 2, [0, 25]))
    plane = Panel("Infected against susceptible (%)", "Susceptible (%)", orbits, (0, 25), (0, 100))
    call = (
        "yours = outcome({}, 'broad', T0={}, T1={})\n"
        "best, none = optimum(yours.params, 'broad'), outcome(yours.params, 'broad', T0=0, T1=0)\n"
        "print(explorers.your_numbers(yours, best, none))"
    )
    code = python_call("rachel", call, p, start, end)
    return View([infections(cases), plane], your_numbers(yours, best, none), code)


def optimum_numbers(best: Outcome) -> dict[str, str]:
    return {
        "Lockdown": dates(best),
        "Deaths": f"{best.deaths:.2f}%",
        "GDP lost in year 1": f"{-best.gdp_change:.0f}%",
        "Loss per person": dollars(best),
    }


def optimum_view(instrument: str, **changes: float) -> View:
    best = optimum(Params(**changes), instrument)
    path = thinned(best)
    output = Panel(
        "GDP (% of normal)", WEEKS, [Curve("Optimum", path.index, 100 * path.gdp)], (0, 102)
    )
    panels = [infections({"Optimum": best}), output]
    call = "best = optimum({}, {})\nprint(explorers.optimum_numbers(best))"
    code = python_call("rachel", call, best.params, instrument)
    return View(panels, optimum_numbers(best), code, {SWEEP: -best.dollars / 1000})


WHO = {
    "broad": "everyone",
    "passports": "all but the recovered",
    "susceptible": "the susceptible",
    "infected": "the infected",
}
INSTRUMENT = Choice("instrument", "Who stays home", WHO)
REPLACEMENT = Slider.of(PAPER, "replacement", 0.3, 0.5, 0.6, 0.7, 0.9, 1)
OPTIMUM = "Infections and GDP under the optimal lockdown, week by week."

your_lockdown = Explorer(
    your_view,
    [
        Slider("start", "Start", "T₀", "weeks", 0, [4, 8, 10, 11, 12, 13, 14, 15, 16, 20]),
        Slider("end", "End", "T₁", "weeks", 39, [20, 26, 32, 46, 52, 65, 80]),
        Slider.of(Params(eps=0.6), "eps", 0.2, PAPER.eps, 0.45, 0.75),
    ],
    "Infections under your lockdown and the best one, by week and against the susceptible share.",
    "The starting setting",
)
instruments = Explorer(
    optimum_view, [INSTRUMENT, REPLACEMENT, Slider.of(PAPER, "eps", 0.6)], OPTIMUM
)
everything = Explorer(
    optimum_view,
    [
        *group(
            "The lockdown",
            INSTRUMENT,
            Slider.of(PAPER, "eps", 0.1, 0.2, 0.3, 0.45, 0.6, 0.75, 0.9),
            REPLACEMENT,
        ),
        *group(
            "The disease",
            Slider.of(PAPER, "R0", 1.5, 1.75, 2, 3, 3.5, 4),
            Slider.of(PAPER, "gamma", 0.25, 0.3, 0.5, 0.6, 0.8, 1),
            Slider.of(PAPER, "ifr", 0.001, 0.0025, 0.005, 0.015, 0.02, 0.03),
            Slider.of(PAPER, "phi", 0, 0.2, 0.4, 0.6, 0.8, 1),
            Slider.of(PAPER, "seed", 1e-5, 2e-5, 5e-5, 0.0003, 0.001, 0.003),
        ),
        *group(
            "Households",
            Slider.of(PAPER, "income", 100, 300, 600, 1500, 2000, 3000),
            Slider.of(PAPER, "rho", 0.0003, 0.0004, 0.0006, 0.001, 0.0015, 0.002),
            Slider.of(PAPER, "psi_wfh", 0, 0.15, 0.3, 0.4, 0.6, 0.75),
        ),
        *group(
            "The public purse",
            Slider.of(PAPER, "psi_gov", 0, 0.1, 0.2, 0.3, 0.4, 0.5),
            Slider.of(PAPER, "tau_n", 0, 0.1, 0.2, 0.3, 0.4, 0.5),
            Slider.of(PAPER, "rbar", 0, 0.0001, 0.0003, 0.0004, 0.0006, 0.0008),
            Slider.of(PAPER, "T_hat", 52, 104, 260, 390, 780, 1040),
        ),
    ],
    OPTIMUM,
    params=PAPER,
    headline="Loss per person ($'000)",
)
