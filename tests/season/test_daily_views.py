import pytest

from seasons import findings, july, load, load_daily, load_samples


def proportions(warehouse, age):
    query = "select proportion from daily_age_composition where age = ? order by date"
    return list(warehouse.sql(query, [age])["proportion"])


def test_counts_are_shifted_cut_to_their_share_and_never_made_up(sites):
    load_daily(sites, "Weir", {6: 10, 7: 0})
    load_daily(sites, "Lagoon", {4: 100, 8: 0})
    load_daily(sites, "Cape", {1: 50})
    load_daily(sites, "Sonar", {6: 999})
    _, rows = sites.sql_rows(
        "select date, catch, escapement, run from adjusted_daily_run order by 1"
    )
    assert rows == [(july(4), 125, 10, 135), (july(5), None, 0, 0), (july(8), 0, None, 0)]


def test_the_estimated_part_of_a_count_is_cut_to_the_same_share(sites):
    rows = [("Cape", july(1), 200, 60), ("Lagoon", july(4), 100, 10)]
    load(sites, "daily", "site date fish estimated", rows)
    cut = sites.sql_rows("select site, fish, estimated from adjusted_site_count order by site")[1]
    assert cut == [("Cape", 100, 30), ("Lagoon", 100, 10)]
    assert sites.sql_rows("select run, estimated from adjusted_daily_run")[1] == [(200, 40)]


def test_ages_are_smoothed_interpolated_and_held_at_the_ends(sites):
    load_daily(sites, "Lagoon", dict.fromkeys(range(1, 10), 100))
    samples = {2: {"1.2": 10}, 4: {"1.2": 100, "1.3": 100}, 6: {"1.3": 5}, 8: {"1.2": 1, "1.3": 9}}
    load_samples(sites, "Lagoon", samples)
    # Observed 1, 0.5, 0, 0.1; smoothed 1, 0.5, 0.2, 0.1.
    assert proportions(sites, "1.2") == pytest.approx([1, 1, 0.75, 0.5, 0.35, 0.2, 0.15, 0.1, 0.1])
    season = sites.sql("from season_age_composition order by age")
    assert list(season["fish"]) == pytest.approx([415, 485])


def test_only_the_runs_own_fully_aged_fish_count(sites):
    load_daily(sites, "Lagoon", {1: 100, 2: 100})
    load_samples(sites, "Lagoon", {1: {"1.2": 10, "": 50, "x.3": 2}, 60: {"2.3": 10}})
    load_samples(sites, "Weir", {3: {"1.3": 20, "other": 10}})  # Also of 1 July at the Lagoon.
    load_samples(sites, "Creek", {2: {"1.4": 10}})
    day = sites.sql("from daily_age_composition where day(date) = 2 order by age")
    assert dict(zip(day["age"], day["fish"], strict=True)) == {"1.2": 25, "1.3": 50, "other": 25}
    assert "2021-08-29" in findings(sites, "stray_samples")["problem"].item()


def test_seasons_do_not_borrow_each_others_samples(bay):
    load_daily(bay, "Lagoon", {1: 100}, year=2022)
    assert set(bay.sql("from daily_age_composition")["year"]) == {2021}
    load_samples(bay, "Lagoon", {5: {"2.2": 3}}, year=2022)
    assert proportions(bay, "2.2") == [1]


def test_a_lump_takes_the_samples_of_its_period_or_the_nearest(bay):
    lumps = [("Cape", july(-5), july(9), 200, "Lost"), ("Weir", july(12), july(20), 10, "Flood")]
    load(bay, "lumps", "site first_date last_date fish label", lumps)
    ages = bay.sql("from lump_age_composition where age = '1.2' order by site")
    assert list(ages["fish"]) == pytest.approx([50, 2])
    assert bay.sql("from season_age_composition")["fish"].sum() == pytest.approx(2910)
    assert len(bay.sql("from adjusted_daily_run")) == 7


def test_a_second_counter_is_compared_with_no_plan(bay):
    load_daily(bay, "Sonar", {3: 110, 4: 130, 20: 60})
    row = bay.sql("from counter_comparison").iloc[0]
    assert list(row[["counted", "expected", "paired_days", "paired_ratio"]]) == [300, 700, 2, 1.2]
