"""The daily stepper, against the papers' own solvers and against methods that share no code with it."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from lockdown_economics import ParameterError, comparison, flaschel
from lockdown_economics.comparison import Scenario, common_break_even, figures, run
from lockdown_economics.comparison.adapters import MODELS, flaschel_params
from lockdown_economics.site.series import plotted

USUAL = Scenario(R0=3, infectious_days=10, seed=0.02, start=10, end=70, vaccine_day=80, care=5)
ADDED = replace(USUAL, caution=20, imported=80, rollout=40)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize(
    "s",
    [
        Scenario(start=0, end=300, strength=0.75, vaccine_day=500),
        Scenario(R0=3.5, infectious_days=6, latent_days=1, seed=0.2, start=3, end=20, strength=0.3),
        Scenario(R0=8, infectious_days=50, seed=1e-4, start=30, end=90, strength=0.95),
    ],
)
def test_a_vanishing_assumption_gives_the_papers_own_solution(s, model):
    np.testing.assert_allclose(run(replace(s, imported=1e-12), model), run(s, model), atol=1e-3)


def kept(s, day, I):
    """The share of transmission that is left, and the share of risk that the vaccine leaves."""
    exposed = np.interp(day, [s.vaccine_day, s.vaccine_day + s.rollout], [1, 0])
    return (1 - s.strength * (s.start <= day < s.end)) / (1 + s.caution * I), exposed


@pytest.mark.parametrize(
    ("model", "changes"),
    [
        ("Rowthorn", {}),
        ("Rachel", {}),
        ("Flaschel", {"alpha": 0}),
        ("Lu", {"b": 0, "d": 0, "sigma": 0}),
    ],
)
def test_the_epidemic_agrees_with_an_adaptive_solver(model, changes):
    s = replace(ADDED, lockdown_cost=0)  # or Flaschel's activity would recover only slowly

    def rates(day, y):
        S, E, I = y
        share, exposed = kept(s, day, I)
        new = exposed * S * (s.R0 / s.infectious_days * share * I + s.imported / 1e6)
        onset = E / s.latent_days if changes else new
        return [-new, new - onset, onset - I / s.infectious_days]

    S, _, I = solve_ivp(rates, (0, 120), [0.98, 0, 0.02], t_eval=s.days, rtol=1e-9, atol=1e-11).y
    path = run(s, model, **changes)
    np.testing.assert_allclose([path.infectious, path.cases], [I, S[0] - S], atol=1e-5)


def test_camera_agrees_with_simulated_towns():
    s, towns, people = replace(ADDED, seed=0.001), 4000, 10_000
    rng, ill, means = np.random.default_rng(0), np.full(towns, 10), []
    for day in s.days:
        means.append(ill.mean() / people)
        share, exposed = kept(s, day + 0.5, ill / people)
        risk = s.R0 / (s.infectious_days - 1) * share * ill / people + s.imported / 1e6
        ill = rng.binomial(
            ill + rng.binomial(people - ill, exposed * risk), 1 - 1 / s.infectious_days
        )
    np.testing.assert_allclose(run(s, "Camera").infectious, means, rtol=0.03)


def test_flaschels_cheaper_lockdown_is_the_papers_ceiling_with_its_distancing():
    s = replace(USUAL, start=0, end=200, strength=0.5, lockdown_cost=0.3)
    ceiling = flaschel.Lockdown(0.8, 0, 200, "day")
    paper = flaschel.simulate(flaschel_params(s), 81, 0.5 / 0.8, ceiling).path.loc[s.days]
    path = run(s, "Flaschel")
    np.testing.assert_allclose(
        [path.infectious, path.output], [paper.I / 100, 3 * paper.u], atol=1e-3
    )


@pytest.mark.parametrize(
    ("model", "full"), list(zip(MODELS, [0.35, 0.6, 0.75, 0.75, 0.75], strict=True))
)
def test_the_costs_are_as_declared(model, full):
    s = Scenario(start=0, end=5, vaccine_day=5, seed=1e-4, care=0)
    assert run(replace(s, lockdown_cost=0.25), model).output[0] == pytest.approx(0.8, abs=1e-3)
    s = replace(s, end=0, seed=0.001, caution=1000, caution_cost=0.3)  # contacts are halved
    assert run(s, model).output[0] == pytest.approx(1 - 0.3 * full / 0.75 / 2, abs=1e-3)


def test_a_menu_agrees_with_one_run_at_a_time():
    menu = [(0, 0, 0.0), (0, 100, 0.75), (20, 50, 0.5)]
    for (start, end, cut, model), found in comparison.net_benefits(ADDED, 90, menu).stack().items():
        alone = replace(ADDED, start=start, end=end, strength=cut)
        assert found == pytest.approx(comparison.net_benefit(alone, model, 90), abs=1e-4)


def test_an_uncertain_date_moves_the_whole_rollout():
    days, policy = [40, 90], (ADDED.start, ADDED.end, ADDED.strength)
    value = comparison.break_evens(ADDED, [policy], days).Rachel.iloc[0]
    total = sum(
        comparison.net_benefit(replace(ADDED, vaccine_day=d), "Rachel", value) for d in days
    )
    assert total == pytest.approx(0, abs=1e-6)


def test_the_common_policy_has_the_lowest_of_the_highest_values():
    table = comparison.break_evens(USUAL, [(10, end, 0.6) for end in (24, 38, 52, 66, 80)])
    values = common_break_even(USUAL)
    assert values.name == table.max(axis=1).idxmin()
    assert list(values) == pytest.approx(list(table.loc[values.name]), rel=1e-3)
    assert np.isinf(common_break_even(replace(USUAL, start=90, end=99))).all()


def test_one_run_cannot_serve_every_date_of_a_rollout():
    with pytest.raises(ParameterError, match=r"^rollout must"):
        comparison.break_even(ADDED)


def test_the_map_offers_values_that_lie_off_its_axis():
    table = common_break_even(USUAL).to_frame().T.assign(Flaschel=0.0, Lu=900.0)
    rows = plotted(figures.agreement({"": {60: table, 90: table}})).groupby("series").y
    assert (rows.max()["Flaschel"], rows.min()["Lu"]) == (0, 900)
    assert set(rows.get_group("One lockdown suits all")) == {900}
