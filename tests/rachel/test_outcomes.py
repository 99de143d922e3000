import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lockdown_economics import Infeasible, rachel
from lockdown_economics.rachel import Extension, Params, outcome, welfare_surface
from lockdown_economics.rachel.variants import eradications
from lockdown_economics.site.series import plotted
from tests.rachel import adaptive
from tests.rachel.strategies import instruments, scenarios


@given(scenarios, instruments, st.floats(0, 30), st.floats(0, 60))
def test_an_outcome_agrees_with_an_adaptive_solver_and_its_own_path(p, instrument, T0, weeks):
    case = outcome(p, instrument, T0, T0 + weeks)
    expected = adaptive.welfare(p, instrument, T0, T0 + weeks)
    assert case.welfare_change == pytest.approx(expected, abs=1e-4)
    assert welfare_surface(p, instrument, [T0], [T0 + weeks])[0, 0] == pytest.approx(
        expected, abs=5e-4
    )
    path = case.path
    assert path[["S", "I", "R", "D"]].sum(axis=1).to_numpy() == pytest.approx(1)
    assert ((path >= 0) & (path <= 1 + 1e-9)).all(axis=None)
    assert 100 * path.I.max() == pytest.approx(case.peak, rel=0.01)
    assert 100 * (1 - path.S.iloc[-1]) == pytest.approx(case.ever_infected, abs=0.2)
    year = path.loc[:52]
    assert 100 * np.trapezoid(year.gdp - 1, year.index) / 52 == pytest.approx(
        case.gdp_change, abs=0.3
    )


def test_crowding_agrees_with_the_adaptive_solver():
    ours = outcome(Params(), "broad", 8, 30, Extension(crowding=10)).welfare_change
    assert ours == pytest.approx(adaptive.welfare(Params(), "broad", 8, 30, crowding=10), abs=1e-4)


def test_a_vaccine_hazard_is_an_average_over_arrival_dates():
    p, hazard = Params(psi_gov=0, tau_n=0, seed=1e-6), 0.02
    path = outcome(p, "broad", 15, 45).path
    weeks, discount = path.index.to_numpy(), np.exp(-p.rho * path.index.to_numpy())
    flow = discount * (p.home_cost * path.idle + p.life * p.gamma * p.ifr * path.I).to_numpy()
    so_far = np.append(0, np.cumsum((flow[1:] + flow[:-1]) / 2 * np.diff(weeks)))
    if_found = so_far + discount * path.I.to_numpy() * p.infection_cost
    loss = np.trapezoid(hazard * np.exp(-hazard * weeks) * if_found, weeks)
    loss += np.exp(-hazard * weeks[-1]) * so_far[-1]
    ours = outcome(p, "broad", 15, 45, Extension(vaccine=hazard)).welfare_change
    assert ours == pytest.approx(-100 * loss / p.life, rel=1e-3)


def test_the_surface_keeps_the_order_given_and_marks_what_is_impossible():
    surface = welfare_surface(Params(), "broad", [20, 5], [math.inf, 30, 10, 30])
    assert np.isnan(surface[0, 2])
    assert (surface[:, 0] == -math.inf).all()
    assert surface[1, 1] == surface[1, 3]
    assert surface[1, 2] == pytest.approx(
        outcome(Params(), "broad", 5, 10).welfare_change, abs=1e-4
    )


def test_a_lockdown_from_the_trigger_rests_at_herd_immunity():
    p = Params(R0=3.2, eps=0.7, seed=1e-7)
    case = outcome(p, "infected", rachel.trigger(p)[1], math.inf)
    assert case.ever_infected == pytest.approx(100 * (1 - 1 / p.R0), abs=0.01)


@pytest.mark.parametrize("instrument", ["broad", "passports"])
def test_a_later_eradication_agrees_with_the_adaptive_solvers(instrument):
    p = Params(R0=3, eps=0.62)
    (week,), (welfare,) = eradications(p, instrument, np.array([9.0]), population=1e7)
    path = outcome(p, instrument, 9, week).path
    assert 1e7 * path.I.loc[week - 1e-6 :].iloc[0] == pytest.approx(1, rel=1e-3)
    stopped = adaptive.welfare(p, instrument, 9, week, eradicated=True)
    assert welfare == pytest.approx(stopped, abs=1e-4)


def test_a_lockdown_with_no_end_is_offered_as_one():
    cases = {
        "Long": outcome(Params(), "infected", 3, 90),
        "Never": outcome(Params(), "infected", 5, math.inf),
    }
    bars = plotted(rachel.figures.windows({"Both": cases}))
    assert list(bars.x) == [90, math.inf]


def test_eradication_from_a_small_seed_is_exponential_decay():
    p = Params(eps=0.9, seed=1e-6)
    decay = p.gamma * (1 - 0.1 * p.R0)
    assert rachel.eradication(p, 1e9)[0] == pytest.approx(math.log(1000) / decay, rel=1e-4)


@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        (("everyone", 0, 1), ValueError, "instrument must be one of 'susceptible'"),
        (("broad", 5, 4), ValueError, "cannot end"),
        (("broad", -1, 4), ValueError, "T0 must be"),
        (("broad", 0, "4"), TypeError, "T1 must be"),
        (("broad", 0, math.inf), Infeasible, "cannot be repaid"),
    ],
)
def test_bad_windows_are_named(arguments, error, words):
    with pytest.raises(error, match=words):
        outcome(Params(), *arguments)
