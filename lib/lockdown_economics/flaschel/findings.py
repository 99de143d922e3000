"""The ledger: each claim in the paper, computed. Those of section 5 are in robustness.py."""

from typing import Any

import numpy as np
import pandas as pd

from ..data.findings import data_findings
from ..ledger import Finding, compile_ledger, statement
from . import evidence
from .experiments import DISTANCING, PAPER, YEAR, four_policies, summary, with_r0
from .model import Lockdown, N, Params, endemic_state
from .robustness import SMALL, calibration_checks, policy_checks, specification_checks
from .simulation import Run, simulate

Runs = dict[str, Run]


def first_day(condition: pd.Series) -> float:
    return float(condition[condition].index.min())


def spell_under(level: float, values: pd.Series) -> float:
    """The length in days of the first spell under this level."""
    begins = first_day(values < level)
    return first_day(values.loc[begins:] > level) - begins


def calibration_findings() -> dict[str, Any]:
    exact = with_r0(PAPER, 3).beta0
    rounded = "The printed digits come from γ = 0.14 and ū = 0.33. We use them as printed."
    cycles = simulate(PAPER, 3000, model="2d")
    drag, (_, endemic_u) = 100 * PAPER.alpha, endemic_state(PAPER)
    settled = cycles.path[["I", "u"]].iloc[-1]
    return {
        "fl-beta0-table": Finding(exact, rounded),
        "fl-beta0-appb": Finding(exact, rounded),
        "fl-gamma": PAPER.gamma,
        "fl-r0": PAPER.r0,
        "fl-u-threshold": endemic_u,
        "fl-lambda-cutoff": 1 / PAPER.r0,
        "fl-alpha-scale": Finding(
            drag * PAPER.ubar,
            f"That is αu at normal activity. At the endemic state it is {drag * endemic_u:.2f},"
            f" near the printed figure. The growth rate of u falls by {drag:.1f} points.",
        ),
        "fl-fig16-return": simulate(PAPER, 3000).path.r.iloc[-1],
        "fl-eq13": statement(
            (settled / list(endemic_state(PAPER)) - 1).abs().max() < 1e-4,
            f"I = {settled.I:.2f}%",
            "a long simulation ends within 0.01% of the formula.",
        ),
        "fl-fig1-cycles": statement(
            cycles.waves.iloc[:3].is_monotonic_decreasing and len(cycles.waves) > 3,
            ", ".join(f"{peak:.1f}" for peak in cycles.waves.iloc[:3]),
            "over three peaks, of which the first three fall.",
        ),
    }


def laissez_faire_findings(free: Run) -> dict[str, Any]:
    activity = free.path.u / PAPER.ubar
    plain = simulate(Params(alpha=0)).waves
    strong = simulate(PAPER, distancing=0.15).path.I
    over = first_day(strong.loc[10:] < strong.max() / 100)
    return {
        "fl-lf-waves": statement(
            len(free.waves) > 1 and free.waves.is_monotonic_decreasing,
            " and ".join(f"{peak:.1f}%" for peak in free.waves),
            "at least two peaks, each lower than the last.",
        ),
        "fl-seir-one-wave": statement(len(plain) == 1, f"{plain.max():.1f}%", "one peak at α = 0."),
        "fl-herd-day": Finding(
            first_day(free.path.S < N / PAPER.r0),
            "We use the paper's own threshold. The effective rate last exceeds 1 on day "
            f"{free.path.index[free.path.r_effective > 1].max():.0f}, which may be what is meant.",
        ),
        "fl-lf-long": statement(
            activity[548] < 0.95, f"{activity[548]:.0%}", "under 95% of normal."
        ),
        "fl-lf-downturn": statement(
            activity.min() < 0.8, f"{1 - activity.min():.0%} down", "a fall of over 20%."
        ),
        "fl-strong-distancing": statement(
            over < 183, f"day {over:.0f}", "under a hundredth of the peak within six months."
        ),
    }


def timing_findings(runs: Runs) -> dict[str, Any]:
    free, locked = runs["Laissez-faire"].path, runs["Lockdown"].path
    ours, theirs = (spell_under(0.9 * PAPER.ubar, path.u) for path in (locked, free))
    days = [(path.u.reindex(range(730)) < 0.9 * PAPER.ubar).sum() for path in (locked, free)]
    (_, release), (again, _) = np.array(runs["Lockdown"].lockdowns[:2])
    rising = locked.I.loc[locked.I.loc[release:again].idxmin() : again]
    quiet = np.interp(0.1, rising, rising.index) - release
    excess = (runs["Lockdown"].deaths - runs["Distancing"].deaths).reindex(range(1, 731))
    overtakes = excess.index[excess > 0].max()
    return {
        "fl-lock-shorter": statement(
            ours < (1 - SMALL) * theirs,
            f"{ours:.0f} against {theirs:.0f} days",
            "the first spell under 90% of normal activity is at least a quarter shorter.",
        ),
        "fl-lock-shorter-two-years": statement(
            days[0] < days[1],
            "{} days of recession, against {} with no policy".format(*days),
            "fewer days under 90% of normal activity in two years. The paper gives no horizon.",
        ),
        "fl-lock-four-months": statement(
            105 <= again - release <= 135,
            f"{again - release:.0f} days to the next lockdown",
            f"105 to 135 days from the release. Infection passes 0.1% after {quiet:.0f} days.",
        ),
        "fl-deaths-crossing": statement(
            30 < overtakes < YEAR, f"after day {overtakes:.0f}", "the totals cross within a year."
        ),
    }


