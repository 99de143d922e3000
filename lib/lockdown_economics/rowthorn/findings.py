"""The ledger: each claim in the paper, computed."""

import math
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from ..ledger import Finding, compile_ledger, statement
from ..solving import integral
from .branches import switch_point, value_for_lockdown
from .model import CAP, MILLIONS, POPULATION, STEP, Outcome, Params, Tracing, intervention_cost
from .planner import optimum
from .report import scenarios, table, table_cells, table_row
from .stepping import simulate, step_starts
from .toolbox import toolbox_optima


def toolbox_note() -> str:
    best = toolbox_optima(Params())[0]
    row, first = table_row(best), best.path.iloc[1]
    return (
        "The authors seem to have used the trapezoid rule, and to have counted from the end of"
        f" the first step. Solved so, the baseline has a peak of {row.peak:.2f}m, {row.deaths:.1f}"
        f" thousand deaths, and first shares of {first.I:.4f} infected and {first.R:.4f} removed."
    )


def table_findings(runs: dict[str, Outcome], convention: str) -> dict[str, Any]:
    rows, p = table(runs), Params()
    fitted = {
        ("Baseline", "cost"): "We chose the strength of lockdown, 0.75, from this number.",
        ("Early start", "cost"): "We chose the horizon, 53 weeks and not 52, from this number.",
    }
    nil = "The printed row is not the best policy at a zero value of life, but at a small one."
    notes = {
        **dict.fromkeys(product(rows.index[rows.duration > 0], ["peak", "deaths"]), convention),
        **dict.fromkeys(product(["Nil value"], ["peak", "deaths", "cost"]), nil),
        ("Do nothing", "cost"): "This number adds the value of the deaths. The other rows do not.",
        **fitted,
    }
    found = {}
    for name, cell in table_cells().iterrows():
        place = (cell.scenario, cell.column)
        found[name] = Finding(rows.at[place], notes.get(place, ""), place in fitted)
    whole = rows.loc["Do nothing"]
    return found | {
        "rm-t1-do-nothing-cost-as-j": whole.cost + p.pi_d * whole.deaths / MILLIONS,
        "rm-text-nothing-deaths": whole.deaths,
        "rm-text-nothing-peak": whole.peak,
        "rm-text-baseline-duration": rows.duration["Baseline"],
        "rm-text-baseline-deaths": Finding(rows.deaths["Baseline"], convention),
        "rm-text-early-deaths": rows.deaths["Early start"],
        "rm-text-early-duration": rows.duration["Early start"],
        "rm-text-long-no-lockdown": rows.duration["Two years"],
        "rm-text-long-deaths": rows.deaths["Two years"],
        "rm-text-long-peak": rows.peak["Two years"],
        "rm-text-phi1-duration": rows.duration["High relative cost"],
        "rm-text-phi4-duration": rows.duration["Low relative cost"],
    }


def calibration_findings(runs: dict[str, Outcome], convention: str) -> dict[str, Any]:
    p, adjusted = Params(), table(runs)[["deaths", "cost"]]
    unadjusted = pd.DataFrame({name: [run.deaths, run.E] for name, run in runs.items()}).T
    moved = (adjusted.rank().to_numpy() != unadjusted.rank().to_numpy()).sum()
    added = adjusted / unadjusted.to_numpy() / [1000 * MILLIONS, 1000] - 1
    step = 1e-6
    bend = np.diff(intervention_cost(p, step * np.arange(3)), n=2).item() / step**2
    return {
        "rm-text-i0": Finding(p.I0, convention),
        "rm-text-r0-state": Finding(p.removed_at_start, convention),
        "rm-text-i0-millions": 0.030 * MILLIONS,
        "rm-text-r0-millions": 0.021 * MILLIONS,
        "rm-text-96pc": 100 * (1 - math.exp(-2 * p.gamma)),
        "rm-text-repro-number": p.r0,
        "rm-text-cmax": 1000 * p.weekly_cost(p.q_max),
        "rm-fn4-variables": len(step_starts(p)),
        "rm-fn4-variables-long": len(step_starts(Params(T=104))),
        "rm-text-adjustment-small": statement(
            moved == 0 and added.cost.max() < 0.02,
            f"adds up to {added.cost.max():.1%} to costs, {added.deaths.max():.0%} to deaths",
            "no cost rises by 2%, and no scenario changes rank, by deaths or by cost.",
        ),
        "rm-text-cap-ratio": Finding(
            100 * (CAP * MILLIONS / 2 - 1),
            f"A loose remark. Against the unrounded start it is {CAP / p.I0 - 1:.0%}.",
        ),
        "rm-eq12-convexity": statement(
            bend > 1e-4,
            f"the second derivative is {bend:.3f}",
            "C″(0) > 0 at φ = 2. The cost is still strictly convex, so nothing depends on it.",
        ),
        "rm-app-weekly-tests": 7 * 200_000 / 1e6,
        "rm-app-m": 7 * 200_000 / POPULATION,
    }


