from math import sqrt

import numpy as np
import pandas as pd
import pytest

from seasons import july, load, load_daily, load_sites
from weirhouse import WeirhouseError

FISH = [  # Day, age, sex and length.
    *[(2, "1.2", "M", 500), (2, "1.2", "M", 520), (2, "1.2", "F", 540), (2, "1.3", "F", 600)],
    *[(8, "1.2", "M", 480), (8, "1.3", "F", 620), (8, "1.3", "F", 640), (8, "2.3", None, 660)],
]
ENDS = [july(5)]


def load_fish(warehouse, fish, site="Weir", year=2021):
    rows = [(site, july(day, year), *rest) for day, *rest in fish]
    load(warehouse, "samples", "site date age sex length", rows, ages="european")


def said(rows):
    return " ".join(finding.sentence for finding in rows.attrs["findings"])


def load_sampled(warehouse):
    """100 fish pass by the 5th, and 300 after."""
    load_daily(warehouse, "Weir", {day: 20 if day <= 5 else 60 for day in range(1, 11)})
    load_fish(warehouse, FISH)


@pytest.fixture
def sampled(prepared):
    return prepared(load_sampled)


@pytest.mark.parametrize(("case", "cv"), [("known_totals", 0), ("totals_cv_10pct", 0.1)])
def test_it_matches_dsftools_on_the_george_river(warehouse, public, case, cv):
    for kind, name in (("daily", "George_esc.csv"), ("samples", "George_asl.csv")):
        rows = pd.read_csv(public / "as_saved" / name)
        warehouse.load(kind, rows.query("year == 2017 and species == 'Chinook'"))
    ours = warehouse.asl(
        "George River", "chinook", 2017, period_ends="2017-07-05,2017-07-12", cv=cv
    )
    theirs = pd.read_csv(public / "assessment" / "asl_reference.csv", dtype={"age": str})
    theirs = theirs[theirs.pop("case") == case].replace({"se_length": {0: np.nan}})
    pd.testing.assert_frame_equal(ours, theirs.reset_index(drop=True), check_dtype=False, rtol=1e-3)


def test_samples_are_weighted_by_their_periods_passage(sampled):
    rows = sampled.asl("weir", "Sockeye", 2021, period_ends=ENDS).set_index("age")
    assert rows["fish"].tolist() == [150, 175, 75]
    early, late = 100**2 * 3 / 16 / 3 * 96 / 99, 300**2 * 3 / 16 / 3 * 296 / 299
    assert rows.loc["1.2", "se_fish"] == pytest.approx(sqrt(early + late))
    assert rows.loc["1.2", "mean_length"] == 500
    # The one late fish takes the variance of all four, 2000 / 3.
    variance = 75**2 * (400 / 3 + 2000 / 3) + 20**2 * (early + late)
    assert rows.loc["1.2", "se_length"] == pytest.approx(sqrt(variance) / 150)
    assert np.isnan(rows.loc["2.3", "se_length"])
    by_sex = sampled.asl("Weir", None, 2021, period_ends=ENDS, by="sex")
    assert by_sex.groupby("sex")["fish"].sum().to_dict() == {"F": 200, "M": 125, "unknown": 75}


def test_a_period_with_one_aged_fish_has_unknown_errors_and_one_with_none_is_joined(sampled):
    load_fish(sampled, [(10, "1.2", "M", 500)])
    assert sampled.asl("Weir", None, 2021, period_ends=[july(9)])["se_share"].isna().all()
    rows = sampled.asl("Weir", None, 2021, period_ends=[july(1), july(5), july(10)], by="period")
    assert rows["fish"].tolist() == [100, 300]
    assert "each side of 2021-07-01 are joined" in said(rows)


def test_a_gap_in_two_periods_errs_the_same_way_in_both(warehouse):
    load_daily(warehouse, "Weir", dict.fromkeys([1, 2, 3, 4, 7, 8, 9, 10], 100))
    load_fish(warehouse, FISH)
    assert "no count on 2 days" in said(warehouse.asl("Weir", None, 2021))
    [gap] = warehouse.fill("Bay", 2021).itertuples()
    se = (gap.upper - gap.lower) / (2 * 1.2816) / 2  # In each period.
    row = warehouse.asl("Weir", None, 2021, period_ends=ENDS).iloc[0]
    sampling = 2 * 3 / 16 / 3 * (500**2 - se**2)
    assert row["se_fish"] == pytest.approx(sqrt(sampling + (0.75 * se + 0.25 * se) ** 2))
    assert row["se_share"] == pytest.approx(sqrt(sampling) / 1000)


def test_periods_are_formed_with_forty_fish_and_a_week_and_the_view_agrees(warehouse):
    load_daily(warehouse, "Weir", {day: 400 - 10 * day for day in range(1, 31)})
    sizes = {2: 30, 4: 30, 6: 50, 10: 5, 20: 45, 28: 10}
    load_fish(
        warehouse,
        [(day, f"1.{2 + n % 2}", "F", 500 + n) for day, size in sizes.items() for n in range(size)],
    )
    periods = warehouse.asl("Weir", None, 2021, by="period")
    assert periods["last_date"].dt.day.tolist() == [5, 15, 30]
    assert periods["aged"].tolist() == [60, 55, 55]
    rows = warehouse.asl("Weir", None, 2021)
    view = warehouse.sql("from asl_estimate where sex = 'both' and age <> 'all' order by age")
    pd.testing.assert_frame_equal(rows, view[rows.columns])


def test_a_site_with_no_counts_has_pooled_shares_and_no_fish(warehouse):
    load_sites(warehouse)
    load_fish(warehouse, FISH, "Creek")
    row = warehouse.asl("Creek", None, 2021).iloc[0]
    assert (row["share"], row["se_share"]) == pytest.approx((0.5, sqrt(0.25 / 7)))
    assert np.isnan(row["fish"])


def test_the_trend_in_length_is_the_least_squares_line(warehouse):
    means = {2018: 600, 2019: 590, 2020: 595, 2021: 570}
    rows = [
        ("Weir", july(1, y), "1.3", mean + n) for y, mean in means.items() for n in range(-5, 6)
    ]
    load_sites(warehouse)
    load(warehouse, "samples", "site date age length", rows, ages="european")
    trend = warehouse.sql("from length_trend where age = '1.3' and sex = 'both' order by year")
    [slope, _], covariance = np.polyfit(list(means), list(means.values()), 1, cov=True)
    assert trend["per_decade"].isna().tolist() == [True, True, False, False]
    assert trend["per_decade"][3] == pytest.approx(10 * slope)
    assert trend["se_per_decade"][3] == pytest.approx(10 * sqrt(covariance[0, 0]))


def test_slips_are_refused(sampled):
    for year, options, reason in [
        (2020, {}, "It has them in 2021"),
        (2021, {"period_ends": "5/7"}, "is not a date"),
        (2021, {"period_ends": "2020-07-05"}, "outside the season"),
        (2021, {"cv": 10}, "0.1 for 10%"),
    ]:
        with pytest.raises(WeirhouseError, match=reason):
            sampled.asl("Weir", "sockeye", year, **options)
