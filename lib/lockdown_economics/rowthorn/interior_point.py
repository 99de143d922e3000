"""A primal-dual interior-point method for optimal control with two states and one control.

The economics is all in `PlannersProblem`. Here the problem is just

    minimise the sum over steps of L(x, u), subject to x' = f(x, u) and bounds on x and u.

A *plan* is the vector (x₀, u₀, x₁, u₁, ..., xₙ). Under the implicit midpoint rule each step
involves five neighbouring entries, so the Newton matrix is banded and Cholesky's method solves it
in linear time. Bounds are kept by a logarithmic barrier, whose weight falls in stages.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.linalg.lapack import dpbtrf, dpbtrs

from ..errors import NotConverged
from .problem import PlannersProblem

# A larger first weight flattens the landscape, and a start then slides to the other optimum.
# A larger last weight can hold the final date of a lockdown visibly off its bound.
BARRIERS = (3e-3, 1e-4, 1e-6, 1e-8, 1e-10)
SOFTNESS = 1e-8  # of the dynamics in the Newton system; it changes the steps but not the answer
PENALTY = 100.0  # on squared defects, in the line search
# A step may go this many times past the nearest bound, with the entries that would cross held back.
# Otherwise a long lockdown is found one date at a time.
OVERRUN = 4.0
SAME_PLAN = 0.1  # the largest gap in any entry at which two searches count as one
SUFFICIENT_GAIN = 1e-4  # Armijo's rule: the share of the promised fall that a step must deliver
MAX_HALVINGS = 40
MAX_ITERATIONS = 500  # for each barrier weight

# From a step's five entries (x, u, next x) to its midpoint (x, u), and to its change in x.
MIDPOINT = np.array([[0.5, 0, 0, 0.5, 0], [0, 0.5, 0, 0, 0.5], [0, 0, 1, 0, 0]])
CHANGE = np.array([[-1.0, 0, 0, 1, 0], [0, -1, 0, 0, 1]])


def band_storage(block: np.ndarray) -> np.ndarray:
    """A 5 × 5 block plus its transpose, as LAPACK stores a band: each column from its diagonal."""
    symmetric = np.vstack([block + block.T, np.zeros((4, 5))])
    return np.concatenate([symmetric[column : column + 5, column] for column in range(5)])


# Each step's block of the Newton matrix is a combination of these constant blocks.
BLOCKS = np.array(
    [band_storage(np.outer(a, b) / 2) for a in MIDPOINT for b in MIDPOINT]
    + [band_storage(-np.outer(a, b)) for a in CHANGE for b in MIDPOINT]
    + [band_storage(CHANGE.T @ CHANGE / 2)]
)


@dataclass
class Point:
    """A plan, with what the line search needs to know about it."""

    plan: np.ndarray
    midpoints: np.ndarray
    defects: np.ndarray  # how far each step is from obeying the dynamics
    slacks: np.ndarray  # how far each bound is from binding
    cost: float
    infeasibility: float  # the sum of squared defects
    crowding: float  # the barrier, before it is weighted


def longest_step(relative_changes: np.ndarray, keep: float) -> float:
    """The longest step, up to 1, after which every positive quantity keeps the share `keep`."""
    fastest_fall = -float(relative_changes.min())
    return 1.0 if fastest_fall <= 1 - keep else (1 - keep) / fastest_fall


class Search:
    """One descent, from a plan strictly within the bounds to the local optimum that it leads to."""

    def __init__(self, problem: PlannersProblem, plan: np.ndarray, barrier: float) -> None:
        self.problem, self.barrier = problem, barrier
        self.size, self.steps = len(plan), len(plan) // 3
        self.entries = np.arange(5)[:, None] + 3 * np.arange(self.steps)
        below = np.flatnonzero(np.isfinite(problem.lower))
        above = np.flatnonzero(np.isfinite(problem.upper))
        self.limits = np.array([problem.lower, problem.upper])
        self.bounded = np.concatenate([below, above])
        self.bounds = np.concatenate([problem.lower[below], problem.upper[above]])
        self.sides = np.concatenate([np.ones(len(below)), -np.ones(len(above))])
        self.point = self.evaluate(plan)
        self.costates = np.zeros((2, self.steps))
        self.bound_prices = barrier / self.point.slacks
        self.shift = 0.0
        self.linearise()

    def evaluate(self, plan: np.ndarray) -> Point:
        by_step = plan[self.entries]
        midpoints = MIDPOINT @ by_step
        cost, rates = self.problem.values(midpoints)
        defects = self.problem.step * rates - CHANGE @ by_step
        slacks = self.sides * (plan[self.bounded] - self.bounds)
        infeasibility, crowding = np.vdot(defects, defects), -np.log(slacks).sum()
        return Point(plan, midpoints, defects, slacks, cost, infeasibility, crowding)

    def linearise(self) -> None:
        """Take the derivatives at the current point."""
        self.slope, jacobian, self.hessian = self.problem.derivatives(
            self.point.midpoints, self.problem.step * self.costates
        )
        self.jacobian = self.problem.step * jacobian
        # Tolerances and penalties grow with the costates, so that high stakes are no harder.
        self.scale = max(1.0, np.abs(self.costates).max() / 100)

    def gradient(self, costates: np.ndarray, bound_prices: np.ndarray) -> np.ndarray:
        """The Lagrangian's gradient at these prices. The first state is given, and left out."""
        at_midpoints = self.slope + self.jacobian[0] * costates[0] + self.jacobian[1] * costates[1]
        by_step = MIDPOINT.T @ at_midpoints - CHANGE.T @ costates
        gradient = np.bincount(self.entries.ravel(), by_step.ravel())
        return (gradient - np.bincount(self.bounded, self.sides * bound_prices, self.size))[2:]

    def solved(self, tolerance: float) -> bool:
        """Whether the first-order conditions hold, for the current barrier weight."""
        point, prices = self.point, self.bound_prices
        return bool(
            np.abs(point.defects).max() < tolerance
            and np.abs(point.slacks * prices - self.barrier).max() < tolerance
            and np.abs(self.gradient(self.costates, prices)).max() < 10 * tolerance * self.scale
        )

    def factorise(self, stiffness: float) -> np.ndarray:
        """Cholesky's factor of the Newton matrix, shifted if the curvature is negative."""
        first, second = stiff = stiffness * self.jacobian
        curvature = self.hessian + first[:, None] * self.jacobian[0]
        curvature += second[:, None] * self.jacobian[1]
        constant = np.full((1, self.steps), stiffness)
        weights = np.concatenate([curvature.reshape(9, -1), stiff.reshape(6, -1), constant])
        blocks = weights.T @ BLOCKS
        # A step's last two columns are the next step's first two.
        band = np.zeros((self.steps + 1, 15))
        band[:-1] = blocks[:, :15]
        band[1:, :10] += blocks[:, 15:]
        band = band.reshape(-1, 5)[2:-1].T  # the first state is given, and the last has no control
        band[0] += np.bincount(self.bounded, self.bound_prices / self.point.slacks, self.size)[2:]
        diagonal, shift = band[0].copy(), 0.0
        while shift < 1e20:
            factor, failed = dpbtrf(band, lower=1)
            if not failed:
                self.shift = shift or self.shift
                return factor
            # Begin below the shift that last worked, and grow quickly.
            shift = 8 * shift if shift else (self.shift / 3 or 1e-2)
            band[0] = diagonal + shift
        raise NotConverged("the Newton matrix could not be made positive definite")

    def iterate(self) -> None:
        """Take one Newton step on the first-order conditions."""
        point, stiffness = self.point, self.scale / SOFTNESS
        target_prices = self.barrier / point.slacks
        gradient = self.gradient(self.costates + stiffness * point.defects, target_prices)
        direction = np.zeros(self.size)
        direction[2:] = dpbtrs(self.factorise(stiffness), -gradient, lower=1)[0]

        by_step = direction[self.entries]
        at_midpoints = MIDPOINT @ by_step
        defect_changes = (self.jacobian * at_midpoints).sum(axis=1) - CHANGE @ by_step
        costates = self.costates + stiffness * (point.defects + defect_changes)
        slack_growth = self.sides * direction[self.bounded] / point.slacks
        price_growth = target_prices / self.bound_prices - 1 - slack_growth
        slope = np.vdot(self.slope, at_midpoints) + np.vdot(costates, defect_changes)
        slope -= self.barrier * slack_growth.sum()

        # The share of each slack that a step must leave: cautious at first, then ever less.
        keep = 0.05 if self.barrier >= BARRIERS[0] else self.barrier
        longest = min(1.0, OVERRUN * longest_step(slack_growth, keep))
        length = self.line_search(direction, longest, keep, costates, slope)
        self.costates += length * (costates - self.costates)
        self.bound_prices *= 1 + longest_step(price_growth, keep) * price_growth
        self.linearise()

    def line_search(
        self, direction: np.ndarray, length: float, keep: float, costates: np.ndarray, slope: float
    ) -> float:
        """Halve the step until it lowers the Lagrangian plus a penalty on the squared defects."""
        infeasibility = self.point.infeasibility
        penalty = PENALTY * self.scale + max(0.0, slope) / (infeasibility + 1e-20)

        def merit(point: Point) -> float:
            lagrangian = point.cost + np.vdot(costates, point.defects)
            return lagrangian + self.barrier * point.crowding + penalty * point.infeasibility

        plan = self.point.plan
        least, most = (1 - keep) * (self.limits - plan)
        to_beat = merit(self.point) + 1e-12 * (self.point.cost + 1)  # allow for rounding
        promised = slope - 2 * penalty * infeasibility
        for _ in range(MAX_HALVINGS):
            trial = self.evaluate(plan + np.minimum(np.maximum(length * direction, least), most))
            if merit(trial) <= to_beat + SUFFICIENT_GAIN * length * promised:
                self.point = trial
                return length
            length /= 2
        raise NotConverged("the line search found no better point")

    def descend(self, barrier: float, known: Sequence["Search"]) -> bool:
        """Solve the problem for one barrier weight. False if the way leads to a known solution."""
        self.barrier = barrier
        for _ in range(MAX_ITERATIONS):
            if any(np.abs(self.point.plan - s.point.plan).max() < SAME_PLAN for s in known):
                return False
            if self.solved(10 * barrier):
                return True
            self.iterate()
        raise NotConverged(f"no optimum was reached in {MAX_ITERATIONS} Newton steps")


def minimise(
    problem: PlannersProblem, plans: Sequence[np.ndarray], barriers: Sequence[float] = BARRIERS
) -> list[np.ndarray]:
    """The distinct local optima that are reached from the starting plans."""
    with np.errstate(all="ignore"):  # a trial step may overflow; the line search then shortens it
        searches = [Search(problem, plan, barriers[0]) for plan in plans]
        for barrier in barriers:
            distinct: list[Search] = []
            for search in searches:
                if search.descend(barrier, distinct):
                    distinct.append(search)
            searches = distinct
    return [search.point.plan for search in searches]
