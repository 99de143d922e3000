"""The readers, on invented rows in each publisher's layout."""

import pandas as pd
import pytest

from lockdown_economics import data


@pytest.fixture
def file(tmp_path):
    def write(*lines, encoding="utf-8"):
        path = tmp_path / "table.csv"
        path.write_text("\n".join(lines), encoding=encoding)
        return path

    return write


def test_jhu_leaves_out_territories(file):
    head = "Province/State,Country/Region,Lat,Long,1/2/20,1/3/20"
    counts = data.read_jhu(
        file(head, "Isle,Land,0,0,50,60", ",Land,0,0,1,2", ',"Côte, La",0,0,3,4')
    )
    assert counts.loc["2020-01-03"].to_dict() == {"Land": 2, "Côte, La": 4}


def test_jhu_populations(file):
    rows = [
        "UID,Province_State,Country_Region,Population",
        "1,,Land,900",
        "2,Isle,Land,7",
        "3,,Ship,",
    ]
    assert data.read_jhu_populations(file(*rows)).to_dict() == {"Land": 900}


def test_closures_count_days_from_new_year(file):
    levels = data.read_closures(
        file("Entity,Year,Workplace Closures (OxBSG)", "A,0,0", "A,60,2", "B,60,")
    )
    assert levels.A.to_dict() == {pd.Timestamp("2020-01-01"): 0, pd.Timestamp("2020-03-01"): 2}
    assert levels.B.isna().all()


def test_beds_stop_at_the_end_of_the_survey(file):
    rows = [
        "country\tICU \tCriticalCarePer100k",
        "Czech Republic \t \t1.5 ",
        "Canton\t8\t",
        "Far\t1\t9",
    ]
    assert data.read_beds(file(*rows)).to_dict() == {"Czechia": 1.5}


def test_ecdc_ignores_the_reformatted_date(file):
    head = "dateRep,day,month,year,deaths,countriesAndTerritories,geoId,popData2019"
    rates = data.read_ecdc(file(head, "3/4/2020,3,4,2020,-6,Land,NA,2000000", encoding="utf-8-sig"))
    assert rates.Land.to_dict() == {pd.Timestamp("2020-04-03"): -3}


def test_covid_tracking_and_census(file):
    rows = ['"date","state","deathIncrease"', '"2020-05-02","ZZ",-1', '"2020-05-01","ZZ",4']
    assert data.read_covid_tracking(file(*rows)).ZZ.tolist() == [4, -1]
    assert data.read_census(file("SUMLEV,NAME,POPESTIMATE2019", "040,Zed,12")).to_dict() == {
        "Zed": 12
    }


@pytest.mark.parametrize(
    ("text", "encoding", "why"),
    [
        ("<html>", "utf-8", "no column named 'NAME'"),
        ("", "utf-8", "not a table"),
        ("é", "latin-1", "UTF-8"),
    ],
)
def test_the_wrong_file_is_named(file, text, encoding, why):
    with pytest.raises(data.DataError, match=rf"table\.csv .*{why}"):
        data.read_census(file(text, encoding=encoding))
