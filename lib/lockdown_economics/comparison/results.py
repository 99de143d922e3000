"""The five models on a common footing: what a lockdown prevents, what it costs, and when it pays."""

from dataclasses import replace
from typing import Annotated, Any

import numpy as np
import pandas as pd

from .. import rachel, rowthorn
from ..arguments import checked
from ..errors import ParameterError
from .adapters import BRITISH_OUTPUT, CHANGEABLE, MODELS
from .batches import Batch
from .scenario import LAST_DAY, Scenario

YEAR = 365
COLUMNS = pd.Index(["infectious", "cases", "output", "lost"])

Model = Annotated[str, MODELS]
ValueOfLife = Annotated[float, "[0, 1e6]"]

POUNDS_A_YEAR = 52_000 * BRITISH_OUTPUT
# In years of output per head. The other three papers put no price on a death.
VALUES_OF_LIFE = {
    "Rowthorn": rowthorn.Params.pi_d / (52 * BRITISH_OUTPUT),
    "Rachel": rachel.Params().life / 52,
}


@checked
def run(scenario: Scenario, model: Model, **changes: Any) -> pd.DataFrame:
    """One model's path by day: `infectious`, `cases` so far, `output`, and years of output `lost`.

    All are per head. `changes` overrides the parameters of that paper, such as Flaschel's `alpha`.
    """
    if fixed := set(changes) - set(CHANGEABLE[model]):
        allowed = ", ".join(CHANGEABLE[model]) or "none"
        raise ParameterError(
            f"{min(fixed)} cannot be changed in {model}'s model; these can: {allowed}"
        )
    if scenario.extended:
        return as_path(Batch(scenario, [scenario], model, **changes).series()[1])
    return as_path(np.transpose(MODELS[model](scenario, **changes)))


def as_path(series: np.ndarray) -> pd.DataFrame:
    lost = np.append(0, (1 - series[:-1, 2]).cumsum()) / YEAR
    days = pd.RangeIndex(len(series), name="day")
    return pd.DataFrame(np.column_stack([series, lost]), days, COLUMNS)


def both_runs(scenario: Scenario, model: str, **changes: Any) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The paths without and with the lockdown."""
    locked = run(scenario, model, **changes)
    return run(replace(scenario, start=0, end=0), model, **changes), locked


def harm(scenario: Scenario, model: str, path: pd.DataFrame) -> np.ndarray:
    """Infections so far, with each repeat counted at its share of a first one."""
    cases = path.cases.to_numpy()
    if model != "Camera":
        return cases
    # Meetings are random, so those never yet infected run the same risk as all who are well.
    well = 1 - path.infectious.to_numpy()
    risk = np.append(0, np.diff(cases) / well[:-1])
    first = well[0] * (1 - np.cumprod(1 - risk))
    return first + scenario.reinfection_fatality * (cases - first)


def saved_and_cost(
    scenario: Scenario, model: str, free: pd.DataFrame, locked: pd.DataFrame
) -> tuple[np.ndarray, np.ndarray]:
    """The lives that a lockdown has saved by each day, and what it has cost in years of output."""
    prevented = harm(scenario, model, free) - harm(scenario, model, locked)
    bills = (scenario.care or 0) / YEAR * prevented
    return scenario.fatality * prevented, locked.lost.to_numpy() - free.lost.to_numpy() - bills


def years_a_life(saved: Any, cost: Any) -> Any:
    """The value of life above which a lockdown pays. It is infinite if no lives are saved."""
    return (cost / saved).clip(lower=0).where(saved > 1e-9, np.inf)


def break_even_by_day(
    scenario: Scenario, model: str, free: pd.DataFrame, locked: pd.DataFrame
) -> pd.Series:
    saved, cost = saved_and_cost(scenario, model, free, locked)
    return years_a_life(pd.Series(saved, free.index), pd.Series(cost, free.index))


def summary(scenario: Scenario, model: str) -> pd.Series:
    free, locked = both_runs(scenario, model)
    row: dict[str, float] = {}
    for suffix, path in [("free", free), ("locked", locked)]:
        row[f"cases_{suffix}"] = 100 * path.cases.iloc[-1]
        row[f"peak_{suffix}"] = 100 * path.infectious.max()
        row[f"lost_{suffix}"] = 100 * path.lost.iloc[-1]
    row["break_even"] = break_even_by_day(scenario, model, free, locked).iloc[-1]
    return pd.Series(row)


@checked
def compare(scenario: Scenario) -> pd.DataFrame:
    """Each model without (`_free`) and with (`_locked`) the lockdown, up to the vaccine.

    `cases` and `peak` are per 100 people, and `lost` is in per cent of a year's output.
    `break_even` is the value of life, in years of output per head, above which the lockdown pays.
    It is infinite if no lives are saved.
    """
    return pd.DataFrame({model: summary(scenario, model) for model in MODELS}).T


@checked
def break_even(scenario: Scenario) -> pd.DataFrame:
    """Each model's break-even value of life, for each day up to the vaccine on which it might come."""
    if scenario.rollout:
        raise ParameterError("rollout must be 0 here; use break_evens for each vaccine day")
    rows = {
        model: break_even_by_day(scenario, model, *both_runs(scenario, model)) for model in MODELS
    }
    return pd.DataFrame(rows).loc[scenario.start + 1 :]


@checked
def net_benefit(
    scenario: Scenario, model: Model, value_of_life: ValueOfLife, **changes: Any
) -> float:
    """The value of the lives saved less the output lost, in per cent of a year's output."""
    saved, cost = saved_and_cost(scenario, model, *both_runs(scenario, model, **changes))
    return 100 * float(value_of_life * saved[-1] - cost[-1])


@checked
def switches(scenario: Scenario) -> pd.DataFrame:
    """The net benefit `before` and `after` one assumption is changed.

    Unless a row says otherwise, the model and the value of life are Rachel's.
    """
    value = VALUES_OF_LIFE["Rachel"]
    usual = net_benefit(scenario, "Rachel", value)
    soon, late = (
        replace(scenario, vaccine_day=min(day, LAST_DAY)) for day in (scenario.end + 28, LAST_DAY)
    )
    changed = {
        "Rowthorn's value of life": net_benefit(scenario, "Rachel", VALUES_OF_LIFE["Rowthorn"]),
        "No value on life": net_benefit(scenario, "Rachel", 0),
        "Vaccine soon after reopening": net_benefit(soon, "Rachel", value),
        "Vaccine in three years": net_benefit(late, "Rachel", value),
        "Rowthorn's cost of lockdown": net_benefit(scenario, "Rowthorn", value),
        "Reinfection (Camera)": net_benefit(scenario, "Camera", value),
    }
    rows = pd.DataFrame({"before": usual, "after": changed})
    rows.loc["Demand feedback (Flaschel)"] = (
        net_benefit(scenario, "Flaschel", value, alpha=0),
        net_benefit(scenario, "Flaschel", value),
    )
    return rows
