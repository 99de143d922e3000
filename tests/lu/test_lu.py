from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import solve_ivp

from lockdown_economics import lu
from lockdown_economics.lu import Params, explorers, steady_state, transition
from lockdown_economics.lu.model import growth_rates, health_rates, output
from tests.chapters import ranges, run_cells
from tests.lu.shooting import first_consumption

scenarios = st.builds(
    Params,
    **ranges(explorers.everything, "v sigma beta gamma alpha rho_bar delta eps"),
)


def test_the_solver_integrates_the_equations_in_the_chapter():
    book = run_cells("lu", "def rates")
    p = Params(b=0.002, d=0.0015, v=0.03, sigma=0.004, theta=0.8, A=1.3, rho_bar=0.001, eps=3)
    book["p"] = p
    ds, de, dr, dk, dc = book["rates"](0, [0.5, 0.1, 0.35, 900, 4], 0.8)
    assert health_rates(p, 0.5, 0.1, 0.05, 0.8)[:3] == pytest.approx([ds, de, -ds - de - dr])
    assert growth_rates(p, 900, 4, output(p, 900, 0.95, 0.8)) == pytest.approx([dk / 900, dc / 4])


@pytest.mark.parametrize("changes", [{}, {"sigma": 0}, {"v": 0, "beta": 0.02}, {"theta": 0.4}])
def test_the_population_in_levels_settles_at_the_steady_state(changes):
    p = Params(**{"b": 0.01, "d": 0.01, "v": 0.005, "sigma": 0.002, "beta": 0.4} | changes)

    def rates(_, y):
        S, E, I, R = y
        new = p.beta * p.theta * S * I / y.sum()
        flows = [p.b * y.sum() - p.v * S - new, new - p.a * E, p.a * E - p.gamma * I + p.sigma * R]
        return np.array([*flows, p.v * S + p.gamma * I - p.sigma * R]) - p.d * y

    end = solve_ivp(rates, (0, 5000), [90, 0, 10, 0], "LSODA", rtol=1e-10, atol=1e-12).y[:, -1]
    rest = steady_state(p)
    assert [rest.s, rest.e, rest.i, rest.r] == pytest.approx(end / end.sum(), abs=1e-8)


def test_elasticities_agree_with_differences():
    p = Params(v=0.01, theta=0.8)
    for name, row in lu.elasticities(p).iterrows():
        up, down = (
            steady_state(replace(p, **{name: getattr(p, name) * x})) for x in (1.001, 1 / 1.001)
        )
        slopes = [
            np.log(getattr(up, x) / getattr(down, x)) / (2 * np.log(1.001)) for x in row.index
        ]
        assert list(row) == pytest.approx(slopes, rel=1e-3)


@given(scenarios, st.floats(0.4, 0.99), st.integers(5, 365), st.sampled_from([0, 0.01]))
def test_the_path_obeys_the_euler_equation_and_the_budget(p, theta, days, outbreak):
    path = transition(p, theta, days, outbreak=outbreak).path
    assert path[["s", "e", "i", "r"]].sum(axis=1).to_numpy() == pytest.approx(1)
    assert (path > -1e-12).all(axis=None)
    euler = ((1 - p.alpha) * path.y / path.k - p.delta - p.rho_bar) / p.eps
    budget = (path.y - path.c) / path.k - p.delta - p.b + p.d
    for growth, name in [(euler, "c"), (budget, "k")]:
        simpson = (growth.shift(1) + 4 * growth + growth.shift(-1)) / 3
        residual = (np.log(path[name].shift(-1) / path[name].shift(1)) - simpson).drop(
            [days - 1, days]
        )
        assert residual.abs().max() < (1e-7 if outbreak else 1e-10)


@pytest.mark.parametrize("p", [Params(), Params(eps=1), Params(eps=0.7, alpha=0.55, delta=3e-4)])
def test_shooting_finds_the_same_jump_and_the_horizon_does_not_matter(p):
    jumps = [transition(p, 0.8, 90, horizon=days).path.c[0] for days in (2000, 30_000, 100_000)]
    assert jumps == pytest.approx([first_consumption(p, 0.8, 90)] * 3, rel=3e-6)


def test_the_gap_closes_at_the_stable_root():
    gap = transition(Params(), 0.9, 54).gaps.k
    assert np.log(gap[25_000] / gap[20_000]) / 5000 == pytest.approx(
        lu.saddle_roots(Params())[0], rel=1e-3
    )


def test_when_eps_is_the_capital_share_consumption_is_proportional_to_capital():
    p = Params(eps=0.36)  # a known closed form, whatever happens to productivity
    path, rest = transition(p, 0.6, 200).path, steady_state(p)
    np.testing.assert_allclose(path.c / path.k, rest.c / rest.k, rtol=1e-7)


@pytest.mark.parametrize("eps", [1, 2])
def test_a_small_lockdown_costs_the_output_that_it_stops(eps):
    p = Params(eps=eps)
    rest = steady_state(p)
    assert transition(p, 0.99, 10).cost() == pytest.approx(0.1 * rest.y / rest.c, rel=2e-3)


@pytest.mark.parametrize("rate", [-0.1, 0.1])
def test_no_tax_or_subsidy_beats_the_market(rate):
    market = transition(Params(), 0.9, 54)
    assert transition(Params(), 0.9, 54, stimulus=lu.Stimulus(rate)).cost(market) > 0


def test_a_lockdown_thought_permanent_begins_as_a_very_long_one_does():
    p = Params(delta=5e-4, rho_bar=4e-4)
    feared, long = transition(p, 0.7, 54, belief="permanent"), transition(p, 0.7, 10_000)
    np.testing.assert_allclose(feared.path.c.loc[:53], long.path.c.loc[:53], rtol=1e-4)
    assert feared.path.index.equals(long.path.index)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: Params(b=0.01), "rho_bar must exceed"),
        (lambda: transition(Params(), 0, 54), "theta must be"),
        (lambda: transition(Params(), 0.9, 54, horizon=54), r"horizon must be .* \[55"),
        (lambda: transition(Params(), 0.9, 54, start=3, belief="permanent"), "start must be 0"),
    ],
)
def test_bad_input_is_named(call, words):
    with pytest.raises(ValueError, match=words):
        call()


def test_the_textbook_epidemic_is_followed_through_its_later_waves():
    cases = transition(Params(v=0, sigma=0), 0.9, 54, outbreak=0.001).path.cases
    assert 0.85 < cases[730] < 0.92 < cases.iloc[-1]


def test_a_horizon_inside_the_epidemic_is_refused():
    with pytest.raises(ValueError, match="outlast the epidemic"):
        transition(Params(v=0.002), 1, 0, outbreak=0.001, horizon=100)


@pytest.mark.parametrize("form", [np.array, np.float32, np.float64])
def test_numpys_forms_of_a_value_serve_as_pythons_do(form):
    p, stimulus = Params(eps=form(1)), lu.Stimulus(form(0.25), np.int64(90))
    run = transition(
        p, form(0.5), form(9), form(0), form(0), stimulus, np.str_("permanent"), form(500)
    )
    plain = transition(Params(eps=1), 0.5, 9, 0, 0, lu.Stimulus(0.25, 90), "permanent", 500)
    assert run.path.equals(plain.path)
    assert lu.long_run(p, [form(0.5)]).equals(lu.long_run(p, np.array([0.5])))
    figure = lu.figures.gaps({1: run}, np.array(["k", "c"]), form(20), np.array([0, 9]))
    assert [axes.get_title("left") for axes in figure.axes] == ["Capital (%)", "Consumption (%)"]
