"""Explorers that move all five models at once."""

import math
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from ..explorer import Choice, Curve, Explorer, Panel, Slider, View, group, python_call
from .adapters import MODELS
from .choices import advice, batch_paths, common_break_even, common_tally, describe, net_benefits
from .results import POUNDS_A_YEAR, VALUES_OF_LIFE
from .scenario import Scenario

__all__ = ["advisers", "all_five", "any_lockdown", "assumptions", "everything"]

USUAL = Scenario()
FAIR = Scenario(strength=0.75, reinfection_fatality=0.1, care=10)
AT_ONCE = replace(FAIR, start=0, end=266)  # the chapter's
CAUTION_COSTS = {"costly": 1, "half": 0.5, "free": 0}
VALUES = range(0, 251, 10)
HIGHEST = 500  # a break-even value grows without bound as the lives saved fall to none


def advice_and_risk(scenario: Scenario, value_of_life: float) -> dict[str, tuple[Any, float]]:
    """Each model's best policy, and the worst regret of following it."""
    benefits = net_benefits(scenario, value_of_life)
    worst = (benefits.max() - benefits).max(axis=1)
    return {
        model: (policy, worst[policy]) for model, policy in advice(benefits)[list(MODELS)].items()
    }


@lru_cache(maxsize=16)
def risk_curves(scenario: Scenario) -> list[Curve]:
    rows = [advice_and_risk(scenario, value) for value in VALUES]
    return [Curve(model, VALUES, [row[model][1] for row in rows]) for model in MODELS]


def advice_numbers(scenario: Scenario, value_of_life: float) -> dict[str, str]:
    advised = advice_and_risk(scenario, value_of_life).items()
    return {model: f"{describe(policy)}; risks {risk:.0f}%" for model, (policy, risk) in advised}


def advisers_view(value_of_life: float, vaccine_day: int) -> View:
    scenario, policies = replace(FAIR, vaccine_day=vaccine_day), []
    for model, ((start, end, strength), _) in advice_and_risk(scenario, value_of_life).items():
        cut = [100 * share for share in (0, 0, strength, strength, 0, 0)]
        policies.append(Curve(model, [0, start, start, end, end, vaccine_day], cut))
    risks = risk_curves(scenario)
    yours = Curve("Your value", [value_of_life] * 2, [0, max(max(curve.y) for curve in risks)])
    panels = [
        Panel("Advice: cut in contacts (%)", "Days", policies, (-5, 82)),
        Panel("Its risk (% of a year's output)", "Value of life (years)", [*risks, yours]),
    ]
    code = python_call(
        "comparison", "print(explorers.advice_numbers({}, {}))", scenario, value_of_life
    )
    return View(panels, advice_numbers(scenario, value_of_life), code)


def pounds(years: float) -> str:
    return "never" if math.isinf(years) else f"£{years * POUNDS_A_YEAR / 1e6:,.1f}m"


def common_numbers(values: Any) -> dict[str, str]:
    return {
        "Pays in all five if a life is worth": pounds(values.max()),
        "In at least one": pounds(values.min()),
        "Lockdown length that minimises the highest answer": f"{values.name[1] / 7:.0f} weeks",
    }


def assumptions_view(cost: float, cut: float, distancing: str) -> View:
    scenario = replace(AT_ONCE, lockdown_cost=cost / 100 or None, strength=cut / 100)
    if distancing != "none":
        scenario = replace(scenario, caution=100, caution_cost=CAUTION_COSTS[distancing])
    rows, millions = common_tally(scenario), [0, 10]
    gains = np.outer(rows.saved, millions) * 1e3 - rows[["cost"]].to_numpy() * POUNDS_A_YEAR / 1e3
    curves = [
        Curve("Highest answer", millions, gains[rows.break_even.argmax()]),
        Curve("Lowest answer", millions, gains[rows.break_even.argmin()]),
        Curve("No lockdown", millions, [0, 0]),
    ]
    titles = "Gain from the lockdown (£ thousand a person)", "Value of a life (£ million)"
    code = "values = common_break_even({})\nprint(explorers.common_numbers(values))"
    numbers = common_numbers(rows.break_even.rename(rows.attrs["policy"]))
    return View(
        [Panel(*titles, curves, (-20, 30))], numbers, python_call("comparison", code, scenario)
    )


def five_numbers(values: Any) -> dict[str, str]:
    return {model: pounds(years) for model, years in values.items()}


def five_view(
    start: int,
    strength: float,
    vaccine_day: int,
    length: int = 84,
    fatality: float = USUAL.fatality,
    **disease: Any,
) -> View:
    scenario = Scenario(
        start=start, end=start + length, strength=strength, fatality=fatality,
        vaccine_day=vaccine_day, **disease,
    )  # fmt: skip
    menu, infectious, output = [(start, scenario.end, strength)], [], []
    values = common_break_even(scenario, menu)
    for model in MODELS:
        _, path = batch_paths((scenario,), model, vaccine_day)
        shown = path[
            (path.index % 3 == 0)
            | path.index.isin([start - 1, start, scenario.end - 1, scenario.end, len(path) - 1])
        ]
        infectious.append(Curve(model, shown.index, 100 * shown.infectious))
        output.append(Curve(model, shown.index, 100 * shown.output))
    panels = [
        Panel("Infectious (%)", "Days", infectious),
        Panel("Output (% of normal)", "Days", output, (0, 104)),
    ]
    code = "values = common_break_even({}, {})\nprint(explorers.five_numbers(values))"
    results = (values[values <= HIGHEST] * POUNDS_A_YEAR / 1e6).to_dict()
    return View(
        panels, five_numbers(values), python_call("comparison", code, scenario, menu), results
    )


