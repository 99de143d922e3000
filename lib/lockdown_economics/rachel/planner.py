"""The planner's choice of dates: at the outset, and again part of the way through."""

import math
from collections.abc import Callable

import numpy as np

from ..checks import check_choice, check_number, check_type
from ..errors import Infeasible, NotConverged, ParameterError
from .accounts import Accounts
from .model import LAST_WEEK, NO_EXTENSION, Extension, Params
from .orbits import weeks_to_reach
from .outcomes import UNPAYABLE, Outcome, checked_accounts, outcome

Surface = Callable[[np.ndarray, np.ndarray], np.ndarray]
PRECISION = 2e-3  # weeks
TIE = 1e-9  # in per cent of lifetime utility


def search_dates(p: Params) -> tuple[np.ndarray, np.ndarray]:
    """Starts that span the free epidemic's rise, and ends that reach far beyond it."""
    rise = weeks_to_reach(p, min(1, 1 / p.R0)) + 3 / p.gamma
    starts = np.linspace(0, min(rise, LAST_WEEK / 2), 48)
    return starts, np.geomspace(0.5 / p.gamma, min(100 * rise, LAST_WEEK), 64)


def climb(surface: Surface, start: float, end: float, reach: float) -> tuple[float, float, float]:
    """The local maximum near a window, as (height, start, end), by ever finer grids.

    The ridge is narrow in the start and flat in the end, so the start is narrowed down faster.
    """
    reaches, steps = np.array([reach, 0.5 * end]), np.arange(-10, 11) / 10
    for _ in range(100):
        starts = np.unique(np.clip(start + reaches[0] * steps, 0, LAST_WEEK))
        ends = np.array([end])
        if end < math.inf:
            ends = np.unique(np.clip(end + reaches[1] * steps, 0, LAST_WEEK))
        heights = np.nan_to_num(surface(starts, ends), nan=-np.inf, neginf=-np.inf)
        row, column = np.unravel_index(heights.argmax(), heights.shape)
        moves = np.array([starts[row] - start, ends[column] - end if end < math.inf else 0])
        gained = heights.max() > heights[starts == start, ends == end] + TIE / 1000
        start, end = float(starts[row]), float(ends[column])
        if gained and (np.abs(moves) > 0.95 * reaches).any():
            continue  # the top lies beyond this grid
        if reaches[0] < 10 * PRECISION and (end == math.inf or reaches[1] < 10 * PRECISION):
            return float(heights.max()), start, end
        reaches /= [5, 4.5]
    raise NotConverged("the search for the best dates did not settle")


def best_window(accounts: Accounts) -> tuple[float, float]:
    starts, ends = search_dates(accounts.p)
    ends = np.concatenate([[0], ends, [math.inf]])
    heights = np.nan_to_num(accounts.surface(starts, ends), nan=-np.inf, neginf=-np.inf)
    no_lockdown = heights[0, 0]
    if heights.max() == -math.inf:
        raise Infeasible(UNPAYABLE)
    # Each hump of the best height by start is climbed: an early and a late lockdown can both be one.
    ridge = np.pad(heights.max(axis=1), 1, constant_values=-np.inf)
    humps = np.flatnonzero((ridge[1:-1] > ridge[:-2]) & (ridge[1:-1] >= ridge[2:]))
    tops = []
    for row in sorted(humps, key=lambda row: -ridge[row + 1])[:2]:
        permanent = heights[row, -1] > heights[row].max() - TIE
        end = math.inf if permanent else max(ends[heights[row].argmax()], starts[row], ends[1])
        tops.append(climb(accounts.surface, starts[row], end, 2 * starts[1]))
    height, start, end = max(tops)
    return (start, end) if height > no_lockdown + 100 * TIE else (0.0, 0.0)


def optimum(p: Params, instrument: str, extension: Extension = NO_EXTENSION) -> Outcome:
    """The single lockdown that is best for someone susceptible at date 0, as in section 5.1."""
    T0, T1 = best_window(checked_accounts(p, instrument, extension))
    return outcome(p, instrument, T0, T1, extension)


def replanned_end(plan: Outcome, week: float, on_behalf_of: str) -> float:
    """The end date that a planner would choose in a week during the lockdown, as in section 6.

    She acts for "everyone" who is then alive, or for those who are still "susceptible".
    """
    check_type("plan", plan, Outcome)
    check_choice("on_behalf_of", on_behalf_of, ["everyone", "susceptible"])
    if plan.extension != NO_EXTENSION:
        raise ParameterError("plan must be made in the paper's own model, with no extension")
    if not 0 < plan.duration < math.inf:
        raise ParameterError(f"plan must hold a lockdown that ends, not {plan.duration:g} weeks")
    week = check_number("week", week, f"[{plan.T0!r}, {plan.T1!r}]")
    accounts, start = Accounts(plan.params, plan.instrument), np.array([plan.T0])
    now = accounts.windows(start, np.array([week]))[1]

    def surface(_: np.ndarray, ends: np.ndarray) -> np.ndarray:
        final, extra = accounts.windows(start, ends)[-1], accounts.extra_losses(week, week, ends)
        return np.where(ends >= week, -accounts.losses(now, final, extra)[on_behalf_of], np.nan)

    return climb(surface, plan.T0, plan.T1, 0.0)[2]
