"""Each model's choice from one menu of lockdowns, and what it costs to believe the wrong model."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import product
from typing import Annotated, Any

import numpy as np
import pandas as pd

from ..arguments import Size, accept, checked
from ..errors import ParameterError
from .adapters import MODELS
from .batches import Batch
from .results import ValueOfLife, as_path, run, saved_and_cost, years_a_life
from .scenario import LAST_DAY, Scenario

NO_LOCKDOWN = (0, 0, 0.0)
LONGEST_MENU = 500
LEAST_REGRET, BEST_WORST_CASE = "Least worst regret", "Best worst case"
TIE = 1e-4  # per cent of a year's output: the solvers cannot rank policies that are closer
FEWEST_SAVED = 1e-6  # of the population. A ceiling that never binds saves only rounding error.
LATEST_START, LONGEST_LATE = 84, 112  # days: a late lockdown can only trim the wave

Policy = tuple[int, int, float]
VaccineDay = Annotated[int, f"[1, {LAST_DAY}]"]


@checked
def make_menu(
    vaccine_day: VaccineDay,
    step: Annotated[int, "[7, 112]"] = 28,
    strengths: Annotated[Sequence[Annotated[float, "(0, 0.95]"]], Size(20)] = (0.4, 0.65, 0.75),
) -> list[Policy]:
    """No lockdown, and then each `(start, end, strength)` with dates `step` days apart.

    One that starts on day 0 may have any length. One that starts later, by day 84, lasts up to 112
    days. Any may also last until the vaccine.
    """
    policies = [NO_LOCKDOWN]
    for start in range(0, min(LATEST_START + 1, vaccine_day), step):
        last = min(start + LONGEST_LATE + 1, vaccine_day) if start else vaccine_day
        policies += product([start], [*range(start + step, last, step), vaccine_day], strengths)
    return policies


def describe(policy: Policy) -> str:
    start, end, strength = policy
    dates = f"Day {start} onwards" if end == LAST_DAY else f"Days {start}–{end}"
    return f"{dates}, {strength:.0%}" if end > start else "No lockdown"


def with_each_policy(scenario: Scenario, menu: Any) -> tuple[Scenario, ...]:
    if menu is None:
        menu = make_menu(min(scenario.days[-1], LAST_DAY))
    rows = list(menu) if isinstance(menu, np.ndarray) and menu.ndim == 2 else menu
    scenarios = []
    for policy in accept("menu", rows, Sequence[Any], Size(LONGEST_MENU)):
        try:
            start, end, strength = accept("it", policy, Sequence[Any], Size(3, least=3))
            scenarios.append(replace(scenario, start=start, end=end, strength=strength))
        except (ParameterError, TypeError) as error:
            raise type(error)(f"each of menu must be a (start, end, strength): {error}") from None
    return tuple(scenarios)


@lru_cache(maxsize=4096)
def cached_run(scenario: Scenario, model: str) -> pd.DataFrame:
    return run(scenario, model)


def long_run(scenario: Scenario, model: str) -> pd.DataFrame:
    """A path to the last day, shared by all the scenarios that it would serve.

    No model foresees the vaccine, or counts the dead or the bills. Only Lu's households foresee a
    lockdown's end, so in the others one that lasts until the vaccine may as well last for ever.
    """
    care = None if scenario.care is None else 0
    plain = replace(scenario, vaccine_day=LAST_DAY, fatality=1, reinfection_fatality=1, care=care)
    if scenario.start == scenario.end:
        plain = replace(plain, start=0, end=0, strength=0)
    elif scenario.end >= scenario.vaccine_day and model != "Lu":
        plain = replace(plain, end=LAST_DAY)
    return cached_run(plain, model)


@lru_cache(maxsize=len(MODELS))
def batch_paths(scenarios: tuple[Scenario, ...], model: str, day: int) -> list[pd.DataFrame]:
    """The path with no lockdown, and then each scenario's, with the vaccine on this day."""
    batch = Batch(replace(scenarios[0], vaccine_day=day), scenarios, model)
    return list(map(as_path, batch.series()))


def batch_tally(scenarios: tuple[Scenario, ...], model: str, day: int) -> np.ndarray:
    free, *paths = batch_paths(scenarios, model, day)
    return np.array([saved_and_cost(scenarios[0], model, free, p) for p in paths])[:, :, -1].T


