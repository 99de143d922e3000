"""The ledger's rows for the lemmas and propositions, each put to a numerical test."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from ..ledger import Finding, statement
from .equilibria import NoEquilibrium, best_reply, equilibrium
from .model import INSTRUMENTS, Params, tax_rate
from .orbits import orbit, resting_point, thresholds, trigger
from .outcomes import Outcome, outcome, welfare_surface
from .planner import optimum, replanned_end
from .report import without_government
from .variants import gradual_optimum

Cases = dict[str, Outcome]
WEAK, STRONG = Params(), Params(eps=0.6)
COSTLY = {"broad": "Broad", "passports": "Passports", "susceptible": "S-only"}
HERD = 1 / WEAK.R0
SIGN = "The words around the formula are right, and need our sign."


def sign(change: float) -> str:
    return "+" if change > 0 else "-"


def epidemic_findings() -> dict[str, Any]:
    """Section 2."""
    left, right = (S - resting_point(S, 1e-8, WEAK.R0) for S in (HERD - 0.1, HERD + 0.1))
    long = [outcome(Params(eps=eps), "broad", 0, 400) for eps in (0.4, 0.45, 0.5, 0.55)]
    peaks = [100 * orbit(HERD, HERD, *case.path.loc[400, ["S", "I"]]) for case in long]
    tolls = [case.ever_infected for case in long]
    _, week = trigger(STRONG)
    timed = outcome(STRONG, "infected", week, math.inf)
    eps_bar, eps_hat = thresholds(WEAK)
    return {
        "ra-lemma1": statement(
            left < 1e-6 and right > 0.1,
            f"S falls by {left:.2f} and {right:.2f}",
            "a tiny seed fades at S = 0.3, and starts an epidemic at S = 0.5.",
        ),
        "ra-eps-bar": eps_bar,
        "ra-eps-hat": eps_hat,
        "ra-lemma2": statement(
            (np.diff([peaks, tolls]) > 0).all(),
            f"{tolls[0]:.0f}% to {tolls[-1]:.0f}% infected",
            "both rise over four values of ε from 0.4 to 0.55.",
        ),
        "ra-lemma2-proof-sign": Finding(sign(tolls[0] - tolls[1]), SIGN),
        "ra-prop2-sstar": 1 - timed.ever_infected / 100,
        "ra-prop2-toll": Finding(
            timed.deaths / 100,
            "The formula has the recovery rate where the fatality ratio belongs.",
        ),
    }


def private_findings(cases: Cases) -> dict[str, Any]:
    """Sections 3 and 4."""
    market, none = cases["Equilibrium"], cases["No lockdown"]
    tax = tax_rate(WEAK, 52 * market.debt / 100, market.deaths / 100)
    gain = best_reply(market).gain
    empty = [outcome(WEAK, "broad", week, week).welfare_change for week in (0, 15, 60)]
    try:
        missing, words = False, f"weeks from {equilibrium(STRONG).T0:.1f}"
    except NoEquilibrium:
        missing, words = True, "none found"
    starts, ends = range(0, 80, 4), range(2, 82, 4)
    passports, broad = (welfare_surface(WEAK, i, starts, ends) for i in ("passports", "broad"))
    early, late = (outcome(WEAK, "susceptible", start, 41).path.I for start in (10, 10.25))
    shift = 100 * (late - early)
    free = without_government(WEAK)
    shorter = optimum(free, "susceptible").duration - cases["S-only"].duration
    moved = abs(equilibrium(free).duration - market.duration)
    return {
        "ra-lemma3": statement(
            1 - tax > WEAK.replacement,
            f"the tax is {tax:.2%}",
            "work pays more than home, after tax.",
        ),
        "ra-lemma4": statement(gain < 1, f"${gain:.0f} to gain", "no other window gains a dollar."),
        "ra-lemma5": statement(
            np.ptp(empty) < 1e-5, f"{empty[0]:.4f}% each", "equal welfare at weeks 0, 15 and 60."
        ),
        "ra-prop3": statement(market.T0 > 0, f"week {market.T0:.1f}", "a positive start."),
        "ra-prop4": statement(
            missing, words, "no window that meets (25) and (26) is a best reply."
        ),
        "ra-lemma6": statement(
            np.nanmin(passports - broad) > 0
            and cases["I-only"].welfare_change > none.welfare_change,
            f"{cases['I-only'].welfare_change:.2f}% against {none.welfare_change:.2f}%",
            "isolating the infected beats no lockdown, and passports beat broad in every window.",
        ),
        "ra-prop5": statement(
            shift[15] > 0 and shift[40] < 0,
            f"{shift[15]:+.2f} and {shift[40]:+.2f} points",
            "a delay raises infection in week 15 and lowers it in week 40.",
        ),
        "ra-prop6": statement(
            shorter > 1 and moved < 0.1,
            f"by {shorter:.1f} and {moved:.1f} weeks",
            "the S-only optimum shortens by over a week, and the equilibrium by under a day.",
        ),
    }


def planner_findings(cases: Cases, strong: Cases) -> dict[str, Any]:
    """Section 5.1."""
    tolls = [outcome(WEAK, instrument, 10, 41).ever_infected for instrument in INSTRUMENTS]
    costless = optimum(replace(STRONG, replacement=1, psi_gov=0), "broad")
    costly = [cases[name] for name in COSTLY.values()]
    implied = "The paper prints no week. In its place is T₀*, from the formula of Proposition 2."
    full = [strong[case].welfare_change for case in COSTLY.values()]
    shaded = [gradual_optimum(STRONG, kind, weeks=60).welfare_change for kind in COSTLY]
    return {
        "ra-prop7": statement(np.ptp(tolls) < 1e-6, f"{tolls[0]:.2f}% each", "one final size."),
        "ra-lemma7": statement(
            (costless.T0, costless.T1) == (0, math.inf),
            f"weeks {costless.T0:.1f} to {costless.T1:.1f}",
            "as printed, for a lockdown of everyone at ε = 0.6. Lost tax is still a cost.",
        ),
        "ra-prop8-start-06": Finding(strong["Broad"].T0, implied),
        "ra-prop8-start-045": Finding(optimum(Params(eps=0.45), "broad").T0, implied),
        "ra-prop8-start-040": Finding(optimum(Params(eps=0.4), "broad").T0, implied),
        "ra-prop8-low": statement(
            all(case.T0 > 0 and case.T1 < math.inf for case in costly),
            f"from week {min(case.T0 for case in costly):.1f}",
            "for each instrument but I-only, which the paper later treats as an exception.",
        ),
        "ra-prop9-broad": statement(
            all(np.subtract(shaded, full) < 1e-4),
            f"welfare falls {-shaded[0]:.3f}% with some people at home, {-full[0]:.3f}% with all",
            "at ε = 0.6, a share at home that is reset weekly gains under 0.0001 points of lifetime"
            " utility, for each instrument but I-only. We show a lockdown of everyone.",
        ),
    }


def proof_findings() -> dict[str, Any]:
    """The numbers in the proof of Proposition 8."""
    p = STRONG
    S, week = trigger(p)
    delay = HERD * orbit(S, HERD, 1, 0) * p.beta
    dying = p.ifr * p.gamma
    shorter, longer = (outcome(p, "broad", week, end).ever_infected for end in (30, 31))
    return {
        "ra-prop8-0075": Finding(delay, "We evaluate the printed expression at ε = 0.6."),
        "ra-prop8-18": 1 + p.beta * dying / (p.rho + dying),
        "ra-prop8-18-derivation": Finding(
            delay * dying * math.log(p.replacement * p.income) / (p.rho + dying),
            "The last line does not follow, but the true bound still exceeds 0.22, as it must.",
        ),
        "ra-prop8-022": p.home_cost,
        "ra-prop8-dx-sign": Finding(sign(shorter - longer), SIGN),
    }


def harm_of_lifting(plan: Outcome) -> float:
    """The most that ending a plan early can lose beside no lockdown, in dollars a head."""
    p, ends = plan.params, plan.T0 + plan.duration * np.linspace(0, 1, 61) ** 2
    (welfare,) = welfare_surface(p, plan.instrument, [plan.T0], ends.tolist())
    return float(welfare[0] - welfare.min()) / 100 * p.life * p.income


def consistency_findings(cases: Cases, strong: Cases) -> dict[str, Any]:
    """Section 6."""
    broad, private = cases["Broad"], optimum(without_government(WEAK), "susceptible")
    utilitarian = replanned_end(broad, 25, "everyone")
    harm = max(harm_of_lifting(broad), harm_of_lifting(strong["Broad"]))
    kept = "The paper prints no week. In its place is our date-0 plan. We plan again in week 25."
    return {
        "ra-prop10-sonly": Finding(replanned_end(private, 25, "susceptible"), kept),
        "ra-prop10-broad": Finding(replanned_end(broad, 25, "susceptible"), kept),
        "ra-prop11": statement(
            utilitarian < broad.T1 - 0.1,
            f"it ends in week {utilitarian:.1f}, planned as {broad.T1:.1f}",
            "planning again in week 25 moves the end forward by a day.",
        ),
        "ra-abs-early-exit": statement(
            harm > 1,
            f"worse by ${harm:.0f} a head"
            if harm > 1
            else "no early end is worse than no lockdown",
            "some early end loses over a dollar, for a lockdown of everyone at ε = 0.36 or 0.6.",
        ),
    }


def theorem_findings(cases: Cases, strong: Cases) -> dict[str, Any]:
    found = epidemic_findings() | private_findings(cases) | planner_findings(cases, strong)
    return found | proof_findings() | consistency_findings(cases, strong)
