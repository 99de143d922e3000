"""The front page's pictures: a live epidemic, and a small figure from each chapter's explorer."""

from importlib import import_module
from typing import Any

from .. import rachel
from ..explorer import Curve, Explorer, Panel, Slider, View
from ..explorer.still import Still
from ..style import Chart, guide, styled

EPIDEMIC, WEEKS = rachel.Params(eps=0.6), 70


def epidemic_view(start: int, weeks: int) -> View:
    none, yours = (
        rachel.outcome(EPIDEMIC, "broad", start, start + length) for length in (0, weeks)
    )
    free, ill = (100 * run.path.I.loc[list(range(WEEKS + 1))] for run in (none, yours))
    closed = ill.iloc[start : start + weeks]
    curves = [
        Curve("No lockdown", free.index, free),
        Curve("With the lockdown", ill.index, ill),
        Curve("Weeks in lockdown", closed.index, closed, dots=True),
    ]
    numbers = {
        "Ever infected, with no lockdown": f"{none.ever_infected:.0f}%",
        "Ever infected, with the lockdown": f"{yours.ever_infected:.0f}%",
    }
    return View([Panel("People who are infected (%)", "Weeks", curves, (0, 25))], numbers)


epidemic = Explorer(
    epidemic_view,
    [
        Slider("start", "The lockdown starts after", "", "weeks", 12, range(8, 19, 2), whole=True),
        Slider("weeks", "It lasts", "", "weeks", 12, range(4, 33, 4), whole=True),
    ],
    "With no lockdown, infection rises in one high wave. At the first setting, a lockdown stops "
    "the rise, and a second wave follows when it ends.",
    reference=None,
)


def still() -> Chart:
    """The live epidemic at its first setting, for the README."""
    view = epidemic_view(**epidemic.defaults)
    return Still(view, None).draw(view)


# For each chapter: an explorer and one of its panels, a title, the x axis, and each curve's setting.
CARDS: dict[str, tuple[str, int, str, str, dict[str, dict[str, Any]]]] = {
    "rowthorn": (
        "value_of_life", 1, "Infected under the best policy (millions)", "Weeks",
        {"At £2m a life": {"value": 2}, "At £1.5m": {"value": 1.5}},
    ),
    "rachel": (
        "your_lockdown", 0, "Infected (%)", "Weeks",
        {"Early lockdown": {"start": 0}, "Later one": {"start": 14, "end": 52}},
    ),
    "flaschel": (
        "policy", 1, "Economic activity (% of normal)", "Days",
        {"No lockdown": {"cap": 100}, "Lockdowns": {}},
    ),
    "camera": (
        "length", 0, "Gain from a lockdown (%)", "Weeks of lockdown",
        {"From 3 cases in 100 people": {"k": 3}},
    ),
    "lu": (
        "lockdown", 1, "Change in capital (%)", "Days",
        {"After a lockdown of 54 days": {"days": 54}},
    ),
    "comparison": (
        "assumptions", 0, "Gain from a lockdown (£'000 a person)", "Value of a life (£ million)",
        {"Costs 25% of output": {"cost": 25}, "Costs 75%": {"cost": 75}},
    ),
}  # fmt: skip


@styled
def card(chapter: str) -> Chart:
    name, place, title, across, settings = CARDS[chapter]
    explorer = getattr(import_module(f"..{chapter}.explorers", __package__), name)
    figure = Chart(figsize=(3.3, 2.4), layout="constrained")
    axes = figure.subplots()
    for label, setting in settings.items():
        panel = explorer.function(**explorer.defaults | setting).panels[place]
        axes.plot(panel.curves[0].x, panel.curves[0].y, label=label)
    axes.set(xlabel=across, xlim=panel.xlim, ylim=panel.ylim)
    guide(axes, y=0)
    axes.locator_params(nbins=4)
    figure.suptitle(title, fontsize=10.5)
    figure.legend(
        loc="outside lower center", ncols=2, fontsize=9, handlelength=1.6, columnspacing=1
    )
    return figure
