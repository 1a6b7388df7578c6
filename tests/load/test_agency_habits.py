"""Headers, codes and arrangements that differ from one agency to the next."""

from datetime import date

import pytest

from weirhouse import WeirhouseError

BROOD = {(2000, "spawners"): 500, (2004, "4"): 60, (2005, "5"): 70}
ALIKE = {
    "years across": "Brood year,2000\nEscapement,500\nAge 4,60\nAge 5,70\nRecruits,130\nR/S,0.26",
    "ages as plurals": "BY,S,4's,5's\n2000,500,60,70",
    "ages in words": "Year of spawning,Spawn,Age four,Fives\nBY2000,500,60,70",
    "adults of each age": "BroodYear,NOSA,Age4Adults,Age5Adults\n2000,500,60,70",
    "rates by age": "byr,Sp,Rec_Age4,Rec_Age5,ER_Age4,ER_Age5\n2000,500,60,70,0.1,0.2",
    "a remark headed age": "BY,S,recruits,recruits.4,recruits.5,age\n2000,500,130,60,70,data",
    "means of periods": "BY,S,4,5\n1991-95,1,2,3\n1996-1999,1,2,3\n2000,500,60,70",
    "K for thousands": "BY,S (K),Age 4 (K),Age 5 (K)\n2000,0.5,0.06,0.07",
    "in thousand": "Counts in thousand fish\nBY,S,4,5\n2000,0.5,0.06,0.07",
}


@pytest.mark.parametrize("case", ALIKE)
def test_one_brood_however_it_is_written(brood, case):
    assert brood(ALIKE[case]).broods == BROOD


def test_return_years_across(brood):
    read = brood("Return year,2000,2001\n1.2,6,7\n1.3,8,9\nSpawners,4,5").broods
    assert [read[2001, age] for age in ("1.2", "1.3", "spawners")] == [7, 9, 5]


@pytest.mark.parametrize(
    ("header", "ages"),
    [
        ("BY,S,R3_2,R4_2,R5_2", ["1.1", "1.2", "1.3"]),
        ("BY,S,R3_2,R4_2,R1_3", ["3.2", "4.2", "1.3"]),
        (",Freshwater age,1,2,2\n,Ocean age,2,2,3\nBY,S,,,", ["1.2", "2.2", "2.3"]),
    ],
)
def test_a_tables_ages_are_read_together(brood, header, ages):
    read = brood(f"{header}\n2000,5,1,2,900").broods
    assert [age for _, age in sorted(read, key=read.get) if age != "spawners"] == ages


def test_recruits_without_ages_load_at_the_age_given(brood):
    text = "BY,Spawners,Recruits\n2000,500,60"
    with pytest.raises(WeirhouseError, match="--set age=4"):
        brood(text)
    expected = {(2000, "spawners"): 500, (2004, "4"): 60}
    assert brood(text, set={"age": "4"}).broods == expected
    assert brood("BY,Spawners,Return year,Recruits\n2000,500,2004,60").broods == expected


def test_parents_beside_a_return_year_spawned_earlier(brood):
    text = "Return year,Parent escapement,Total run\n2002,500,60"
    assert brood(text, species="pink").broods == {(2000, "spawners"): 500, (2002, ""): 60}
    with pytest.raises(WeirhouseError, match="its own years are not known"):
        brood(text)


@pytest.mark.parametrize(
    "text", [f"Year,S,4,5\n{date.today().year - 1},5,6,7", "Year,S,Run,4,5\n2000,5,13,6,7"]
)
def test_plain_years_are_not_broods_if_the_fish_are_a_run_or_yet_to_come(brood, text):
    with pytest.raises(WeirhouseError, match="look like return years"):
        brood(text)


def test_zeros_from_before_the_record_are_left_out(brood):
    text = "BY,1.1,1.3\n1996,0,9000\n1997,0,9000\n1998,10,9000\n1999,10,9000\n2000,10,"
    assert min(year for year, _ in brood(text).broods) == 2001


def test_a_season_may_be_headed_by_both_its_years(reading, csv):
    read = reading("daily", csv("Date,2015-16\n31-Dec,4\n1-Jan,3"), site="Dam", species="coho")
    assert read.values("date") == {"2015-12-31": 4, "2016-01-01": 3}


def test_jacks_listed_like_a_species_are_kept_as_one(reading, csv):
    read = reading("daily", csv("Dam,Date,Chin,JChin,Stlhd\nFirst,2019-06-14,40,3,5"))
    assert read.values("species") == {"chinook": 40, "chinook jack": 3, "steelhead": 5}
    assert "--jacks added" in read.warnings


@pytest.fixture
def samples(reading, csv):
    return lambda text: reading("samples", csv(text), site="Weir", species="sockeye").rows


def test_the_codes_of_scale_readers(samples):
    rows = samples("Year,Sex,Fork length (cm),Age\n2019,1,55,13\n2019,2,50,00\n2019,2,51,2M")
    assert rows[["sex", "length", "age"]].values.tolist() == [
        ["M", 550, "1.3"],
        ["F", 500, ""],
        ["F", 510, "x.2"],
    ]


def test_the_numbers_of_measured_fish_are_not_tallies(samples):
    lines = [f"\n2019,{number},500,1.3" for number in range(1, 13)]
    assert samples("Year,No.,Length,Age" + "".join(lines))["fish"].sum() == 12
    with pytest.raises(WeirhouseError, match="serial numbers"):
        samples("Year,No.,Length,Age" + "".join(lines[::2] + lines[1::2]))


def test_percentages_are_not_tallies(samples):
    with pytest.raises(WeirhouseError, match="look like percentages"):
        samples("Year,n,1.2,1.3\n2017,300,40,60\n2018,250,30,70\n2019,280,55,45")


def test_a_table_may_run_on_beside_itself(brood, reading, csv):
    read = brood("In thousands\n\nBY,S,4,,BY,S,4\n2000,1,2,,2002,5,6\n2001,3,4,,,,").broods
    assert [read[year, "4"] for year in (2004, 2005, 2006)] == [2_000, 4_000, 6_000]
    text = "Date,Daily,Cum,Date,Daily,Cum\n6/14,4,4,6/16,1,11\n6/15,6,10,6/17,2,13"
    days = reading("daily", csv(text), site="Weir", species="coho", year=2019).values("date")
    assert days == {"2019-06-14": 4, "2019-06-15": 6, "2019-06-16": 1, "2019-06-17": 2}
