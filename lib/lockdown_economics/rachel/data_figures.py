"""The figures that rest on the public data."""

from collections.abc import Mapping
from typing import Annotated, Any

import matplotlib.dates as dates
import pandas as pd

from ..arguments import LINES
from ..data.fallback import or_stored
from ..style import BLUE, INK, Chart, chart, drawing, guide, legend_below, note, shade
from ..tables import number_text
from . import evidence
from .evidence import UK_LOCKDOWN
from .outcomes import Outcome
from .variants import POPULATION


@or_stored("rachel-figure-1")
@drawing
def workplace_closures() -> Chart:
    """Figure 1: how many countries had recommended or ordered that workplaces close."""
    figure, axes = chart(height=3)
    closed = evidence.closures()
    count = closed.sum(axis=1)
    axes.step(count.index, count, where="post")
    total = len(closed.columns)
    guide(axes, y=total)
    note(axes, f"All {total} countries in the tracker", count.index[0], total, 5, -4)
    note(axes, f"{count.iloc[-1]}", count.index[-1], count.iloc[-1], -3, -5, color=BLUE)
    axes.set(ylabel="Countries", xlabel="2020", ylim=(0, 160))
    axes.xaxis.set(major_locator=dates.MonthLocator(), major_formatter=dates.DateFormatter("1 %b"))
    return figure


@or_stored("rachel-figure-4")
@drawing
def uk_deaths(
    cases: Annotated[Mapping[Any, Outcome], LINES], start: Annotated[float, "[0, 520]"]
) -> Chart:
    """Figure 4: the UK's deaths and the model's, with the model's week `start` set to 24 March."""
    figure, axes = chart(height=3.9)
    reported = evidence.deaths()["United Kingdom"].loc["2020-03-10":]
    for name, case in cases.items():
        path = case.path.loc[: start + 28]
        axes.plot(
            UK_LOCKDOWN + pd.to_timedelta(7 * (path.index - start), "D"),
            POPULATION * path.D,
            label=name,
        )
    axes.plot(reported, "o", color=INK, markersize=2.5, label="Reported")
    weeks = max(case.duration for case in cases.values())
    shade(axes, UK_LOCKDOWN, UK_LOCKDOWN + pd.Timedelta(weeks=weeks))
    axes.set(yscale="log", ylim=(100, 1e6), xlim=(pd.Timestamp("2020-03-01"), None))
    axes.set(ylabel="Deaths so far (log scale)", xlabel="2020")
    axes.xaxis.set(major_locator=dates.MonthLocator(), major_formatter=dates.DateFormatter("%b"))
    axes.yaxis.set_major_formatter("{x:,.0f}")
    legend_below(figure)
    return figure


@or_stored("rachel-figure-11")
@drawing
def beds_and_deaths() -> Chart:
    """Figure 11: deaths by 7 May 2020 against critical care beds, in European countries."""
    figure, panels = chart(1, 2, height=3.6)
    rates = evidence.beds_and_deaths()
    ringed = rates.loc[rates.cases.nlargest(5).index.union(rates.deaths.nlargest(5).index)]
    titles = {"per_head": "Deaths per 100,000 people", "per_case": "Deaths per 100 cases"}
    for axes, (column, title) in zip(panels, titles.items(), strict=True):
        axes.plot(rates.beds, rates[column], "o", markersize=5, alpha=0.8, clip_on=False)
        axes.plot(ringed.beds, ringed[column], "o", color=INK, markersize=9, fillstyle="none")
        for country in ["Belgium", "Germany"]:
            beds = rates.beds[country]
            note(axes, country, beds, rates[column][country], 0, 6, fontsize=8.5)
        axes.set(title=title, xlabel="Critical care beds per 100,000", xlim=(0, 34))
        axes.set_ylim(0, 1.28 * rates[column].max())
        text = "Correlation " + number_text(rates.beds.corr(rates[column]), ".2f")
        note(axes, text, 1, 1, -2, -2, xycoords="axes fraction")
    return figure
