"""The planner's optimum and the private equilibrium."""

import math

import numpy as np
import pytest
from hypothesis import given
from scipy.integrate import solve_ivp
from scipy.optimize import minimize

from lockdown_economics import rachel
from lockdown_economics.rachel import Params, optimum, outcome, welfare_surface
from lockdown_economics.rachel.accounts import Accounts
from lockdown_economics.rachel.variants import schedule_welfare
from tests.rachel import adaptive
from tests.rachel.strategies import instruments, scenarios


@given(scenarios, instruments)
def test_no_window_on_a_fine_grid_beats_the_optimum(p, instrument):
    grid = welfare_surface(p, instrument, np.linspace(0, 80, 161), np.geomspace(1, 600, 40))
    assert optimum(p, instrument).welfare_change > np.nanmax(grid) - 2e-4


@pytest.mark.parametrize("p", [Params(), Params(R0=3, eps=0.7, gamma=0.5, replacement=0.6)])
def test_nelder_mead_on_the_adaptive_solver_finds_the_same_dates(p):
    best = optimum(p, "broad")
    theirs = minimize(
        lambda dates: -adaptive.welfare(p, "broad", *dates, tolerance=1e-10),
        [best.T0 + 0.5, best.T1 - 3], method="Nelder-Mead", options={"xatol": 0.005},
    )  # fmt: skip
    assert theirs.x == pytest.approx([best.T0, best.T1], abs=0.05)


def test_a_harmless_virus_gets_no_lockdown():
    for case in (optimum(Params(ifr=0), "broad"), rachel.equilibrium(Params(ifr=0))):
        assert case.duration == 0


def weeks_at_home(crowd):
    """When a susceptible person who may switch freely stays home, by (17) to (22) run backwards."""
    p, path = crowd.params, crowd.path
    work, home = math.log(p.income), math.log(p.replacement * p.income)
    recover = p.gamma * (1 - p.ifr) * work / p.rho
    V = (p.phi * work + (1 - p.phi) * home + recover) / (p.rho + p.gamma)

    def options(week, value):
        risk = p.R0 * p.gamma * np.interp(week, path.index, path.I) * (V - value)
        return work + risk, home + (1 - p.eps) * risk

    weeks = np.arange(150, 0, -0.02)
    values = solve_ivp(
        lambda t, value: p.rho * value - np.maximum(*options(t, value)),
        (150, 0), [work / p.rho], t_eval=weeks, max_step=0.2, rtol=1e-9,
    ).y[0]  # fmt: skip
    return weeks[np.less(*options(weeks, values))]


@pytest.mark.parametrize(
    "p", [Params(), Params(R0=3.2, eps=0.3, ifr=0.005, replacement=0.7), Params(seed=0.03)]
)
def test_the_equilibrium_solves_the_bellman_equation(p):
    crowd = rachel.equilibrium(p)
    home = weeks_at_home(crowd)
    assert [home.min(), home.max()] == pytest.approx([crowd.T0, crowd.T1], abs=0.05)


def test_a_deviation_is_found_when_one_pays():
    crowd = outcome(Params(), "susceptible", 14, 30)
    reply, home = rachel.best_reply(crowd), weeks_at_home(crowd)
    assert [reply.T0, reply.T1] == pytest.approx([home.min(), home.max()], abs=0.1)
    assert reply.gain > 100


def test_no_equilibrium_under_a_strong_lockdown():
    p = Params(eps=0.6)
    with pytest.raises(rachel.NoEquilibrium, match="gains at least"):
        rachel.equilibrium(p)
    crowds = (
        outcome(p, "susceptible", a, a + n) for a in range(0, 20, 3) for n in range(0, 120, 20)
    )
    assert min(rachel.best_reply(crowd).gain for crowd in crowds) > 1000


def test_a_schedule_of_all_or_nothing_is_a_window():
    shares = np.array([[0.0], [1], [1], [0]])
    welfare = schedule_welfare(Accounts(Params(), "broad"), shares, np.array([0, 9, 20, 35, 50.0]))
    assert welfare[0] == pytest.approx(adaptive.welfare(Params(), "broad", 9, 35), abs=1e-5)


def test_the_utilitarian_keeps_her_word_at_other_parameters():
    plan = optimum(Params(R0=3, eps=0.3, ifr=0.02, replacement=0.7), "broad")
    week = (plan.T0 + plan.T1) / 2
    assert rachel.replanned_end(plan, week, "everyone") == pytest.approx(plan.T1, abs=0.02)
    assert rachel.replanned_end(plan, week, "susceptible") > plan.T1 + 1


def test_a_very_brief_equilibrium_is_found():
    assert 0 < rachel.equilibrium(Params(ifr=0.001)).duration < 5


def test_plans_outside_the_private_problem_are_refused():
    with pytest.raises(ValueError, match="susceptible"):
        rachel.best_reply(outcome(Params(), "infected", 0, 30))
    with pytest.raises(ValueError, match="no extension"):
        rachel.replanned_end(outcome(Params(), "broad", 0, 30, rachel.Extension(5)), 20, "everyone")


def test_the_search_follows_a_long_narrow_ridge_to_its_top():
    p = Params(
        eps=0.6664, replacement=0.31386, R0=3.3631, gamma=0.62363, ifr=0.0014763, phi=0.0322,
        seed=0.00062195, income=520, rho=0.0003, psi_wfh=0.4075, psi_gov=0.007, rbar=0, T_hat=682,
    )  # fmt: skip
    grid = welfare_surface(p, "passports", np.linspace(0, 15, 76), np.linspace(0, 60, 121))
    assert optimum(p, "passports").welfare_change >= np.nanmax(grid)


def test_a_later_start_can_spare_more_people_if_the_end_date_is_fixed():
    sooner, later = (outcome(Params(eps=0.6), "broad", week, 38) for week in (13, 14))
    assert later.ever_infected < sooner.ever_infected - 5
    assert later.path.S[38] < sooner.path.S[38]
