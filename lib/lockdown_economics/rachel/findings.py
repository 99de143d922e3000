"""The ledger: each number and statement in the paper, computed. The theorems are in theorems.py."""

import math
from typing import Any

import numpy as np
import pandas as pd

from ..data.findings import data_findings
from ..ledger import Finding, compile_ledger, statement, verdict
from . import evidence
from .equilibria import equilibrium
from .model import Extension, Params
from .orbits import weeks_to_reach
from .outcomes import Outcome, outcome, welfare_surface
from .planner import optimum
from .report import (
    NAMES,
    herd_week,
    six_cases,
    table,
    table_cells,
    without_government,
)
from .theorems import Cases, theorem_findings
from .variants import POPULATION, eradication, matching_path

MONTH = 52 / 12
YEAR_ONE = "Our first-year losses of consumption and GDP are smaller than the printed ones."
TAX_DATE = (
    "This matches if public debt is repaid from week 520, as we chose, and not from week 104."
)
NO_FISCAL = "We set the labour tax to zero as well as the transfer, since it has a fiscal cost too."
FITTED_CELLS = {
    "ra-t1-eq-start": "We chose the share infected at first from this date.",
    "ra-t1-ionly-fiscal": "From this value we read debt as the whole epidemic's, not a year's.",
}


def matches(cell: pd.Series, ours: pd.DataFrame) -> bool:
    """Whether a printed cell of Table 1 agrees with a table of ours."""
    return verdict(cell.printed, float(ours.at[cell.row, cell.column]), cell.kind) == "matches"


def table_findings(cases: Cases) -> dict[str, Finding]:
    ours, sooner = table(cases), table(six_cases(Params(T_hat=104)))
    ours.loc["debt"] = ours.loc["debt"].round(3)  # the search for dates fixes no more digits
    found = {}
    for name, cell in table_cells().iterrows():
        value = float(ours.at[cell.row, cell.column])
        if cell.kind == "statement":
            never = value == math.inf
            found[name] = statement(never, "∞" if never else str(value), "it never ends.")
        elif name in FITTED_CELLS:
            found[name] = Finding(value, FITTED_CELLS[name], fitted=True)
        elif cell.row in ("consumption_change", "gdp_change") and name != "ra-t1-none-gdp":
            found[name] = Finding(value, YEAR_ONE)
        elif matches(cell, ours) and not matches(cell, sooner):
            found[name] = Finding(value, TAX_DATE, fitted=True)
        else:
            found[name] = Finding(value)
    return found


def at_peak(path: pd.DataFrame, column: str) -> float:
    """A column's value when I stops growing, which falls between two rows."""
    return float(np.interp(0, -np.gradient(np.log(path.I)), path[column]))


def span(cuts: pd.Series, target: float) -> Finding:
    """Whether some percentage cuts are "about" a fraction."""
    found = f"{cuts.min():.0f}–{cuts.max():.0f}%" if len(cuts) > 1 else f"{cuts.iloc[0]:.0f}%"
    near = abs(cuts.mean() - 100 * target) < 3
    return statement(near, found, f"the cuts average within three points of {target:.0%}.")


def summary_findings(cases: Cases, strong: Cases) -> dict[str, Any]:
    """The abstract, the introduction and section 5.5."""
    none, market, p = cases["No lockdown"], cases["Equilibrium"], Params()
    rows, costly = table(cases).T.drop("No lockdown"), ["S-only", "Broad", "Passports"]
    fewer = 100 * (1 - rows.deaths[costly] / none.deaths)
    fewer_strong = 100 * (1 - table(strong).T.deaths[costly] / none.deaths)
    relief = 100 * (1 - rows.welfare_change / none.welfare_change)
    spared, factors = none.ever_infected - rows.ever_infected.max(), none.peak / rows.peak
    transfers = market.debt * p.psi_gov * p.replacement / p.fiscal_cost
    almost_all = 100 * (1 - strong["I-only"].deaths / none.deaths)
    return {
        "ra-abs-deaths-range": statement(
            fewer.min() >= 20 and max(*fewer_strong, almost_all) <= 33,
            f"{fewer.min():.0f}–{fewer_strong.max():.0f}%, but {almost_all:.0f}% in one case",
            "within that range for all four kinds of lockdown, at both of the paper's strengths.",
        ),
        "ra-intro-fifth": span(fewer, 1 / 5),
        "ra-intro-third": span(fewer_strong, 1 / 3),
        "ra-intro-sixth": span(relief[costly], 1 / 6),
        "ra-intro-gdp": Finding(-cases["Broad"].gdp_change, YEAR_ONE),
        "ra-intro-debt": cases["Broad"].debt,
        "ra-intro-welfare-cut": relief["Broad"],
        "ra-s55-seven-weeks": Finding(cases["S-only"].duration - market.duration, TAX_DATE, True),
        "ra-s55-20pp": statement(spared > 20, f"at least {spared:.1f}", "in every column."),
        "ra-s55-peak-factor": Finding(factors.mean(), "The mean over the five lockdowns."),
        "ra-s55-eq-gdp": Finding(-market.gdp_change, YEAR_ONE),
        "ra-s55-eq-fiscal": market.debt,
        "ra-s55-transfers": transfers,
        "ra-s55-revenue": market.debt - transfers,
        "ra-s55-welfare": none.welfare_change,
        "ra-s55-dollars": -none.dollars,
        "ra-s55-years": -none.dollars / (52 * p.income),
        "ra-s55-sixth": span(relief[["Equilibrium"]], 1 / 6),
    }


