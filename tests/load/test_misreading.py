"""Files that could be read wrongly are refused, or draw a warning."""

import re

import pytest

from weirhouse import WeirhouseError

STAIRCASE = "Year,1.1,1.2,1.3\n2000,50,60,70\n2001,50,60,\n2002,50,,"
REFUSED = {
    "a negative count": ("BY,S,1.3\n2000,5,-999", r"line 2 \(cell C2\): -999 .*\n.*--missing -999"),
    "an error": ("BY,S,1.3\n2000,#REF!,6", r"cell B2\): #REF! is a spreadsheet error"),
    "thousands by a letter": ("BY,S,1.3\n2000,12k,6", "12k is not a number"),
    "a count in brackets": ("BY,S,1.3\n2000,(12),6", r"\(12\) is not a number"),
    "a mistyped year": ("BY,S,1.3\n2000,5,6\n2OO1,7,8", "2OO1 is not a year"),
    "a lost year": ("BY,S,1.3\n2000,5,6\n,7,8\n2002,5,6", "line 3.*year is blank"),
    "a lost year of spawners": ("BY,S,1.3\n2000,5,6\n,7,\n2002,5,6", "line 3.*year is blank"),
    "two-digit years": ("BY,S,1.3\n98,5,6\n99,7,8", "98 is not a year"),
    "a contradiction": ("BY,S,1.3\n2000,5,6\n2000,5,7", r"7 here, and 6 in line 2 \(cell C2\)"),
    "unquoted thousands": ("BY,S,1.3\n2000,5,6\n2001,1,234,8", "line 3: it has 4 fields"),
    "unquoted thousands before a blank": ("BY,S,1.2,1.3\n2000,5,6,7\n2001,1,234,8,", "5 fields"),
    "points that may group": ("BY;S;1.3\n2000;1.234;567", "--decimal"),
    "a slipped comma": ('BY,S,1.3\n2000,"1,234","5,678"\n2001,"1,23",8', "--decimal"),
    "Gilbert-Rich with points": ("BY,S,R3.2,R4.2,R5.2\n2000,5,1,60,7", "--ages gilbert-rich"),
    "Gilbert-Rich run together": ("BY,S,42,52\n2000,5,60,7", "--ages gilbert-rich"),
    "ocean ages as totals": ("BY,S,Age1,Age2,Age3\n2000,5,1,60,7", "--ages"),
    "ocean ages by brood": ("BY,S,2-ocean,3-ocean\n2000,5,6,7", "total age of x.2, x.3"),
    "two kinds of spawner": (",Wild,Hatchery,\nBY,Spawners,Spawners,1.3\n2000,5,6,7", "could be"),
    "years that belie the age": ("BY,Return year,age,fish\n2000,2004,1.3,6", "4 apart"),
    "percentages": ("BY,S,1.2,1.3\n2000,5,40,60\n2001,5,30,70\n2002,5,55,45", "shares"),
    "return years, by the title": ("Run by return year\nYear,S,1.3\n2000,5,6", "--map return_year"),
    "return years, by the sums": (
        "Brood table\nYear,Esc,Catch,1.2,1.3\n2000,5,8,6,7",
        "--map return_year",
    ),
    "units in a note": ("BY,S,1.3\n2000,5,6\nAll in thousands.,,", "--units"),
    "two units in a title": ("In thousands; returns in millions\nBY,S,1.3\n2000,5,6", "--units"),
    "an open quotation": ('BY,S,1.3\n2000,"5,6\n2001,7,8', "line 2: a quotation mark"),
    "the whole run beside each age's share": (
        "BY,S,Age,Proportion,Total run\n"
        + "".join(f"{y},5,1.{o},0.5,{y}\n" for y in (2000, 2001, 2002) for o in (2, 3)),
        "the same for every age",
    ),
    "both years beside wide ages": (
        "Return year,Brood year,S,1.2,1.3\n2004,2000,5,6,7",
        "--ignore",
    ),
    "an age that Excel made a date": ("BY,S,0.3,01.Feb\n2000,5,6,7", "is not one age"),
    "two ages in one column": ("BY,S,1.3,1.2/2.1\n2000,5,6,7", "is not one age"),
    "a divided column": ("BY,Esc,,1.2\n,Wild,Hatchery,\n2000,5,6,7", "divided into Wild, Hatchery"),
    "no header": ("2000,5,6\n2001,7,8", "no column for brood_year"),
    "no rows": ("BY,S,1.3\n", "has no rows"),
}
WARNED = {
    "a pooled age": ("BY,S,Age 4,Age 5,Age 6+\n2000,5,6,7,8", r"Age 6\+ are loaded at the young"),
    "a wrong total": ("BY,S,1.2,1.3,Total\n2000,5,60,70,140", "total is 140.*add up to 130"),
    "a wrong total, long": (
        "BY,S,age,fish\n2000,5,1.2,6\n2000,5,1.3,7\n2000,5,total,20",
        "add up to 13",
    ),
    "jacks": ("BY,S,Jacks,1.2,1.3\n2000,5,6,7,8", '"Jacks" .* were not loaded'),
    "a column with no header": ("BY,S,1.2,,1.3\n2000,5,6,7,8", "column D were not loaded"),
    "ages of the catch": (",,Catch,\nBY,S,1.2,1.3\n2000,5,6,7", "loaded as whole returns"),
    "overlapping notations": ("BY,S,1.3,Age 5\n2000,5,60,7", "counted twice"),
    "no spawners": ("BY,Geniteurs,1.3\n2000,5,6", "no column of spawners"),
    "years of no stated kind": ("Year,S,1.2,1.3\n2000,5,6,7", "brood or return years"),
    "an unlabelled last row": ("BY,S,1.3\n2000,5,6\n2001,7,8\n,12,14", "skipped rows 4"),
    "spawners in thousands": (
        "BY,S,1.2,1.3\n" + "".join(f"{year},5,6000,7000\n" for year in range(2000, 2005)),
        "2,600 times its spawners",
    ),
    "counts in thousands": (
        "BY,S,1.2,1.3\n" + "".join(f"{year},5.25,6.125,70.5\n" for year in range(2000, 2005)),
        "--units",
    ),
}


