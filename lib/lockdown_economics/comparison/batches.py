"""The five models with our added assumptions, stepped by days under many lockdowns at once.

The papers' own solvers know nothing of those assumptions. Arrays are [day, lockdown].
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from .. import lu
from ..camera.chain import chain_of
from ..errors import NotConverged
from ..flaschel.model import activity_growth
from ..lu.model import growth_rates, health_rates, output
from .adapters import BRITISH_OUTPUT, PARAMS, Series
from .scenario import FULL, Scenario

LARGEST_CHANGE = 0.4  # the fastest rate, times the length of a step


class Batch:
    """One model and one scenario, under no lockdown and then under each of some others' lockdowns."""

    def __init__(self, s: Scenario, others: Sequence[Scenario], model: str, **changes: Any) -> None:
        self.s, self.model, self.p = s, model, PARAMS[model](s, **changes)
        start, end, cuts = np.transpose(
            [(0, 0, 0), *((o.start, o.end, o.strength) for o in others)]
        )
        locked = (start <= s.days[:, None]) & (s.days[:, None] < end)
        self.cut, self.closed = locked * cuts, locked * [self.cost(cut) for cut in cuts]

    def cost(self, cut: float) -> float:
        """The share of output that a lockdown stops."""
        if self.s.lockdown_cost is not None:
            return self.s.lockdown_cost * cut / FULL
        if self.model == "Rowthorn":
            return self.p.weekly_cost(cut) / BRITISH_OUTPUT
        return 1 - self.p.gdp("broad", cut > 0, S=1, I=0) if self.model == "Rachel" else cut

    def working(self, I: Any) -> Any:
        """The share of output that is left when people cut their contacts unprompted."""
        price = self.s.caution_cost * self.cost(FULL) / FULL
        return 1 - price * (1 - self.s.contacts(I))

    def follow(self, rates: Callable, first: list[float], fastest: float, top: Any = None) -> Any:
        """Each day's state, by Runge and Kutta's rule. `top` is a ceiling on its last entry."""
        steps = math.ceil(fastest / LARGEST_CHANGE)
        h, y, path = 1 / steps, np.outer(first, np.ones(self.cut.shape[1])), []
        risk = self.s.unprotected(np.arange(2 * steps * len(self.cut) + 1) * h / 2)
        for day, step in np.ndindex(len(self.cut), steps):
            if top is not None:
                y[-1] = np.minimum(y[-1], top[day])
            if step == 0:
                path.append(y)
            early, middle, late = risk[2 * (day * steps + step) :][:3]
            a = np.array(rates(day, early, *y))
            b = np.array(rates(day, middle, *(y + h / 2 * a)))
            c = np.array(rates(day, middle, *(y + h / 2 * b)))
            y = y + h / 6 * (a + 2 * (b + c) + np.array(rates(day, late, *(y + h * c))))
            if top is not None:
                y[-1] = np.minimum(y[-1], top[day])
        return np.swapaxes(path, 0, 1)

    def sir(self) -> Series:
        s, p, gamma = self.s, self.p, 1 / self.s.infectious_days
        beta = s.R0 * gamma * (1 - self.cut)

        def rates(day: int, exposed: float, S: Any, I: Any) -> list[Any]:
            new = exposed * S * (beta[day] * s.contacts(I) * I + s.imported / 1e6)
            return [-new, new - gamma * I]

        S, I = self.follow(rates, [1 - s.seed, s.seed], max(s.R0, 1) * gamma)
        closed = 1 - (1 - self.closed) * self.working(I)
        if self.model == "Rowthorn":
            return I, S[0] - S, 1 - closed - p.pi_a * I / BRITISH_OUTPUT
        return I, S[0] - S, p.gdp("broad", closed / (1 - p.gdp("broad", 1, S=1, I=0)), S, I)

    def flaschel(self) -> Series:
        # A cheaper lockdown is a higher ceiling, and the paper's distancing makes up the cut.
        s, p = self.s, self.p
        top, beta = p.ubar * (1 - self.closed), p.beta0 * (1 - self.cut) / (1 - self.closed)

        def rates(day: int, exposed: float, S: Any, E: Any, I: Any, u: Any) -> list[Any]:
            u = np.minimum(u, top[day])
            new = exposed * S * (beta[day] * u * s.contacts(I) * I + s.imported / 1e6)
            growth = activity_growth(p, u, 100 * I, p.ubar)
            return [-new, new - p.sigma * E, p.sigma * E - p.gamma * I, growth * u]

        fastest = max(p.beta0 * p.ubar, p.gamma, p.sigma, p.delta, 100 * p.alpha * (s.seed + 0.1))
        S, _, I, u = self.follow(rates, [1 - s.seed, 0, s.seed, p.ubar], fastest, top)
        return I, S[0] - S, u / p.ubar * self.working(I)

    def lu(self) -> Series:
        s, p, theta = self.s, self.p, 1 - self.cut

        def rates(day: int, exposed: float, S: Any, E: Any, I: Any, _: Any) -> list[Any]:
            dS, dE, dI, new = health_rates(p, S, E, I, exposed * theta[day] * s.contacts(I))
            arrivals = exposed * s.imported / 1e6 * S
            return [dS - arrivals, dE + arrivals, dI, new + arrivals]

        fastest = max(p.beta, p.gamma, p.a, p.v, p.sigma) + p.b
        _, _, I, cases = self.follow(rates, [1 - s.seed, 0, s.seed, 0], fastest)
        # Capital runs forwards from day 0, and consumption backwards from the stable manifold.
        rest, productivity = lu.steady_state(p), (1 - self.closed) * self.working(I)
        slope = (p.rho - lu.saddle_roots(p)[0]) * rest.k / rest.c
        k, c = np.full_like(I, rest.k), rest.c
        for _ in range(200):
            y, before = output(p, k, 1 - I, productivity), k
            dk, dc = (rate.cumsum(axis=0) - rate for rate in growth_rates(p, k, c, y))
            k = rest.k / rest.labour * np.exp(dk)
            c = rest.c * (k[-1] / rest.k) ** slope * np.exp(dc - dc[-1])
            if np.abs(k / before - 1).max() < 1e-9:
                return I, cases, y / (rest.y / rest.labour)
        raise NotConverged("the search for Lu's saddle path stopped short")

    def camera(self) -> Series:
        s, p, chain = self.s, self.p, chain_of(self.p)
        share = chain.counts / p.N
        known = np.union1d(np.linspace(0, 1, 5), 1 - self.cut)  # shares of transmission kept
        weights: Any = chain.start
        one_more = weights(np.minimum(chain.counts + 1, p.N)) - weights(chain.counts)
        arrivals = (s.imported / 1e6 * (p.N - chain.counts))[:, None] * one_more

        @cache
        def one_day(kept: float, exposed: float) -> np.ndarray:
            """Each count has its own transmission, so its row is drawn from the nearest two laws."""
            wanted = np.full_like(share, exposed * kept) * s.contacts(share)
            trade = np.zeros_like(chain.Q)
            for level in known:
                if (weight := np.interp(wanted, known, known == level)).any():
                    trade += weight[:, None] * chain_of(replace(p, eta=level * p.eta)).Q
            return (trade + exposed * trade @ arrivals) @ chain.R

        rows, means = np.tile(chain.start(round(s.seed * p.N)), (self.cut.shape[1], 1)), []
        wanted = np.transpose([share, (1 - p.s * share) * self.working(share)])
        for cuts, exposed in zip(self.cut, s.unprotected(s.days + 0.5), strict=True):
            means.append(rows @ wanted)
            for cut in set(cuts.tolist()):
                rows[cuts == cut] = rows[cuts == cut] @ one_day(1 - cut, exposed)
        I, income = np.array(means).transpose(2, 0, 1)
        new = np.vstack([0 * I[0], I[1:] / (1 - p.a) - I[:-1]])
        return I, new.cumsum(axis=0), income * (1 - self.closed)

    def series(self) -> np.ndarray:
        """What the model's adapter returns, as an array [lockdown, day, series]."""
        own = {"Flaschel": self.flaschel, "Camera": self.camera, "Lu": self.lu}
        return np.transpose(own.get(self.model, self.sir)())