def uk_lockdowns() -> list[Outcome]:
    """Figure 4's weak and strong lockdowns."""
    begins = weeks_to_reach(Params(), 0.99)
    return [outcome(Params(eps=eps), "broad", begins, begins + 12) for eps in (0.36, 0.6)]


def calibration_findings(cases: Cases) -> dict[str, Any]:
    none, p = cases["No lockdown"], Params()
    seed = p.seed * math.exp((p.beta - p.gamma) * (cases["Equilibrium"].T0 - 10))
    weak, strong = (case.peak for case in uk_lockdowns())
    herd = at_peak(matching_path(p, alpha=2), "S")
    return {
        "ra-vsl": Finding(p.life * p.income / 1e6, "We chose the unit of income from this.", True),
        "ra-sbar": Finding(herd, "S at the simulated peak."),
        "ra-herd-share": 100 * (1 - herd),
        "ra-sinf": 1 - none.ever_infected / 100,
        "ra-nearly90": none.ever_infected,
        "ra-imax": none.peak / 100,
        "ra-cal-rho": Finding(p.rho, "The exponent has lost its minus sign, perhaps in our copy."),
        "ra-cal-income": Finding(52 * 34 * 24 * 7 / 5, "The printed product has the hours twice."),
        "ra-cal-seed": Finding(seed, "With our value, people choose to stay home from week 10."),
        "ra-cal-r0-low": (1 - p.eps) * p.R0,
        "ra-cal-r0-high": (1 - 0.6) * p.R0,
        "ra-fig4-second-wave": statement(
            strong > weak,
            f"{strong:.1f}% against {weak:.1f}%",
            "a higher peak after twelve weeks of lockdown from 1% infected.",
        ),
    }


def fiscal_cut(best: Outcome) -> tuple[float, float]:
    """By how much the government's budget shortens an optimal lockdown: in weeks, and per cent."""
    longer = optimum(without_government(best.params), best.instrument).duration
    return longer - best.duration, 100 * (1 - best.duration / longer)


def policy_findings(cases: Cases, strong: Cases) -> dict[str, Any]:
    """Sections 5.3 and 5.4."""
    p, none = Params(), cases["No lockdown"].welfare_change
    free = without_government(p)
    market, best = equilibrium(free), optimum(free, "susceptible")
    at_once = herd_week(outcome(free, "susceptible", 0, math.inf))
    drop = 100 * (1 - best.path.consumption.min())
    late = np.nanmax(welfare_surface(free, "susceptible", [40, 50, 70], range(41, 200, 5)))
    late_none = outcome(free, "susceptible", 0, 0).welfare_change
    hasty = outcome(p, "broad", 0, 30).welfare_change
    isolation = {(runs["I-only"].T0, runs["I-only"].T1) for runs in (cases, strong)}
    older = "We cannot reproduce section 5.3's deaths saved, nor its times to herd immunity."
    gap = best.duration - market.duration
    left = cases["S-only"].duration - cases["Equilibrium"].duration
    weeks, share = fiscal_cut(cases["Broad"])
    strong_weeks, strong_share = fiscal_cut(strong["Broad"])
    return {
        "ra-s53-eq-start": Finding(market.T0, FITTED_CELLS["ra-t1-eq-start"], True),
        "ra-s53-eq-end": market.T1,
        "ra-s53-later": statement(
            best.T0 > market.T0, f"{best.T0:.2f} against {market.T0:.2f}", "a later start."
        ),
        "ra-s53-three-months": Finding(gap / MONTH, NO_FISCAL),
        "ra-s53-over-year": statement(
            best.T1 > 52,
            f"{best.T1:.1f}",
            "a later end. From this we read the labour tax as zero in section 5.3.",
            fitted=True,
        ),
        "ra-s53-death-gap": Finding(market.deaths - best.deaths, older),
        "ra-s53-herd-immediate": Finding(f"{at_once:.1f}", older, holds=at_once > 60),
        "ra-s53-herd-optimal": Finding(herd_week(best), older),
        "ra-s53-herd-locked": Finding(herd_week(best) - best.T0, older),
        "ra-s53-cons-drop": statement(18 < drop <= 20.5, f"{drop:.1f}%", "between 18% and 20.5%."),
        "ra-s53-late": statement(
            late <= late_none,
            f"{late:.3f}% against {late_none:.3f}%",
            "no start in week 40, 50 or 70 gains, with any end up to week 196.",
        ),
        "ra-s54-early-lift": statement(
            hasty < none, f"{hasty:.3f}% against {none:.3f}%", "a broad one in weeks 0 to 30."
        ),
        "ra-s54-ionly": statement(
            isolation == {(0, math.inf)}, f"from week {max(isolation)[0]:g}", "at both values of ε."
        ),
        "ra-s54-three-months": strong["Broad"].T0 / MONTH,
        "ra-s54-fiscal-weeks-broad-036": statement(
            round(weeks) in (5, 6) and 15 <= round(share) <= 20,
            f"{share:.0f}% ({weeks:.1f} weeks)",
            "both round into those ranges, for a lockdown of everyone at ε = 0.36.",
        ),
        "ra-s54-fiscal-weeks-broad-06": statement(
            round(strong_weeks) in (5, 6) or 15 <= round(strong_share) <= 20,
            f"{strong_share:.0f}% ({strong_weeks:.1f} weeks)",
            "either rounds into its range, for a lockdown of everyone at ε = 0.6.",
        ),
        "ra-s55-offset": statement(
            abs(left) < gap / 2,
            f"people stay home {left:.1f} weeks too little, or {gap:.1f} with no debt",
            "public debt closes at least half of the gap between the best and the chosen length.",
        ),
    }


