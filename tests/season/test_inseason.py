import re

import numpy as np
import pandas as pd
import pytest
from click.testing import CliRunner

from seasons import CURVE, july, load, load_daily, load_samples, load_sites, two_stocks
from weirhouse import WeirhouseError
from weirhouse.cli import cli


def load_past(warehouse, sizes):
    """Seasons up to 2020 whose runs pass the weir evenly over 1 to 10 July."""
    years = range(2021 - len(sizes), 2021)
    rows = [
        ("Weir", july(1 - (year % 4 == 0) + day, year), size / 10)
        for year, size in zip(years, sizes, strict=True)
        for day in range(10)
    ]
    load(warehouse, "daily", "site date fish", rows)


def test_nothing_recorded_after_the_date_is_used(bay):
    load_past(bay, [3000, 5000, 2000, 4000, 3500, 2500])
    methods = f'{{ name = "binomial" }}, {CURVE}'
    before = bay.inseason("Bay", july(4), plan=two_stocks(methods))
    load_daily(bay, "Weir", {5: 9999}, replace=True)  # Of 3 July, at the reference point.
    load_daily(bay, "Weir", {1: 10**6}, year=2022)
    shares = [("Lagoon", july(day), "Late", day / 10) for day in (5, 6, 7)]
    load(bay, "stock_shares", "site date stock share", shares)
    pd.testing.assert_frame_equal(
        bay.inseason("Bay", "2021-07-04", plan=two_stocks(methods)), before
    )
    whole = before.iloc[-1]
    assert list(whole[["catch", "escapement", "share_to_date"]]) == pytest.approx([1200, 200, 0.4])
    assert 1400 < whole["lower"] < whole["point"] == whole["median"] < whole["upper"]


def test_each_stocks_escapement_is_set_against_goals_that_can_be_shifted(bay):
    goals = [
        ("Early", july(1, 2019), 0),
        ("Early", july(11, 2019), 1000),
        ("Late", july(5, 2019), 30),
    ]
    load(bay, "daily_goals", "stock date goal", goals)
    late = 100 * (1 / (1 + np.exp([1.5, 1]))).sum()
    rows = bay.inseason("Bay", july(4), plan=two_stocks()).set_index("stock")
    assert list(rows["escapement"]) == pytest.approx([200 - late, late, 200])
    assert (rows.at["Early", "goal_lower"], rows.at["Early", "goal_met"]) == (300, False)
    assert pd.isna(rows.at["Late", "goal_met"])
    rows = bay.inseason("Bay", july(4), plan=two_stocks(), shift=2).set_index("stock")
    assert (rows.at["Early", "goal_lower"], rows.at["Early", "goal_met"]) == (100, True)


def test_a_seasons_goal_is_spread_by_past_timing_and_an_issued_forecast_is_used(bay):
    load_past(bay, [3000, 5000])
    load(bay, "goals", "stock first_year goal_lower goal_upper", [("Bay", 2000, 400, 1000)])
    load(bay, "issued", "stock return_year issuer fish", [("Bay", 2021, "Agency", 6000)])
    row = bay.inseason("Bay", july(4)).iloc[-1]
    assert list(row[["goal_lower", "goal_upper", "goal_met"]]) == [160, 400, True]
    assert row["point"] == pytest.approx(1400 + 0.6 * 6000)
    assert pd.isna(row["lower"])
    assert bay.inseason("Bay", july(4), preseason=1000)["point"].item() == pytest.approx(2000)


def test_days_with_no_count_yet_are_not_days_with_no_fish(sites, caplog):
    load_past(sites, [3000, 3100, 2900, 3000, 3050, 2950])
    row = sites.inseason("Bay", july(8)).iloc[-1]
    assert pd.isna(row["escapement"])
    assert row["point"] == pytest.approx(3000, rel=0.03)
    load_daily(sites, "Weir", {1: 300, 2: 300})
    assert sites.inseason("Bay", july(8))["point"].item() == pytest.approx(3000, rel=0.03)
    assert "The latest count is of 2021-07-02" in caplog.text
    assert "no count on" not in caplog.text
    load_daily(sites, "Weir", {5: 300})
    sites.inseason("Bay", july(5))
    assert "Weir has no count on 2 of its last 7 days" in caplog.text
    load_daily(sites, "Weir", dict.fromkeys(range(6, 13), 100))
    sites.inseason("Bay", july(12))
    assert "Weir has no count on 2 days of this season" in caplog.text


def test_a_river_that_shares_its_districts_name_keeps_its_own_goal(warehouse):
    rows = [(site, "escapement", july(1), fish) for site, fish in (("Bay", 10), ("Fork", 30))]
    load(warehouse, "daily", "site kind date fish", rows)
    load(warehouse, "daily_goals", "stock date goal", [("Bay", july(1), 20)])
    result = warehouse.inseason("Bay", july(1))
    assert list(result["stock"]) == ["Bay", "Fork", "Bay total"]
    assert list(result["goal_lower"].fillna(0)) == [20, 0, 0]