def path_findings(runs: dict[str, Outcome]) -> dict[str, Any]:
    base, traced, free = (runs[n].path for n in ("Baseline", "Test and trace", "Do nothing"))
    after = base.loc[runs["Baseline"].lockdown_weeks :].iloc[:-1]
    middle, last_falls = base.r.loc[15:45], -np.diff(base.q.loc[45:].iloc[:-1])
    week = free.index[free.S <= 0.1][0]
    attack = 1 - runs["Two years"].path.S.iloc[-1]
    deaths = table(runs).deaths
    cap_effect = deaths["Two years, capped"] / deaths["Two years"] - 1
    lower_from = base.index[traced.q >= base.q - 1e-4][-1] + STEP
    traced_above, above = (path.index[path.r > 1].min() for path in (traced, base))
    return {
        "rm-text-nothing-90pc": statement(week <= 4, f"90% after {week:.1f} weeks", "by week 4."),
        "rm-text-r-near-one": statement(
            after.r.is_monotonic_increasing and (middle - 1).abs().max() < 0.15,
            f"{middle.min():.2f} to {middle.max():.2f}",
            "r never falls after the lockdown, and is within 0.15 of 1 in weeks 15 to 45.",
        ),
        "rm-text-q-lifted": statement(
            (np.diff(last_falls) > 0).all() and base.q.iloc[-1] < base.q.max() / 4,
            f"q ends at {base.q.iloc[-1]:.2f}",
            "from week 45 each fall in q exceeds the last, and q ends below a quarter of its top.",
        ),
        "rm-text-resurgence": statement(
            base.I.iloc[-1] > 10 * base.I.min(),
            f"{base.I.iloc[-1] / base.I.min():.0f}-fold",
            "infection ends at over ten times its low point.",
        ),
        "rm-text-long-attack": statement(
            0.4 < attack < 0.5,
            f"{attack:.0%} are infected",
            f"40% to 50%. The share spared is {1 - attack:.0%}.",
        ),
        "rm-text-cap-little-effect": statement(
            abs(cap_effect) < 0.02, f"{-cap_effect:.1%} fewer", "a change of under 2%."
        ),
        "rm-text-trace-lowers-q": statement(
            lower_from < Tracing.start / 2,
            f"from week {lower_from:.1f}",
            "q is lower for most of the first 20 weeks, and at every later date.",
        ),
        "rm-text-trace-distancing": statement(
            traced.q.loc[30] > 0.1, f"q = {traced.q.loc[30]:.2f}", "q above 0.1 in week 30."
        ),
        "rm-text-trace-r-above-one": statement(
            traced_above < Tracing.start, f"from week {traced_above:.1f}", "before week 20."
        ),
        "rm-text-vaccine-r-above-one": statement(
            above < Params.T - 2, f"from week {above:.1f}", "for over two weeks."
        ),
    }


