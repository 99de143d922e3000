import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.special import lambertw

from lockdown_economics import Infeasible, flaschel
from lockdown_economics.flaschel import Distancing, Lockdown, Params, explorers, simulate
from tests.chapters import ranges

scenarios = st.builds(
    Params,
    **ranges(explorers.everything, "beta0 gamma sigma delta alpha ubar theta p"),
)


def small_steps(p, days, distancing, rule, step=0.01):
    """The SEIR model by the midpoint rule, clamping u and testing the trigger at every step."""

    def rates(S, E, I, u, omega, locked):
        new = distancing * p.beta0 * u * S * I / 100
        du = (p.delta * (p.ubar - u) - p.alpha * I) * u
        du = min(du, 0) if locked and u >= rule.cap * p.ubar else du
        wage = (p.eta + p.theta * u ** (1 - p.p) - p.phi * omega) * omega
        return -new, new - p.sigma * E, p.sigma * E - p.gamma * I, du, wage

    y = [100 - p.E0, p.E0, 0, p.ubar, (p.eta + p.theta * p.ubar ** (1 - p.p)) / p.phi]
    locked, switches = False, []
    for n in range(1, round(days / step) + 1):
        half = [a + step / 2 * b for a, b in zip(y, rates(*y, locked), strict=True)]
        y = [a + step * b for a, b in zip(y, rates(*half, locked), strict=True)]
        if y[2] <= rule.leave if locked else y[2] >= rule.enter:
            locked = not locked
            switches.append(n * step)
        y[3] = min(y[3], rule.cap * p.ubar) if locked else y[3]
    return y, switches


@pytest.mark.parametrize(
    ("p", "distancing", "rule"),
    [
        (Params(), 1, Lockdown()),
        (Params(), 1, Lockdown(cap=0.6)),  # demand falls beneath this ceiling, and returns to it
        (
            Params(beta0=1.7, sigma=0.3, alpha=0.04, theta=0.05, p=1.1),
            0.8,
            Lockdown(0.1, 0.5, 0.05),
        ),
    ],
)
def test_a_fixed_step_solver_agrees(p, distancing, rule):
    run = simulate(p, 660, distancing, rule)
    end, switches = small_steps(p, 660, distancing, rule)
    ours = [day for spell in run.lockdowns for day in spell if day is not None]
    assert ours == pytest.approx(switches, abs=0.25)
    assert list(run.path.iloc[-1][["S", "E", "I", "u", "omega"]]) == pytest.approx(end, rel=0.03)


def test_switches_are_located_and_recorded_on_both_sides():
    run = simulate(Params(), lockdown=Lockdown())
    tighter = simulate(Params(), lockdown=Lockdown(), tolerance=1e-13)
    np.testing.assert_allclose(run.lockdowns, tighter.lockdowns, atol=1e-4, rtol=0)
    for start, end in run.lockdowns:
        assert list(run.path.I[[start, end]]) == pytest.approx([1, 0.01], rel=1e-7)
        before, after = run.path.u.loc[:start].iloc[-2:]
        assert before > 0.25 > after == pytest.approx(0.2 / 3)


@pytest.mark.parametrize("model", ["seir", "sir"])
def test_without_feedback_the_final_size_has_its_closed_form(model):
    p = Params(alpha=0)
    r = 0.8 * p.r0
    spared = -100 * lambertw(-r * math.exp(-r)).real / r
    assert simulate(p, 2000, 0.8, model=model).path.S.iloc[-1] == pytest.approx(spared, rel=1e-5)


@given(scenarios, st.floats(0.3, 1), st.sampled_from(["seir", "sir"]))
def test_lost_output_obeys_its_identity(p, distancing, model):
    path = simulate(p, 500, distancing, model=model).path
    expected = (p.alpha * path.R / p.gamma + np.log(path.u / p.ubar)) / (p.delta * p.ubar)
    np.testing.assert_allclose(path.lost, expected, atol=1e-4)


@given(
    scenarios,
    st.floats(0.3, 1),
    st.builds(Lockdown, cap=st.floats(0.05, 1), enter=st.floats(0.1, 3)),
    st.sampled_from(["seir", "sir"]),
)
def test_people_are_conserved_and_the_ceiling_holds(p, distancing, rule, model):
    run = simulate(p, 730, distancing, rule, model)
    path = run.path
    assert path.index.is_unique
    assert path[["S", "E", "I", "R"]].sum(axis=1).to_numpy() == pytest.approx(100)
    assert path.u.between(0, p.ubar * (1 + 1e-7)).all()
    assert path.omega.between(0, 1).all()
    for start, end in run.lockdowns:
        assert path.u.loc[start:end].max() <= rule.cap * p.ubar * (1 + 1e-7)


