"""The model in discrete time: the dates at which policy changes, and a simulator."""

import math
from collections.abc import Callable

import numpy as np

from ..checks import check_number, check_type
from .model import STEP, Outcome, Params, growth_rates, tally


def step_starts(p: Params, longest: float = STEP) -> np.ndarray:
    """The dates at which q may change: every tenth of a week, or oftener for a fast disease."""
    isolation = p.tracing.a * p.tracing.c if p.tracing else 0
    fastest = max(p.beta0, p.gamma * (1 + isolation))
    step = longest / math.ceil(longest * fastest / 0.5)
    return np.linspace(0, p.T, math.ceil(p.T / step - 1e-9), endpoint=False)


def traced_shares(p: Params, starts: np.ndarray) -> np.ndarray:
    """The share of each step during which tracing runs."""
    if p.tracing is None:
        return np.zeros_like(starts)
    return np.clip(1 + (starts - p.tracing.start) * len(starts) / p.T, 0, 1)


def advance(
    p: Params, step: float, log_S: float, log_I: float, q: float, traced: float
) -> tuple[float, float, float]:
    """Log S and log I one Runge-Kutta step later, and the integral of I over the step."""
    fall = growth = mean_fall = mean_growth = mean_I = 0.0
    for reach, weight in ((0, 1 / 6), (0.5, 1 / 3), (0.5, 1 / 3), (1, 1 / 6)):
        S, I = math.exp(log_S + reach * step * fall), math.exp(log_I + reach * step * growth)
        fall, growth = growth_rates(p, S, I, q, traced)
        mean_fall += weight * fall
        mean_growth += weight * growth
        mean_I += weight * I
    return log_S + step * mean_fall, log_I + step * mean_growth, step * mean_I


def simulate(
    p: Params, policy: float | Callable[[float, float, float], float] = 0.0, step: float = STEP
) -> Outcome:
    """The outcome of a given policy: a constant q, or a rule q(week, S, I).

    The default is to do nothing. The policy is followed as given, even past a cap, and
    is consulted at least every `step` weeks.
    """
    check_type("p", p, Params)
    starts = step_starts(p, check_number("step", step, "[0.01, 1]"))
    step, allowed = p.T / len(starts), f"[0, {p.q_max}]"
    log_S, log_I = math.log(p.S0), math.log(p.I0)
    rows = []
    dates = starts.round(10).tolist()
    for week, traced in zip(dates, traced_shares(p, starts).tolist(), strict=True):
        q = policy(week, math.exp(log_S), math.exp(log_I)) if callable(policy) else policy
        q = check_number("the policy's q", q, allowed)
        log_S, log_I, infected_weeks = advance(p, step, log_S, log_I, q, traced)
        rows.append((log_S, log_I, q, infected_weeks))
    table = np.array(rows).T
    logs = np.column_stack([np.log([p.S0, p.I0]), table[:2]])
    return tally(p, table[2], logs, table[3])
