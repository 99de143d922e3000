import json
import re
from functools import partial

import numpy as np
import pytest

from lockdown_economics import Infeasible
from lockdown_economics.explorer import (
    Choice,
    Curve,
    Explorer,
    Panel,
    Slider,
    View,
    group,
    python_call,
)
from lockdown_economics.explorer.live import LiveExplorer
from lockdown_economics.explorer.static import page_html
from lockdown_economics.rowthorn import Params, Tracing
from tests.pin_sliders import differences, record


def hill(height, x=(0, 300, 600, 900), y=(0, 2, 1, 0), xlabel="Days", sign=1):
    curve = Curve("Hill", x, height * np.array(y))
    return View([Panel("Height", xlabel, [curve])], {"Top": f"{sign * height:.1f} m"})


def hill_record(function=hill, word="Height", unit="m"):
    return record(Explorer(function, [Slider("height", word, "h", unit, 2, [1, 3])], ""))


@pytest.mark.parametrize(
    "mistake",
    [
        {"function": lambda height: hill(4 - height)},
        {"function": partial(hill, x=(1, 301, 601, 901))},
        {"function": partial(hill, y=(0, 1, 2, 0))},
        {"function": partial(hill, xlabel="Weeks")},
        {"function": partial(hill, sign=-1)},
        {"word": "Depth"},
        {"unit": "km"},
    ],
)
def test_the_pins_notice_a_mistake_but_not_rounding_error(mistake):
    assert differences(hill_record(), hill_record(**mistake))
    assert not differences(hill_record(), hill_record(lambda height: hill(height + 1e-5)))


MARKUP = "</script><b>"


def line(slope):
    if slope > 2:
        raise Infeasible(f"Too steep {MARKUP}")
    return View(
        [Panel(MARKUP, "x", [Curve(MARKUP, [0, 1], [0, slope])])],
        {MARKUP: f"{slope:g}"},
        MARKUP,
        {MARKUP: slope},
    )


LINE = Explorer(line, [Slider("slope", MARKUP, "b_1", "", 1, [0, 2, 3], note=MARKUP)], MARKUP)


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


@pytest.mark.parametrize("form", [np.array, lambda value: np.array(value)[()]])
def test_numpys_forms_of_a_value_work_as_pythons_do(form):
    def echo(**settings):
        return View([], {name: repr(value) for name, value in settings.items()})

    slider = Slider("k", "K", "k", "", form(2), [form(1), form(3)], whole=True, words={3: "all"})
    choice = Choice("who", "Who", {np.str_("a"): form("A"), "b": "B"})
    explorer = Explorer(echo, [slider, choice], "")
    assert explorer.view().numbers == {"k": "2", "who": "'a'"}
    assert explorer.view(k=form(3), who=form("b")).numbers == {"k": "3", "who": "'b'"}
    assert (slider.text(form(3)), choice.text(form("a"))) == ("all", "A")
    assert Slider.of(Params(), form("phi"), *np.arange(1, 4)) == Slider.of(Params(), "phi", 1, 2, 3)
    assert json.loads(re.search(r'json">(.*)</script>', page_html(explorer))[1])["texts"] == [
        ["1", "2", "all"],
        ["A", "B"],
    ]


def test_text_stays_text_on_the_page():
    html = page_html(LINE)
    assert MARKUP not in html
    data = json.loads(re.search(r'json">(.*)</script>', html)[1])
    assert data["views"][-1] == {"message": f"Too steep {MARKUP}"}


def test_one_at_a_time_keeps_text_as_text_and_the_sweep_beside_a_reason():
    controls = group(MARKUP, *LINE.controls, *(Slider(n, n, "", "", 0, [1]) for n in "abc"))
    explorer = Explorer(lambda slope, **_: line(slope), controls, MARKUP, headline=MARKUP)
    html = page_html(explorer)
    assert MARKUP not in html
    views = json.loads(re.search(r'json">(.*)</script>', html)[1])["views"]
    assert len(views) == 4 + 2 + 2 + 2
    assert views[3]["message"] == f"Too steep {MARKUP}"
    assert views[3]["panels"][-1][MARKUP] == views[0]["panels"][-1][MARKUP]


def test_live_controls_are_grouped_and_named():
    controls = [
        *group("First", *LINE.controls),
        *group("Second", Choice("c", "C", {1: "1", 2: "2"})),
    ]
    explorer = Explorer(lambda slope, c: line(slope), controls, "Lines")
    live = LiveExplorer(explorer, explorer.view())
    assert live.box.children[0].titles == ("First", "Second")
    assert [widget.description for widget in live.inputs.values()] == [MARKUP, "C"]
    assert MARKUP not in live.code.value + live.labels["slope"].value + live.headline.value


def test_offered_python_names_only_what_differs_and_imports_what_it_names():
    p = Params(phi=0.1 + 0.2, tracing=Tracing(start=5))
    assert python_call("rowthorn", "optimum({}).path.head()", p).splitlines() == [
        "from lockdown_economics.rowthorn import Params, Tracing, optimum",
        "optimum(Params(phi=0.3, tracing=Tracing(start=5))).path.head()",
    ]