@pytest.mark.parametrize("distancing", [1, 0.7, Distancing(0.4, 0.9)])
def test_the_marked_endemic_state_is_where_the_run_settles(distancing):
    p = Params(delta=0.3, alpha=0.04, ubar=0.4)
    run = simulate(p, 2000, distancing, model="2d")
    path, _, marks = flaschel.figures.cycles(run).axes[1].lines
    assert marks.get_xydata()[-1] == pytest.approx(path.get_xydata()[-1], rel=1e-5)


def test_no_endemic_state_is_marked_below_the_cut_off():
    _, marks = flaschel.figures.cycles(simulate(Params(), distancing=0.2, model="2d")).axes[1].lines
    assert marks.get_xydata().tolist() == [[100, Params().E0]]


def test_a_peak_later_than_two_years_is_counted():
    p = flaschel.with_r0(Params(alpha=0), 1.5)
    # The SIR model's peak has a closed form.
    free, distanced = (1 - (1 + math.log(r)) / r for r in (1.5, 0.7 * 1.5))
    found = flaschel.conclusions(p, "sir")
    assert 100 - found.peak_cut == pytest.approx(100 * distanced / free, rel=1e-3)


def test_a_lockdown_by_the_calendar_runs_once():
    run = simulate(Params(), 200, lockdown=Lockdown(0.4, 0, 84, signal="day"))
    assert run.lockdowns == [(0, 84)]
    assert run.path.lost[84] == pytest.approx(0.6 * 84)
    assert len(run.path) == 202


def test_rules_that_never_end_end_at_once_or_chatter():
    def on_r(cap, leave):
        return simulate(Params(), lockdown=Lockdown(cap, 1, leave, "simple r")).lockdowns

    assert on_r(0.2, 0.5) == [(0, None)]
    assert all(start == end for start, end in on_r(0.2, 0.9))
    with pytest.raises(Infeasible, match="chatters"):
        on_r(0.336, 0.999)
    with pytest.raises(ValueError, match="leave must be below enter"):
        Lockdown(enter=1, leave=1)


@pytest.mark.parametrize(
    ("p", "distancing"), [(Params(), 0), (Params(), 0.15), (Params(alpha=0), 1)]
)
def test_an_epidemic_that_dies_out_can_be_followed_for_a_century(p, distancing):
    assert simulate(p, 36_500, distancing).path.I.iloc[-1] < 1e-80


def test_a_vaccine_leaves_the_loss_that_the_identity_gives():
    p = Params()
    totals = simulate(p).with_vaccine(200)
    per_case = p.alpha / (p.gamma * p.delta * p.ubar)
    assert totals.lost == pytest.approx(per_case * totals.deaths / flaschel.FATALITY)


def test_a_wage_share_above_one_is_refused():
    with pytest.raises(Infeasible, match="wage share"):
        simulate(Params(phi=0.3))


def test_conclusions_agree_with_the_four_policies():
    p = Params(alpha=0.03)
    rows, found = flaschel.summary(flaschel.four_policies(p)), flaschel.conclusions(p)
    ratio = rows / rows.loc["Laissez-faire"]
    assert found.peak_cut == pytest.approx(100 * (1 - ratio.peak["Distancing"]))
    assert found.deaths_cut == pytest.approx(100 * (1 - ratio.deaths_1["Lockdown"]))


def test_numpys_forms_of_a_value_do_what_pythons_do():
    rule = Lockdown(np.float32(0.25), np.int64(5), np.array(30), np.str_("day"), np.array("reset"))
    assert rule == Lockdown(0.25, 5, 30, "day", "reset")
    run = simulate(Params(alpha=np.array(0.03)), np.int64(50), np.array(0.5), rule, np.str_("sir"))
    assert run.path.equals(simulate(Params(alpha=0.03), 50, 0.5, rule, "sir").path)
    assert run.with_vaccine(np.array(40)).equals(run.with_vaccine(40))
    figures = flaschel.figures
    assert len(figures.paths({1: run}, np.array(["I", "omega"])).axes) == 2
    assert len(figures.frontier(np.array([run]), {2: run}, np.array([10, 20, 30])).axes) == 3


def test_the_run_drawn_beside_a_policy_has_its_own_label_and_values():
    run, other = (simulate(Params(E0=0.1), 60, distancing) for distancing in (0.8, 1))
    beside, _ = flaschel.figures.paths({"a": run}, ["I"], {"Before": other}).axes[0].lines
    assert beside.get_label() == "Before"
    assert list(beside.get_ydata()) == list(other.path.I)
