import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import solve_ivp
from scipy.special import lambertw

from lockdown_economics import rowthorn
from lockdown_economics.rowthorn import Params, Tracing, simulate
from lockdown_economics.rowthorn.model import growth_rates, intervention_cost
from tests.chapters import run_cells


@given(beta0=st.floats(3, 8), gamma=st.floats(0.8, 1.5), q=st.floats(0, 0.2))
def test_final_size_has_its_closed_form(beta0, gamma, q):
    p = Params(beta0=beta0, gamma=gamma)
    r = (1 - q) * p.r0
    spared = -lambertw(-r * p.S0 * math.exp(-r * (p.S0 + p.I0))).real / r
    outcome = simulate(p, q)
    assert outcome.path.S.iloc[-1] == pytest.approx(spared, rel=1e-3)
    assert outcome.deaths == pytest.approx(p.delta * (p.S0 + p.I0 - spared), rel=1e-3)


def test_the_solver_integrates_the_equations_in_the_chapter():
    book = run_cells("rowthorn", "p =", "dS =", "r0 =", "C =", "missed =", "Q =")
    tracing = Tracing(a=0.4, b=0.3, c=1.9, M=0.05)
    p = Params(beta0=3.7, gamma=1.1, phi=2.5, q_max=0.8, c_max=0.3, tracing=tracing)
    values = {book[name]: getattr(p, name) for name in ("beta0", "gamma", "phi", "q_max", "c_max")}
    values |= {book[name]: getattr(tracing, name) for name in "abcM"}
    for S, I, q in [(0.9, 0.001, 0.2), (0.5, 0.2, 0.7)]:  # below and above capacity
        at = values | {book["S"]: S, book["I"]: I, book["q"]: q}
        for traced, dI in enumerate([book["dI"], book["dI_traced"]]):
            expected = [float(book["dS"].subs(at)) / S, float(dI.subs(at)) / I]
            assert growth_rates(p, S, I, q, traced) == pytest.approx(expected)
        assert intervention_cost(p, q) == pytest.approx(float(book["C"].subs(at)))


def test_tracing_agrees_with_an_adaptive_solver_in_levels():
    p = Params(T=10, tracing=Tracing(start=1))

    def rates(t, y):
        S, I = y
        new = 0.5 * 4.8 * S * I
        return [-new, new - 1.6 * I - (t >= 1) * 1.6 * min(0.5 * 0.021, 1.6 * 0.5 * I)]

    path = simulate(p, 0.5).path
    exact = solve_ivp(rates, (0, 10), [p.S0, p.I0], t_eval=path.index, rtol=1e-10, atol=1e-14)
    np.testing.assert_allclose(path[["S", "I"]].T, exact.y, rtol=2e-3)


def test_an_early_start_keeps_the_calendar():
    early = rowthorn.start_earlier(Params(tracing=Tracing()), 1)
    assert (early.T, early.tracing.start) == (53, 21)
    assert simulate(early).path.I[1.0] == pytest.approx(Params().I0, rel=1e-4)


@pytest.mark.parametrize(
    ("changes", "error", "words"),
    [
        ({"phi": 0}, ValueError, r"phi must be a number in \(0, 20\], not 0"),
        ({"T": math.nan}, ValueError, "T must be .* not nan"),
        ({"T": 1e9}, ValueError, "520"),
        ({"pi_d": "2000"}, TypeError, "pi_d must be .* not '2000'"),
        ({"S0": 0.99}, ValueError, "at most 1"),
        ({"tracing": True}, TypeError, "rowthorn.Tracing"),
    ],
)
def test_bad_parameters_are_named(changes, error, words):
    with pytest.raises(error, match=words):
        Params(**changes)