@pytest.mark.parametrize("case", REFUSED)
def test_a_refusal_names_the_cause(brood, case):
    text, message = REFUSED[case]
    with pytest.raises(WeirhouseError, match=message):
        brood(text)


@pytest.mark.parametrize("case", WARNED)
def test_a_doubt_draws_a_warning(brood, case):
    text, message = WARNED[case]
    assert re.search(message, brood(text).warnings, re.DOTALL)


def test_a_sound_table_draws_none(brood):
    read = brood("BY,S,1.2,1.3,Total,R/S\n2000,5,6,7,13,2.6\n2001,0,6,7,14,#DIV/0!")
    assert read.warnings == ""
    for understood in ("stock River", "brood years 2000 to 2001", "1.2, 1.3", "units: fish", "R/S"):
        assert understood in read.said


def test_every_problem_is_listed_at_once_by_sheet_and_cell(reading, xlsx):
    book = xlsx(
        {
            "Karluk": "\n|\n|BY|S|1.2|1.3\n|2000|5|-999|#DIV/0!",
            "Frazer": [["BY", "S", 1.3], [2000, "=1+1", 6], [2000, None, 7]],
        }
    )
    with pytest.raises(WeirhouseError) as refusal:
        reading("brood", book, species="sockeye")
    for place in ('Karluk", cell D3', 'Karluk", cell E3', 'Frazer", cell B2', 'Frazer", cell C3'):
        assert f'book.xlsx, sheet "{place}: ' in str(refusal.value)


def test_a_sheet_that_is_nearly_a_brood_table_is_not_passed_over(reading, xlsx):
    book = xlsx({"Karluk": "BY|S|1.3\n2000|5|6", "Frazer": "Cycle|S|1.3\n2000|5|6"})
    with pytest.raises(WeirhouseError, match='"Frazer": it has no column for brood_year'):
        reading("brood", book, species="sockeye")