@lru_cache(maxsize=64)
def tallies(
    scenarios: tuple[Scenario, ...], *days: int, batched: bool = False
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The lives saved and the cost of each scenario's lockdown, on average over vaccine days."""
    free = replace(scenarios[0], start=0, end=0)
    policies = [(s.start, s.end, s.strength) for s in scenarios]
    index = pd.MultiIndex.from_tuples(policies, names=["start", "end", "strength"])
    saved, cost = {}, {}
    for model in MODELS:
        if batched or free.extended:
            each_day = np.array([batch_tally(scenarios, model, day) for day in days])
            saved[model], cost[model] = each_day.mean(axis=0)
            continue
        without = long_run(free, model)
        by_day = np.array(
            [saved_and_cost(s, model, without, long_run(s, model)) for s in scenarios]
        )
        saved[model], cost[model] = by_day[:, :, days].mean(axis=2).T
    return pd.DataFrame(saved, index), pd.DataFrame(cost, index)


@checked
def net_benefits(scenario: Scenario, value_of_life: ValueOfLife, menu: Any = None) -> pd.DataFrame:
    """The `net_benefit` of each policy (rows) in each model (columns).

    `menu` lists at most 500 policies as `(start, end, strength)`, which take the place of the
    scenario's own. By default it is `make_menu` of the last day that is counted.
    """
    saved, cost = tallies(with_each_policy(scenario, menu), scenario.vaccine_day)
    return 100 * (value_of_life * saved - cost)


@checked
def regret(scenario: Scenario, value_of_life: ValueOfLife, menu: Any = None) -> pd.DataFrame:
    """How far each policy falls short of each model's best, in per cent of a year's output."""
    benefits = net_benefits(scenario, value_of_life, menu)
    return benefits.max() - benefits


@checked
def advice(benefits: pd.DataFrame) -> pd.Series:
    """From `net_benefits`: each model's best policy, that of least worst regret, and the safest.

    The safest has the best worst case. Of policies that tie, the first on the menu is taken.
    """
    scores = benefits.copy()
    scores[LEAST_REGRET] = (benefits - benefits.max()).min(axis=1)
    scores[BEST_WORST_CASE] = benefits.min(axis=1)
    return (scores > scores.max() - TIE).idxmax()


@checked
def break_evens(
    scenario: Scenario, menu: Any = None, vaccine_days: Sequence[VaccineDay] | None = None
) -> pd.DataFrame:
    """The value of life above which each policy (rows) beats doing nothing, in each model.

    Given `vaccine_days`, each is equally likely, and the policy is chosen before it is known which.
    """
    days = vaccine_days or [scenario.vaccine_day]
    if vaccine_days:
        scenario = replace(scenario, vaccine_day=LAST_DAY)
    saved, cost = tallies(with_each_policy(scenario, menu), *days)
    return years_a_life(saved.where(saved > FEWEST_SAVED, 0), cost)


def common_tally(scenario: Scenario, menu: Any = None) -> pd.DataFrame:
    """Each model's `saved`, `cost` and `break_even`, for the policy of `common_break_even`."""
    if menu is None:
        last = max(scenario.start, min(scenario.days[-1], LAST_DAY))
        ends = [*range(scenario.start + 14, last, 14), last]
        menu = [(scenario.start, end, scenario.strength) for end in ends]
    saved, cost = tallies(with_each_policy(scenario, menu), scenario.vaccine_day, batched=True)
    values = years_a_life(saved.where(saved > FEWEST_SAVED, 0), cost)
    n = values.max(axis=1).argmin()
    rows = pd.DataFrame(
        {"saved": saved.iloc[n], "cost": cost.iloc[n], "break_even": values.iloc[n]}
    )
    rows.attrs["policy"] = values.index.tolist()[n]
    return rows


@checked
def common_break_even(scenario: Scenario, menu: Any = None) -> pd.Series:
    """Each model's break-even value, for the policy that pays in all five at the lowest value.

    The result's `name` is that policy. By default the menu keeps the scenario's start and strength,
    and offers an end every 14 days.
    """
    rows = common_tally(scenario, menu)
    return pd.Series(rows.break_even.to_dict(), name=rows.attrs["policy"])
