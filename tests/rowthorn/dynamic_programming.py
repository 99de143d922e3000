"""The planner's problem by backward induction on a grid: coarse, but global by construction."""

import numpy as np
from scipy.ndimage import map_coordinates


def greedy_policy(p, step=0.5):
    """A rule q(week, S, I) that is optimal on a grid over S and log I."""
    shares, logs = np.linspace(0.02, 1, 110), np.linspace(-16, -0.5, 140)
    choices = np.linspace(0, p.q_max, 16)

    def advance(S, log_I):
        beta, cost = (1 - choices) * p.beta0, p.c_max * (choices / p.q_max) ** (1 + p.phi) * step
        h = step / 5
        for _ in range(5):
            half_S = S * np.exp(-beta * np.exp(log_I) * h / 2)
            half_I = np.exp(log_I + (beta * S - p.gamma) * h / 2)
            S, log_I = S * np.exp(-beta * half_I * h), log_I + (beta * half_S - p.gamma) * h
            cost = cost + (p.pi_a + p.delta * p.gamma * p.pi_d) * half_I * h
        return cost, [np.interp(x, g, np.arange(len(g))) for x, g in [(S, shares), (log_I, logs)]]

    cost, places = advance(shares[:, None, None], logs[None, :, None])
    values = [np.zeros((len(shares), len(logs)))]
    for _ in range(round(p.T / step) - 1):
        values.insert(0, (cost + map_coordinates(values[0], places, order=1)).min(axis=-1))

    def policy(week, S, I):
        cost, places = advance(S, np.log(I))
        return choices[np.argmin(cost + map_coordinates(values[int(week / step)], places, order=1))]

    return policy
