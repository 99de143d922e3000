"""The explorers on the built site, in Chromium, from file://."""

import json
import re
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from itertools import pairwise

import numpy as np
import pytest
from playwright.sync_api import expect

from tests.chapters import NOTEBOOKS, explorers_in
from tests.pin_sliders import ends

# One call, and one string: Playwright is slow to pass each number by itself.
STATE = """async element => {
    await element.draw();
    const text = selector => element.querySelector(selector)?.textContent;
    const curves = line => [line.name, ["x", "y"].map(k => [...line.data_source.data[k]])];
    return JSON.stringify({
        drawn: element.plots.map(plot => Object.fromEntries(plot.renderers.map(curves))),
        headline: [...element.querySelectorAll(".headline :is(small, strong, p)")]
            .map(part => part.textContent),
        code: text("code"),
        has_menu: Boolean(text("select")),
        values: Object.fromEntries([...element.querySelectorAll("input")]
            .map(slider => [slider.name, slider.getAttribute("aria-valuetext")])),
    });
}"""


def assert_shows(element, view):
    """Check the curves, the numbers and the code, and give all that was read."""
    state = json.loads(element.evaluate(STATE))
    drawn = state["drawn"][:-1] if state["has_menu"] else state["drawn"]  # the last is the sweep
    if isinstance(view, str):
        assert state["headline"] == [view]
        assert not any(x for panel in drawn for x, _ in panel.values())
        return state
    assert state["headline"] == [text for pair in view.numbers.items() for text in pair]
    assert state["code"] == view.code
    for lines, panel in zip(drawn, view.panels, strict=True):
        assert {name for name, (x, _) in lines.items() if x} == {c.label for c in panel.curves}
        for curve in panel.curves:
            np.testing.assert_allclose(lines[curve.label], [curve.x, curve.y], rtol=1e-4, atol=1e-7)
    return state


@pytest.mark.parametrize("name", [name for name in NOTEBOOKS if explorers_in(name)])
def test_each_slider_draws_the_models_values(visit, name):
    page = visit(name)
    for key, explorer in explorers_in(name).items():
        element, usual = page.locator(f"#explore-{key}"), explorer.view()
        assert_shows(element, usual)
        expect(element.locator(".headline strong").first).to_be_visible()
        if explorer.one_at_a_time:
            options = element.locator("option").evaluate_all("all => all.map(o => o.value)")
            assert options == [control.name for control in explorer.site_controls]
        for control in explorer.site_controls:
            if explorer.one_at_a_time:
                element.locator("select").select_option(control.name)
            slider, value = element.locator(f"input[name={control.name}]"), ends(control)[-1]
            slider.press("End" if value == control.values[-1] else "Home")
            view = explorer.view(**explorer.defaults | {control.name: value})
            state = assert_shows(element, view)
            assert state["values"][control.name] == control.text(value)
            if explorer.one_at_a_time and not isinstance(view, str):
                sweep, step = state["drawn"][-1], control.values.index(value)
                assert sweep["Where you are"][1] == pytest.approx(list(view.results.values()), 1e-4)
                for label, result in view.results.items():
                    assert sweep[label][1][step] == pytest.approx(result, 1e-4)
            if not explorer.one_at_a_time:
                element.get_by_role("button", name="Reset").press("Enter")
                assert_shows(element, usual)


def ready(page):
    page.wait_for_function("[...document.querySelectorAll('.explorer')].every(e => e.plots)")


def test_the_page_and_its_address_agree_after_links_back_forward_and_a_reload(visit):
    page, declared = visit("lu"), explorers_in("lu")
    first, full = page.locator("#explore-lockdown"), page.locator("#explore-everything")
    plain, days = page.url, first.locator("input[name=days]")
    earlier = declared["lockdown"].view(days=14), declared["everything"].view()
    later = declared["lockdown"].view(days=365), declared["everything"].view(a=0.05)

    def assert_at(query, views):
        page.wait_for_function("query => location.search === query", arg=query)
        for element, view in zip([first, full], views, strict=True):
            assert_shows(element, view)

    days.press("Home")
    page.locator(".toc-entry a:visible").nth(1).click()
    assert "#explore" not in page.url
    assert_at("?lockdown.days=14", earlier)
    days.press("End")
    full.locator("select").select_option("a")
    full.locator("input").press("Home")
    query = "?lockdown.days=365&everything=a&everything.a=0.05"
    assert page.url == f"{plain}{query}#explore-everything"
    page.go_back()
    assert_at("?lockdown.days=14", earlier)
    page.go_forward()
    assert_at(query, later)
    page.reload()
    ready(page)
    assert_at(query, later)
    first.get_by_role("button", name="Reset").click()
    assert "lockdown.days" not in page.url and "everything.a=0.05" in page.url

    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    full.get_by_role("button", name="Copy Python").press("Enter")
    expect(full.get_by_role("button", name="Copied")).to_be_visible()
    copied = page.evaluate("navigator.clipboard.readText()")
    assert copied.splitlines() == later[1].code.splitlines()


