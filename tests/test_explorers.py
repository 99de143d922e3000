import json
import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lockdown_economics import Infeasible
from lockdown_economics.explorer import Choice, Curve, Explorer, Panel, Slider, View
from lockdown_economics.explorer.live import LiveExplorer
from lockdown_economics.explorer.static import page_html
from tests.chapters import NOTEBOOKS, explorers_in

EXPLORERS = {f"{page}.{n}": e for page in NOTEBOOKS for n, e in explorers_in(page).items()}


@pytest.mark.parametrize("name", EXPLORERS)
def test_default_and_both_ends_of_every_control(name):
    explorer = EXPLORERS[name]
    for control in explorer.controls:
        seen = set()
        for value in {control.values[0], control.default, control.values[-1]}:
            try:
                view = explorer.function(**explorer.defaults | {control.name: value})
            except Infeasible as error:
                assert value != control.default
                seen.add(str(error))
                continue
            curves = [curve for panel in view.panels for curve in panel.curves]
            assert all(len(c.x) == len(c.y) and np.isfinite(c.y).all() for c in curves)
            assert not re.search(r"\b(nan|inf)\b", str(view.numbers))
            seen.add(str([np.sum(c.y) for c in curves]) + str(view.numbers))
        assert len(seen) > 1, f"{control.name} changes nothing"


MARKUP = "</script><b>"


def line(slope):
    if slope > 2:
        raise Infeasible(f"Too steep {MARKUP}")
    return View([Panel(MARKUP, "x", [Curve(MARKUP, [0, 1], [0, slope])])], {MARKUP: f"{slope:g}"})


LINE = Explorer(line, [Slider("slope", MARKUP, "b_1", "", 1, [0, 2, 3])], MARKUP)


def test_live_explorer_redraws_explains_and_resets():
    live = LiveExplorer(LINE, LINE.view())
    first = live.picture.value
    live.inputs["slope"].value = 1.5
    assert live.picture.value != first
    assert "1.5" in live.headline.value
    live.inputs["slope"].value = 3
    assert "Too steep &lt;/script&gt;" in live.headline.value
    assert live.picture.layout.visibility == "hidden"
    live.reset_button.click()
    assert (live.inputs["slope"].value, live.picture.value) == (1, first)


def test_a_bug_in_the_function_is_not_swallowed():
    broken = Explorer(lambda slope: line(1 / slope), LINE.controls, "")
    with pytest.raises(ZeroDivisionError):
        LiveExplorer(broken, broken.view()).inputs["slope"].value = 0


@pytest.mark.parametrize(
    ("argument", "mistake"),
    [
        ("default", lambda: Slider("x", "X", "", "", float("nan"), [1])),
        ("grid", lambda: Slider("x", "X", "", "", 1, [1])),
        ("grid", lambda: Slider("x", "X", "", "", 1, [2.5], whole=True)),
        ("options", lambda: Choice("x", "X", ["a", "b"])),
        ("function", lambda: Explorer("line", LINE.controls, "")),
        ("controls", lambda: Explorer(line, ["slope"], "")),
        (
            "controls",
            lambda: Explorer(line, [Slider(n, n, "", "", 0, range(99)) for n in "ab"], ""),
        ),
        ("setting", lambda: LINE.view(slop=2)),
    ],
)
def test_a_bad_declaration_is_refused_by_name(argument, mistake):
    with pytest.raises((TypeError, ValueError), match=f"{argument} must "):
        mistake()


def test_text_stays_text_on_the_page():
    html = page_html(LINE)
    assert MARKUP not in html
    data = json.loads(re.search(r'json">(.*)</script>', html)[1])
    assert data["views"][-1] == {"message": f"Too steep {MARKUP}"}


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
    except Infeasible as error:
        assert len(str(error).split()) > 5
    else:
        assert all(np.isfinite(curve.y).all() for panel in view.panels for curve in panel.curves)
        assert not re.search(r"\b(nan|inf)\b", str(view.numbers))
