"""Explorers that move all five models at once."""

import math
from dataclasses import replace
from functools import lru_cache
from typing import Any

from ..explorer import Curve, Explorer, Panel, Slider, View
from .adapters import MODELS
from .results import effects, run
from .scenario import Scenario

__all__ = ["all_five", "everything"]

USUAL, TWO_YEARS = Scenario(), 730
cached_run = lru_cache(maxsize=64)(run)


def five_view(
    start: int,
    strength: float,
    vaccine_day: int,
    length: int = 84,
    fatality: float = USUAL.fatality,
    **disease: Any,
) -> View:
    # No model foresees the vaccine or counts the dead, so one long run serves for any of either.
    free = Scenario(start=0, end=0, vaccine_day=TWO_YEARS, **disease)
    scenario = replace(free, start=start, end=start + length, strength=strength)
    counted = replace(scenario, fatality=fatality)
    infectious, output, numbers = [], [], {}
    for model in MODELS:
        path = cached_run(scenario, model).loc[:vaccine_day]
        years = effects(counted, cached_run(free, model), path).break_even[vaccine_day]
        numbers[model] = "never pays" if math.isinf(years) else f"{years:,.0f} years"
        shown = path[
            (path.index % 3 == 0)
            | path.index.isin([start - 1, start, scenario.end - 1, scenario.end])
        ]
        infectious.append(Curve(model, shown.index, 100 * shown.infectious))
        output.append(Curve(model, shown.index, 100 * shown.output))
    panels = [
        Panel("Infectious (%)", "Days", infectious),
        Panel("Output (% of normal)", "Days", output, (0, 104)),
    ]
    return View(panels, numbers)


CONTROLS = [
    Slider("start", "Lockdown starts", "T₀", "days", USUAL.start, [0, 14, 42, 56, 84], whole=True),
    Slider.of(USUAL, "strength", 0.2, 0.4, 0.75),
    Slider(
        "vaccine_day",
        "Vaccine after",
        "T",
        "days",
        USUAL.vaccine_day,
        [140, 180, 250, 730],
        whole=True,
    ),
]
DESCRIPTION = "The share infectious, and output, in each of the five models under one lockdown."

all_five = Explorer(five_view, CONTROLS, DESCRIPTION, reference=None)
everything = Explorer(
    five_view,
    [
        *CONTROLS,
        Slider(
            "length", "Lockdown lasts", "", "days", USUAL.end - USUAL.start, [7, 252], whole=True
        ),
        Slider.of(USUAL, "R0", 1.5, 4),
        Slider.of(USUAL, "infectious_days", 7, 25),
        Slider.of(USUAL, "seed", 0.001, 0.05),
        Slider.of(USUAL, "fatality", 0.001, 0.03),
    ],
    DESCRIPTION,
    reference=None,
)
