"""Every public parameter, and every argument of a public function, given bad values."""

import inspect
import math
from numbers import Real

import pandas as pd
import pytest

from lockdown_economics import camera
from lockdown_economics.camera import figures
from lockdown_economics.comparison import figures as comparison_figures
from lockdown_economics.style import Chart
from tests.calls import good_arguments, public_functions
from tests.chapters import declared_classes

BAD = [math.nan, -math.inf, -1e12, 10**400, "1", object(), 1j]
# The few arguments for which one kind of those values is in order.
ALSO_GOOD = {
    ("data", "path"): str,
    ("data", "paper"): str,
    ("derivation", "name"): str,
    ("derivation", "claim"): str,
    ("derivation", "derived"): Real,
    ("derivation", "stated"): Real,
    ("ledger", "printed"): str,
    ("ledger", "computed"): Real,
    ("tables", "formats"): str,
}


@pytest.mark.parametrize("name", declared_classes())
def test_each_parameter_refuses_bad_values_by_name(name):
    kind, fields = declared_classes()[name]
    for field, about in fields.items():
        low, high = map(float, about.allowed[1:-1].split(","))
        for value in [*BAD, math.inf, True, [1], low - 1, high + 1]:
            with pytest.raises((ValueError, TypeError), match=f"^{field} must be .* in ") as caught:
                kind(**{field: value})
            assert about.allowed in str(caught.value)


def arguments():
    for name, function in public_functions().items():
        for argument, about in inspect.signature(function).parameters.items():
            if about.kind not in (about.VAR_KEYWORD, about.VAR_POSITIONAL):
                yield pytest.param(name, argument, id=f"{name}-{argument}")


@pytest.mark.parametrize(("name", "argument"), list(arguments()))
def test_each_argument_refuses_bad_values_by_name(name, argument):
    for value in BAD:
        if isinstance(value, ALSO_GOOD.get((name.split(".")[0], argument), ())):
            continue
        with pytest.raises((ValueError, TypeError), match=rf"\b{argument}\b.* must "):
            public_functions()[name](**good_arguments(name) | {argument: value})


@pytest.mark.parametrize("name", [name for name in public_functions() if ".figures." in name])
def test_a_figure_draws_a_readers_own_scenario_and_refuses_an_empty_one(name):
    draw, good = public_functions()[name], good_arguments(name)
    if isinstance(figure := draw(**good), Chart):
        assert figure.png(dpi=30).startswith(b"\x89PNG")
    for argument, value in good.items():
        if isinstance(value, dict | list | pd.DataFrame) and len(value):
            empty = value[:0] if isinstance(value, pd.DataFrame) else type(value)()
            with pytest.raises(ValueError, match=rf"\b{argument}\b.* must "):
                draw(**good | {argument: empty})


def test_an_axis_grows_to_hold_a_worse_epidemic():
    path = camera.path(camera.Params(N=20, eta=1, a=0.05, h=0), 2, 0, 50)
    (axes,) = figures.shares({"": {("a", "b"): path}}).axes
    assert 40 < 100 * path.share.max() < axes.get_ylim()[1]


def test_the_break_even_axis_holds_a_readers_own_values():
    values = pd.DataFrame({"low": [0.5, 1], "high": [1400, math.inf]}, index=[100, 200])
    (axes,) = comparison_figures.break_even(values).axes
    assert axes.get_ylim()[0] < 0.5 < 1400 < axes.get_ylim()[1]
