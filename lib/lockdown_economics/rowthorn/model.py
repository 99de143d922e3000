"""The economics of Rowthorn and Maciejowski (2020): parameters, equations and outcomes.

Time is in weeks, compartments are population shares, and money is in £'000 per head.
"""

import math
from dataclasses import dataclass, field, replace
from typing import Annotated, Any

import numpy as np
import pandas as pd

from ..arguments import accept, checked
from ..errors import Infeasible, ParameterError
from ..parameters import Checked, parameter
from ..solving import integrate

POPULATION = 66.8e6
MILLIONS = POPULATION / 1e6
CAP = 3.3e6 / POPULATION
SEED = 1e-8
WEEKS_BEFORE = 4.7  # from the seed to 1 April 2020
STEP = 0.1  # the paper's footnote 4
ON_THE_BOUND = 0.9999  # of q_max: a numerical optimum approaches its bound without touching it

Week = Annotated[float, "[0, 520]"]
ValueOfLife = Annotated[float, "[0, 1e6]"]


def growth_rates(
    beta0: float, gamma: float, S: Any, I: Any, q: Any = 0.0, isolation: Any = 0.0
) -> tuple[Any, Any]:
    """Weekly growth of log S and log I: equations (1), (2) and (10), with Q / I as in (A8)."""
    beta = (1 - q) * beta0
    return -beta * I, beta * S - gamma - isolation


def grow(beta0: float, gamma: float, S: float, I: float, weeks: float) -> tuple[float, float]:
    """S and I after some weeks of unchecked spread (or before them, if negative)."""

    def free_rates(_: float, logs: np.ndarray) -> tuple[float, float]:
        return growth_rates(beta0, gamma, math.exp(logs[0]), math.exp(logs[1]))

    run = integrate(free_rates, (0, weeks), np.log([S, I]), "DOP853", rtol=1e-11, atol=1e-16)
    S, I = np.exp(run.y[:, -1])
    return float(S), float(I)


_BETA0, _GAMMA = 4.8, 1.6
_S0, _I0 = grow(_BETA0, _GAMMA, 1 - SEED, SEED, WEEKS_BEFORE)
_GROWN = "from 4.7 weeks of free growth"


@dataclass(frozen=True)
class Tracing(Checked):
    """The appendix's test and trace system, equations (A7) and (A8)."""

    start: float = parameter(20.0, "T*", "Start of tracing", "weeks", "[0, 520]")
    a: float = parameter(0.5, "a", "Infected who can be tested", "share", "[0, 1]")
    b: float = parameter(0.5, "b", "Tests that reach the infected", "share", "[0, 1]")
    c: float = parameter(1.6, "c", "Isolated per positive test", "people", "[0, 10]")
    M: float = parameter(0.021, "M", "Testing capacity", "tests per head a week", "[0, 10]")


@dataclass(frozen=True)
class Params(Checked):
    """A scenario. The defaults are the paper's baseline, which starts on 1 April 2020."""

    beta0: float = parameter(_BETA0, "β₀", "Transmission rate", "per week", "(0, 20]")
    gamma: float = parameter(_GAMMA, "γ", "Removal rate", "per week", "[0.01, 7]")
    delta: float = parameter(0.007, "δ", "Fatality rate", "share", "[0, 1]")
    c_max: float = parameter(0.2, "C_max", "Cost of lockdown", "£'000 a week", "[0.001, 100]")
    phi: float = parameter(2.0, "φ", "Curvature of the cost", "", "(0, 20]")
    pi_a: float = parameter(2.0, "π_A", "Cost of illness", "£'000 a week", "[0, 1000]")
    pi_d: float = parameter(2000.0, "π_D", "Value of life", "£'000", "[0, 1e6]")
    q_max: float = parameter(
        0.75, "q_max", "Strength of lockdown", "share", "(0, 1)",
        "inferred", "from the baseline's cost",
    )  # fmt: skip
    T: float = parameter(52.0, "T", "Vaccine date", "weeks", "[0.1, 520]")
    S0: float = parameter(_S0, "S₀", "Susceptible at first", "share", "(0, 1)", "inferred", _GROWN)
    I0: float = parameter(_I0, "I₀", "Infected at first", "share", "(0, 1)", "inferred", _GROWN)
    cap: float | None = parameter(None, "Ī", "Cap on infection", "share", "(0, 1]")
    tracing: Tracing | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.S0 + self.I0 > 1 + 1e-12:
            raise ParameterError(f"S0 + I0 must be at most 1, not {self.S0:g} + {self.I0:g}")
        accept("tracing", self.tracing, Tracing | None)

    @property
    def r0(self) -> float:
        """The basic reproduction number, from equation (11)."""
        return self.beta0 / self.gamma

    @property
    def removed_at_start(self) -> float:
        """R(0), by equation (9)."""
        return max(0.0, 1 - self.S0 - self.I0)

    @property
    def infection_price(self) -> float:
        """The cost of one person infected for one week, the risk of death included."""
        return self.pi_a + self.delta * self.gamma * self.pi_d

    @checked
    def weekly_cost(self, q: Annotated[float, "[0, 1]"]) -> float:
        """The weekly cost C(q) of intervening, equation (16), in £'000 per head."""
        return intervention_cost(self, q)


