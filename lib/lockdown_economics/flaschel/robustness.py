"""The ledger's rows for section 5, whose checks the paper reports but does not show."""

from typing import Any

import numpy as np
import pandas as pd

from ..ledger import Finding, statement
from .experiments import PAPER, YEAR, outcome, with_r0
from .model import Distancing, Lockdown, Params, endemic_state
from .simulation import simulate

SMALL = 0.25  # the most that we call a small effect
WAVES = "at least two peaks in two years."


def trial(p: Params = PAPER, **options: Any) -> pd.Series:
    return outcome(simulate(p, **options))


def cycles(*scenarios: Params, criterion: str = WAVES) -> Finding:
    counts = [len(simulate(p).waves) for p in scenarios]
    found = " and ".join(map(str, counts)) + (" wave" if counts == [1] else " waves")
    return statement(min(counts) > 1, found, criterion)


def insured_rise(insurance: float) -> float:
    """The largest rise of the wage share in a year with lockdowns, in points."""
    omega = simulate(Params(theta=0.05, p=insurance), YEAR, lockdown=Lockdown()).path.omega
    return 100 * (omega.max() - omega[0])


def calibration_checks(free: pd.Series) -> dict[str, Finding]:
    seeded = trial(Params(E0=0.35)).peak
    slow, fast = (simulate(with_r0(PAPER, r0)).waves.index[0] for r0 in (2.5, 4))
    brief, long = (with_r0(Params(gamma=1 / days), 3) for days in (5, 10))
    I_moves, u_moves = ~np.isclose(endemic_state(brief), endemic_state(long), rtol=1e-6, atol=0)
    busy = [trial(p).peak for p in (with_r0(Params(ubar=0.8), 3), Params(ubar=0.8))]
    return {
        "fl-rob-e0": statement(
            1 < seeded / free.peak < 1.05, f"{seeded:.2f}% against {free.peak:.2f}%", "up to 5% up."
        ),
        "fl-rob-ubar": statement(
            any(abs(peak / free.peak - 1) < SMALL for peak in busy),
            f"infection peaks at {min(busy):.1f}% or more, against {free.peak:.1f}%",
            "a peak within 25% of the baseline's, with either r(0) or β₀ held.",
        ),
        "fl-rob-gamma": cycles(brief, long),
        "fl-rob-gamma-endemic": statement(
            I_moves and not u_moves,
            ["neither changes", "one changes", "both change"][int(I_moves) + int(u_moves)],
            "only the first moves, with r(0) held at 3. With β₀ held instead, both would.",
        ),
        "fl-rob-r0": statement(slow > fast, f"day {slow:.0f} against {fast:.0f}", "at 2.5 and 4."),
        "fl-rob-r0-above1": cycles(
            with_r0(PAPER, 1.5), criterion=f"at r(0) = 1.5, {WAVES} An outbreak does still occur."
        ),
        "fl-rob-alpha-delta": cycles(
            Params(delta=0.05), Params(alpha=0.1), criterion=f"at δ = 0.05 and α = 0.1, {WAVES}"
        ),
    }


def specification_checks(free: pd.Series, full_lockdown: pd.Series) -> dict[str, Finding]:
    flat, locked = trial(model="2d"), trial(model="2d", lockdown=Lockdown())
    slight, cited = (1 - trial(model="2d", distancing=x).peak / flat.peak for x in (0.9, 0.8))
    saved, extra = 1 - locked.deaths_1 / flat.deaths_1, locked.lost_1 / flat.lost_1 - 1
    sir = trial(lockdown=Lockdown(), model="sir").peak
    curved = min(trial(p).trough for p in (Params(power=1.5), with_r0(Params(power=1.5), 3)))
    mild, strong = insured_rise(1.1), insured_rise(1.5)
    return {
        "fl-deaths-2d": statement(
            saved > 1 - full_lockdown.deaths_1 / free.deaths_1,
            f"{saved:.0%} fewer",
            "after one year.",
        ),
        "fl-rob-2d-distancing": statement(
            cited < SMALL,
            f"cuts the peak by {cited:.0%}",
            "under 25% off at λ = 0.8, the mildest distancing that the paper cites (footnote 21)."
            f" At 0.9 it is {slight:.0%}.",
        ),
        "fl-rob-2d-lockdown": statement(
            0 < extra < SMALL,
            f"{extra:.0%} more lost",
            "up to 25% more output lost in a year. The trough is shallower, though:"
            f" {locked.trough:.0f}% of normal against {flat.trough:.0f}%.",
        ),
        "fl-rob-sir": statement(sir < 1.001, f"peak of {sir:.3f}%", "no overshoot of the trigger."),
        "fl-rob-power-swings": statement(
            curved < free.trough,
            f"activity falls to {curved:.0f}% of normal, against {free.trough:.0f}%",
            "a lower trough at a power of 1.5, with either β₀ or r(0) held.",
        ),
        "fl-rob-p": statement(strong > mild, f"{strong:.0f} against {mild:.0f} points", "p = 1.5."),
        "fl-insurance": statement(0 < mild < 3, f"up {mild:.1f} points", "a rise of under three."),
    }


def policy_checks(free: pd.Series, locked: pd.Series) -> dict[str, Finding]:
    tight, loose = trial(lockdown=Lockdown(cap=0.1)), trial(lockdown=Lockdown(cap=0.4))
    capped = simulate(PAPER, lockdown=Lockdown(cap=0.4), model="2d").path.iloc[-1]
    early = trial(lockdown=Lockdown(enter=0.1))
    drag = trial(lockdown=Lockdown(leave=0.9, rule="drag"))
    linked = trial(lockdown=Lockdown(), distancing=Distancing(0, 3)).first_length
    sealed = trial(lockdown=Lockdown(cap=0.001), distancing=Distancing(0, 3)).first_length
    usual = f"against {locked.first_length:.0f} days"
    return {
        "fl-rob-cap-low": statement(
            tight.first_length < locked.first_length, f"{tight.first_length:.0f} {usual}", "at 10%."
        ),
        "fl-rob-trigger": statement(
            early.first_length < locked.first_length and early.deaths_end < locked.deaths_end,
            f"{early.first_length:.0f} {usual}",
            "both, at a trigger of 0.1%.",
        ),
        "fl-rob-udot": statement(
            drag.peak < free.peak and drag.lockdowns > 2,
            f"{drag.lockdowns:.0f} in two years",
            "a lower peak, and over two stoppages, with the values assumed in Table B6.",
        ),
        "fl-rob-cap-cutoff": statement(
            np.allclose([capped.I, capped.u], endemic_state(PAPER), rtol=0.01),
            f"settles at I = {capped.I:.2f}%",
            "in two dimensions, where the cut-off comes from, a cap of 40% ends within 1% of the"
            " endemic state. It still lowers the peak: in the full model, from"
            f" {free.peak:.1f}% to {loose.peak:.1f}%.",
        ),
        "fl-rob-lambda-u-length": statement(
            linked < 28,
            f"{linked:.0f} days",
            "under four weeks, with our assumed λ = 3u. With almost no contacts in a lockdown, it"
            f" still lasts {sealed:.0f} days.",
        ),
    }
