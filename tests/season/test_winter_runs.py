"""A run that crosses New Year is one season, once its fishery has a start date."""

from datetime import date, timedelta

import pandas as pd
import pytest

from seasons import load, load_sites, two_stocks
from weirhouse import WeirhouseError


def winter(day, year=2021):
    """Day 1 is 27 December, and day 6 is New Year's Day."""
    return date(year, 12, 26) + timedelta(day)


def start(warehouse, day, **options):
    warehouse.load("season_starts", pd.DataFrame({"fishery": ["Bay"], "start": [day]}), **options)


def load_river(warehouse):
    """100 fish a day for ten days in 2021, and half as many in 2018 and 2019."""
    load_sites(warehouse)
    sizes = {2018: 50, 2019: 50, 2021: 100}
    rows = [("Weir", winter(d + 2, y), fish) for y, fish in sizes.items() for d in range(1, 11)]
    load(warehouse, "daily", "site date fish", rows)
    start(warehouse, "1 October")


@pytest.fixture
def river(prepared):
    return prepared(load_river)


def test_the_start_joins_the_two_halves_and_undo_parts_them(river):
    query = "select year, run from season_run order by year"
    assert river.sql(query).values.tolist() == [[2018, 500], [2019, 500], [2021, 1000]]
    river.undo()
    assert river.sql(query)["run"].tolist() == [250, 500, 250, 500, 500]


def test_ages_curves_and_the_median_carry_on_past_new_year(river, tmp_path, caplog):
    ages = [("Weir", winter(3), "1.2", 10), ("Weir", winter(12), "1.3", 10)]
    load(river, "samples", "site date age fish", ages, ages="european")
    odds = {3: 1 / 8, 5: 1 / 2, 7: 2, 9: 8}  # They double daily, and are even on New Year's Day.
    shares = [("Weir", winter(day + 2), "Late", k / (1 + k)) for day, k in odds.items()]
    load(river, "stock_shares", "site date stock share", shares)
    given = '{ name = "logistic", midpoint = 1, slope = 0.693147, reason = "Made up" }'
    rows = river.reconstruct("Bay", 2021, plan=two_stocks(f'"linearised", {given}'))
    assert "crosses" not in caplog.text
    assert rows.groupby("age")["fish"].sum().tolist() == pytest.approx([500, 500])
    late = sum(100 / (1 + 2 ** (6 - day)) for day in range(1, 11))
    compared = river.sql("select run from split_comparison where part = 'Late'")["run"]
    assert compared.tolist() == pytest.approx([late, late])
    median = river.sql("select median_day from season_return where name = 'Late'").iat[0, 0]
    assert median == 367.5  # 3 January.
    assert (
        river.sql("select year, aged from sample_composition").values.tolist() == [[2021, 20]] * 2
    )
    [page] = river.season_report("Bay", 2021, tmp_path / "winter.html")
    text = page.read_text(encoding="utf-8")
    assert text.rindex("31 December") < text.rindex("5 January")


def test_an_update_in_january_counts_decembers_fish_and_follows_the_schedule(river):
    goals = [("", winter(3, 2019), 0), ("", winter(13, 2019), 500)]
    load(river, "daily_goals", "stock date goal", goals)
    row = river.inseason("Bay", "2022-01-04", preseason=800).iloc[-1]
    assert list(row[["escapement", "share_to_date", "goal_lower"]]) == pytest.approx(
        [700, 0.7, 300]
    )
    assert row["point"] == pytest.approx(700 + 0.3 * 800)


def test_a_start_within_the_run_is_warned_of_and_a_leap_day_is_refused(river, caplog):
    with pytest.raises(WeirhouseError, match="not a day that every year has"):
        start(river, "29 February", replace=True)
    start(river, "30 December", replace=True)
    river.reconstruct("Bay", 2021)
    assert "crosses 30 December 2021" in caplog.text