@pytest.mark.parametrize(
    ("forecasts", "start"),
    [
        ({"Bay": 900}, 900),
        ({"Bay total": 800, "Bay": 900}, 800),
        ({"Bay": 900, "Fork": 50}, 950),
        ({"Fork": 50}, None),
    ],
)
def test_a_forecast_is_matched_to_the_counts_though_a_weir_has_its_name(
    warehouse, forecasts, start, caplog
):
    rows = [(site, "escapement", july(1), 10) for site in ("Bay", "Fork")]
    load(warehouse, "daily", "site kind date fish", rows)
    issued = [(stock, 2021, "Agency", fish) for stock, fish in forecasts.items()]
    load(warehouse, "issued", "stock return_year issuer fish", issued, fishery="Region")
    found = warehouse.inseason("Bay", july(1))["preseason"].iloc[-1]
    assert found == start if start else pd.isna(found)
    assert ("The forecast of Fork is not used" in caplog.text) == (start is None)


def test_a_forecast_of_more_fish_than_are_counted_gives_way_to_auto_on_the_totals(sites, caplog):
    sizes = [3000, 5000, 2000, 4000, 3500, 2500]
    load_past(sites, sizes)
    load_daily(sites, "Weir", {1: 300})
    for stock, fishery, times in (("Bay", "Bay", 3), ("Same", "Elsewhere", 1)):
        runs = [(stock, 2015 + n, "", times * size) for n, size in enumerate(sizes)]
        load(sites, "returns", "stock return_year age fish", runs, fishery=fishery)
    load(sites, "issued", "stock return_year issuer fish", [("Bay", 2021, "Agency", 9000)])
    row = sites.inseason("Bay", july(1)).iloc[-1]
    assert "Bay is not used: its past runs were 3 times the fish counted" in caplog.text
    assert sites.runs().empty
    assert row["preseason"] == pytest.approx(sites.forecast(2021, stock="Same")["point"].item())


def load_steady(warehouse):
    """Eight runs of about 3,000 at the weir, and 1,200 so far by 4 July of the ninth."""
    load_sites(warehouse)
    load_past(warehouse, [3000, 3100, 2900, 3000, 3050, 2950, 3000, 3000])
    load_daily(warehouse, "Weir", dict.fromkeys(range(1, 5), 300))


@pytest.fixture
def steady(prepared):
    return prepared(load_steady)


def test_the_chance_of_the_goal_agrees_with_the_interval_and_leaves_out_the_catch(steady):
    load_daily(steady, "Lagoon", {4: 100})
    lower = steady.inseason("Bay", july(4))["lower"].item()
    load(steady, "goals", "stock first_year goal_lower", [("Bay", 2000, lower - 100)])
    assert steady.inseason("Bay", july(4))["goal_chance"].item() == pytest.approx(0.9, abs=0.003)


def test_running_totals_set_the_count_beside_past_seasons_and_the_goal(steady):
    load(steady, "goals", "stock first_year goal_lower", [("Bay", 2000, 2000)])
    rows = steady.running_totals("Bay", july(3)).set_index("date")
    row = rows.loc[str(july(3))]
    assert list(row[["counted", "past_median", "goal_lower"]]) == pytest.approx([900, 900, 600])
    assert row["past_upper"] == pytest.approx(
        0.3 * np.quantile([2900, 2950, *[3000] * 4, 3050, 3100], 0.9)
    )
    assert pd.isna(rows.at[str(july(4)), "counted"])
    assert rows["goal_lower"].iloc[-1] == pytest.approx(2000)
    options = ["--fishery", "Bay", "--date", str(july(3)), "--site", "weir"]
    printed = CliRunner().invoke(cli, ["--db", str(steady.path), "running-totals", *options])
    assert re.search(r"escapement +2021-07-03 +900 ", printed.output)


def test_a_kept_update_stays_as_it_was_and_is_judged_in_the_season_report(steady, tmp_path):
    steady.inseason("Bay", july(4), preseason=9000, keep=True)
    made = steady.inseason("Bay", july(4), keep=True, out=tmp_path / "day.html").iloc[-1]
    assert "So far 1,200 fish" in (tmp_path / "day.html").read_text(encoding="utf-8")
    load_daily(steady, "Weir", {5: 800})
    assert steady.sql("select point from kept_update")["point"].tolist() == [made["point"]]
    steady.reconstruct("Bay", 2021)
    [page] = steady.season_report("Bay", 2021, tmp_path / "season.html")
    assert f"+{made['point'] / 2000 - 1:.0%}" in page.read_text(encoding="utf-8")


def test_net_counts_below_zero_are_summed_as_they_are(steady):
    load_daily(steady, "Weir", {5: -200, 6: -290, 7: -260, 8: -280, 9: -270})
    rows = pd.concat([steady.inseason("Bay", july(day)) for day in (5, 9)])
    assert list(rows["run_to_date"]) == [1000, -100]
    assert (rows["lower"] >= [1000, 0]).all()
    assert (rows["lower"] < rows["point"]).all()
    with pytest.raises(WeirhouseError, match="escapement adds up to -100 fish"):
        steady.reconstruct("Bay", 2021)
    load_daily(steady, "Weir", {10: 600})
    load_samples(steady, "Weir", {4: {"1.2": 10, "1.3": 30}})
    assert list(steady.reconstruct("Bay", 2021)["fish"]) == pytest.approx([125, 375, 500])


def test_the_forecast_of_one_of_a_plans_stocks_is_not_the_whole_runs(bay, caplog):
    load(bay, "issued", "stock return_year issuer fish", [("Late", 2021, "Agency", 900)])
    whole = bay.inseason("Bay", july(4), plan=two_stocks()).iloc[-1]
    assert (whole["stock"], pd.isna(whole["preseason"])) == ("Bay", True)
    assert "The forecast of Late is not used" in caplog.text
