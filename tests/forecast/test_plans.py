import math

import pytest

from examples import load_returns, load_river, load_spawners, notes, plan
from weirhouse import WeirhouseError


def total(rows):
    return rows[rows["age"].isna()]["point"].iloc[-1]


@pytest.mark.parametrize(
    ("text", "hint"),
    [
        ('[[forecast]]\nmethod = ["mean"]', 'Did you mean "methods"'),
        ('[[forecast]]\nmethods = ["rikker"]', 'Did you mean "ricker"'),
        ('[[forecast]]\nmethods = [{name = "mean", yeras = 3}]', 'Did you mean "years"'),
        ('[[forecast]]\nmethods = [{name = "mean", years = 0}]', "greater than or equal to 1"),
        ('[[forecast]]\nstocks = ["Rivr"]\nmethods = ["mean"]', 'Did you mean "River"'),
        ('[[forecast]]\nmethods = ["mean"]\n[[exclude]]\nbrood_years = [2001]', "reason"),
        ('[report]\nautors = ["A"]', 'Did you mean "authors"'),
    ],
)
def test_a_mistake_in_a_plan_is_refused_with_the_way_out(warehouse, text, hint):
    load_returns(warehouse, {"1.3": [1, 2, 3]})
    with pytest.raises(WeirhouseError, match=hint):
        warehouse.forecast(2003, plan=plan(text))


def test_families_count_equally_however_many_methods_they_have(warehouse):
    load_returns(warehouse, {"1.3": [100, 200, 600]})
    rules = """[[forecast]]
    methods = [
        { name = "mean", years = 1, label = "last" },
        { name = "mean", years = 2, label = "two" },
        { name = "mean", years = 3, label = "three", family = "long" },
    ]"""
    assert total(warehouse.forecast(2003, plan=plan(rules))) == ((600 + 400) / 2 + 300) / 2


def test_the_median_is_used_when_no_regression_is_significant(warehouse):
    load_spawners(warehouse, [100, 200, 100, 200, 100, 200, 150], species="pink")
    load_returns(warehouse, {"": [10, 20, 900, 2000, 300, 400]}, first_year=2002, species="pink")
    rules = """[[forecast]]
    methods = ["ricker", "log_log"]
    combine = "largest_f"
    fallback = "median_return_per_spawner" """
    answer = warehouse.forecast(2008, plan=plan(rules)).iloc[0]
    assert answer["method"] == "median_return_per_spawner"
    assert answer["point"] == pytest.approx(150 * (2 + 3) / 2)


def test_pink_salmon_are_averaged_within_their_own_line(warehouse):
    load_returns(warehouse, {"": [10, 1000] * 5}, species="pink")
    assert total(warehouse.forecast(2010, method="mean")) == 10


def test_a_stock_with_no_forecast_leaves_no_total_and_says_so(warehouse):
    load_returns(warehouse, {"1.3": [5, 5, 5]}, stock="Live", fishery="Bay")
    load_returns(warehouse, {"1.3": [5]}, first_year=1950, stock="Old", fishery="Bay")
    assert set(warehouse.forecast(2003, method="mean")["stock"]) == {"Live"}
    assert "no forecast of Old" in notes(warehouse, "missing")


def test_zeros_and_gaps_are_left_out_and_named(warehouse):
    younger = [10, 20, 0, 40, None, 60, 70, 80, 90, 50]
    load_returns(warehouse, {"1.2": younger, "1.3": [31, 29, 65, 88, 120, 140, 170, 220, 230, 280]})
    rows = warehouse.forecast(2010, method="log_ratio")
    assert all(map(math.isfinite, rows["point"]))
    assert "count of zero: 2003" in notes(warehouse, "warning")
    assert "missing data: 2005" in notes(warehouse, "warning")


@pytest.mark.parametrize(
    ("younger", "reason"), [([7] * 8, "singular"), ([1, 2, 3], "2 usable years and needs 5")]
)
def test_a_fit_that_cannot_be_made_is_declined_with_the_reason(warehouse, caplog, younger, reason):
    load_returns(warehouse, {"1.2": younger, "1.3": range(10, 10 + len(younger))})
    with pytest.raises(WeirhouseError, match="nothing was stored"):
        warehouse.forecast(2000 + len(younger), method="log_ratio")
    assert reason in caplog.text
    assert warehouse.sql("from forecast_run").empty


def test_a_hindcast_is_the_forecast_of_an_earlier_year(warehouse):
    load_river(warehouse)
    warehouse.hindcast("2000-2003", method="ricker")
    forecast = total(warehouse.forecast(2002, method="ricker"))
    query = "from latest_forecast where kind = 'hindcast' and return_year = 2002 and is_final"
    assert total(warehouse.sql(query)) == forecast


def test_cross_validation_is_kept_apart_from_forecasts(warehouse):
    load_river(warehouse)
    scores = warehouse.cross_validate(2010, method="log_log")
    assert scores["years_left_out"].item() == 40
    assert warehouse.sql("from latest_forecast").empty


def test_a_newer_run_replaces_the_older_answer_and_keeps_its_rows(warehouse):
    load_returns(warehouse, {"1.3": [100, 200]})
    for years in (1, 2):
        rules = f'[[forecast]]\nmethods = [{{name = "mean", years = {years}, label = "m{years}"}}]'
        warehouse.forecast(2002, plan=plan(rules))
    rows = warehouse.sql("from latest_forecast where age is null order by return_year")
    assert rows[["kind", "point"]].to_numpy().tolist() == [["hindcast", 100], ["forecast", 150]]
    assert len(warehouse.sql("from forecast_run")) == 2
