"""Many epidemics at once, each with its running totals of deaths, lost utility and idleness.

A *state* is an array whose first axis holds the six quantities named below. Each epidemic takes
Runge-Kutta steps of its own length, short near a peak and long when little is happening.
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..errors import NotConverged
from .model import NO_EXTENSION, Extension, Params, contact_rate, idle_shares, tax_loss
from .orbits import resting_point

WEEK, LOG_S, LOG_I, DEAD, LOSS, IDLE = range(6)
MAX_STEPS = 5000


@dataclass(frozen=True)
class Accounts:
    """The model under one instrument. `share` is how much of it is in force, from 0 to 1.

    LOSS is the population's discounted loss of utility, before tax, and IDLE its weeks at home.
    With a vaccine hazard both are expectations, while the epidemic is the one that sees no vaccine.
    """

    p: Params
    instrument: str
    extension: Extension = NO_EXTENSION
    stride: float = 0.3  # a step, as a share of the time in which I changes by a factor of e

    @property
    def discount(self) -> float:
        return self.p.rho + self.extension.vaccine

    def start(self, *shape: int) -> np.ndarray:
        state = np.zeros((6, *shape))
        state[LOG_S], state[LOG_I] = math.log1p(-self.p.seed), math.log(self.p.seed)
        return state

    def flows(self, week: Any, deaths: Any, idle: Any, I: Any) -> tuple[Any, Any]:
        """What some deaths and idleness add to LOSS and IDLE."""
        p, hazard = self.p, self.extension.vaccine
        loss = p.life * deaths + p.home_cost * idle
        if hazard:  # a vaccine stops new cases, but those who are ill must see it through
            loss = loss + hazard * I * p.infection_cost
            idle = np.exp(-hazard * week) * (idle + hazard * I * (1 - p.phi) / p.gamma)
        return np.exp(-self.discount * week) * loss, idle

    def rates(self, state: np.ndarray, contact: Any, idle: tuple[Any, Any, Any]) -> np.ndarray:
        p, rates = self.p, np.empty_like(state)
        S, I = np.exp(state[LOG_S : LOG_I + 1])
        rates[WEEK], rates[LOG_S], rates[LOG_I] = 1, -contact * I, contact * S - p.gamma
        rates[DEAD] = I * (p.gamma * p.ifr + p.gamma * p.ifr * self.extension.crowding * I)
        at_home = idle[0] * S + idle[1] * I + idle[2] * (1 - S - I - state[DEAD])
        rates[LOSS], rates[IDLE] = self.flows(state[WEEK], rates[DEAD], at_home, I)
        return rates

    def advance(self, state: np.ndarray, share: Any, until: Any = None) -> np.ndarray:
        """The state at the week `until` or, by default, when the epidemic has all but died out."""
        p = self.p
        regime = contact_rate(p, self.instrument, share), idle_shares(p, self.instrument, share)
        for _ in range(MAX_STEPS):
            first = self.rates(state, *regime)
            growth = first[LOG_I]
            bend = -first[LOG_S] * (growth + p.gamma)  # how fast that growth is falling
            if until is None:
                if np.all((growth < 0) & (bend < 1e-3 * growth**2) & (state[LOG_I] < -8)):
                    return state
            elif np.all(state[WEEK] >= until - 1e-12):
                return state
            rarity = np.clip(-state[LOG_I] / 6, 1, 30)  # rare infection needs less care
            step = self.stride * rarity / np.sqrt(growth**2 + 4 * bend + self.discount**2)
            if until is not None:
                step = np.clip(until - state[WEEK], 0, step)
            second = self.rates(state + step / 2 * first, *regime)
            third = self.rates(state + step / 2 * second, *regime)
            fourth = self.rates(state + step * third, *regime)
            state = state + step / 6 * (first + fourth + 2 * (second + third))
        raise NotConverged(f"the epidemic was not followed to its end in {MAX_STEPS} steps")

    def finish(self, state: np.ndarray, share: float) -> np.ndarray:
        """The totals for all time if `share` now holds for ever. The last cases are a closed form."""
        p, state = self.p, self.advance(state, share).copy()
        contact, idle = (
            contact_rate(p, self.instrument, share),
            idle_shares(p, self.instrument, share),
        )
        S, I = np.exp(state[LOG_S : LOG_I + 1])
        spared = resting_point(S, I, contact / p.gamma)
        ill_weeks, decay = (S + I - spared) / p.gamma, p.gamma - contact * spared
        deaths = p.gamma * p.ifr * ill_weeks
        loss, at_home = self.flows(state[WEEK], deaths, idle[1] * ill_weeks, ill_weeks)
        state[LOG_S], state[DEAD] = np.log(spared), state[DEAD] + deaths
        state[LOSS] += loss * decay / (decay + self.discount)
        state[IDLE] += at_home * decay / (decay + self.extension.vaccine)
        if idle[0] or idle[2]:
            staying = idle[0] * spared + idle[2] * (1 - spared - state[DEAD])
            loss, at_home = self.flows(state[WEEK], 0, staying, 0)
            state[LOSS] += loss / self.discount
            state[IDLE] += at_home / self.extension.vaccine if self.extension.vaccine else np.inf
        return state

    def windows(self, starts: np.ndarray, ends: np.ndarray) -> tuple[np.ndarray, ...]:
        """The states at T₀, at T₁ and for all time, by [quantity, start, end]. Ends must ascend.

        Windows with one start share their lockdown, so only the last phase is done for each.
        """
        state = at_start = self.advance(self.start(len(starts)), 0.0, starts)
        at_end = np.empty((6, len(starts), len(ends)))
        for n, end in enumerate(ends):
            state = self.advance(state, 1.0, end) if end < np.inf else self.finish(state, 1.0)
            at_end[:, :, n] = state
        final, lifted = at_end.copy(), (ends >= starts[:, None]) & (ends < np.inf)
        final[:, lifted] = self.finish(np.ascontiguousarray(at_end[:, lifted]), 0.0)
        final[:, ends < starts[:, None]] = np.nan
        return at_start[:, :, None], at_end, final

    def losses(self, now: np.ndarray, final: np.ndarray, extra: tuple[Any, Any]) -> dict[str, Any]:
        """The future loss, discounted to date 0, of "everyone" and of one "susceptible" person.

        `extra` is what lockdowns to come will cost one infected and one recovered person.
        """
        p = self.p
        S, I = np.exp(now[LOG_S : LOG_I + 1])
        tax = tax_loss(p, final[IDLE], final[DEAD])
        before_tax = final[LOSS] - now[LOSS]
        infected = np.exp(-p.rho * now[WEEK]) * p.infection_cost + extra[0]
        of_susceptible = before_tax - I * infected - (1 - S - I - now[DEAD]) * extra[1]
        survivors = S - (final[DEAD] - now[DEAD] - p.ifr * I)
        return {
            "everyone": before_tax + (1 - final[DEAD]) * tax,
            "susceptible": (of_susceptible + survivors * tax) / S,
        }

    def extra_losses(self, now: float, begin: Any, end: Any, share: Any = 1.0) -> tuple[Any, Any]:
        """What a lockdown from `begin` to `end` costs someone infected, or recovered, at `now`."""
        p, k = self.p, self.discount
        _, infected, recovered = idle_shares(p, self.instrument, share)
        while_ill, in_all = (
            (np.exp(-rate * (begin - now)) - np.exp(-rate * (end - now))) / rate
            for rate in (k + p.gamma, k)
        )
        weeks = (infected - 1 + p.phi) * while_ill + recovered * (1 - p.ifr) * (in_all - while_ill)
        price = p.home_cost * math.exp(-k * now)
        return price * weeks, price * recovered * in_all

    def welfare(self, final: np.ndarray, extra: tuple[Any, Any]) -> np.ndarray:
        """The change in a date-0 susceptible's lifetime utility, (24), in per cent of no virus."""
        return -100 * self.losses(self.start(), final, extra)["susceptible"] / self.p.life

    def surface(self, starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
        """Welfare by [start, end]. Ends must ascend."""
        final = self.windows(starts, ends)[-1]
        return self.welfare(final, self.extra_losses(0, starts[:, None], ends))
