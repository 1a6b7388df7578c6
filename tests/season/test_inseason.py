import numpy as np
import pandas as pd
import pytest

from seasons import CURVE, july, load, load_daily, two_stocks
from weirhouse.season.inseason.update import through, updated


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
    assert whole["preseason"] == pytest.approx(10000 / 3)
    assert 1400 < whole["lower"] < whole["point"] <= whole["median"] < whole["upper"]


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


def test_on_made_up_runs_the_update_beats_both_rivals_and_its_intervals_hold():
    random = np.random.default_rng(3)
    errors, inside = [], []
    for _ in range(4):
        runs = 1e6 * np.exp(random.normal(0, 0.45, 45))
        timing = random.normal(0, 3, 45)
        now, before = (1 / (1 + np.exp((timing + days) / 4)) for days in (0, 5))
        seasons = pd.DataFrame(
            {"run": runs, "counted": runs * now, "pace": runs * (now - before), "is_known": True}
        )
        for year in range(10, 45):
            update = updated(through(seasons, year), {}, 0.8)
            guesses = [
                update.point,
                update.preseason,
                runs[year] * now[year] / update.share_to_date,
            ]
            errors.append(np.abs(np.array(guesses) / runs[year] - 1))
            inside.append(update.lower < runs[year] < update.upper)
    ours, *rivals = np.mean(errors, axis=0)
    assert ours < min(rivals)
    assert 0.72 < np.mean(inside) < 0.92


def test_a_river_that_shares_its_districts_name_keeps_its_own_goal(warehouse):
    rows = [(site, "escapement", july(1), fish) for site, fish in (("Bay", 10), ("Fork", 30))]
    load(warehouse, "daily", "site kind date fish", rows)
    load(warehouse, "daily_goals", "stock date goal", [("Bay", july(1), 20)])
    result = warehouse.inseason("Bay", july(1))
    assert list(result["stock"]) == ["Bay", "Fork", "Bay total"]
    assert list(result["goal_lower"].fillna(0)) == [20, 0, 0]


def test_a_point_far_below_the_median_is_warned_of(bay, caplog):
    load_past(bay, [300, 90_000, 1000, 200, 50_000, 700])
    row = bay.inseason("Bay", july(1)).iloc[-1]
    assert f"as likely to be above {row['median']:,.0f} as below" in caplog.text