def test_a_mark_for_missing_values_is_taken_when_named(brood):
    read = brood(
        "BY,S,1.2,1.3\n2000,-999.0,NA,6\n2001,.,-,7\n2002,#N/A,b,8", missing=[-999, "#N/A"]
    )
    assert read.broods == {(2005, "1.3"): 6, (2006, "1.3"): 7, (2007, "1.3"): 8}


def test_a_brood_table_is_not_taken_for_returns_by_year(brood):
    with pytest.raises(WeirhouseError, match="look like brood years"):
        brood(STAIRCASE, "returns")
    assert brood(STAIRCASE, "returns", map={"brood_year": "Year"}).broods[2005, "1.3"] == 70


@pytest.mark.parametrize(
    ("species", "headers", "notation", "ages"),
    [
        ("sockeye", "R4.2,R5.2", "gilbert-rich", {"1.2", "1.3"}),
        ("sockeye", "42,53", "gilbert-rich", {"1.2", "2.2"}),
        ("sockeye", "4.1,4.2", "european", {"4.1", "4.2"}),
        ("sockeye", "R2_2,R2_3", None, {"2.2", "2.3"}),
        ("sockeye", "1,1.3", None, {"1.0", "1.3"}),
        ("sockeye", "1.3,8yo", None, {"1.3", "8"}),
        ("sockeye", "Age2,Age3", "ocean", {"x.2", "x.3"}),
        ("coho", "R2_2,R3_2", "gilbert-rich", {"1.0", "1.1"}),
        ("chinook", "3,13", None, {"0.3", "1.3"}),
        ("chinook", "Age-4,Age5", None, {"4", "5"}),
        ("chum", "03,04", None, {"0.3", "0.4"}),
        ("chum", "3.0,4.0", None, {"3", "4"}),
    ],
)
def test_ages_are_read_as_a_set(brood, species, headers, notation, ages):
    read = brood(f"Return year,{headers}\n2000,6,7", "returns", species=species, ages=notation)
    assert set(read.rows["age"]) == ages


@pytest.mark.parametrize(
    ("species", "headers"), [("coho", "2.2,3.2"), ("chum", "3.1,4.1"), ("chinook", "3.1,4.1")]
)
def test_gilbert_rich_is_noticed_in_other_species(brood, species, headers):
    with pytest.raises(WeirhouseError, match="--ages"):
        brood(f"BY,S,{headers}\n2000,5,6,7", species=species)


def test_zeros_for_ages_yet_to_return_are_not_observations(brood):
    read = brood("BY,S,1.1,1.2,1.3\n2000,5,0,60,70\n2001,5,1,0,0\n2002,5,2,0,0\n2006,0,0,0,0")
    returns = {key: fish for key, fish in read.broods.items() if key[1] != "spawners"}
    assert returns == {
        (2003, "1.1"): 0,
        (2004, "1.1"): 1,
        (2005, "1.1"): 2,
        (2004, "1.2"): 60,
        (2005, "1.2"): 0,
        (2005, "1.3"): 70,
    }
    assert (2006, "spawners") not in read.broods


def test_a_projected_minor_age_does_not_make_the_zeros_before_it_real(brood):
    read = brood("BY,S,1.2,1.3,2.3\n2000,5,600,700,9\n2001,5,600,0,9\n2002,5,0,0,9")
    assert not {(2006, "1.3"), (2006, "1.2"), (2007, "1.3")} & read.broods.keys()
    assert "projections: River 2006-2008" in read.warnings


def test_a_year_of_zeros_in_a_large_run_was_not_counted_but_in_a_small_one_may_be_true(brood):
    table = "Return year,1.2,1.3\n2000,{0},{0}\n2001,0,0\n2002,0,{0}"
    large, small = brood(table.format(9000), "returns"), brood(table.format(9), "returns")
    assert {year for year, _ in large.broods} == {2000, 2002}
    assert "not counted: River 2001" in large.warnings
    assert small.broods[2001, "1.3"] == 0
