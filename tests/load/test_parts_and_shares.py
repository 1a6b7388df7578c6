"""Counts that a table gives in parts, as shares of a run, or as running totals."""

import pytest

from weirhouse import WeirhouseError

RUN = {(2000, "1.2"): 11, (2000, "1.3"): 22}
AGES = "Year,1.2,1.3,1.2,1.3"
SUMMED = {
    "blocks": f",Catch,,Escapement,\n{AGES}\n2000,1,2,10,20",
    "a total catch is only a part": f",Total catch,,Escapement,\n{AGES}\n2000,1,2,10,20",
    "two catches": f",Sport catch,,Commercial catch,,Esc.\n{AGES},1.2,1.3\n2000,1,1,0,1,10,20",
    "other ages in each": "Year,catch_1.3,esc_1.2,esc_1.3\n2000,2,11,20",
    "long": "Year,Age,Catch,Escapement\n2000,1.2,1,10\n2000,1.3,2,20",
    "the total of three": f",Wild run,,Hatchery run,,Total run\n{AGES},1.2,1.3\n2000,1,1,1,1,11,22",
}


@pytest.mark.parametrize("kind", ["brood", "returns"])
@pytest.mark.parametrize("case", SUMMED)
def test_the_parts_of_a_run_add_up(brood, case, kind):
    text = SUMMED[case].replace("Year", "Run year") if "three" in case else SUMMED[case]
    assert brood(text, kind).broods == RUN


def test_each_parts_total_checks_the_sum(brood):
    text = ",Catch,,,Escapement,,\nRY,1.2,1.3,Total,1.2,1.3,Total\n2000,1,2,3,10,20,{}"
    assert brood(text.format(30), "returns").warnings == ""
    assert "the total is 93, and the ages add up to 33" in brood(text.format(90)).warnings


def test_a_year_without_its_catch_is_not_a_small_run(brood):
    read = brood(SUMMED["blocks"] + "\n2001,,,30,40", "returns")
    assert read.broods == RUN
    assert "left out the sum in rows 4" in read.warnings


def test_a_blank_at_one_age_of_one_part_draws_a_warning(brood):
    read = brood(SUMMED["blocks"].replace("2000,1,", "2000,,"), "returns")
    assert read.broods == {**RUN, (2000, "1.2"): 10}
    assert "in rows 3, an age has no figure for Catch or Escapement" in read.warnings


def test_a_bad_cell_in_any_part_is_named(brood):
    with pytest.raises(WeirhouseError, match=r"cell E3\): -999"):
        brood(SUMMED["blocks"].replace(",20", ",-999"))


@pytest.mark.parametrize(
    "captions", ["Wild,,Hatchery", "Hatchery return,,Spawners", "Terminal run,,Ocean catch"]
)
def test_other_parts_are_added_only_when_asked(brood, captions):
    text = f",{captions},\n{AGES}\n2000,1,2,10,20"
    with pytest.raises(WeirhouseError, match=r"add up to the whole, pass --map fish=.*\+"):
        brood(text, "returns")
    assert brood(text, "returns", map={"fish": captions.replace(",,", "+")}).broods == RUN


def test_a_column_that_may_be_another_catch_stops_the_sum(brood):
    text = "Year,Escapement,Harvest,Subsistence\n2000,100,20,3"
    with pytest.raises(WeirhouseError, match=r"fish=Escapement\+Harvest\+Subsistence"):
        brood(text, "returns")
    asked = {"fish": "Escapement+Harvest+Subsistence"}
    assert brood(text, "returns", map=asked).broods == {(2000, ""): 123}


def test_a_years_spawners_beside_each_age_are_not_added_to_its_catch(brood):
    with pytest.raises(WeirhouseError, match="no column for"):
        brood("Year,Age,Catch,Escapement\n2000,1.2,1,500\n2000,1.3,2,500")


def test_catch_by_age_beside_the_returns_is_passed_over(brood):
    read = brood("BY,S,R4,R5,Catch4,Catch5\n2000,5,60,70,6,7")
    assert read.broods == {(2000, "spawners"): 5, (2004, "4"): 60, (2005, "5"): 70}


def test_rows_that_add_up_are_return_years(brood):
    read = brood("Year,Esc,Catch,1.2,1.3\n2000,30,3,11,22")
    assert read.broods == {**RUN, (2000, "spawners"): 30}


@pytest.mark.parametrize("shares", ["0.25,0.75", "25,75", "25%,75%"])
def test_shares_by_age_divide_the_run(brood, shares):
    rows = "".join(f"\n{year},5,{run},{shares}" for year, run in ((2000, 8), (2001, 4), (2002, 12)))
    read = brood(f"Year,Spawners,Run (thousands),A4,A5{rows}").broods
    assert [read[2001, age] for age in ("spawners", "4", "5")] == [5, 1_000, 3_000]


def test_sheets_of_other_things_by_age_are_skipped(reading, xlsx):
    sheets = {"Catch": "1|2", "Total run": "11|22", "Mean length": "510|560", "R per S": "3|4"}
    book = xlsx({name: f"Year|1.2|1.3\n2000|{cells}" for name, cells in sheets.items()})
    read = reading("returns", book, stock="River", species="sockeye")
    assert read.broods == RUN
    assert read.warnings.count("skipped a table") == 3


@pytest.fixture
def daily(reading, csv):
    def read(text, **options):
        return reading("daily", csv(text), site="Weir", species="coho", **options).values("date")

    return read


@pytest.mark.parametrize("parts", ["Adults,Jacks", "Male,Female", "Left bank,Right bank"])
def test_the_parts_of_a_days_count_add_up(daily, parts):
    counts = daily(f"Date,{parts}\n2019-06-14,4,1\n2019-06-15,6,")
    assert counts == {"2019-06-14": 5, "2019-06-15": 6}


def test_running_totals_are_refused_until_named(daily):
    text = "Date,2018,2019" + "".join(f"\n7/{n + 13},{n * n},{10 * n}" for n in range(1, 9))
    with pytest.raises(WeirhouseError, match="--counts cumulative"):
        daily(text)
    counts = list(daily(text, counts="cumulative").values())
    assert counts == [1, 3, 5, 7, 9, 11, 13, 15] + [10] * 8
    assert daily(text, counts="daily")["2018-07-21"] == 64
    with pytest.raises(WeirhouseError, match=r"cell B9\): the running total falls to 4"):
        daily(text.replace("64", "4"), counts="cumulative")


def test_a_towers_expansion_is_not_added_to_its_count(daily):
    text = "Date,Count,Estimate\n2019-06-14,4,24\n2019-06-15,2,12\n2019-06-16,3,18"
    with pytest.raises(WeirhouseError, match="--map fish=Estimate"):
        daily(text)
    assert daily(text, map={"fish": "Estimate"})["2019-06-14"] == 24
    assert daily(text.replace("Estimate", "Expanded"))["2019-06-14"] == 24
