"""The public data, arranged as the chapter needs it."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from .. import data
from .simulation import Run

# The paper's text names no states. These are at the two ends of Oxford's ranking for 2020.
LAX_STATES = {
    "AL": "Alabama",
    "IA": "Iowa",
    "ND": "North Dakota",
    "OK": "Oklahoma",
    "SD": "South Dakota",
    "UT": "Utah",
}
STRICT_STATES = {
    "CA": "California",
    "CT": "Connecticut",
    "HI": "Hawaii",
    "ME": "Maine",
    "NM": "New Mexico",
    "NY": "New York",
    "RI": "Rhode Island",
    "VT": "Vermont",
}
COUNTRIES = ["United Kingdom", "Brazil", "US", "Spain", "France", "Sweden"]


def country_deaths(countries: Sequence[str]) -> pd.DataFrame:
    """Daily deaths per million, over the paper's dates."""
    rates = data.read_ecdc(data.locate("ecdc-2020-12-14.csv"))
    return rates.loc["2020-02-15":"2020-12-12", list(countries)]


def state_deaths(states: Mapping[str, str]) -> pd.DataFrame:
    """Daily deaths per million, over the paper's dates, from each state's code and name."""
    deaths = data.read_covid_tracking(data.locate("covid-tracking-2021-01-19.csv"))
    deaths = deaths.loc["2020-03-01":"2020-12-28", list(states)].rename(columns=states)
    return 1e6 * deaths / data.read_census(data.locate("census-2019.csv"))[deaths.columns]


def fatality_ratios() -> pd.DataFrame:
    """Deaths so far over cases so far, by country, in days from 6 March 2020."""
    deaths, cases = (
        data.read_jhu(data.locate(f"jhu-{kind}-2022-06.csv")) for kind in ("deaths", "cases")
    )
    return (deaths / cases).loc["2020-03-06":, COUNTRIES].reset_index(drop=True)


def toll(run: Run, ratio: pd.Series) -> pd.Series:
    """Deaths so far in per cent, when each day's removals die at that day's ratio."""
    removed = run.path.R
    return (removed.diff().fillna(0) * np.interp(removed.index, ratio.index, ratio)).cumsum()