MARKUP = "<img src=x id=planted>"
# An address, the setting that it gives, and what the page then says.
ADDRESSES = [
    ("lockdown.closed=20.0", {"closed": 20}, ""),
    ("steady_states.v=0.00001", {"v": 1e-5}, ""),
    ("steady_states.v=1E-4&lockdown_x=1", {"v": 1e-4}, ""),
    ("lockdown.belief=permanent", {"belief": "permanent"}, ""),
    ("everything.a=.05", {"a": 0.05}, ""),
    ("lockdown.days=80", {"days": 91}, "days=80.*nearest value: 91 days"),
    ("lockdown.days=1e300", {"days": 365}, "nearest value: 365 days"),
    ("lockdown.days=-3", {"days": 14}, "nearest value: 14 days"),
    ("lockdown.days=", {}, "default: 54 days"),
    ("lockdown.days=NaN", {}, "default: 54 days"),
    ("lockdown.belief=1", {}, "default: to end on time"),
    (f"lockdown.days={MARKUP}&lockdown.closed=5", {"closed": 5}, f"{MARKUP}.*default"),
    ("lockdown.weeks=2", {}, "weeks=2.*ignored"),
    (f"everything={MARKUP}", {}, f"{MARKUP}.*ignored"),
    ("everything=a&everything.a=1&everything.b=1e-5", {"a": 1}, "^[^“]*“everything.b=.*ignored.$"),
]


def test_an_address_is_read_as_numbers_and_the_page_says_what_it_could_not_take(visit):
    page, declared = visit("lu"), explorers_in("lu")
    go = "to => { history.pushState(null, '', to); dispatchEvent(new PopStateEvent('popstate')) }"
    for query, setting, said in ADDRESSES:
        key = re.match(r"\w+", query)[0]
        element = page.locator(f"#explore-{key}")
        page.evaluate(go, f"?{query}")
        assert_shows(element, declared[key].view(**setting))
        notice = element.locator(".notice").text_content()
        assert re.search(said or "^$", notice), (query, notice)
        assert page.locator("#planted").count() == 0
    expect(element.locator(".notice")).to_be_visible()
    element.locator("input").press("Home")
    assert page.url.endswith("?everything=a&everything.a=0.05#explore-everything")
    expect(element.locator(".notice")).to_be_empty()


def test_without_javascript_each_explorer_is_its_picture_and_a_sentence(browser, site):
    page = browser.new_page(java_script_enabled=False, offline=True)
    page.goto((site / "book/lu.html").as_uri())
    count = len(explorers_in("lu"))
    assert page.locator(".explorer:visible").count() == 0
    assert page.locator(".still img:visible").count() == count
    assert page.locator("article").inner_text().count("Turn on JavaScript") == count
    page.close()


def test_the_first_explorer_works_before_the_others_have_arrived(browser, site):
    released = threading.Event()

    class Stalling(SimpleHTTPRequestHandler):
        def copyfile(self, source, output):
            content = source.read()
            cut = content.find(b'id="explore-steady_states"')
            if cut > 0:
                output.write(content[:cut])
                released.wait(60)
            output.write(content[max(cut, 0) :])

    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Stalling, directory=site)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        page = browser.new_page()
        try:
            page.goto(f"http://127.0.0.1:{server.server_port}/book/lu.html", wait_until="commit")
            page.wait_for_function("document.querySelector('.explorer')?.plots")
            element = page.locator(".explorer")
            element.locator("input[name=days]").press("End")
            assert_shows(element, explorers_in("lu")["lockdown"].view(days=365))
            assert page.evaluate("document.readyState") == "loading"
        finally:
            released.set()
            page.close()
            server.shutdown()


def test_an_explorer_is_drawn_as_it_nears_the_screen_and_follows_its_slider_and_the_theme(visit):
    def axis_brightness():
        colour = element.evaluate("element => element.plots[0].left[0].major_label_text_color")
        return np.mean([int(part) for part in re.findall(r"\d+", colour)])

    page = visit("lu", color_scheme="dark")
    element = page.locator("#explore-everything")
    assert element.evaluate("element => element.plots.length") == 0
    assert "Turn on JavaScript" not in page.locator("article").inner_text()
    element.scroll_into_view_if_needed()
    page.wait_for_function("document.querySelector('#explore-everything').plots.length")
    plot = element.locator(".plot").first
    pictures = (plot.screenshot() for _ in range(20))
    before = next(one for one, following in pairwise(pictures) if one == following)  # once at rest
    element.locator("input").press("End")
    assert any(plot.screenshot() != before for _ in range(20))
    assert axis_brightness() > 180
    page.evaluate("document.documentElement.dataset.theme = 'light'")
    assert axis_brightness() < 80
