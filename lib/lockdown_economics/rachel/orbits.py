"""The epidemic's closed forms. `herd` is the threshold S̄ of whichever regime applies."""

import math
from typing import Annotated, Any

import numpy as np
from scipy.special import lambertw

from ..arguments import checked
from ..errors import Infeasible
from ..solving import integral
from .model import Params


def orbit(S: Any, herd: Any, S0: Any, I0: Any) -> Any:
    """The share infected when S is reached from (S0, I0), equation (8)."""
    return I0 + S0 - S + herd * np.log(S / S0)


def resting_point(S: Any, I: Any, R0: Any) -> Any:
    """The share never infected, from the state (S, I) onwards: the root of equation (8)."""
    exponent = -R0 * (S + I)
    branch_point = -math.exp(-1) + 1e-16  # rounding must not take Lambert's W past it
    argument = np.maximum(-R0 * S * np.exp(exponent), branch_point)
    return S * np.exp(exponent - lambertw(argument).real)


@checked
def thresholds(p: Params) -> tuple[float, float]:
    """Proposition 1: ε̄, above which a second wave follows, and ε̂, above which no first one does."""
    if p.R0 <= 1:
        raise Infeasible(f"With R0 = {p.R0:g} there is no epidemic, and so no threshold.")
    return 1 - math.log(p.R0) / (p.R0 - 1), 1 - 1 / p.R0


@checked
def weeks_to_reach(p: Params, S: Annotated[float, "(0, 1]"]) -> float:
    """How long the free epidemic takes to bring the susceptible down to S."""
    S0 = 1 - p.seed
    if S <= resting_point(S0, p.seed, p.R0):
        raise Infeasible(f"The epidemic ends before the susceptible fall to {S:g}.")
    if S >= S0:
        return 0.0

    def pace(log_new: float) -> float:  # dt by the log of everyone infected so far, which is smooth
        ever = math.exp(log_new)
        I = ever + math.log1p(-(ever - p.seed) / S0) / p.R0
        return ever / (p.beta * (1 - ever) * I)

    return integral(pace, math.log(p.seed), math.log(1 - S))


@checked
def trigger(p: Params) -> tuple[float, float]:
    """Proposition 2: S*, from which a long lockdown ends just at herd immunity, and its week T₀*."""
    eps_bar, _ = thresholds(p)
    if p.eps <= eps_bar:
        raise Infeasible(
            f"With eps = {p.eps:g} even an immediate lockdown overshoots the herd line."
        )
    herd, open_share = 1 / p.R0, 1 - p.eps
    S = math.exp((open_share * (p.R0 - 1) + math.log(herd)) / p.eps)
    return S, weeks_to_reach(p, S)
