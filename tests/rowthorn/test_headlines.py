"""The chapter's general claims, tried at settings that its page does not show."""

from dataclasses import replace

import numpy as np
import pytest

from lockdown_economics import rowthorn
from lockdown_economics.errors import ParameterError
from lockdown_economics.rowthorn import Params, figures, optimum
from lockdown_economics.rowthorn.planner import optimum_through
from lockdown_economics.site.series import plotted

PRINTED_START = Params(S0=0.949, I0=0.030)


def bends(p, shares):
    """The rise in the slope of total cost, from each plateau to the next."""
    runs = [optimum_through(p, S) for S in shares]
    reached = [run.path.S[p.T / 2] for run in runs]
    np.testing.assert_allclose(reached, shares, rtol=1.1e-3)
    return np.diff(np.diff([run.J for run in runs]) / np.diff(reached))


def test_the_jump_comes_before_the_printed_value_from_the_printed_start_too():
    below, above = (optimum(replace(PRINTED_START, pi_d=value)) for value in (1605, 1625))
    assert below.lockdown_weeks == 0
    assert above.lockdown_weeks > 3
    assert below.deaths > 3 * above.deaths


@pytest.mark.parametrize(("pi_d", "enough"), [(9800, False), (11_300, True), (60_000, True)])
def test_ten_weeks_need_over_ten_million_from_the_printed_start_too(pi_d, enough):
    assert (optimum(replace(PRINTED_START, pi_d=pi_d)).lockdown_weeks >= 10) == enough


@pytest.mark.parametrize(
    ("q_max", "pi_d", "enough"), [(0.73, 6000, True), (0.745, 9000, True), (0.77, 20_000, False)]
)
def test_the_ten_million_moves_far_with_the_strength_of_a_lockdown(q_max, pi_d, enough):
    assert (optimum(Params(q_max=q_max, pi_d=pi_d)).lockdown_weeks >= 10) == enough


@pytest.mark.parametrize(
    "p",
    [
        Params(phi=0.7),
        Params(phi=1.5, T=80),
        Params(phi=1, beta0=3.6),
        Params(phi=3.5, beta0=6.4, q_max=0.9),
    ],
)
def test_the_cost_of_a_plateau_turns_concave_near_the_derived_point(p):
    turn, offsets = (1 + p.phi / 2) / p.r0, np.array([-0.03, 0, 0.03])
    assert bends(p, turn - 0.12 + offsets) > 0
    assert bends(p, turn + 0.06 + offsets) < 0


@pytest.mark.parametrize("p", [Params(phi=3.5), Params(phi=6), Params(phi=2.5, beta0=3.6)])
def test_no_plateau_is_skipped_where_the_concave_range_is_empty(p):
    assert (bends(p, np.linspace(0.5, 0.86, 7)) > 0).all()


def test_after_an_early_start_a_small_wave_is_slow_and_the_policy_still_jumps():
    early = rowthorn.start_earlier(Params(phi=4.5, pi_d=1230), weeks=2)
    mitigation, suppression = sorted(rowthorn.local_optima(early), key=lambda run: -run.deaths)
    middle = optimum_through(early, 0.9)
    assert middle.J > 1.02 * max(mitigation.J, suppression.J)
    assert middle.path.I.loc[:26].idxmax() > 1.5 * mitigation.path.I.idxmax()


def test_a_plateau_that_the_optimum_chooses_costs_nothing_extra():
    best = optimum(Params(pi_d=1200))
    assert optimum_through(best.params, best.path.S[26]).J == pytest.approx(best.J, rel=1e-6)
    with pytest.raises(ParameterError, match="S must"):
        optimum_through(best.params, 1.5)


def test_the_mark_on_the_reproduction_rate_is_a_point_of_the_path():
    best = optimum(Params(T=30))
    marks = plotted(figures.reproduction_rate(best)).query("kind == 'points'")
    assert list(marks.y) == list(best.path.r[marks.x]) != []


def test_both_panels_of_infections_give_their_csv_the_same_unit():
    run = rowthorn.simulate(Params(T=4))
    rows = plotted(figures.infections({"Free": run}, head_starts={}))
    assert set(rows.y_label) == {"Infected (millions)"}
    assert list(rows.groupby("panel").y.max()) == pytest.approx([66.8 * run.peak] * 2)


@pytest.mark.parametrize(("T", "locks_down"), [(45, True), (70, False), (160, False)])
def test_with_tracing_a_long_wait_is_suppressed_without_a_lockdown(T, locks_down):
    best = optimum(Params(pi_d=1000, T=T, tracing=rowthorn.Tracing()))
    assert (best.regime, best.lockdown_weeks > 0) == ("suppression", locks_down)
