"""The economics of Lu (2024): parameters, equations of motion, and the steady state.

Time is in days, health states are population shares, and k, y and c are per head.
"""

import cmath
from collections.abc import Sequence
from dataclasses import dataclass, replace
from types import SimpleNamespace
from typing import Annotated, Any

import numpy as np
import pandas as pd
from scipy.special import boxcox

from ..arguments import Size, accept, checked
from ..errors import ParameterError
from ..parameters import Checked, parameter

_DEATHS, _GROWTH = 0.0001958 / 7, 0.003515 / 365
_UNROUNDED = "but used unrounded"

Theta = Annotated[float, "[0.01, 1]"]


@dataclass(frozen=True)
class Params(Checked):
    """A scenario. The defaults are section 3.1's, worked out from its yearly and weekly figures."""

    b: float = parameter(
        _DEATHS + _GROWTH, "b", "Birth rate", "per day", "[0, 1]", basis=_UNROUNDED
    )
    d: float = parameter(_DEATHS, "d", "Death rate", "per day", "[0, 1]", basis=_UNROUNDED)
    v: float = parameter(0.5, "v", "Vaccination rate", "per day", "[0, 10]")
    beta: float = parameter(2.5 / 18, "β", "Contact rate", "per day", "[0, 10]")
    a: float = parameter(1 / 5.2, "a", "Onset rate", "per day", "[0.001, 10]")
    gamma: float = parameter(1 / 18, "γ", "Recovery rate", "per day", "[0.001, 10]")
    sigma: float = parameter(1e-4, "σ", "Relapse rate", "per day", "[0, 1]")
    theta: float = parameter(1.0, "θ", "Open in the long run", "", "[0.01, 1]")
    alpha: float = parameter(0.64, "α", "Labour's share", "", "[0.1, 0.99]")
    A: float = parameter(1.0, "A", "Productivity", "", "[1e-6, 1e6]")
    rho_bar: float = parameter(
        0.04 / 365, "ρ̄", "Time preference", "per day", "(0, 0.01]", basis=_UNROUNDED
    )
    delta: float = parameter(
        0.05 / 365, "δ", "Depreciation", "per day", "[0, 0.01]", basis=_UNROUNDED
    )
    eps: float = parameter(2.0, "ε", "Curvature of utility", "", "[0.1, 20]")

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.rho <= 0 or self.rho + self.alpha * (self.delta + self.b - self.d) <= 0:
            raise ParameterError(
                f"rho_bar must exceed population growth, b - d, and leave consumption positive; "
                f"it is {self.rho_bar:g} against {self.b - self.d:g}"
            )

    @property
    def rho(self) -> float:
        """The discount rate in equation (5), net of population growth."""
        return self.rho_bar - self.b + self.d


def health_rates(p: Params, s: Any, e: Any, i: Any, theta: float) -> list[Any]:
    """The motion of s, e and i, from equations (1) to (3), and the flow of new infections."""
    new = p.beta * theta * i * s
    return [
        p.b * (1 - s) - p.v * s - new,
        new - (p.a + p.b) * e,
        p.a * e + p.sigma * (1 - s - e - i) - (p.gamma + p.b) * i,
        new,
    ]


def output(p: Params, k: Any, labour: Any, theta: Any) -> Any:
    """Output per head, from section 2.3."""
    return theta * p.A * k ** (1 - p.alpha) * labour**p.alpha


def growth_rates(p: Params, k: Any, c: Any, y: Any, subsidy: Any = 0.0) -> tuple[Any, Any]:
    """The growth of k, by equation (4), and of c, by the Euler equation."""
    rental = (1 + subsidy) * (1 - p.alpha) * y / k
    return (y - c) / k - (p.delta + p.b - p.d), (rental - p.delta - p.rho_bar) / p.eps


@dataclass(frozen=True)
class SteadyState:
    """The long run, by equations (7a) to (7e)."""

    s: float
    e: float
    i: float
    r: float
    unhealthy: float
    """The exposed and the infectious."""
    labour: float
    """Everyone but the infectious."""
    k: float
    y: float
    c: float


def right_side(p: Params | SimpleNamespace) -> tuple[Any, Any]:
    """The right side of equation (7a) is a line in s: its height at 0, and how fast it falls."""
    contagion = p.beta * p.theta / ((p.a + p.b) * (p.b + p.sigma + p.gamma))
    height = p.b + p.v + contagion * p.a * (p.b + p.sigma)
    return height, contagion * (p.v * (p.a - p.sigma) + p.a * (p.b + p.sigma))


def both_sides(p: Params, s: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The left and the right side of equation (7a)."""
    height, fall = right_side(p)
    return p.b / s, height - fall * s


def solve_steady_state(p: Params | SimpleNamespace) -> dict[str, complex]:
    """Equations (7a) to (7e), in complex arithmetic so that they can be differentiated exactly."""
    height, fall = right_side(p)
    # The smaller root of (7a), in the form that avoids cancellation. If nothing moves, all are well.
    s = 2 * p.b / (height + cmath.sqrt(height**2 - 4 * fall * p.b)) if height else 1
    e = (p.b - (p.v + p.b) * s) / (p.a + p.b)
    i = (p.a * e + p.sigma * (1 - s - e)) / (p.b + p.sigma + p.gamma)
    rental = p.rho_bar + p.delta
    k = ((1 - p.alpha) * p.theta * p.A / rental) ** (1 / p.alpha) * (1 - i)
    y = rental * k / (1 - p.alpha)
    health = {"s": s, "e": e, "i": i, "r": 1 - s - e - i, "unhealthy": e + i, "labour": 1 - i}
    return health | {"k": k, "y": y, "c": y - (p.delta + p.b - p.d) * k}


@checked
def steady_state(p: Params) -> SteadyState:
    """The steady state. If σv = 0 there can be two, and this is the stable one."""
    return SteadyState(**{name: max(0.0, x.real) for name, x in solve_steady_state(p).items()})


@checked
def elasticities(p: Params) -> pd.DataFrame:
    """Table 1: the elasticity of each steady-state variable (columns) to each parameter (rows)."""
    for name in ("b", "sigma", "v", "beta"):  # or some variables would be zero
        accept(name, getattr(p, name), float, "(0, 10]")
    rows, step = {}, 1e-30  # an imaginary step gives a derivative with no cancellation
    for name in ("theta", "gamma", "beta", "a", "sigma", "v"):
        values = vars(p) | {name: getattr(p, name) * (1 + step * 1j)}
        nudged = solve_steady_state(SimpleNamespace(**values))
        rows[name] = {variable: x.imag / (step * x.real) for variable, x in nudged.items()}
    return pd.DataFrame(rows).T.drop(columns="i")


@checked
def saddle_roots(p: Params) -> tuple[float, float]:
    """The stable and the unstable root of the equations for k and c, at the steady state, per day."""
    rest = steady_state(p)
    product = -p.alpha * (p.rho_bar + p.delta) * rest.c / (rest.k * p.eps)
    spread = float(np.sqrt(p.rho**2 - 4 * product))
    return (p.rho - spread) / 2, (p.rho + spread) / 2


@checked
def long_run(p: Params, thetas: Annotated[Sequence[Theta], Size(2000)]) -> pd.DataFrame:
    """The steady state at each permanent θ, with welfare U by equation (5)."""
    rows = pd.DataFrame({theta: vars(steady_state(replace(p, theta=theta))) for theta in thetas}).T
    return rows.assign(U=boxcox(rows.c, 1 - p.eps) / p.rho).rename_axis("theta")
