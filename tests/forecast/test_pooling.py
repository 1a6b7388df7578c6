import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm

from examples import load_river, notes, plan
from weirhouse import WeirhouseError

RULES = """
hindcast_years = 0
[[forecast]]
methods = [{ name = "mean", years = 5 }]
[pool]
hold = "North"
[[pool.member]]
[[pool.member]]
label = "Elders"
method = { name = "issued", issuer = "Elders" }
"""


@pytest.fixture
def runs(warehouse):
    parts = [load_river(warehouse, seed=n, stock=s)[0] for n, s in enumerate(["North", "South"])]
    return pd.concat(parts).pivot_table("fish", "return_year", "stock", aggfunc="sum")


def load_elders(warehouse, series):
    rows = series.round().rename("fish").rename_axis("return_year").reset_index()
    warehouse.load("issued", rows.assign(issuer="Elders"), stock="Bay", species="sockeye")


def residual_variance(forecasts, actual):
    both = pd.concat([forecasts, actual], axis=1, keys=["f", "r"]).dropna()
    return sm.OLS(both["r"], sm.add_constant(both["f"])).fit().scale


def test_hindcasts_and_an_issued_record_set_the_weights(warehouse, runs):
    total = runs.sum(axis=1)
    elders = (total.loc[2000:] * np.random.default_rng(1).lognormal(0, 0.2, 10)).round()
    elders[2010] = 1_500_000
    load_elders(warehouse, elders)
    answers = warehouse.forecast(2010, plan=plan(RULES))
    years = warehouse.sql("select years from forecast_pool where method like 'Standard%'")[
        "years"
    ].item()
    own = total.rolling(5).mean().set_axis(total.index + 1).dropna().iloc[-years - 1 :]
    weights = [1 / residual_variance(own, total), 1 / residual_variance(elders, total)]
    pooled = np.average([own[2010], elders[2010]], weights=weights)
    found = answers[answers["age"].isna()].set_index("stock")["point"]
    north = runs["North"].tail(5).mean()
    assert found.to_dict() == pytest.approx(
        {"Bay": pooled, "North": north, "South": pooled - north}, abs=1
    )


def test_a_member_with_too_short_a_record_is_left_out_with_the_reason(warehouse, runs):
    load_elders(warehouse, pd.Series({2009: 9e5, 2010: 9e6}))
    answers = warehouse.forecast(2010, plan=plan(RULES))
    assert answers["point"].max() == pytest.approx(runs.sum(axis=1).tail(5).mean(), abs=1)
    assert "it has 1 past forecasts to judge it by" in notes(warehouse, "excluded")


def test_a_total_below_the_held_stocks_is_not_allocated(warehouse, runs):
    record = (runs.sum(axis=1).loc[2000:] + np.arange(10) % 2).round()
    load_elders(warehouse, pd.concat([record, pd.Series({2010: 100})]))
    answers = warehouse.forecast(2010, plan=plan(RULES))
    assert answers["point"].max() == pytest.approx(runs.sum(axis=1).tail(5).mean(), abs=1)
    assert "cannot be allocated" in notes(warehouse, "warning")


def test_a_misspelt_held_stock_is_refused(warehouse, runs):
    with pytest.raises(WeirhouseError, match="North"):
        warehouse.forecast(2010, plan=plan(RULES.replace('"North"', '"Nroth"')))


def test_an_outlook_does_not_see_the_years_in_between(warehouse, runs):
    rules = (
        '[[forecast]]\nmethods = ["ricker"]\n'
        '[[outlook]]\nname = "Spawners"\nmethods = ["ricker"]\nyears = "2002-2005"\n'
    )
    query = "select return_year, point from forecast_outlook where stock = 'North' and age = '1.2'"
    warehouse.forecast(2000, plan=plan(rules))
    changed = pd.DataFrame({"return_year": [2000, 2001], "age": "1.3", "fish": 1})
    warehouse.load("returns", changed, stock="North", species="sockeye", replace=True)
    warehouse.forecast(2000, plan=plan(rules))
    before, after = (warehouse.sql(f"{query} and run_id = {n} order by 1") for n in (1, 2))
    pd.testing.assert_frame_equal(before, after)
    # Age 1.2 fish of 2004 and 2005 come from spawners that have not been counted by 1999.
    assert list(before["point"].notna()) == [True, True, False, False]