def extension_findings(cases: Cases, strong: Cases) -> dict[str, Any]:
    """Section 7."""
    p, strict = Params(), Params(eps=0.8)
    slow, _ = eradication(Params(eps=0.6))
    quick, welfare = eradication(strict)
    margin = welfare - optimum(strict, "broad").welfare_change
    dying, plans = p.ifr * p.gamma, [cases["Broad"], strong["Broad"]]
    found = {
        "ra-s71-46": quick,
        "ra-s71-1869": slow,
        "ra-s71-36y": slow / 52,
        "ra-s71-seed": Finding(100 * 6600 / POPULATION, "The count is what gives the dates."),
        "ra-s71-optimal": statement(
            margin > 0, f"by {margin:.2f} points", "it beats the best broad window at ε = 0.8."
        ),
        "ra-s74-sm": (1 - dying) / (p.R0 - dying),
        "ra-s74-sm-exact": Finding(
            1 / p.R0 * (1 - at_peak(matching_path(p, alpha=1), "D")),
            "Equation (31) has the weekly death rate where the fatality ratio belongs.",
        ),
    }
    for name, extension, words in [
        ("s72-icu", Extension(crowding=5), "with a fatality ratio of f(1 + 5I)"),
        ("s73-vaccine", Extension(vaccine=1 / 78), "with a mean wait of 78 weeks"),
    ]:
        pairs = [(old, optimum(old.params, "broad", extension)) for old in plans]
        added = (f"{new.duration - old.duration:+.1f}" for old, new in pairs)
        found[f"ra-{name}"] = statement(
            all(new.T0 < old.T0 and new.duration > old.duration for old, new in pairs),
            "{} weeks if weak, {} if strong".format(*added).replace("inf", "∞"),
            f"both, for a lockdown of everyone at ε = 0.36 and 0.6, {words} (our assumption).",
        )
    return found


def empirical_findings() -> list[Finding]:
    closed, rates = evidence.closures().iloc[-1], evidence.beds_and_deaths()
    per_head, per_case = rates.corr().beds[["per_head", "per_case"]]
    weeks = np.array([0, 3, 4, 6])
    uk = evidence.deaths()["United Kingdom"][evidence.UK_LOCKDOWN + pd.to_timedelta(weeks, "W")]
    tolls = [np.interp(case.T0 + weeks, case.path.index, case.path.D) for case in uk_lockdowns()]
    reported, weak, strong = np.diff(np.log([uk, *tolls]))
    early, _, late = np.where(abs(reported - weak) < abs(reported - strong), "1.6", "1")
    most = [rates.nlargest(5, size).corr().beds.per_case for size in ("cases", "deaths")]
    return [
        Finding(closed.sum()),
        Finding(len(closed)),
        statement(
            (early, late) == ("1.6", "1"),
            f"nearer {early}, then {late}",
            "by growth in the lockdown's first three weeks, and in its fifth and sixth.",
        ),
        statement(
            min(per_head, per_case) < -0.36,
            f"correlations of {per_head:.2f} per head and {per_case:.2f} per case",
            "a correlation below −0.36, the 5% level for 31 countries. We lack the paper's list of"
            " countries: per case it is {:+.2f} among the five with most cases, and {:+.2f} among"
            " the five with most deaths.".format(*most),
        ),
    ]


def claims() -> pd.DataFrame:
    """The ledger: what the paper prints, what the model gives, and a verdict on each row."""
    cases = six_cases(Params())
    strong = {name: optimum(Params(eps=0.6), instrument) for instrument, name in NAMES.items()}
    findings: dict[str, Any] = table_findings(cases) | calibration_findings(cases)
    for section in (summary_findings, policy_findings, extension_findings, theorem_findings):
        findings |= section(cases, strong)
    empirical = ["ra-fig1-countries", "ra-fig1-total", "ra-fig4-growth", "ra-fig11-correlation"]
    return compile_ledger("rachel", findings | data_findings(empirical, empirical_findings))
