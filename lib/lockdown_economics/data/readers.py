"""Readers for the files as published. Each takes a path, such as one from `locate`."""

import os
from pathlib import Path
from typing import Any

import pandas as pd

from ..checks import shown
from .files import DataError


def read_table(path: Path | str, columns: list[str], **options: Any) -> pd.DataFrame:
    """A file's rows, if it has these columns. "NA" stays text, since it is Namibia's code."""
    if not isinstance(path, str | os.PathLike):
        raise TypeError(f"path must be the path of a file, not {shown(path)}")
    try:
        with Path(path).open(encoding="utf-8-sig") as text:
            table = pd.read_csv(text, keep_default_na=False, na_values=[""], **options)
    except ValueError as error:
        raise DataError(f"{path} is not a table in UTF-8: {error}") from error
    if missing := [column for column in columns if column not in table]:
        raise DataError(f"{path} has no column named {missing[0]!r}")
    return table


def read_jhu(path: Path | str) -> pd.DataFrame:
    """Johns Hopkins' cumulative cases or deaths, by date and country.

    Overseas territories are left out, as are countries that are reported only by province.
    """
    table = read_table(path, ["Province/State", "Country/Region", "Lat", "Long"])
    countries = table[table["Province/State"].isna()].set_index("Country/Region")
    counts = countries.drop(columns=["Province/State", "Lat", "Long"]).T
    return counts.set_axis(pd.to_datetime(counts.index, format="%m/%d/%y"))


def read_jhu_populations(path: Path | str) -> pd.Series:
    """Each country's population, from Johns Hopkins' look-up table."""
    table = read_table(path, ["Province_State", "Country_Region", "Population"])
    return table[table.Province_State.isna()].set_index("Country_Region").Population.dropna()


def read_closures(path: Path | str) -> pd.DataFrame:
    """Oxford's level of workplace closures, by date and country. A level of 0 means none."""
    level = "Workplace Closures (OxBSG)"
    table = read_table(path, ["Entity", "Year", level])
    table["date"] = pd.to_datetime(table.Year, unit="D", origin="2020-01-01")  # Year counts days
    return table.pivot(index="date", columns="Entity", values=level)


def read_beds(path: Path | str) -> pd.Series:
    """Critical care beds per 100,000 people, under Johns Hopkins' names for the countries."""
    table = read_table(path, ["country", "CriticalCarePer100k"], sep="\t", dtype=str)
    rates = pd.to_numeric(table.CriticalCarePer100k.str.strip()).set_axis(table.country.str.strip())
    names = {
        "Czech Republic": "Czechia",
        "United Kingdom of Great Britain and Northern Ireland": "United Kingdom",
    }
    # The survey's countries come first. The rows after the first gap are from other sources.
    return rates[rates.notna().cummin()].rename(names)


def read_ecdc(path: Path | str) -> pd.DataFrame:
    """The ECDC's daily deaths per million people, by date and country."""
    country = "countriesAndTerritories"
    table = read_table(path, ["year", "month", "day", "deaths", country, "popData2019"])
    table["date"] = pd.to_datetime(table[["year", "month", "day"]])
    table["rate"] = 1e6 * table.deaths / table.popData2019
    return table.pivot(index="date", columns=country, values="rate")


def read_covid_tracking(path: Path | str) -> pd.DataFrame:
    """The COVID Tracking Project's daily deaths, by date and state code."""
    table = read_table(path, ["date", "state", "deathIncrease"])
    table["date"] = pd.to_datetime(table.date, format="%Y-%m-%d")
    return table.pivot(index="date", columns="state", values="deathIncrease")


def read_census(path: Path | str) -> pd.Series:
    """The US Census Bureau's estimate of each state's population in 2019, by name."""
    return read_table(path, ["NAME", "POPESTIMATE2019"]).set_index("NAME").POPESTIMATE2019
