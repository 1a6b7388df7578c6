"""A file is its own witness, and there is always a way in."""

from datetime import datetime

import pytest
from openpyxl import Workbook
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from weirhouse import WeirhouseError

STOCK = {"stock": "River", "species": "chinook"}
SITE = {"site": "Weir", "species": "chinook"}
MIXED = {"fishery": "Bay", "site": "Nets", "species": "sockeye", "year": 2019}
SHAPES = {
    "catch and escapement by turns": (
        "returns",
        STOCK,
        "Year,Type,1.2,1.3\n2018,Catch,1,2\n,Escapement,10,20\n2019,Catch,3,4\n,Escapement,30,40\n2020,Catch,9,9",
        "year",
        {2018: 33, 2019: 77},
    ),
    "stocks side by side": (
        "brood",
        {"species": "chum"},
        ",Heron,,Otter,\nBY,Spawners,0.3,Spawners,0.3\n2000,5,6,50,60",
        "stock",
        {"Heron": 11, "Otter": 110},
    ),
    "sets of ages that are stocks": (
        "returns",
        {"species": "chum", "across": "stock"},
        ",Heron,,Otter,\nYear,0.3,0.4,0.3,0.4\n2000,5,6,50,60",
        "stock",
        {"Heron": 11, "Otter": 110},
    ),
    "stocks and their sum under any header": (
        "runs",
        {"species": "chum", "across": "stock"},
        "Year,Heron,Otter,Bay\n2000,5,60,65\n2001,8,90,98\n2002,9,30,39",
        "stock",
        {"Heron": 22, "Otter": 180},
    ),
    "tallies by sex": (
        "samples",
        SITE,
        "Year,Age,Males,Females,Total\n2019,1.3,4,5,9",
        "sex",
        {"M": 4, "F": 5},
    ),
    "tallies by sex and age": (
        "samples",
        SITE,
        "Year,M1.2,M1.3,F1.2,F1.3\n2019,3,4,5,6",
        "sex",
        {"M": 7, "F": 11},
    ),
    "sexes under any header": (
        "samples",
        SITE,
        "Year,Q7,Age\n2019,F,1.3\n2019,M,1.3\n2019,F,1.2",
        "sex",
        {"M": 1, "F": 2},
    ),
    "shares of a run": (
        "returns",
        STOCK,
        "Year,Run,P12,P13\n2017,100,0.25,0.75\n2018,200,0.5,0.5\n2019,100,0.1,0.9",
        "age",
        {"1.2": 135, "1.3": 265},
    ),
    "harvest by species": (
        "harvest",
        {"stock": "Bay"},
        "Year,Chinook,Coho,Total\n2000,5,1,6",
        "species",
        {"chinook": 5, "coho": 1},
    ),
    "rows picked by any column": (
        "harvest",
        {**STOCK, "where": {"gear!": "seine"}},
        "year,gear,catch\n2000,troll,5\n2000,seine,7",
        "year",
        {2000: 5},
    ),
    "a row left out": (
        "harvest",
        {**STOCK, "skip_rows": 3},
        "year,catch\n2000,5\n20O1,6\n2002,7",
        "year",
        {2000: 5, 2002: 7},
    ),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_shapes_that_agencies_keep(reading, csv, shape):
    kind, options, text, by, expected = SHAPES[shape]
    assert reading(kind, csv(text), **options).rows.groupby(by)["fish"].sum().to_dict() == expected


def test_a_period_stands_for_its_middle_day_and_shares_are_known_by_their_sum(reading, csv):
    text = (
        "Dates,n,Kenai,Kasilof\nJune 10-15,400,75,25\nJune 16-20,380,60,40\nJune 28-July 2,9,70,30"
    )
    found = reading("stock_shares", csv(text), **MIXED).values("date", "stock")
    assert (found["2019-06-12", "Kenai"], found["2019-06-30", "Kasilof"]) == (75, 30)


def test_a_total_is_known_by_its_arithmetic_and_the_largest_difference_comes_first(brood):
    rows = [f"{1900 + n},5,6000,7000,{13000 + (n < 25) * 9}" for n in range(70)]
    text = "\n".join(["BY,S,1.2,1.3,RTRN", *rows, "1970,5,60000,7000,13000"])
    assert "loaded.\n  line 72 (cell E72): the total is 13,000" in brood(text).warnings


def test_a_running_total_checks_the_daily_counts(reading, csv):
    days = [(13, 4, 4), (14, 6, 10), (15, 80, 18), (16, 2, 20), (17, 5, 25), (18, 1, 26)]
    text = "Date,Count,So far" + "".join(f"\n2019-06-{d},{n},{total}" for d, n, total in days)
    assert (
        "it rises by 8, and the day's count is 80" in reading("daily", csv(text), **SITE).warnings
    )


def test_a_slipped_digit_is_flagged_with_no_total_to_show_it(warehouse, csv):
    sizes = {1980 + n: 1_000 + 370 * (n * 7 % 11) for n in range(30)}
    rows = (f"\n{y},{n},{n * (21 if y == 1995 else 2) + y % 7 * 50}" for y, n in sizes.items())
    summary = warehouse.load("brood", csv("BY,1.2,1.3" + "".join(rows)), **STOCK)
    assert "(cell C17): age 1.3 has" in "".join(summary.attrs["notes"])
    assert 2000 in warehouse.check().query("check == 'slips'")["year"].tolist()


def test_bare_serials_follow_their_workbooks_epoch(reading, tmp_path):
    book = Workbook()
    book.epoch = CALENDAR_MAC_1904
    book.active.append(["Date", "Count"])
    book.active.append([(datetime(2019, 6, 14) - datetime(1904, 1, 1)).days, 5])
    book.save(tmp_path / "mac.xlsx")
    assert reading("daily", tmp_path / "mac.xlsx", **SITE).values("date") == {"2019-06-14": 5}


def test_an_unknown_word_is_listed_once_with_its_count_and_can_be_given_a_meaning(reading, csv):
    path = csv("year,sex,age" + "\n2019,Z,1.3" * 5 + "\n2019,F,1.3")
    with pytest.raises(WeirhouseError, match="5 times") as refusal:
        reading("samples", path, **SITE)
    assert str(refusal.value).count("Z is not") == 1
    assert (
        reading("samples", path, **SITE, means={"Z": "male"}).rows["sex"].tolist().count("M") == 5
    )


@pytest.mark.parametrize(
    "option", [{"counts": "daily"}, {"units": "thousands"}, {"ignore": "x"}, {"sum_repeats": "all"}]
)
def test_an_option_that_can_have_no_effect_is_refused(reading, csv, option):
    with pytest.raises(WeirhouseError, match="has no effect"):
        reading("covariates", csv("year,sst\n2000,5"), **option)


def test_a_scale_readers_error_code_is_no_age(reading, csv):
    path = csv("year,age\n2019,13\n2019,18")
    with pytest.raises(WeirhouseError, match=r"--means age:1\.8="):
        reading("samples", path, **SITE)
    assert reading("samples", path, **SITE, means={"age:1.8": ""}).rows["age"].tolist() == [
        "1.3",
        "",
    ]


def test_a_prefix_is_not_taken_for_a_columns_letter(reading, csv):
    path = csv("Year,Sonar,B.Com,B.Sub,B.Sub.l\n2000,900,5,6,4")
    read = reading("harvest", path, **STOCK, map={"fish": "B"})
    assert read.values("kind") == {"commercial": 5, "subsistence": 6}


def test_species_and_jacks_may_run_together_in_one_case(reading, csv):
    read = reading("daily", csv("DATE,COHOADULTS,COHOJACKS,PINK\n2019-09-13,40,9,1"), site="Dam")
    assert read.values("species") == {"coho": 40, "coho jack": 9, "pink": 1}
