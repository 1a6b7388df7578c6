import pytest

from examples import load_returns
from seasons import findings, july, load, load_daily, load_samples, two_stocks
from weirhouse import WeirhouseError


def test_a_run_that_crosses_new_year_is_warned_of(sites, caplog):
    load_daily(sites, "Lagoon", {183: 50, 184: 70, 185: 60})  # 30 December to 1 January.
    sites.inseason("Bay", "2021-12-31")
    assert "New Year" not in caplog.text
    sites.reconstruct("Bay", 2022)
    assert "crosses New Year 2022" in caplog.text


def test_a_whole_run_beside_its_parts_is_warned_of(bay, caplog):
    load_daily(bay, "Weir", {5: 100}, year=2020)
    bay.reconstruct("Bay", 2020)
    bay.reconstruct("Bay", 2021, plan=two_stocks())
    assert 'also adds the stock "Bay"' in caplog.text
    assert "Lagoon has 75% of the fish, and had no count in 2020" in caplog.text
    assert findings(bay, "stocks_outside_run")["subject"].item() == "Bay sockeye"
    caplog.clear()
    assert set(bay.reconstruct("Bay", "2019-2021", plan=two_stocks())["year"]) == {2020, 2021}
    assert "also adds" not in caplog.text
    assert findings(bay, "stocks_outside_run").empty


def test_one_season_that_fails_is_named_and_stops_the_range(bay):
    load_daily(bay, "Weir", {5: 100}, year=2020)
    load_returns(bay, {"5": [7]}, 2021, fishery="Bay")
    with pytest.raises(WeirhouseError, match=r"^Bay sockeye, 2021: .*--replace"):
        bay.reconstruct("Bay", "2020-2021", species="red")
    assert bay.sql("from reconstruction").empty


def test_estimated_fish_and_ocean_ages_are_warned_of(sites, caplog):
    rows = [("Weir", july(5), 30, "estimated"), ("Weir", july(6), 70, "observed")]
    load(sites, "daily", "site date fish count_type", rows)
    load_samples(sites, "Weir", {5: {"x.3": 60, "1.3": 40}})
    sites.reconstruct("Bay", 2021)
    assert "30% of the run was loaded as estimated" in caplog.text
    assert "ocean age are 60% of the run" in caplog.text


def test_a_lump_over_counted_days_is_warned_of(bay, caplog):
    rows = [("Weir", july(8), july(12), 500, "Flood")]
    load(bay, "lumps", "site first_date last_date fish label", rows)
    bay.reconstruct("Bay", 2021)
    assert "and 200 fish counted on those days" in caplog.text


def test_a_curve_drops_a_stray_sample_and_admits_to_extrapolating(bay, caplog):
    late = {1: 1 / 17, 2: 1 / 9, 3: 1 / 5, -170: 0.95}  # The odds double daily, to 1 on 5 July.
    rows = [("Lagoon", july(day), "Late", share) for day, share in late.items()]
    load(bay, "stock_shares", "site date stock share", rows)
    bay.reconstruct("Bay", 2021, plan=two_stocks('"linearised"'))
    assert "2021-01-11 is far from the others" in caplog.text
    assert "midpoint on day 186, outside the samples" in caplog.text


def test_thin_samples_and_a_harvest_left_out_are_warned_of(bay, caplog):
    load_daily(bay, "Weir", {5: 100}, year=2022)
    load_samples(bay, "Weir", {5: {"1.3": 3}}, year=2022)
    load(bay, "harvest", "stock year kind fish", [("Bay", 2022, "sport", 40)])
    bay.reconstruct("Bay", 2022)
    assert "only 3 aged fish" in caplog.text
    assert "harvest of 40 fish" in caplog.text
    assert "Lagoon has no count, and had 75% of the fish in 2021" in caplog.text
    # The samples of 2021 have age 1.2, though that season is not yet in the brood table.
    assert bay.sql("select fish from return_by_age order by age")["fish"].tolist() == [0, 100]


def test_in_season_counts_that_do_not_compare_are_warned_of(bay, caplog):
    load_daily(bay, "Weir", {3: 100, 4: 100}, year=2022)
    bay.inseason("Bay", july(4, 2022), preseason=5000)
    assert "Lagoon has no count, and had 86% of the fish by this day in 2021" in caplog.text
    assert "Only escapement has been counted" in caplog.text
    assert "still arriving in 2021" in caplog.text


def test_a_first_season_of_counts_takes_its_forecast_from_the_brood_table(bay):
    load_returns(bay, {"1.3": [3000, 3000, 3000, 3000, 7777]}, 2017, fishery="Bay")
    load(bay, "timing", "stock midpoint slope source", [("River", 185.5, 0.3, "Made up")])
    row = bay.inseason("Bay", july(4)).iloc[-1]
    assert list(row[["preseason", "point"]]) == pytest.approx([3000, 1400 + 3000 / 2], rel=0.01)


def test_a_tiny_first_sample_that_ages_much_of_the_run_is_warned_of(sites, caplog):
    load_daily(sites, "Lagoon", dict.fromkeys(range(1, 11), 100))
    load_samples(sites, "Lagoon", {5: {"1.3": 2}, 8: {"1.2": 30, "1.3": 30}})
    sites.reconstruct("Bay", 2021)
    assert "60% of the run rest on the 2 fish aged on 2021-07-05" in caplog.text
