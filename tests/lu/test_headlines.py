"""The chapter's general claims, tried at settings that its page does not show."""

from dataclasses import replace

import numpy as np
import pytest

from lockdown_economics import lu
from lockdown_economics.lu import Params, figures, findings, transition
from lockdown_economics.site.series import plotted

PAPER = Params()
SLOW_VACCINE = Params(v=np.log(2) / 365)


@pytest.mark.parametrize(
    ("p", "theta", "days", "belief"),
    [
        (PAPER, 0.98, 7, "temporary"),
        (PAPER, 0.3, 120, "temporary"),
        (PAPER, 0.7, 30, "permanent"),
        (Params(eps=0.7, alpha=0.7), 0.8, 54, "temporary"),
    ],
)
def test_recovery_takes_over_a_thousand_days(p, theta, days, belief):
    gaps = transition(p, theta, days, belief=belief, horizon=1500).gaps[["y", "k", "c"]]
    assert (gaps.loc[days] < 0).all()
    assert (gaps.loc[days + 1000] / gaps.loc[days] > 0.5).all()


@pytest.mark.parametrize(("theta", "days"), [(0.9, 55), (0.5, 11), (0.97, 180)])
def test_the_lasting_loss_is_small_however_the_same_output_is_stopped(theta, days):
    assert -0.15 < transition(PAPER, theta, days, horizon=1100).gaps.y[1000] < -0.05


def test_even_a_total_closure_has_almost_no_infections_to_prevent():
    closed, normal = (transition(PAPER, theta, 30, horizon=1100).path for theta in (0.01, 1))
    assert 0 < normal.cases[1000] - closed.cases[1000] < 1e-6


@pytest.mark.parametrize("v", [0.433, 0.59])  # the two rates of coverage that the paper cites
def test_nearly_everyone_is_immune(v):
    assert lu.steady_state(Params(v=v)).r == pytest.approx(0.998, abs=5e-4)


def test_the_half_life_ignores_the_disease():
    other = Params(v=0.001, beta=1, a=0.05, gamma=0.01, sigma=0.01)
    assert lu.saddle_roots(other) == pytest.approx(lu.saddle_roots(PAPER))


def test_no_start_off_the_grid_breaks_even_below_the_lowest_on_the_page():
    free = transition(SLOW_VACCINE, 1, 0, outbreak=0.001)
    values = {}
    for start in (10, 88, 93, 98, 300):
        run = transition(SLOW_VACCINE, 0.9, 54, start, outbreak=0.001)
        values[start] = run.cost(free) / 365 / (0.01 * (free.path.cases - run.path.cases)[730])
    assert round(min(values.values())) == 71
    assert values[300] > 1000


def test_the_row_on_harmful_changes_can_fail(monkeypatch):
    # With the economy mostly closed, vaccination adds more relapses than it prevents infections.
    monkeypatch.setattr(findings, "PAPER", replace(PAPER, theta=0.3))
    assert not findings.long_run_findings()["lu-adverse"].holds


def test_the_welfare_row_follows_the_curvature_of_utility(monkeypatch):
    monkeypatch.setattr(findings, "PAPER", p := Params(eps=3))
    found, c = findings.calibration_findings(), lu.steady_state(p).c
    assert found["lu-U-eq5"].computed == pytest.approx((1 - c**-2) / (2 * p.rho))
    assert found["lu-U-no-constant"].computed == pytest.approx(-(c**-2) / (2 * p.rho))


def test_the_download_of_figure_2_holds_shares_and_not_their_changes():
    rows = plotted(figures.long_run(lu.long_run(PAPER, [0.5, 1])))
    assert rows.query("panel == 'Removed'").y.iloc[-1] == pytest.approx(0.9981, abs=5e-5)


def test_log_utility_cuts_consumption_by_less_at_first_and_by_more_at_reopening():
    log, paper = (transition(Params(eps=eps), 0.9, 54, horizon=500).gaps.c for eps in (1, 2))
    assert log[0] > paper[0]
    assert log[54] < paper[54]


def test_slower_onset_raises_both_the_unhealthy_share_and_output():
    slower, paper = lu.steady_state(Params(a=0.1)), lu.steady_state(PAPER)
    assert slower.i < paper.i
    assert slower.unhealthy > paper.unhealthy
    assert slower.y > paper.y


@pytest.mark.parametrize(
    "p",
    [
        Params(v=0, sigma=1, beta=10, a=10, gamma=0.001, b=0.5, d=0.5, alpha=0.99),
        Params(v=1e-4, sigma=1e-6, beta=1, a=5, gamma=0.001, b=0.1, d=0.1, alpha=0.99),
        Params(v=0.01, sigma=0.5, beta=2, a=0.01),
    ],
)
def test_opening_up_raises_long_run_output_however_many_fall_ill(p):
    rows = lu.long_run(p, np.linspace(0.01, 1, 50).tolist())
    assert (np.diff(rows.index * rows.labour) > -1e-12).all()
    assert (np.diff(rows.y) > 0).all()
