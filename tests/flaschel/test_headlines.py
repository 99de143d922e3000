"""The chapter's opening verdict, tried at settings that the page does not show."""

from dataclasses import replace

import numpy as np
import pytest

from lockdown_economics.flaschel import Lockdown, Params, four_policies, simulate, with_r0

NEARBY = [
    Params(E0=1e-3, alpha=0.022),
    with_r0(Params(gamma=1 / 6, sigma=1 / 5), 3.2),
    with_r0(Params(delta=0.23, alpha=0.028, E0=1e-5), 2.8),
]


@pytest.fixture(scope="module", params=NEARBY, ids=["earlier", "faster", "slower"])
def runs(request):
    return four_policies(request.param)


def extra_loss(runs, days):
    locked, free = (runs[name].path.lost.loc[days] for name in ["Lockdown", "Laissez-faire"])
    return locked / free - 1


def test_the_epidemic_causes_a_deep_recession_with_no_policy(runs):
    free = runs["Laissez-faire"]
    assert free.path.u.min() < free.params.ubar / 3


def test_lockdowns_cut_first_year_deaths_by_about_three_quarters_and_return(runs):
    assert 0.65 < 1 - runs["Lockdown"].deaths[365] / runs["Laissez-faire"].deaths[365] < 0.85
    assert len(runs["Lockdown"].lockdowns) > 1


def test_the_cost_swings_around_the_first_year_and_is_about_double_after_two(runs):
    near = extra_loss(runs, range(275, 456))
    assert near.min() > 0
    assert np.ptp(near) > 0.2
    assert 0.75 < extra_loss(runs, 730) < 1.5


def test_distancing_takes_about_half_off_the_peak(runs):
    assert 0.4 < 1 - runs["Distancing"].path.I.max() / runs["Laissez-faire"].path.I.max() < 0.55


def test_both_policies_lose_more_at_most_dates_once_the_delay_is_removed(runs):
    def lost(name, clock):
        path, onset = runs[name].path, runs[clock].lockdowns[0][0]
        return np.interp(onset + np.arange(480), path.index, path.lost)

    assert np.mean(lost("Both", "Both") > lost("Laissez-faire", "Lockdown")) > 0.5


@pytest.mark.parametrize("rule", [Lockdown(0.15, 0.7, 0.02), Lockdown(0.25, 1.5, 0.005)])
def test_the_doubling_is_not_special_to_the_papers_thresholds(rule):
    free, locked = (simulate(Params(), lockdown=x).path.lost[730] for x in (None, rule))
    assert 1.75 < locked / free < 2.5


def test_a_stronger_drag_raises_the_loss_with_no_policy_and_shrinks_the_extra_cost():
    scenarios = [replace(NEARBY[0], alpha=alpha) for alpha in (0.004, 0.015, 0.04, 0.065)]
    free, locked = (
        np.array([simulate(p, lockdown=rule).path.lost[730] for p in scenarios])
        for rule in (None, Lockdown())
    )
    assert (np.diff(free) > 0).all()
    assert (np.diff(locked / free) < 0).all()
