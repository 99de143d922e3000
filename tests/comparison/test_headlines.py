"""The chapter's general claims, tried on other diseases and other waits than its own."""

from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd
import pytest
from scipy.integrate import solve_ivp

from lockdown_economics import comparison, rachel
from lockdown_economics.comparison import Scenario, common_break_even
from tests.chapters import run_cells

FAST = Scenario(
    R0=3, infectious_days=12, seed=0.005, fatality=0.007, vaccine_day=300,
    start=0, end=0, strength=0.75, reinfection_fatality=0.2, care=10,
)  # fmt: skip
WORLDS = [
    FAST,
    replace(FAST, R0=2.2, infectious_days=14, seed=0.02, fatality=0.015, vaccine_day=420),
]
CHANGES = {
    "cost": [{"lockdown_cost": 0.3}],
    "cut": [{"strength": 0.36}],
    "distancing": [{"caution": 70, "caution_cost": cost} for cost in (0, 1)],
    "imports": [{"imported": 30}],
    "rollout": [{"rollout": 120}],
}
ALIKE = ["Rowthorn", "Rachel", "Lu"]


@cache
def values(world, **change):
    return common_break_even(replace(world, **change))


def spans(world):
    """How far each assumption moves the value above which the lockdown pays in all five."""
    return pd.Series({
        name: np.ptp([values(world, **change).max() for change in [{}, *changes]])
        for name, changes in CHANGES.items()
    })  # fmt: skip


@pytest.mark.parametrize("world", WORLDS)
def test_the_assumptions_matter_at_least_as_much_as_the_model(world):
    assert spans(world).max() > np.ptp(values(world))


@pytest.mark.parametrize("world", WORLDS)
def test_cost_cut_and_distancing_matter_most(world):
    assert set(spans(world).nlargest(3).index) == {"cost", "cut", "distancing"}


@pytest.mark.parametrize("world", WORLDS)
def test_imports_matter_more_than_the_cost_unless_the_length_is_chosen_again(world):
    usual = values(world)
    unmoved = common_break_even(replace(world, imported=30), [usual.name])
    assert unmoved.max() - usual.max() > spans(world)["cost"]


@pytest.mark.parametrize("world", WORLDS)
def test_distancing_moves_every_models_answer_either_way(world):
    free, costly = (values(world, **change) for change in CHANGES["distancing"])
    assert (free > values(world)).all() and costly.max() < values(world).max()


@pytest.mark.parametrize("world", WORLDS)
def test_at_one_cost_three_models_give_one_division(world):
    found = values(world, lockdown_cost=0.3)
    locked = replace(world, end=found.name[1])
    without, under = (comparison.run(s, "Rachel").cases.iloc[-1] for s in (world, locked))
    missed = 0.3 * world.infectious_days
    by_hand = (0.3 * locked.end / (without - under) - world.care - missed) / 365 / world.fatality
    assert found.Rachel == pytest.approx(by_hand, rel=0.01)
    assert list(found[ALIKE]) == pytest.approx([by_hand] * 3, rel=0.15)


def test_a_single_model_may_break_even_lower_with_another_end():
    shared = values(FAST)
    sooner = common_break_even(FAST, [(0, shared.name[1] - 28, FAST.strength)])
    assert sooner.max() > shared.max() and (sooner < shared).any()


@pytest.fixture(scope="module")
def equilibrium():
    return run_cells("comparison", "def follow(")["equilibrium"]


def best_and_own_loss(p, path):
    """A susceptible's Bellman equation in continuous time, for the best plan and for the crowd's."""
    x, locked, infectious = path.x.to_numpy(), path.locked.to_numpy(), path.I.to_numpy()
    days = np.arange(len(path))

    def rates(week, losses):
        day = min(int(7 * week), len(path) - 2)
        risk = p.beta * np.interp(7 * week, days, infectious)

        def flow(share, loss):
            home = 0 if locked[day] else share * p.home_cost
            return home + risk * (1 - p.eps * share) * (p.infection_cost - loss) - p.rho * loss

        best = min(flow(share, losses[0]) for share in ([1] if locked[day] else [0, 1]))
        return [-best, -flow(x[day], losses[1])]

    return solve_ivp(rates, (days[-1] / 7, 0), [0, 0], max_step=1 / 14, rtol=1e-7).y[:, -1]


@pytest.mark.parametrize(("eps", "start", "end"), [(0.85, 0, 0), (0.7, 20, 150), (0.45, 0, 0)])
def test_nobody_gains_by_deviating_from_the_share_equilibrium(equilibrium, eps, start, end):
    p = rachel.Params(R0=2.8, gamma=0.5, eps=eps, seed=0.003, ifr=0.007)
    path = equilibrium(p, start, end, days=300)
    best, own = best_and_own_loss(p, path)
    assert 0 <= p.income * (own - best) < 10
    best, own = best_and_own_loss(p, path.assign(I=path.I / 2))
    assert p.income * (own - best) > 100, "The same plan must fail against another epidemic."


def test_the_share_equilibrium_is_the_papers_where_the_paper_has_one(equilibrium):
    p = rachel.Params(eps=0.3, psi_gov=0, tau_n=0)
    paper, path = rachel.equilibrium(p), equilibrium(p, days=1000)
    at_home = path.index[path.x > 0.5]
    assert [at_home[0], at_home[-1] + 1] == pytest.approx([7 * paper.T0, 7 * paper.T1], abs=1.5)
    assert 100 * (1 - path.S.iloc[-1]) == pytest.approx(paper.ever_infected, abs=0.2)


@pytest.mark.parametrize("world", WORLDS)
def test_people_who_choose_leave_a_lockdown_little_to_gain(equilibrium, world):
    p = rachel.Params(world.R0, 0.75, 7 / world.infectious_days, world.fatality, seed=world.seed)
    value, days = comparison.VALUES_OF_LIFE["Rachel"], world.vaccine_day

    def worth(end):
        path = equilibrium(p, 0, end, days)
        harm = world.fatality * value + world.care / 365
        return 100 * (harm * path.S.iloc[-1] + path.output[:-1].sum() / 365)

    gain = max(map(worth, range(28, days, 28))) - worth(0)
    passive = comparison.net_benefit(replace(world, end=values(world).name[1]), "Rachel", value)
    assert gain < passive / 4
