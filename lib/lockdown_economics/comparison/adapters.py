"""A scenario, translated into each paper's model and back.

Each adapter returns, for each day, the share infectious, the new infections so far, and output as a
share of normal. `changes` overrides that paper's parameters.
"""

from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd
from scipy.interpolate import CubicSpline

from .. import camera, flaschel, lu, rachel, rowthorn
from ..errors import Infeasible
from .scenario import LAST_DAY, Scenario

Series = tuple[Any, Any, Any]
# Rowthorn and Maciejowski put full lockdown at 35% of output, which gives weekly output in £'000.
BRITISH_OUTPUT = rowthorn.Params.c_max / 0.35
WORK_MISSED = 1 - rachel.Params().gdp("broad", share=0, S=0, I=1)  # by someone who is ill
CAMERA_POPULATION = 10_000  # so that only a long, strong lockdown may wipe the disease out


def daily(by_week: pd.DataFrame, s: Scenario) -> np.ndarray:
    """S and I for each day. Each phase has its own spline, since the path bends at each switch."""
    days, logs = 7 * by_week.index.to_numpy(), np.log(by_week[["S", "I"]].to_numpy() + 1e-300)
    found = np.empty((len(s.days), 2))
    for begin, end in pairwise(sorted({0, s.start, s.end, LAST_DAY})):
        if begin < s.vaccine_day:
            rows, wanted = (begin - 1e-6 < days) & (days < end + 1e-6), s.days[begin : end + 1]
            found[wanted] = CubicSpline(days[rows], logs[rows])(wanted)
    return np.exp(found).T


def rowthorn_params(s: Scenario, **changes: Any) -> rowthorn.Params:
    paper, gamma = rowthorn.Params(), 7 / s.infectious_days
    # The paper's cost of a case joins its treatment to the work that is missed. If all the models
    # are charged for care, we keep only the second part, and take its size from Rachel.
    illness = paper.pi_a * gamma / paper.gamma if s.care is None else WORK_MISSED * BRITISH_OUTPUT
    p = replace(
        paper, beta0=s.R0 * gamma, gamma=gamma, S0=1 - s.seed, I0=s.seed, T=s.vaccine_day / 7,
        pi_a=illness,
    )  # fmt: skip
    return replace(p, **changes)


def run_rowthorn(s: Scenario, **changes: Any) -> Series:
    p = rowthorn_params(s, **changes)

    def policy(week: float, *_: float) -> float:
        return s.strength * (s.start <= 7 * week + 1e-6 < s.end)

    S, I = daily(rowthorn.simulate(replace(p, q_max=0.99), policy, step=1 / 7).path, s)
    cost = p.pi_a * I + p.weekly_cost(s.strength) * s.locked
    return I, S[0] - S, 1 - cost / BRITISH_OUTPUT


def rachel_params(s: Scenario, **changes: Any) -> rachel.Params:
    return rachel.Params(s.R0, s.strength, 7 / s.infectious_days, ifr=0, seed=s.seed, **changes)


def run_rachel(s: Scenario, **changes: Any) -> Series:
    p = rachel_params(s, **changes)
    s = s if s.strength else replace(s, end=s.start)  # or it would cost as much as any other
    S, I = daily(rachel.outcome(p, "broad", s.start / 7, s.end / 7).path, s)
    return I, S[0] - S, p.gdp("broad", s.locked, S, I)


def flaschel_params(s: Scenario, **changes: Any) -> flaschel.Params:
    p = flaschel.Params(gamma=1 / s.infectious_days, sigma=1 / s.latent_days, E0=0, I0=100 * s.seed)
    return replace(flaschel.with_r0(p, s.R0), **changes)


def run_flaschel(s: Scenario, **changes: Any) -> Series:
    p = flaschel_params(s, **changes)
    rule = flaschel.Lockdown(1 - s.strength, s.start, s.end, "day") if s.end > s.start else None
    path = flaschel.simulate(p, s.vaccine_day + 1, lockdown=rule).path.loc[s.days]
    return path.I / 100, (path.S[0] - path.S) / 100, path.u / p.ubar


def camera_params(s: Scenario) -> camera.Params:
    # One period is a day. A case trades on 1/a days, and those it infects may recover that night.
    a = 1 / s.infectious_days
    eta = s.R0 * a / (1 - a) / (1 - camera.Params.s)
    if eta > 1:
        raise Infeasible(
            f"With one meeting a day and {s.infectious_days:g} infectious days, R0 must be at most "
            f"{s.R0 / eta:.3g} in Camera's model, not {s.R0:g}."
        )
    return camera.Params(N=CAMERA_POPULATION, a=a, eta=eta, h=0)


def run_camera(s: Scenario) -> Series:
    p, rest = camera_params(s), max(0, s.vaccine_day - s.end)
    count = camera.path(p, round(s.seed * p.N), s.end - s.start, rest, s.start, s.strength)["count"]
    share = count.to_numpy()[s.days] / p.N
    new = np.append(0, share[1:] / (1 - p.a) - share[:-1])
    return share, new.cumsum(), (1 - p.s * share) * (1 - s.strength * s.locked)


def lu_params(s: Scenario, **changes: Any) -> lu.Params:
    gamma = 1 / s.infectious_days
    return replace(lu.Params(beta=s.R0 * gamma, gamma=gamma, a=1 / s.latent_days, v=0), **changes)


def run_lu(s: Scenario, **changes: Any) -> Series:
    p = lu_params(s, **changes)
    run = lu.transition(p, 1 - s.strength, s.end - s.start, s.start, outbreak=s.seed)
    path, rest = run.path.loc[s.days], lu.steady_state(p)
    return path.i, path.cases, path.y / (rest.y / rest.labour)


# The parameters that a caller may override. The scenario fixes the rest, or they play no part.
CHANGEABLE = {
    "Rowthorn": ("c_max", "phi", "pi_a", "q_max"),
    "Rachel": ("phi", "replacement", "psi_wfh"),
    "Flaschel": ("alpha", "delta"),
    "Camera": (),
    "Lu": ("b", "d", "v", "sigma", "alpha", "rho_bar", "delta", "eps"),
}
MODELS: dict[str, Callable[..., Series]] = {
    "Rowthorn": run_rowthorn,
    "Rachel": run_rachel,
    "Flaschel": run_flaschel,
    "Camera": run_camera,
    "Lu": run_lu,
}
PARAMS: dict[str, Any] = dict(
    zip(
        MODELS,
        [rowthorn_params, rachel_params, flaschel_params, camera_params, lu_params],
        strict=True,
    )
)
