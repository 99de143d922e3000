"""The model in discrete time: the dates at which policy changes, and a simulator."""

import math
from collections.abc import Callable

import numpy as np

from ..arguments import accept
from .model import STEP, Outcome, Params, growth_rates, isolation_rate, tally

LARGEST_CHANGE = 0.5  # in log S or log I, over one step
# The classical rule: how far into the step each stage looks, and its weight.
RUNGE_KUTTA = ((0, 1 / 6), (0.5, 1 / 3), (0.5, 1 / 3), (1, 1 / 6))


def step_starts(p: Params, longest: float = STEP) -> np.ndarray:
    """The dates at which q may change: every tenth of a week, or oftener for a fast disease."""
    isolation = p.tracing.a * p.tracing.c if p.tracing else 0
    fastest = max(p.beta0, p.gamma * (1 + isolation))
    step = longest / math.ceil(longest * fastest / LARGEST_CHANGE)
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
    for reach, weight in RUNGE_KUTTA:
        S, I = math.exp(log_S + reach * step * fall), math.exp(log_I + reach * step * growth)
        isolation = traced * isolation_rate(p, I) if traced else 0.0
        fall, growth = growth_rates(p.beta0, p.gamma, S, I, q, isolation)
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
    accept("p", p, Params)
    starts = step_starts(p, accept("step", step, float, "[0.01, 1]"))
    step, allowed = p.T / len(starts), f"[0, {p.q_max}]"
    log_S, log_I = math.log(p.S0), math.log(p.I0)
    logs, severities, infected_weeks = [(log_S, log_I)], [], []
    dates = starts.round(10).tolist()
    for week, traced in zip(dates, traced_shares(p, starts).tolist(), strict=True):
        q = policy(week, math.exp(log_S), math.exp(log_I)) if callable(policy) else policy
        q = accept("the policy's q", q, float, allowed)
        log_S, log_I, infected = advance(p, step, log_S, log_I, q, traced)
        logs.append((log_S, log_I))
        severities.append(q)
        infected_weeks.append(infected)
    return tally(p, np.array(severities), np.array(logs).T, np.array(infected_weeks))