@checked
def start_earlier(p: Params, weeks: Annotated[float, f"[-10, {WEEKS_BEFORE}]"]) -> Params:
    """The scenario with policy begun `weeks` before 1 April (after it, if negative).

    The start state is moved along the unchecked epidemic. The vaccine and any tracing keep their
    calendar dates, so the horizon changes.
    """
    S0, I0 = grow(p.beta0, p.gamma, p.S0, p.I0, -weeks)
    if not S0 + I0 < 1 + 1e-9:
        raise Infeasible(f"This epidemic had not begun {weeks:g} weeks before its start state.")
    tracing = p.tracing and replace(p.tracing, start=max(0.0, p.tracing.start + weeks))
    return replace(p, S0=min(S0, 1 - I0), I0=I0, T=p.T + weeks, tracing=tracing)


def intervention_cost(p: Params, q: Any) -> Any:
    """Equation (16), for one q or an array of them."""
    return p.c_max * (q / p.q_max) ** (1 + p.phi)


def isolation_rate(p: Params, I: float) -> float:
    """Q / I, by equation (A7): the weekly rate at which tracing isolates the infected."""
    if p.tracing is None:
        return 0.0
    demand, capacity = p.gamma * p.tracing.a, p.tracing.b * p.tracing.M
    if demand * I < capacity:
        return p.tracing.c * demand
    return p.tracing.c * capacity / I if capacity else 0.0


@dataclass(frozen=True, eq=False)
class Outcome:
    """A policy and what follows from it between weeks 0 and T.

    `path` has the columns S, I, R, D, q and r. Each q holds until the next row, and r
    is equation (11), which leaves out tracing.
    """

    params: Params
    J: float
    """Total cost, equation (13), in £'000 per head."""
    E: float
    """Economic cost, equation (14), in £'000 per head."""
    deaths: float
    """D(T) − D(0), as a share of the population."""
    peak: float
    """The largest share infected at once, over the rows of the path."""
    lockdown_weeks: float
    """Time spent at q_max."""
    path: pd.DataFrame = field(repr=False)

    @property
    def regime(self) -> str:
        """ "mitigation" if the epidemic goes over half way to herd immunity, else "suppression"."""
        p = self.params
        to_herd_immunity = p.S0 - 1 / p.r0
        infected = p.S0 - self.path.S.iloc[-1]
        if to_herd_immunity > 0 and infected > to_herd_immunity / 2:
            return "mitigation"
        return "suppression"


def tally(p: Params, q: np.ndarray, logs: np.ndarray, infected_weeks: np.ndarray) -> Outcome:
    """The outcome of a path, from each step's q and integral of I, and each date's log S, log I."""
    step = p.T / len(q)
    S, I = np.exp(logs)
    dead = p.delta * p.gamma * np.append(0, infected_weeks.cumsum())
    E = p.pi_a * infected_weeks.sum() + step * intervention_cost(p, q).sum()
    held = np.append(q, q[-1])
    columns = {
        "S": S,
        "I": I,
        "R": np.maximum(1 - S - I, 0),
        "D": p.delta * p.removed_at_start + dead,
        "q": held,
        "r": (1 - held) * S * p.r0,
    }
    weeks = pd.Index(np.linspace(0, p.T, len(S)).round(10), name="week")
    return Outcome(
        params=p,
        J=float(E + p.pi_d * dead[-1]),
        E=float(E),
        deaths=float(dead[-1]),
        peak=float(I.max()),
        lockdown_weeks=round(step * int((q > ON_THE_BOUND * p.q_max).sum()), 10),
        path=pd.DataFrame(columns, index=weeks),
    )
