import pandas as pd
import pytest

from weirhouse import WeirhouseError

JUNE = {"2019-06-14": 5, "2019-06-15": 6}
DATED = {
    "ISO with a time": "date,count\n2019-06-14 00:00:00,5\n2019-06-15T08:30,6",
    "month first": "Date,Daily,Cum.\n6/14/2019,5,5\n6/15/19,6,11\nTotal,11,",
    "beside a running total": "Date,Count,Total\n6/14/2019,5,5\n6/15/2019,6,11",
    "counted and estimated": "Date,Count,Estimated,Total\n6/14/2019,4,1,5\n6/15/2019,,6,6",
    "day first": "date,fish\n14/06/2019,5\n15.06.2019,6",
    "named months": 'date,fish\n14-Jun-19,5\n"Sat, June 15, 2019",6',
    "serials": "date,fish\n43630,5\n43631,6",
    "run together": "date,fish\n20190614,5\n20190615,6",
    "day of year": "year,jdate,number\n2019,165,5\n2019,166,6",
    "year apart": "date,year,count\n6/14,2019,5\n15-Jun,2019,6",
    "three columns": "Year,Month,Day,Count\n2019,6,14,5\n2019,June,15,6",
    "a year that Excel supplied": "date,year,count\n2024-06-14,2019,5\n2024-06-15,2019,6",
    "year in the title": "Weir counts in 2019\ndate,count\n6/14,5\n6/15,6",
    "days by years": "Date,2018,2019,Average\n14-Jun,,5,5\n15-Jun,NA,6,6\nTotal,0,11,11",
    "with running totals": ",2019,,2020,\nDate,Daily,Cum,Daily,Cum\n6/14,5,5,,\n6/15,6,11,,",
    "a month named once": "Month,Day,2019\nJune,14,5\n,15,6",
    "days by months": "Counts in 2019\nDay,June,July\n14,5,\n15,6,",
    "years by days": "Year,6/14,6/15,Total\n2019,5,6,11",
}


@pytest.fixture
def at_weir(reading, csv):
    def read(kind, text, **options):
        return reading(kind, csv(text), **{"site": "Weir", "species": "sockeye", **options})

    return read


def daily_counts(warehouse):
    rows = warehouse.sql_rows(
        "select name, kind, fish, estimated from daily_count join site using (site_id) order by all"
    )
    return rows[1]


@pytest.mark.parametrize("layout", DATED)
def test_dates_are_read_however_they_are_written(at_weir, layout):
    assert at_weir("daily", DATED[layout]).values("date") == JUNE


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("date,fish\n6/7/2019,5\n6/8/2019,6", "--dates month-first"),
        ("date,fish\n2019-06-30,5\n2019-06-31,6", "line 3.*2019-06-31 is not a date"),
        ("date,fish\n6/14/2019,5\n6/15/2019,5\n16/6/2019,6", "16/6/2019 is not a date"),
        ("date,2019,2020\n2/29,5,6", "2/29 is not a date in 2019"),
        ("date,fish\n6/14,5", "--year"),
        ("year,day,fish\n2019,14,5", "no column of months"),
        ("date,year,fish\n2019-06-14,2019,5\n2012-06-14,2021,6", "not in its row's year"),
        ("date,fish\n2019-06-14,-999", "-999 looks like a mark for no value"),
        ("Cumulative counts\ndate,2019\n6/14,1\n6/15,2\n6/16,4\n6/17,9", "cumulative"),
    ],
)
def test_doubtful_daily_counts_are_refused(at_weir, text, message):
    with pytest.raises(WeirhouseError, match=message):
        at_weir("daily", text)


def test_species_may_run_across(reading, csv):
    text = ",Chinook,,Chum,,\nDate,Daily,Cum,Daily,Cum,Temp\n2019-06-14,5,5,6,6,9"
    assert reading("daily", csv(text), site="Weir").values("species") == {"chinook": 5, "chum": 6}


def test_a_season_in_a_grid_may_run_into_january(at_weir):
    read = at_weir("daily", "Date,2018\n31-Dec,5\n1-Jan,6")
    assert read.values("date") == {"2018-12-31": 5, "2019-01-01": 6}


def test_a_row_that_sums_the_sites_is_not_a_site(reading, csv):
    text = "site,date,catch\nEast,2019-06-14,5\nWest,2019-06-14,6\nDistrict total,2019-06-14,11"
    assert reading("daily", csv(text), species="coho").values("site") == {"East": 5, "West": 6}


def test_dates_at_odds_with_the_sheets_year_draw_a_warning_and_can_be_moved(reading, xlsx):
    book, named = xlsx({"2019": "Date|Count\n2024-06-14|4"}), {"site": "Weir", "species": "coho"}
    assert "its dates are in 2024" in reading("daily", book, **named).warnings
    assert reading("daily", book, year=2019, **named).values("date") == {"2019-06-14": 4}


def test_each_sheet_may_be_a_year(reading, xlsx):
    book = xlsx({"2018": "Date|Count\n6/14|4", "2019": "Date|Count\n6/14|5"})
    read = reading("daily", book, site="Weir", species="coho")
    assert read.values("date") == {"2018-06-14": 4, "2019-06-14": 5}