def lockdown_findings(rows: pd.DataFrame, mixed: Run) -> dict[str, Any]:
    free, distanced = rows.loc["Laissez-faire"], rows.loc["Distancing"]
    locked = rows.loc["Lockdown"]
    loose = simulate(PAPER, distancing=DISTANCING, lockdown=Lockdown(cap=0.3))
    worse = (loose.deaths - mixed.deaths).loc[mixed.lockdowns[0][0] + 1 :].dropna() > 0
    extra = locked[["lost_1", "lost_end"]] / free[["lost_1", "lost_end"]] - 1
    saved = 1 - locked.deaths_1 / free.deaths_1
    return {
        "fl-lock-peak": statement(
            locked.peak < free.peak / 2,
            f"{locked.peak:.1f}% against {free.peak:.1f}%",
            "under half.",
        ),
        "fl-lock-depth": statement(
            0 < free.trough - locked.trough < 5,
            f"{locked.trough:.0f}% against {free.trough:.0f}%",
            "up to five points lower. Partly from this, we read a lockdown as a cap on activity.",
            fitted=True,
        ),
        "fl-lock-output": statement(
            extra.max() < SMALL,
            "{:.0%} more output lost after one year, {:.0%} after two".format(*extra),
            "under 25% more than with no policy, at both dates. The paper gives no horizon.",
        ),
        "fl-loose-risk": statement(
            worse.mean() > 0.5,
            f"on {worse.mean():.0%} of days",
            "more deaths so far on most days, from the first lockdown to the end of year two.",
        ),
        "fl-deaths-lf-worst": statement(
            free.deaths_1 == rows.deaths_1.max() and free.deaths_end == rows.deaths_end.max(),
            f"{free.deaths_1:.2f}% against {distanced.deaths_1:.2f}%",
            "the most deaths after one year and after two. We show the first, and the runner-up.",
        ),
        "fl-deaths-lock": statement(saved > 0.5, f"{saved:.0%} fewer", "halved after one year."),
    }


def wage_and_distancing_findings(runs: Runs) -> dict[str, Any]:
    fall = {name: 100 * (run.path.omega[0] - run.path.omega.min()) for name, run in runs.items()}
    free, locked = fall["Laissez-faire"], fall["Lockdown"]
    fall_cut = 1 - fall["Distancing"] / free
    peak_cut = 1 - runs["Distancing"].path.I.max() / runs["Laissez-faire"].path.I.max()
    return {
        "fl-weak-distancing-size": statement(
            peak_cut < SMALL, f"cuts the peak by {peak_cut:.0%}", "under 25% off the peak."
        ),
        "fl-wage-distancing": statement(
            fall_cut < SMALL, f"cuts the fall by {fall_cut:.0%}", "under 25% off."
        ),
        "fl-wage-steady": Finding(runs["Both"].path.omega[0], "The paper says only “roughly”."),
        "fl-wage-fall": statement(6.5 <= free < 8.5, free, "it rounds to 7 or 8."),
        "fl-wage-lockdown": statement(
            locked > free, f"{locked:.1f} against {free:.1f}", "a lower trough."
        ),
    }


def empirical_findings(runs: Runs) -> list[Finding]:
    ratios = evidence.fatality_ratios()
    uk = ratios["United Kingdom"]
    tolls = pd.DataFrame()
    for country, ratio in ratios.items():
        tolls[country] = pd.Series({n: evidence.toll(run, ratio)[YEAR] for n, run in runs.items()})
    agree = (tolls.idxmax() == "Laissez-faire") & (tolls.idxmin() == "Both")
    return [
        statement(
            uk.idxmax() < 100, f"{uk.max():.1%} on day {uk.idxmax()}", "a peak within 100 days."
        ),
        statement(
            agree.all(),
            f"{agree.sum()} of {len(agree)}",
            "after one year, laissez-faire has the most deaths and the mix the fewest.",
        ),
    ]


def claims() -> pd.DataFrame:
    """The ledger: what the paper prints, what the model gives, and a verdict on each row."""
    runs = four_policies(PAPER)
    rows = summary(runs)
    free, locked = rows.loc["Laissez-faire"], rows.loc["Lockdown"]
    findings = calibration_findings() | laissez_faire_findings(runs["Laissez-faire"])
    findings |= timing_findings(runs) | lockdown_findings(rows, runs["Both"])
    findings |= wage_and_distancing_findings(runs) | calibration_checks(free)
    findings |= specification_checks(free, locked) | policy_checks(free, locked)
    findings |= data_findings(["fl-uk-ratio", "fl-rob-countries"], lambda: empirical_findings(runs))
    return compile_ledger("flaschel", findings)
