"""Plans on records with rare ages, no ages, or an early end."""

import numpy as np
import pandas as pd
import pytest

from examples import load_returns, notes, plan
from weirhouse import WeirhouseError

MAIN = [1000, 3000, 2000, 5000, 4000, 2500, 3500, 1500]


@pytest.mark.parametrize(
    ("rare", "predicted"),
    [([0, 9, 0, 0, 5, 0, 7, 3], 0), ([None, 9, None, 0, 5, None, 7, 3], 15 / 4)],
)
def test_a_rare_age_does_not_cost_cross_validation_its_years(warehouse, rare, predicted):
    load_returns(warehouse, {"1.3": MAIN, "1.1": rare})
    warehouse.cross_validate(2008, method="last_year")
    rows = warehouse.sql("select * from cross_validation order by return_year")
    assert list(rows["return_year"]) == list(range(2001, 2008))
    assert list(rows["actual"]) == list(np.add(MAIN, [fish or 0 for fish in rare])[1:])
    assert rows["point"][0] == pytest.approx(1000 + predicted)


def test_a_record_that_ended_long_ago_is_warned_of(warehouse):
    load_returns(warehouse, {"": MAIN})
    warehouse.forecast(2030, method="exponential_smoothing")
    assert "end in 2007" in notes(warehouse, "warning")


def test_a_mean_in_an_outlook_keeps_all_its_years(warehouse):
    load_returns(warehouse, {"": MAIN})
    rules = '[[forecast]]\nmethods = "mean"\n[[outlook]]\nname = "Mean"\nmethods = "mean"'
    warehouse.forecast(2008, plan=plan(f"hindcast_years = 0\n{rules}"))
    assert list(warehouse.sql("select point from forecast_outlook")["point"]) == [3300] * 3


def test_years_excluded_for_a_group_are_excluded_for_its_members(warehouse):
    for stock in "AB":
        load_returns(warehouse, {"": MAIN}, stock=stock, fishery="Bay")
    rules = """[[forecast]]
    methods = { name = "mean", years = 2 }
    [[exclude]]
    stocks = "Bay"
    return_years = 2007
    reason = "Flood" """
    rows = warehouse.forecast(2008, plan=plan(rules))
    assert list(rows["point"]) == [3500, 3500, 7000]


def test_an_exclusion_that_can_do_nothing_says_so(warehouse, caplog):
    load_returns(warehouse, {"x.3": MAIN})
    rules = """[[exclude]]
    brood_years = 2001
    reason = "Flood"
    [[exclude]]
    ages = "5"
    return_years = 2001
    reason = "Misread" """
    warehouse.forecast(2008, plan=plan(rules))
    assert "no brood was excluded" in notes(warehouse, "warning")
    assert "Age 5 is not forecast" in caplog.text


def test_a_method_that_needs_settings_points_to_a_plan(warehouse):
    with pytest.raises(WeirhouseError, match='name = "issued", issuer = '):
        warehouse.forecast(2008, method="issued")


def test_a_total_has_no_harvest_at_its_bounds_unless_every_stock_has_bounds(warehouse):
    load_returns(warehouse, {"": MAIN}, stock="A", fishery="Bay")
    load_returns(warehouse, {"": [900]}, first_year=2007, stock="B", fishery="Bay")
    goals = pd.DataFrame({"stock": ["A", "B"], "first_year": 2000, "goal_lower": 100})
    warehouse.load("goals", goals, species="sockeye")
    warehouse.forecast(2008, method="mean")
    [row] = warehouse.sql("select * from projected_harvest where stock = 'Bay'").itertuples()
    assert row.harvest == 3300 + 900 - 200
    assert pd.isna(row.harvest_upper)


def test_a_stock_that_took_over_from_another_is_warned_of(warehouse):
    load_returns(warehouse, {"": MAIN}, stock="Whole", fishery="Bay")
    load_returns(warehouse, {"": [900]}, first_year=2008, stock="Early", fishery="Bay")
    warehouse.forecast(2009)
    assert "Whole end in 2007, before those of Early begin" in notes(warehouse, "warning")


def test_an_unaged_year_is_not_taken_for_an_age_left_out(warehouse):
    load_returns(warehouse, {"1.3": [100, None, 300], "": [None, 200, None]})
    warehouse.forecast(2003, method="last_year")
    assert "made up" not in notes(warehouse, "warning")


def test_what_a_method_prints_stays_out_of_the_rows(warehouse, monkeypatch, capsys):
    load_returns(warehouse, {"": MAIN})
    method = warehouse.registry.methods["last_year"]
    monkeypatch.setattr(method, "lag", lambda self, known: print("Here") or 1)
    warehouse.forecast(2008, method="last_year")
    assert capsys.readouterr().out == ""


def test_a_posterior_says_when_its_past_runs_lack_stocks(warehouse):
    load_returns(warehouse, {"": MAIN}, stock="A", fishery="Bay")
    load_returns(warehouse, {"": MAIN[:4]}, first_year=2004, stock="B", fishery="Bay")
    rules = 'hindcast_years = 0\n[[forecast]]\nmethods = "last_year"\n[posterior]'
    warehouse.forecast(2008, plan=plan(rules))
    assert "4 of the 7 past runs" in notes(warehouse, "warning")


def test_a_hindcast_of_years_with_no_runs_says_why_it_is_empty(warehouse, caplog):
    load_returns(warehouse, {"": MAIN})
    assert warehouse.hindcast("2008-2009", method="mean").empty
    assert "Nothing is scored" in caplog.text


def test_a_pool_member_does_not_overwrite_the_rules_use_of_its_method(warehouse):
    load_returns(warehouse, {"": MAIN})
    rules = """hindcast_years = 0
    [[forecast]]
    methods = "mean"
    [[pool.member]]
    method = { name = "mean", years = 2 }"""
    warehouse.forecast(2008, plan=plan(rules))
    rows = warehouse.sql(
        "select method, point from latest_forecast where method like 'mean%' and kind = 'forecast'"
    )
    assert dict(rows.to_numpy()) == {"mean": 3300, "mean (pool)": 2500}
