"""The first jump in consumption by bisection on the paper's own five equations: a check and a peer."""

from scipy.integrate import solve_ivp

from lockdown_economics.lu import steady_state


def first_consumption(p, theta, days):
    """Too high a start runs capital down for good, and too low a start piles it up."""
    rest = steady_state(p)

    def rates(_, state, theta):
        s, e, r, k, c = state
        new, y = (
            p.beta * theta * (1 - s - e - r) * s,
            theta * p.A * k ** (1 - p.alpha) * (s + e + r) ** p.alpha,
        )
        return [
            p.b * (1 - s) - p.v * s - new,
            new - (p.a + p.b) * e,
            p.v * s + p.gamma * (1 - s - e - r) - (p.sigma + p.b) * r,
            y - c - (p.delta + p.b - p.d) * k,
            c * ((1 - p.alpha) * y / k - p.delta - p.rho_bar) / p.eps,
        ]

    def strays(_, state, theta):
        return abs(state[3] / rest.k - 1) - 0.3

    strays.terminal = True
    low, high = 0.9 * rest.c, 1.1 * rest.c
    while high - low > 1e-8 * rest.c:
        state = [rest.s, rest.e, rest.r, rest.k, (low + high) / 2]
        for span, level in [((0, days), theta), ((days, 1e6), p.theta)]:
            options = {"events": strays, "args": (level,), "rtol": 1e-10, "atol": 1e-14}
            state = solve_ivp(rates, span, state, "LSODA", **options).y[:, -1]
        low, high = (low, (low + high) / 2) if state[3] < rest.k else ((low + high) / 2, high)
    return (low + high) / 2
