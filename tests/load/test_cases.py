"""Made-up files with the faults of real ones. Each right value is worked out by hand."""

from pathlib import Path

import pytest

from weirhouse import WeirhouseError

CASES = Path(__file__).parent / "cases"
STOCK = {"stock": "Heron", "species": "sockeye"}
SITE = {"site": "Heron", "species": "chinook"}
SUMMED = {**STOCK, "sum_repeats": "all"}
PART_AGES = {"means": {"age:1": "", "age:2": "x.2", "age:3": "x.3"}}
RIGHT = [
    ("01", "returns", STOCK, "year", {2018: 9_000, 2019: 14_000}),
    ("02", "daily", SITE, "date", {"2016-07-14": 480}),
    ("03", "samples", PART_AGES, "age", {"1.2": 4, "1.3": 3, "0.3": 1, "x.2": 1, "x.3": 1, "": 1}),
    ("05a", "daily", {}, "species", {"coho jack": 100}),
    ("05b", "daily", {}, "species", {"chinook": 531, "coho": 350, "chinook jack": 42}),
    ("05c", "samples", {}, "sex", {"M": 4, "F": 3}),
    ("06", "harvest", STOCK, "kind", {"commercial": 16_300, "food": 6_750}),
    ("07", "daily", SITE, "site", {"Heron": 2_297}),
    ("08a", "brood", {**STOCK, "species": "chinook"}, "year", {2007: 9_100}),
    ("08b", "daily", SITE, "season", {2017: 557, 2018: 723, 2019: 620}),
    ("09a", "daily", {}, "species", {"coho": 207, "coho jack": 5}),
    ("09a", "daily", {}, "count_type", {"estimated": 80}),
    ("09b", "samples", {}, "sex", {"M": 2, "F": 2}),
    ("10a", "harvest", SUMMED, "year", {2016: 12_000, 2017: 6_000, 2018: 7_800}),
    (
        "10b",
        "returns",
        {"species": "sockeye", "map": {"stock": "River"}},
        "stock",
        {"Otter": 7_900},
    ),
    ("10c", "harvest", SUMMED, "year", {2016: 2_400}),
    ("11a", "daily", SITE, "season", {2017: 587, 2018: 737, 2019: 624}),
    (
        "11b",
        "daily",
        {"site": "H", "map": {"fish": "b"}, "where": {"method": "weir"}},
        "species",
        {"sockeye": 1_059, "coho": 13},
    ),
    (
        "12",
        "daily",
        {**SITE, "map": {"date": "day_no"}, "day_numbers": "1970"},
        "date",
        {"2019-07-13": 40},
    ),
]
ASKED = [
    ("03", "samples", {}, r"it has 1, 2, 3(.|\n)*--means age:1=x.1"),
    ("04", "covariates", {"set": {"name": "sst"}}, r"3 times(.|\n)*--missing 999.99"),
    ("10a", "harvest", STOCK, r'differ in "gear" \(B\), "area" \(C\)(.|\n)*--sum-repeats all'),
    ("10b", "returns", {"species": "sockeye"}, "--map stock=River"),
    ("10c", "harvest", STOCK, '1,200 here.*differ in "gear"'),
    ("11b", "daily", {"site": "Heron"}, r"--map fish=a\.(.|\n)*--map fish=b\."),
    ("11c", "age_shares", STOCK, r"--map share=C(.|\n)*--map share=S"),
    ("12", "daily", {**SITE, "map": {"date": "day_no"}}, r"2019-07-13(.|\n)*1949-07-11"),
]


def case(number):
    return next(CASES.glob(f"{number}_*"))


@pytest.mark.parametrize(("number", "kind", "options", "by", "expected"), RIGHT)
def test_the_right_fish_are_read_and_the_saved_layout_reads_them_again(
    reading, number, kind, options, by, expected
):
    read = reading(kind, case(number), **options)
    rows = read.rows
    if "date" in rows:
        rows = rows.assign(
            date=rows["date"].astype(str), season=[getattr(day, "year", 0) for day in rows["date"]]
        )
    found = rows.groupby(by)["fish"].sum()
    assert {key: found[key] for key in expected} == expected
    assert reading(kind, case(number), layout=read.layout_text).rows.equals(read.rows)


@pytest.mark.parametrize(("number", "kind", "options", "message"), ASKED)
def test_two_readings_are_a_question(reading, number, kind, options, message):
    with pytest.raises(WeirhouseError, match=message):
        reading(kind, case(number), **options)


def test_a_day_number_that_ignores_leap_days_draws_a_warning(reading):
    assert (
        "it says day 195, and the date is day 196" in reading("daily", case("02"), **SITE).warnings
    )


def test_a_missing_code_is_left_out_once_named(reading):
    values = reading("covariates", case("04"), set={"name": "sst"}, missing="999.99").rows["value"]
    assert (len(values), values.max()) == (81, 11.6)


def test_one_set_of_percentages_is_chosen_by_its_prefix(reading):
    read = reading("age_shares", case("11c"), **{**STOCK, "species": "chinook"}, map={"share": "C"})
    assert read.values("return_year", "age", of="share")[2017, "1.3"] == 0.55
