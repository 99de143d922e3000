"""Every public parameter and every argument of a model's function, given bad values."""

import importlib
import inspect
import math
from functools import cache

import pytest

from lockdown_economics import camera, comparison, flaschel, lu, rachel, rowthorn
from tests.chapters import PAPERS, declared_classes

BAD = [math.nan, -math.inf, -1e12, 10**400, "1", object(), 1j]


@pytest.mark.parametrize("name", declared_classes())
def test_each_parameter_refuses_bad_values_by_name(name):
    kind, fields = declared_classes()[name]
    for field, about in fields.items():
        low, high = map(float, about.allowed[1:-1].split(","))
        for value in [*BAD, math.inf, True, [1], low - 1, high + 1]:
            with pytest.raises((ValueError, TypeError), match=f"^{field} must be .* in ") as caught:
                kind(**{field: value})
            assert about.allowed in str(caught.value)


@cache
def good_calls():
    """A good value for each required argument of each public function."""
    ro, ra, fl, ca = (
        rowthorn.Params(),
        rachel.Params(eps=0.6),
        flaschel.Params(),
        camera.Params(N=20),
    )
    path, window = rowthorn.simulate(ro), rachel.outcome(ra, "susceptible", 10, 30)
    s = comparison.Scenario()
    return {
        rowthorn: {"p": ro, "start": path, "values": [1], "weeks": 1, "outcome": path, "outcomes": {}},
        rachel: {
            "p": ra, "instrument": "broad", "T0": 1, "T1": 2, "starts": [1], "ends": [2],
            "crowd": window, "plan": window, "case": window, "cases": {}, "week": 20,
            "on_behalf_of": "everyone",
            "alpha": 1, "S": 0.9,
        },
        flaschel: {"p": fl, "r0": 2, "runs": {}},
        camera: {"p": ca, "k": 2, "T": 1, "j": 1, "shift": 0},
        lu: {"p": lu.Params(), "theta": 0.9, "days": 5, "thetas": [1]},
        comparison: {"scenario": s, "model": "Rachel", "value_of_life": 1},
    }  # fmt: skip


def arguments():
    for name in [*PAPERS, "comparison"]:
        package = importlib.import_module(f"lockdown_economics.{name}")
        for function in filter(inspect.isfunction, map(vars(package).get, package.__all__)):
            for argument, about in inspect.signature(function).parameters.items():
                if about.kind is not about.VAR_KEYWORD:
                    yield pytest.param(
                        package, function, argument, id=f"{name}.{function.__name__}-{argument}"
                    )


@pytest.mark.parametrize(("package", "function", "argument"), list(arguments()))
def test_each_argument_refuses_bad_values_by_name(package, function, argument):
    required = inspect.signature(function).parameters.values()
    good = {
        a.name: good_calls()[package][a.name]
        for a in required
        if a.default is a.empty and a.kind is not a.VAR_KEYWORD
    }
    for value in BAD:
        with pytest.raises((ValueError, TypeError), match=rf"\b{argument}\b.* must "):
            function(**good | {argument: value})
