"""No paper returns what SciPy did not finish."""

import math
from types import SimpleNamespace

import pytest

from lockdown_economics import NotConverged, flaschel, lu, rachel, rowthorn, solving

FAILED = SimpleNamespace(success=False, message="gave up")
RESULTS = {"quad": (1, 1, {}, "gave up")}
UNSOLVED = rachel.Params(R0=2.71)  # by any other test, so that no cache holds an answer


@pytest.mark.parametrize(
    ("module", "solver", "call"),
    [
        (solving, "solve_ivp", lambda: rowthorn.start_earlier(rowthorn.Params(), 1)),
        (solving, "solve_ivp", lambda: rachel.outcome(UNSOLVED, "broad", 5, 9)),
        (solving, "solve_ivp", lambda: rachel.matching_path(UNSOLVED, 1)),
        (solving, "solve_ivp", lambda: flaschel.simulate(flaschel.Params())),
        (solving, "solve_ivp", lambda: lu.transition(lu.Params(), 0.9, 54)),
        (solving, "solve_ivp", lambda: lu.figures.phase_diagram(lu.Params())),
        (solving, "quad", rowthorn.findings.appendix_findings),
        (solving, "quad", lambda: rachel.weeks_to_reach(UNSOLVED, 0.9)),
        (rachel.variants, "minimize", lambda: rachel.gradual_optimum(UNSOLVED, "broad")),
        (lu.saddle_path, "solve_bvp", lambda: lu.transition(lu.Params(), 0.9, 54)),
    ],
)
def test_a_failure_in_scipy_raises(monkeypatch, module, solver, call):
    monkeypatch.setattr(module, solver, lambda *_, **__: RESULTS.get(solver, FAILED))
    with pytest.raises(NotConverged, match="gave up"):
        call()


def wave(time, state):
    return [math.cos(time)]


@pytest.mark.parametrize(("direction", "time"), [(1, math.pi / 6), (-1, 5 * math.pi / 6)])
def test_an_event_stops_at_the_first_crossing_in_its_direction(direction, time):
    half = solving.stop_when(lambda _, state: state[0] - 0.5, direction)
    run = solving.integrate(wave, (0, 20), [0], events=half, rtol=1e-9, atol=1e-9)
    assert run.t[-1] == pytest.approx(time)


def test_an_endless_integration_is_cut_off():
    with pytest.raises(NotConverged, match="too fast"):
        solving.integrate(solving.rationed(wave, 100), (0, 1e9), [0])
