"""The chapters' own explorers: every parameter is there, moves something, and can be taken away."""

import json
import re
from dataclasses import fields, replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.spatial.distance import directed_hausdorff

from lockdown_economics import Infeasible, ParameterError, rachel, rowthorn
from lockdown_economics.explorer import Choice, Curve, Panel
from lockdown_economics.explorer.live import input_for
from tests.chapters import NOTEBOOKS, PAPERS, explorers_in
from tests.pin_sliders import differences, ends, pins_file, record, view_at

EXPLORERS = {f"{page}.{n}": e for page in NOTEBOOKS for n, e in explorers_in(page).items()}
FULL = [*(f"{paper}.everything" for paper in PAPERS), "comparison.any_lockdown"]


@pytest.mark.parametrize("name", EXPLORERS)
def test_default_and_both_ends_of_every_control_are_as_pinned(name):
    chapter, explorer = name.split(".")
    file = pins_file(chapter)
    pins = json.loads(file.read_text(encoding="utf-8")) if file.exists() else {}
    changes = differences(pins.get(explorer, {}), record(EXPLORERS[name]), name)
    advice = f"If the change is meant, run `python -m tests.pin_sliders {chapter}`."
    assert not changes, "\n".join([advice, *changes[:10]])


@pytest.mark.parametrize("name", FULL)
def test_the_full_explorer_offers_every_parameter_at_seven_values(name):
    explorer = EXPLORERS[name]
    offered = {control.name: control for control in explorer.site_controls}
    assert set(offered) == {field.name for field in fields(explorer.params)}
    for control in offered.values():
        assert len({control.text(value) for value in control.values}) >= 7, control.name
        usual = getattr(explorer.params, control.name)
        assert control.default == usual or (usual is None and control.default in control.words)


def test_jupyterlab_offers_only_even_populations():
    (population,) = (c for c in EXPLORERS["camera.everything"].controls if c.name == "N")
    assert (input_for(population).min % 2, input_for(population).step) == (0, 2)


def movement(before, after):
    """The furthest that any curve of a panel moves, as a share of the panel's size."""
    curves = [*before.curves, *after.curves]
    size = [
        np.ptp(limits or np.concatenate([getattr(curve, axis) for curve in curves])) or 1
        for axis, limits in [("x", before.xlim), ("y", before.ylim)]
    ]

    def traced(curve):
        points = np.column_stack([curve.x, curve.y]) / size
        travelled = np.append(0, np.linalg.norm(np.diff(points, axis=0), axis=1).cumsum())
        steps = np.arange(0, travelled[-1] + 1e-9, 0.002)
        return np.column_stack([np.interp(steps, travelled, part) for part in points.T])

    pairs = [(traced(a), traced(b)) for a, b in zip(before.curves, after.curves, strict=False)]
    return max(directed_hausdorff(*p)[0] for pair in pairs for p in (pair, pair[::-1]))


def test_movement_is_measured_on_the_panels_scale():
    def level(height, ylim):
        return Panel("", "", [Curve("", [0, 50, 100], [height] * 3)], ylim)

    assert movement(level(1, (0, 200)), level(2, (0, 200))) == pytest.approx(0.005)
    assert movement(level(1, None), level(2, None)) == pytest.approx(1)


@pytest.mark.parametrize("name", EXPLORERS)
def test_each_control_moves_a_curve_by_two_pixels_or_says_why_not(name):
    explorer, dead = EXPLORERS[name], {}
    for control in explorer.controls:
        views = [view_at(explorer, **{control.name: value}) for value in ends(control)]
        moves = [
            movement(before, after)
            for view in views
            if not isinstance(view, str)
            for before, after in zip(view_at(explorer).panels, view.panels, strict=True)
        ]
        if max(moves, default=0) < 0.01 and not control.note:
            dead[control.name] = max(moves, default=0)
    assert not dead


@pytest.mark.parametrize("name", "abcM")
def test_the_details_of_tracing_act_once_it_has_a_start(name):
    explorer = EXPLORERS["rowthorn.everything"]
    assert explorer.view(tracing=10, **{name: 0}).numbers != explorer.view(tracing=10).numbers


def test_rowthorns_full_explorer_takes_the_value_of_life_in_millions_and_a_lone_seed():
    paper = rowthorn.Params()
    p = replace(paper, pi_d=1500, I0=0.1, S0=paper.S0 + paper.I0 - 0.1)
    (deaths,) = EXPLORERS["rowthorn.everything"].view(value=1.5, I0=0.1).results.values()
    assert deaths == pytest.approx(rowthorn.table_row(rowthorn.optimum(p)).deaths)


def test_rachels_opening_explorer_starts_at_the_mistake():
    explorer = EXPLORERS["rachel.your_lockdown"]
    start, end, eps = explorer.defaults.values()
    p = rachel.Params(eps=eps)
    path = rachel.outcome(p, "broad", start, end).path
    assert path.I.loc[end:].max() > 100 * path.I.loc[:end].max()
    assert start == 0 and rachel.optimum(p, "broad").T0 > 10


@pytest.mark.parametrize("name", EXPLORERS)
@pytest.mark.parametrize("setting", ["default", "a step away", "at the ends"])
def test_the_offered_python_runs_alone_and_prints_the_headline(name, setting, capsys):
    explorer = EXPLORERS[name]
    moves = {
        "default": [{}],
        # Every control takes a step, so that one that the Python left out would show.
        "a step away": [
            {c.name: c.values[abs(c.values.index(c.default) - 1)] for c in explorer.controls}
        ],
        "at the ends": [{c.name: ends(c)[-1]} for c in explorer.controls[:3]],
    }
    views = [view_at(explorer, **move) for move in moves[setting]]
    views = [view for view in views if not isinstance(view, str)]
    assert views
    for view in views:
        exec(view.code, {})
        assert capsys.readouterr().out == f"{view.numbers}\n", view.code


def any_value(control):
    if isinstance(control, Choice) or control.name == "N":  # N must be even
        return st.sampled_from(control.values)
    return (st.integers if control.whole else st.floats)(control.values[0], control.values[-1])


@pytest.mark.parametrize("name", EXPLORERS)
@settings(max_examples=8)
@given(data=st.data())
def test_any_setting_gives_finite_numbers_or_a_reason(name, data):
    explorer = EXPLORERS[name]
    try:
        view = explorer.function(
            **{c.name: data.draw(any_value(c), c.name) for c in explorer.controls}
        )
    except (Infeasible, ParameterError) as error:  # some parameters limit one another
        assert len(str(error).split()) > 5
    else:
        assert all(np.isfinite(curve.y).all() for panel in view.panels for curve in panel.curves)
        assert not re.search(r"\b(nan|inf)\b", str(view.numbers))
