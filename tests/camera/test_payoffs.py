from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lockdown_economics import NotConverged, camera
from lockdown_economics.camera import Params, fitting
from tests.chapters import run_cells


@pytest.mark.parametrize(("T", "j"), [(0, 7), (2, 4), (5, 0)])
def test_welfare_is_that_of_the_chapters_working_model(T, j):
    book = run_cells("camera", "village =", "def matrices", "def welfare")
    p = Params(N=30, s=0.3, h=0.07, delta=0.9, ybar=1.7)
    assert camera.welfare(p, 9, T, j).total == pytest.approx(book["welfare"](p, 9, T, j))


def test_gains_are_ratios_of_welfare_less_the_damage():
    p = Params(N=60, delta=0.98, ybar=0.8)
    damage = 0.08 * p.ybar * (1 - p.delta**40) / (1 - p.delta)
    ratio = (camera.welfare(p, 4, 5, 35).total - damage) / camera.welfare(p, 4, 0, 40).total
    assert camera.welfare_gains(p, 4, horizon=40, damage=True)[5] == pytest.approx(
        100 * (ratio - 1)
    )


@pytest.mark.parametrize(
    ("reading", "trade"),
    [  # by the count: the share with no symptoms, and the share of pairs with none
        ("mean square", [1, 0.975, 0.95, 0.925, 0.9]),
        ("exact", [1, (1 + 0.9) / 2, (1 + 4 * 0.9 + 0.81) / 6, (0.9 + 0.81) / 2, 0.81]),
    ],
)
def test_backward_induction_agrees_with_trying_every_rule(reading, trade):
    p = Params(N=4, eta=1, s=0.1, a=0.3, h=0.05, delta=0.95, ybar=0.15)
    Q, R, share = camera.contagion_matrix(p), camera.recovery_matrix(p), np.arange(5) / 4
    best = -np.inf
    for rule in product(product([False, True], repeat=3), repeat=3):  # open or not, at k = 1, 2, 3
        law, total = np.eye(5)[2], 0
        for t, choices in enumerate(rule, 1):
            is_open = np.array([True, *choices, True])
            trading, closed = (law * is_open) @ Q @ R, (law * ~is_open) @ R
            law, risk = trading + closed, (1 - p.h) ** t
            income = p.ybar * (1 - risk + risk * trading @ trade)
            total += p.delta ** (t - 1) * (income - risk * law @ share**2)
        best = max(best, total)
    policy = camera.best_policy(p, 3, reading)
    assert policy.closed.any(axis=None)
    assert policy.total[2] == pytest.approx(best)


@given(
    st.builds(
        Params, N=st.integers(10, 60).map(lambda n: 2 * n), s=st.floats(0, 0.6), eta=st.floats(0.125, 1),
        a=st.floats(0.1, 0.5), h=st.floats(0, 0.05), delta=st.floats(0.95, 1), ybar=st.floats(0.5, 3),
    ),
    st.integers(1, 20),
    st.integers(0, 15),
)  # fmt: skip
def test_no_fixed_length_beats_the_best_rule(p, k, T):
    fixed = camera.welfare(p, k, T, 100 - T, "mean square")
    assert camera.best_policy(p).total[k] >= fixed.total - 1e-9
    assert fixed.cost >= camera.welfare(p, k, T, 100 - T).cost - 1e-12


def test_a_rule_that_never_closes_has_the_welfare_of_no_lockdown():
    p = Params(N=30, s=0.3, h=0.04, delta=0.9, ybar=50)
    policy = camera.best_policy(p, 12)
    assert not policy.closed.any(axis=None)
    assert policy.total[7] == pytest.approx(camera.welfare(p, 7, 0, 12, "mean square").total)


def test_a_fit_that_ends_on_a_kink_is_the_same_from_other_starts(monkeypatch):
    usual, minimize = camera.fit_figure_8(2), fitting.minimize
    monkeypatch.setattr(
        fitting, "minimize", lambda f, x, **kw: minimize(f, x * [0.999, 1.02], **kw)
    )
    assert list(camera.fit_figure_8(2)) == pytest.approx(list(usual), abs=1e-6)


def test_a_fit_that_stops_short_raises(monkeypatch):
    monkeypatch.setitem(fitting.SEARCH, "options", {"maxfev": 5})
    with pytest.raises(NotConverged, match="stopped short"):
        camera.fit_figure_8(1)


def test_numpys_forms_of_a_value_do_what_pythons_do():
    p = Params(N=np.int64(20), a=np.float32(0.25), h=np.array(0.01))
    given = np.array(3), np.int64(4), np.float32(30), np.True_, np.str_("lower bound")
    plain = camera.welfare_gains(Params(N=20), 3, 4, 30, True, "lower bound")
    assert camera.welfare_gains(p, *given).equals(plain)
    path = camera.path(p, np.int64(3), np.array(2), np.int8(5), strength=np.float32(0.5))
    assert path.equals(camera.path(Params(N=20), 3, 2, 5, strength=0.5))
    (axes,) = camera.figures.gains({1: {np.int64(2): plain.to_frame()}}, np.array(-5)).axes
    assert (axes.get_title("left"), axes.get_ylim()[0]) == ("2, 1", -5)