def test_catch_rows_are_summed_and_weir_rows_must_agree(warehouse, csv):
    header = "district,site,type,species,date,fish\n"
    catch = "Bay,,catch,420,2019-06-14,5\n" * 2
    weir = "Bay,Bay,escapement,420,2019-06-14,7\n"
    summary = warehouse.load("daily", csv(header + catch + weir * 2))
    assert daily_counts(warehouse) == [("Bay", "escapement", 7, 0), ("Bay catch", "catch", 10, 0)]
    assert "summed 2 repeated catch rows" in "".join(summary.attrs["notes"])
    conflicting = csv(header + catch + weir + weir.replace(",7", ",8"))
    with pytest.raises(WeirhouseError, match=r"8 here, and 7 in line 4(.|\n)*--sum-repeats all"):
        warehouse.load("daily", conflicting, replace=True)
    warehouse.load("daily", conflicting, replace=True, sum_repeats="all")
    assert daily_counts(warehouse)[0] == ("Bay", "escapement", 15, 0)


def test_counted_and_estimated_fish_add_up_and_stay_distinguishable(warehouse, csv):
    text = "date,type,count\n2019-06-14,Counted Live,5\n2019-06-14,Estimated,2"
    warehouse.load("daily", csv(text), site="Weir", species="chum")
    assert daily_counts(warehouse) == [("Weir", "escapement", 7, 2)]


def test_catch_and_escapement_may_be_columns(warehouse, csv):
    text = "date,catch,escapement,total\n2019-06-14,5,2,7"
    warehouse.load("daily", csv(text), fishery="Bay", species="chum")
    assert daily_counts(warehouse) == [("Bay", "escapement", 2, 0), ("Bay catch", "catch", 5, 0)]


def test_a_site_is_described_later_without_replace_and_then_slips_are_refused(warehouse, csv):
    named = {"fishery": "Bay", "species": "chum"}
    warehouse.load("samples", csv("site,date,age\nWeir,2019-06-14,0.3"), **named)
    warehouse.load("daily", csv("site,date,fish\nWeir,2019-06-14,5"), **named)
    assert daily_counts(warehouse) == [("Weir", "escapement", 5, 0)]
    sites = "fishery,site,kind,days_to_reference\nBay,weir,escapement,{}"
    warehouse.load("sites", csv(sites.format(-2)))
    with pytest.raises(WeirhouseError, match="days_to_reference -2 -> -3"):
        warehouse.load("sites", csv(sites.format(-3)))
    with pytest.raises(WeirhouseError, match=r'no site "Wier"\. Did you mean "Weir"'):
        warehouse.load("daily", csv("site,date,fish\nWier,2019-06-15,5"), **named)


@pytest.mark.parametrize(
    "text",
    [
        "Date,Fish #,Age\n2019-06-14,1,13\n2019-06-14,2,13\n2019-06-14,3,22\n2019-06-14,4,",
        "date,fw_age,sw_age\n2019-06-14,1,3\n2019-06-14,1,3\n2019-06-14,2,2\n2019-06-14,2,",
        "date,age,n\n2019-06-14,5_2,2\n2019-06-14,5_3,1\n2019-06-14,unaged,1\n2019-06-14,Total,4",
        "Date,1.2,1.3,2.2,Unaged,Sample size\n2019-06-14,,2,1,1,4",
    ],
)
def test_fish_come_one_to_a_row_or_as_tallies(at_weir, text):
    rows = at_weir("samples", text).rows
    assert rows.groupby("age")["fish"].sum().to_dict() == {"1.3": 2, "2.2": 1, "": 1}


def test_serial_numbers_are_not_taken_for_tallies(at_weir):
    text = "date,fish,age\n" + "".join(f"2019-06-14,{n},1.3\n" for n in range(1, 6))
    with pytest.raises(WeirhouseError, match="--ignore fish"):
        at_weir("samples", text)
    assert at_weir("samples", text, ignore="fish").rows["fish"].sum() == 5


def test_tallies_under_an_unknown_header_are_not_taken_for_single_fish(at_weir):
    text = "Date,Age,Early,Late,Total\n6/14/2019,1.3,4,5,9"
    with pytest.raises(WeirhouseError, match="--map fish=Total"):
        at_weir("samples", text)
    assert at_weir("samples", text, map={"fish": "Total"}).rows["fish"].sum() == 9


def test_lengths_are_stored_in_millimetres(at_weir):
    rows = at_weir("samples", "year,Sex,Length (cm)\n2019,Female,51.2").rows
    assert rows[["sex", "length"]].values.tolist() == [["F", 512]]


def test_a_sample_loaded_again_is_replaced_whole(warehouse):
    def load(ages, **options):
        rows = pd.DataFrame({"year": 2019, "age": ages})
        return warehouse.load("samples", rows, site="Weir", species="sockeye", **options)

    def stored():
        return warehouse.sql_rows("select age, fish from sampled_fish order by age")[1]

    load(["1.2", "1.3", "1.3"])
    assert load(["1.3", "1.2", "1.3"])[["added", "changed"]].sum().sum() == 0
    with pytest.raises(WeirhouseError, match="--replace"):
        load(["1.2", "1.3", "1.3", "2.2"])
    load(["1.3", "2.2", "other"], replace=True)
    assert stored() == [("1.3", 1), ("2.2", 1), ("other", 1)]
    warehouse.undo()
    assert stored() == [("1.2", 1), ("1.3", 2)]
