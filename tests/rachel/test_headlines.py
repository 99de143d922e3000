"""The chapter's opening verdict, at settings that its page does not show."""

import numpy as np
import pytest

from lockdown_economics import rachel
from lockdown_economics.rachel import Params, optimum, outcome
from lockdown_economics.rachel.accounts import Accounts
from lockdown_economics.rachel.variants import eradications, schedule_welfare

STRONG = [
    Params(R0=1.8, eps=0.5, ifr=0.02, replacement=0.9),
    Params(R0=3.5, eps=0.75, gamma=0.6, seed=1e-5),
    Params(R0=2.2, eps=0.45, ifr=0.005, psi_gov=0, tau_n=0),
]


@pytest.fixture(scope="module", params=STRONG, ids=lambda p: f"R0={p.R0}")
def plan(request):
    return optimum(request.param, "broad")


def test_a_strong_early_lockdown_leads_to_a_new_wave(plan):
    after = outcome(plan.params, "broad", 0, 60).path.I.loc[60:]
    assert after.max() > max(0.01, 2 * after.iloc[0])


def test_the_best_lockdown_starts_later(plan):
    assert plan.T0 == pytest.approx(rachel.trigger(plan.params)[1], rel=0.1)
    assert plan.path.S[plan.T0] < 0.9


def test_a_partial_lockdown_does_better(plan):
    shares, weeks = np.array([[0, 0], [1, 0.95]]), np.array([0, plan.T0, plan.T1])
    full, partial = schedule_welfare(Accounts(plan.params, "broad"), shares, weeks)
    assert full == pytest.approx(plan.welfare_change, abs=1e-6)
    assert partial > full + 1e-4


def test_a_government_that_serves_everyone_keeps_to_its_plan(plan):
    week = 0.2 * plan.T0 + 0.8 * plan.T1
    assert rachel.replanned_end(plan, week, "everyone") == pytest.approx(plan.T1, abs=0.05)
    assert rachel.replanned_end(plan, week, "susceptible") > plan.T1 + 0.5


def test_a_late_eradication_can_win_where_no_lockdown_makes_the_first_cases_fade():
    p = Params(R0=2.8, eps=0.63)
    _, welfare = eradications(p, "passports", np.arange(0, 12, 0.25))
    assert p.eps < rachel.thresholds(p)[1]
    assert welfare[0] < optimum(p, "passports").welfare_change < welfare.max()