def value_of_life_findings() -> dict[str, Any]:
    values = [0, 500, 1000, 1500, 1700, 2000, 3000, 5000, 7500, 10_000, 15_000, 20_000]
    curve = table({str(value): optimum(Params(pi_d=value)) for value in values})
    switch, capped = switch_point(Params()), switch_point(Params(cap=CAP))
    tightest = switch_point(Params(cap=Params.I0)) / 1000
    which_cap = f"Our cap is 3.3m. A cap at the starting level gives £{tightest:.2f}m."
    below, above = (table_row(optimum(Params(pi_d=switch + gap))) for gap in (-0.1, 0.1))
    ten_weeks = value_for_lockdown(Params(), 10) / 1000
    at_10, at_20 = curve.duration[["10000", "20000"]]
    sampled = f"at {len(values)} values of life from nil to £20m."
    return {
        "rm-text-switch": Finding(switch / 1000, "Ours is where the two strategies cost the same."),
        "rm-text-switch-cap": Finding(capped / 1000, which_cap),
        "rm-text-duration-monotone": statement(
            curve.duration.is_monotonic_increasing,
            f"{curve.duration.min():.0f} to {curve.duration.max():.1f} weeks",
            f"monotone {sampled}",
        ),
        "rm-text-10m-vs-20m": statement(
            at_20 < 1.2 * at_10, f"{at_10:.1f} and {at_20:.1f} weeks", "under 20% apart."
        ),
        "rm-text-frontier-slope": statement(
            (np.diff(curve.deaths) / np.diff(curve.cost) < 0).all(),
            f"{curve.deaths.max():.0f} to {curve.deaths.min():.0f} thousand",
            f"a negative slope {sampled} True optima must pass, so this tests the solver.",
        ),
        "rm-text-frontier-jump": statement(
            below.deaths > 2 * above.deaths,
            f"{below.deaths:.0f} to {above.deaths:.0f} thousand",
            "deaths halve when the value of life rises by £200 across the switch.",
        ),
        "rm-text-10-weeks": statement(10 < ten_weeks < 11, f"£{ten_weeks:.1f}m", "£10m to £11m."),
        "rm-text-10-weeks-phi1": value_for_lockdown(Params(phi=1, pi_a=3), 10) / 1000,
    }


def appendix_findings() -> dict[str, Any]:
    """The appendix's formulas, tried at one point. The chapter checks them symbolically."""
    p, tracing, rate, I = Params(), Tracing(), 0.7, 0.03
    gamma, capacity = p.gamma, tracing.b * tracing.M
    demand = gamma * tracing.a * I

    def mean_wait(rate: float) -> float:
        return integral(lambda s: math.exp(-rate * s), 0, math.inf)

    def positive(rate: float) -> float:
        return 1 - gamma * mean_wait(rate + gamma)

    def agrees(computed: float, printed: float) -> Finding:
        found = f"{computed:.4f} against {printed:.4f}"
        criterion = "the formula agrees with a numerical integral, at I = 0.03 and a trial p."
        return statement(math.isclose(computed, printed, rel_tol=1e-3), found, criterion)

    unlimited = demand * positive(1e4)  # positive tests, when testing is all but instant
    by_a6 = demand * positive(demand / (demand - capacity))
    return {
        "rm-a1": agrees(1 - positive(rate), gamma / (rate + gamma)),
        "rm-a2": agrees(positive(rate), rate / (rate + gamma)),
        "rm-a3": agrees(positive(rate) / mean_wait(gamma), gamma * rate / (rate + gamma)),
        "rm-a4": agrees(unlimited, demand),
        "rm-a6": statement(
            math.isclose(by_a6, capacity, rel_tol=1e-3),
            f"it finds {by_a6 / capacity - 1:.0%} more cases than the tests allow",
            "the printed p solves (A5) at I = 0.03. Its numerator should be γbM. Nothing uses it.",
        ),
    }


def claims() -> pd.DataFrame:
    """The ledger: what the paper prints, what the model gives, and a verdict on each row."""
    runs = {"Do nothing": simulate(Params())} | {n: optimum(p) for n, p in scenarios().items()}
    convention = toolbox_note()
    findings = table_findings(runs, convention) | calibration_findings(runs, convention)
    findings |= path_findings(runs) | value_of_life_findings() | appendix_findings()
    return compile_ledger("rowthorn", findings)