def scenario_view(start: int, end: int, lockdown_cost: float = 0, **rest: Any) -> View:
    return five_view(start, length=end - start, lockdown_cost=lockdown_cost or None, **rest)


START = Slider("start", "Lockdown starts", "T₀", "days", 28, [0, 14, 42, 56, 84], whole=True)
VACCINE = Slider("vaccine_day", "Vaccine after", "T", "days", 365, [140, 180, 250, 730], whole=True)
CONTROLS = [START, Slider.of(USUAL, "strength", 0.2, 0.4, 0.75), VACCINE]
DESCRIPTION = "The share infectious, and output, in each of the five models under one lockdown."

all_five = Explorer(five_view, CONTROLS, DESCRIPTION, reference=None)
DISEASE = [
    Slider("length", "Lockdown lasts", "", "days", USUAL.end - USUAL.start, [7, 252], whole=True),
    Slider.of(USUAL, "R0", 1.5, 4),
    Slider.of(USUAL, "infectious_days", 7, 25),
    Slider.of(USUAL, "seed", 0.001, 0.05),
    Slider.of(USUAL, "fatality", 0.001, 0.03),
]
everything = Explorer(five_view, [*CONTROLS, *DISEASE], DESCRIPTION, reference=None)

advisers = Explorer(
    advisers_view,
    [
        Slider(
            "value_of_life", "Value of a life", "", "years of output", 40,
            [10, 20, 30, 50, 100, 130, 250, *map(round, VALUES_OF_LIFE.values())],
        ),
        replace(VACCINE, grid=[90, 180, 270, 450, 540, 630, 728]),
    ],
    "The lockdown that each of five models advises, and the most that following it could lose.",
    reference=None,
)  # fmt: skip
OWN = "Each paper's own"
DISTANCING = {"none": "None", "costly": "Costly", "half": "Half as costly", "free": "At no cost"}
assumptions = Explorer(
    assumptions_view,
    [
        Slider("cost", "A full lockdown costs", "", "% of output", 0, [25, 50, 75], words={0: OWN}),
        Slider("cut", "Your lockdown cuts contacts by", "", "%", 75, [36, 60]),
        Choice("distancing", "Unprompted distancing", DISTANCING),
    ],
    "The gain from a lockdown against the value of a life, in the first and last models to break even.",
    reference=None,
)
COUNTED = "This changes how the harm is counted, and so moves the numbers and neither path."
IF_CAUTIOUS = "This acts only once there is unprompted distancing."
any_lockdown = Explorer(
    scenario_view,
    [
        *group(
            "The lockdown",
            Slider.of(AT_ONCE, "strength", 0.2, 0.3, 0.4, 0.5, 0.6, 0.9),
            Slider.of(AT_ONCE, "start", 14, 28, 42, 56, 70, 84),
            Slider.of(AT_ONCE, "end", 28, 84, 140, 182, 224, 308, 364),
            Slider.of(AT_ONCE, "vaccine_day", 140, 180, 250, 450, 540, 730),
        ),
        *group(
            "The disease",
            Slider.of(AT_ONCE, "R0", 1.5, 1.75, 2, 3, 3.5, 4),
            Slider.of(AT_ONCE, "infectious_days", 7, 10, 12, 15, 21, 25),
            Slider.of(AT_ONCE, "latent_days", 1, 2, 3, 4, 7, 10),
            Slider.of(AT_ONCE, "seed", 0.001, 0.002, 0.005, 0.02, 0.03, 0.05),
        ),
        *group(
            "The harm",
            Slider.of(AT_ONCE, "fatality", 0.001, 0.0025, 0.005, 0.015, 0.02, 0.03, note=COUNTED),
            Slider.of(AT_ONCE, "reinfection_fatality", 0, 0.05, 0.25, 0.5, 0.75, 1, note=COUNTED),
            Slider.of(AT_ONCE, "care", 0, 5, 20, 30, 40, 50, note=COUNTED),
        ),
        *group(
            "Our additions",
            Slider(
                "lockdown_cost",
                "Cost of a full lockdown",
                "c",
                "share of output",
                0,
                [0.15, 0.25, 0.35, 0.5, 0.6, 0.75],
                words={0: OWN},
            ),
            Slider.of(AT_ONCE, "caution", 3, 10, 30, 60, 100, 200),
            Slider.of(AT_ONCE, "caution_cost", 0, 0.1, 0.25, 0.75, 0.9, 1, note=IF_CAUTIOUS),
            Slider.of(AT_ONCE, "imported", 1, 3, 10, 30, 60, 100),
            Slider.of(AT_ONCE, "rollout", 30, 60, 90, 120, 180, 270),
        ),
    ],
    DESCRIPTION,
    reference=None,
    params=AT_ONCE,
    headline=f"Break-even value of life (£ million, if under {pounds(HIGHEST)})",
)
