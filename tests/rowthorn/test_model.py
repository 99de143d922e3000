import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import solve_ivp
from scipy.special import lambertw

from lockdown_economics import rowthorn
from lockdown_economics.rowthorn import Params, Tracing, simulate


@given(beta0=st.floats(3, 8), gamma=st.floats(0.8, 1.5), q=st.floats(0, 0.2))
def test_final_size_has_its_closed_form(beta0, gamma, q):
    p = Params(beta0=beta0, gamma=gamma)
    r = (1 - q) * p.r0
    spared = -lambertw(-r * p.S0 * math.exp(-r * (p.S0 + p.I0))).real / r
    outcome = simulate(p, q)
    assert outcome.path.S.iloc[-1] == pytest.approx(spared, rel=1e-3)
    assert outcome.deaths == pytest.approx(p.delta * (p.S0 + p.I0 - spared), rel=1e-3)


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


@pytest.mark.parametrize("form", [np.array, np.float32, np.float64])
def test_numpys_forms_of_a_number_serve_as_pythons_do(form):
    p = Params(T=form(8), cap=form(0.5), tracing=Tracing(start=np.int64(2), a=form(0.5)))
    assert {p} == {Params(T=8, cap=0.5, tracing=Tracing(start=2))}
    assert simulate(p, form(0.5), step=form(0.125)).J == simulate(p, 0.5, step=0.125).J
    assert rowthorn.start_earlier(p, form(0.5)) == rowthorn.start_earlier(p, 0.5)
    plain = simulate(p, lambda t, S, I: 0.75 if t < 5 else 0)
    assert simulate(p, lambda t, S, I: form(np.where(t < 5, 0.75, 0))).J == plain.J


def test_figures_take_arrays_and_any_keys():
    run = simulate(Params(T=2))
    assert list(rowthorn.table({1: run, (2, 3): run}).index) == [1, (2, 3)]
    (axes,) = rowthorn.figures.cost_curves(Params(), np.array([1, 4])).axes
    assert axes.get_legend_handles_labels()[1] == ["φ = 1", "φ = 4"]


@pytest.mark.parametrize("q", [0.8, math.nan, np.array([0.1, 0.2]), None])
def test_a_policy_that_returns_no_allowed_q_is_refused(q):
    with pytest.raises((ValueError, TypeError), match="the policy's q must be"):
        simulate(Params(), lambda t, S, I: q)
