"""Problem (24) for one window, written afresh: an independent check, and the benchmark's peer."""

import math

from scipy.integrate import solve_ivp

HOME = {"susceptible": "S", "infected": "I", "broad": "SIR", "passports": "SI"}


def welfare(p, instrument, T0, T1, crowding=0, tolerance=1e-8, eradicated=False):
    """Follow one date-0 susceptible through her possible states, beside the population."""
    at_work, at_home = math.log(p.income), math.log(p.replacement * p.income)

    def rates(t, y, home):
        S, I, R = math.exp(min(y[0], 0)), math.exp(min(y[1], 0)), y[2]
        s, i, r = y[3:6]
        contact = p.R0 * p.gamma * (1 - p.eps * bool(home))
        dying = p.gamma * p.ifr * (1 + crowding * I)
        idle = ["S" in home, 1 if "I" in home else 1 - p.phi, "R" in home]
        own_idle = idle[0] * s + idle[1] * i + idle[2] * r
        utility = own_idle * at_home + (s + i + r - own_idle) * at_work
        return [
            -contact * I, contact * S - p.gamma, (p.gamma - dying) * I,
            -contact * I * s, contact * I * s - p.gamma * i, (p.gamma - dying) * i,
            math.exp(-p.rho * t) * (utility - at_work), idle[0] * S + idle[1] * I + idle[2] * R,
        ]  # fmt: skip

    y, horizon = (
        [math.log(1 - p.seed), math.log(p.seed), 0, 1, 0, 0, 0, 0],
        T1 if eradicated else T1 + 1000,
    )
    for span, home in [((0, T0), ""), ((T0, T1), HOME[instrument]), ((T1, horizon), "")]:
        if span[0] < span[1]:
            run = solve_ivp(rates, span, y, "LSODA", args=(home,), rtol=tolerance, atol=1e-11)
            y = run.y[:, -1]
    per_week = p.psi_gov * p.replacement + (1 - p.psi_wfh) * p.tau_n / (1 - p.tau_n)
    tax = p.rbar * per_week * y[7] * math.exp(p.rbar * p.T_hat) / (math.exp(y[0]) + y[2])
    alive = y[3] + y[5]
    change = y[6] - (1 - alive) * at_work * math.exp(-p.rho * horizon) / p.rho
    change += alive * math.log(1 - tax) * math.exp(-p.rho * p.T_hat) / p.rho
    return 100 * change * p.rho / at_work
