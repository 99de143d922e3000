"""The opening verdict, tried at settings other than those on the page."""

from dataclasses import replace

import numpy as np
import pytest

from lockdown_economics import camera
from lockdown_economics.camera import Params
from tests.chapters import run_cells

VILLAGE = Params(N=100)
READINGS = ("printed", "exact")
# The ends of the narrow range of δ and ȳ that gives the paper's printed gains.
FITS = [{"delta": 0.9949, "ybar": 0.993}, {"delta": 0.9953, "ybar": 1.018}]


@pytest.fixture(scope="module")
def until_over():
    return run_cells("camera", "def until_over")["until_over"]


def gain_without_luck(p, share, T, reading):
    """Welfare over no lockdown, when the share follows its mean and so never reaches zero."""
    x, total = np.full(len(T), share), 0
    for t in range(1, 101):
        x = (1 - p.a) * x * (1 + (t > T) * p.p * (1 - x))
        trading = (t > T) * (1 - p.s * x) ** (2 if reading == "exact" else 1)
        total += p.delta ** (t - 1) * (1 - p.h) ** t * (p.ybar * trading - x**2)
    return total[1:] - total[0]


@pytest.mark.parametrize("fit", FITS)
@pytest.mark.parametrize("reading", READINGS)
@pytest.mark.parametrize("k", [2, 5, 8])
def test_short_lockdowns_pay_in_the_village_and_only_by_eradication(fit, reading, k):
    p = replace(VILLAGE, **fit)
    gains = camera.welfare_gains(p, k, 40, reading=reading)
    assert 1 <= gains.idxmax() <= 7
    assert (gains.loc[15:] < 0).all()
    assert (gain_without_luck(p, k / p.N, np.arange(101), reading) < 0).all()


@pytest.mark.parametrize("fit", FITS)
@pytest.mark.parametrize("k", [2, 6, 25, 52, 70])
def test_closing_until_nobody_is_ill_beats_every_fixed_length_if_welfare_is_exact(
    until_over, fit, k
):
    p = replace(VILLAGE, **fit)
    never = camera.welfare(p, k, 0, 100, "exact").total
    fixed = never * (1 + camera.welfare_gains(p, k, 40, reading="exact").max() / 100)
    assert fixed < until_over(p, k, "exact") < camera.best_policy(p, 100, "exact").total[k]
    assert until_over(p, k, "printed") < camera.welfare(p, k, 0, 100).total


def test_closing_until_nobody_is_ill_is_valued_as_the_chain_values_it(until_over):
    p = Params(N=12, a=0.1, h=0.03, delta=0.97, ybar=1.4)
    R, share = camera.recovery_matrix(p), np.arange(13) / 12
    law, total = np.eye(13)[5], 0
    for t in range(1, 101):
        closed, law = 1 - law[0], law @ R
        total += p.delta ** (t - 1) * (p.ybar - (1 - p.h) ** t * (p.ybar * closed + law @ share**2))
    assert until_over(p, 5, "exact") == pytest.approx(total)


@pytest.mark.parametrize("reading", READINGS)
@pytest.mark.parametrize(("N", "k"), [(1000, 10), (1000, 60), (1000, 700), (5000, 50)])
def test_no_fixed_length_pays_among_a_thousand_people_or_more(reading, N, k):
    patient = Params(N=N, **FITS[1])
    assert camera.welfare_gains(patient, k, 20, reading=reading).idxmax() == 0


@pytest.mark.parametrize("horizon", [120, 250, 1500])
def test_the_best_rule_starts_alike_under_longer_horizons(horizon):
    first = [camera.best_policy(VILLAGE, H, "exact").closed.loc[1] for H in (100, horizon)]
    assert first[0].any()
    assert list(first[0]) == list(first[1])
