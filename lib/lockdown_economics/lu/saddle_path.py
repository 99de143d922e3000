"""The economy's path through a sequence of regimes, ending on the steady state's stable manifold.

Health does not depend on capital, so it is integrated first. Capital and consumption then solve a
boundary-value problem. Each regime is rescaled to unit length and all are solved together, so that
the solver never steps across a jump.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.integrate import solve_bvp
from scipy.interpolate import CubicSpline

from ..errors import ParameterError
from ..solving import integrate, rationed, solved, stop_when
from .model import Params, growth_rates, health_rates, output, saddle_roots, steady_state

# A later wave grows from whatever is left of e and i, so they are held to relative accuracy.
# This inflow to e stops their decay short of underflow.
TRICKLE = 1e-85
MAX_EVALUATIONS = 500_000
KNOTS_A_DAY, FEWEST_KNOTS, MOST_KNOTS = 4, 4, 4000  # of the spline through health, in a regime


@dataclass(frozen=True)
class Regime:
    """A span of days with one θ and one subsidy to capital income."""

    begin: float
    end: float
    theta: float
    subsidy: float

    @property
    def length(self) -> float:
        return self.end - self.begin


def health_paths(p: Params, regimes: Sequence[Regime], first: Sequence[float]) -> list[CubicSpline]:
    """s, e, i and cases so far, as a function of the day, in each regime."""
    paths, state = [], first
    tiny = max(1e-100, 1e-14 * p.sigma)  # relapse brings the rounding of r into i

    def rates(_: float, y: np.ndarray, theta: float) -> list[float]:
        s, e, i, _cases = y.tolist()
        ds, de, di, new = health_rates(p, s, e, i, theta)
        return [ds, de + TRICKLE, di, new]

    limited = rationed(rates, MAX_EVALUATIONS)
    for regime in regimes:
        span = regime.begin, regime.end
        knots = np.clip(KNOTS_A_DAY * regime.length, FEWEST_KNOTS, MOST_KNOTS)
        days = np.linspace(*span, int(knots))
        run = integrate(
            limited, span, state, t_eval=days, args=(regime.theta,),
            rtol=1e-10, atol=[1e-18, tiny, tiny, 1e-18], first_step=min(1e-6, regime.length),
        )  # fmt: skip
        paths.append(CubicSpline(days, run.y.T))
        state = run.y[:, -1]
    return paths


def require_settled(p: Params, s: float, i: float, horizon: float) -> None:
    """Raise if the epidemic outlasts a horizon that is near enough to move day 0."""
    rest, (_, unstable) = steady_state(p), saddle_roots(p)
    under_way = abs(i - rest.i) > 1e-3
    still_to_come = s > rest.s + 0.01 and p.beta * p.theta * s > p.gamma
    felt_on_day_0 = np.exp(-unstable * horizon) > 0.1
    if (under_way or still_to_come) and felt_on_day_0:
        raise ParameterError(
            f"horizon must outlast the epidemic, which is not over on day {horizon:g}"
        )


def saddle_path(
    p: Params, regimes: Sequence[Regime], health: Sequence[float], k0: float
) -> pd.DataFrame:
    """The path for each whole day, from these s, e, i and cases, and this capital."""
    rest, paths = steady_state(p), health_paths(p, regimes, health)
    horizon = regimes[-1].end
    s, _, i, _ = paths[-1](horizon)
    require_settled(p, s, i, horizon)
    # Along the stable manifold, the gap in log c is this multiple of the gap in log k.
    stable, _ = saddle_roots(p)
    slope = (p.rho - stable) * rest.k / rest.c

    def levels(gaps: np.ndarray, n: int) -> tuple[np.ndarray, np.ndarray]:
        """k and c in regime n. The unknowns are their log gaps from rest, regime after regime."""
        return rest.k * np.exp(gaps[2 * n]), rest.c * np.exp(gaps[2 * n + 1])

    def rates(progress: np.ndarray, gaps: np.ndarray) -> np.ndarray:
        rows = []
        for n, (regime, path) in enumerate(zip(regimes, paths, strict=True)):
            _, _, i, _ = path(regime.begin + regime.length * progress).T
            k, c = levels(gaps, n)
            growth = growth_rates(p, k, c, output(p, k, 1 - i, regime.theta), regime.subsidy)
            rows += [regime.length * rate for rate in growth]
        return np.array(rows)

    def conditions(first: np.ndarray, last: np.ndarray) -> np.ndarray:
        """Capital starts at k0, neither k nor c jumps, and the end is on the stable manifold."""
        joins = first[2:] - last[:-2]
        return np.array([first[0] - np.log(k0 / rest.k), *joins, last[-1] - slope * last[-2]])

    mesh = np.linspace(0, 1, 60) ** 2  # finest just after a change
    with np.errstate(all="ignore"):  # a trial step may overflow
        guess = np.zeros((2 * len(regimes), len(mesh)))
        solution = solve_bvp(rates, conditions, mesh, guess, tol=1e-8, max_nodes=20_000)
    solved("the search for the saddle path", solution)

    parts = []
    for n, (regime, path) in enumerate(zip(regimes, paths, strict=True)):
        stop = horizon + 1 if regime is regimes[-1] else regime.end
        days = np.arange(np.ceil(regime.begin), stop).astype(int)
        s, e, i, cases = np.maximum(path(days).T, 0)
        k, c = levels(solution.sol((days - regime.begin) / regime.length), n)
        columns = {"s": s, "e": e, "i": i, "r": 1 - s - e - i, "k": k}
        columns |= {"y": output(p, k, 1 - i, regime.theta), "c": c, "cases": cases}
        parts.append(pd.DataFrame(columns, pd.Index(days, name="day")))
    return pd.concat(parts)


def drift(p: Params, k: float, c: float, days: float) -> np.ndarray:
    """k and c as they move from here, with labour at rest. Negative `days` run backwards.

    The path stops early if either all but runs out.
    """
    rest = steady_state(p)

    def rates(_: float, logs: np.ndarray) -> tuple[float, float]:
        k, c = np.exp(logs)
        return growth_rates(p, k, c, output(p, k, rest.labour, p.theta))

    def exhausted(_: float, logs: np.ndarray) -> float:
        return min(np.exp(logs) / [rest.k, rest.c]) - 0.01

    start, stop = np.log([k, c]), stop_when(exhausted)
    run = integrate(
        rates, (0, days), start, "DOP853", events=stop, dense_output=True, rtol=1e-10, atol=1e-12
    )
    return np.exp(run.sol(np.linspace(0, run.t[-1], 400)))
