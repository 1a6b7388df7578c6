"""What the rest of a season makes of filled days."""

import pandas as pd
import pytest

from seasons import findings, july, load, load_daily, load_sites

DAYS = {1: 10, 2: 20, 3: 40, 7: 100, 8: 120, 9: 5, 10: 0}
"""The line gives the three missing days 210 fish."""


def load_filled(warehouse):
    load_sites(warehouse)
    load_daily(warehouse, "Weir", DAYS)
    warehouse.fill("Bay", 2021)


@pytest.fixture
def filled(prepared):
    return prepared(load_filled)


def test_an_update_sees_only_the_estimates_that_could_have_been_made_by_its_date(filled, caplog):
    seen = [filled.inseason("Bay", july(day)).iloc[-1]["escapement"] for day in (5, 7, 8)]
    assert seen == [70, 170, 290 + 210]
    assert caplog.text.count("Of the fish at Weir, 210 are estimates for 3 days") == 1


def test_the_dates_of_passage_take_in_the_filled_days(filled):
    row = filled.sql("passage_dates", {"site": "Weir"}).iloc[0]
    # The gap ends on the 6th, when 280 of the 505 have passed.
    assert (row["fish"], row["half"].day, row["last_count"].day) == (505, 6, 10)


def test_a_fill_is_out_of_date_once_the_start_of_the_season_moves(filled):
    filled.load("season_starts", pd.DataFrame({"fishery": ["Bay"], "start": ["1 March"]}))
    assert (
        "the start of the season has changed" in findings(filled, "stale_fills")["problem"].item()
    )


def test_a_second_counter_is_paired_only_with_days_that_were_counted(filled):
    load_daily(filled, "Sonar", {day: 2 * fish for day, fish in DAYS.items()} | {5: 1})
    row = filled.sql("from counter_comparison").iloc[0]
    assert (row["expected"], row["paired_days"], row["paired_ratio"]) == (505, 7, 2)
    assert row["correlation"] == pytest.approx(1)


def test_the_reconstruction_and_its_report_follow(filled, tmp_path):
    means = {2019: 600, 2020: 590, 2021: 580}
    fish = [
        ("Weir", july(2, year), "1.3", "FM"[n % 2], mean + n)
        for year, mean in means.items()
        for n in range(-5, 6)
    ]
    load(filled, "samples", "site date age sex length", fish, ages="european")
    filled.reconstruct("Bay", 2021)
    assert filled.sql("select sum(fish) from return_by_age").iat[0, 0] == pytest.approx(505)
    filled.season_report("Bay", 2021, tmp_path / "season.html")
    text = " ".join((tmp_path / "season.html").read_text(encoding="utf-8").split())
    for words in ("41.6% were estimated", "Female", "−100 ± 0 mm at age 1.3"):
        assert words in text
