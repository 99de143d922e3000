"""The planner's problem in the form that the interior-point method takes.

The states are log S and log I, since I spans many orders of magnitude, and the control is
u = q / q_max. Costs are divided by the cost of one step of lockdown.
"""

import math

import numpy as np
from scipy.special import expit

from .model import Outcome, Params, growth_rates, tally
from .stepping import step_starts, traced_shares

KINK_WIDTH = 0.02  # in log I; Newton's method needs the corner of (A7) rounded
MARGIN = 0.01  # how far inside its bounds a start is put
LOG_S, LOG_I, CONTROL = (slice(first, None, 3) for first in range(3))  # their places in a plan


class PlannersProblem:
    """Equation (13), to be minimised subject to (1), (2), (A8) and any cap.

    `points` has the rows log S, log I and u, and a column for each step.
    """

    def __init__(self, p: Params) -> None:
        self.p = p
        starts = step_starts(p)
        self.steps, self.step = len(starts), p.T / len(starts)
        self.traced = traced_shares(p, starts)
        self.price = p.infection_price / p.c_max
        self.lower = np.full(3 * self.steps + 2, -np.inf)
        self.upper = -self.lower
        self.lower[CONTROL], self.upper[CONTROL] = 0, 1
        if p.cap is not None:
            self.upper[LOG_I][1:] = math.log(p.cap)  # the first I is given

    def isolation(self, log_I: np.ndarray) -> tuple:
        """Q / I from (A7) with its corner rounded, and its first two derivatives in log I."""
        tracing = self.p.tracing
        if tracing is None or tracing.a * tracing.b * tracing.M == 0:
            return 0.0, 0.0, 0.0
        demand = self.p.gamma * tracing.a
        past_corner = (log_I - math.log(tracing.b * tracing.M / demand)) / KINK_WIDTH
        rate = self.traced * tracing.c * demand * np.exp(-KINK_WIDTH * np.logaddexp(0, past_corner))
        full = expit(past_corner)
        return rate, -rate * full, rate * full * (full - (1 - full) / KINK_WIDTH)

    def cost(self, points: np.ndarray) -> float:
        _, log_I, u = points
        return self.price * np.exp(log_I).sum() + (u ** (1 + self.p.phi)).sum()

    def rates(self, points: np.ndarray) -> np.ndarray:
        p, (log_S, log_I, u) = self.p, points
        S, I = np.exp(log_S), np.exp(log_I)
        isolation, _, _ = self.isolation(log_I)
        return np.array(growth_rates(p.beta0, p.gamma, S, I, p.q_max * u, isolation))

    def values(self, points: np.ndarray) -> tuple[float, np.ndarray]:
        return self.cost(points), self.rates(points)

    def derivatives(
        self, points: np.ndarray, costates: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The cost's gradient, the rates' Jacobian, and the Hessian of cost + costates · rates."""
        p, (log_S, log_I, u) = self.p, points
        S, I = np.exp(log_S), np.exp(log_I)
        reach = p.beta0 * p.q_max
        beta = p.beta0 - reach * u
        _, isolation_slope, isolation_bend = self.isolation(log_I)

        slope = np.zeros((3, self.steps))
        slope[1] = self.price * I
        slope[2] = (1 + p.phi) * u**p.phi

        jacobian = np.zeros((2, 3, self.steps))
        jacobian[0, 1], jacobian[0, 2] = -beta * I, reach * I
        jacobian[1, 0], jacobian[1, 1], jacobian[1, 2] = beta * S, -isolation_slope, -reach * S

        hessian = np.zeros((3, 3, self.steps))
        hessian[0, 0] = costates[1] * jacobian[1, 0]
        hessian[1, 1] = slope[1] + costates[0] * jacobian[0, 1] - costates[1] * isolation_bend
        hessian[2, 2] = p.phi * slope[2] / u
        hessian[0, 2] = hessian[2, 0] = costates[1] * jacobian[1, 2]
        hessian[1, 2] = hessian[2, 1] = costates[0] * jacobian[0, 2]
        return slope, jacobian, hessian

    def plan(self, logs: np.ndarray, q: np.ndarray, margin: float = MARGIN) -> np.ndarray:
        """A path as a starting plan, moved strictly inside the bounds."""
        plan = np.empty_like(self.lower)
        plan[LOG_S], plan[LOG_I] = logs
        plan[CONTROL] = q / self.p.q_max
        return np.clip(plan, self.lower + margin, self.upper - margin)

    def outcome(self, plan: np.ndarray) -> Outcome:
        logs, q = np.array([plan[LOG_S], plan[LOG_I]]), self.p.q_max * plan[CONTROL]
        infected_weeks = self.step * np.exp((logs[1, :-1] + logs[1, 1:]) / 2)
        return tally(self.p, q, logs, infected_weeks)
