"""Smolt and high-seas methods with nothing assumed, against statsmodels and pandas."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from scipy.stats import gmean

from examples import forecast_of, load_river, notes

OF_RIVER = {"stock": "River", "species": "sockeye"}


@pytest.fixture
def returns(warehouse):
    rows, _ = load_river(warehouse)
    return rows.pivot(index="return_year", columns="age", values="fish")


@pytest.fixture
def smolts(warehouse):
    """By brood year and freshwater age."""
    counts = np.random.default_rng(3).integers(2e6, 9e6, (17, 2))
    table = pd.DataFrame(counts, pd.RangeIndex(1990, 2007, name="brood_year"), [1, 2])
    rows = table.rename_axis(columns="freshwater_age").stack().rename("smolts").reset_index()
    warehouse.load("smolts", rows, **OF_RIVER)
    return table


def by_brood(returns, age, total_age):
    return returns[age].set_axis(returns.index - total_age)


def test_the_share_of_smolts_that_return(warehouse, returns, smolts):
    rate = (by_brood(returns, "1.3", 5) / smolts[1]).mean()
    found = forecast_of(warehouse, 2010, "1.3", name="smolt_return_rate")
    assert found["point"] == pytest.approx(rate * smolts[1][2005])


def test_that_share_adjusted_for_the_temperature_when_they_left(warehouse, returns, smolts):
    warmth = pd.Series(np.random.default_rng(4).normal(8, 1, 20).round(2), range(1990, 2010))
    warehouse.load("covariates", warmth.rename_axis("year").rename("sea").reset_index())
    rate = (by_brood(returns, "1.3", 5) / smolts[1]).dropna()
    # Age 1 smolts leave two years after their parents spawned.
    fit = sm.OLS(rate.to_numpy(), sm.add_constant(warmth[rate.index + 2].to_numpy())).fit()
    found = forecast_of(warehouse, 2010, "1.3", name="smolt_return_rate", temperature="sea")
    assert found["point"] == pytest.approx(fit.predict([1, warmth[2007]])[0] * smolts[1][2005])


def test_marine_survival_leaves_out_broods_still_at_sea(warehouse, returns, smolts):
    adults = by_brood(returns, "1.2", 4) + by_brood(returns, "1.3", 5)
    survival, share = (adults / smolts[1]).mean(), (by_brood(returns, "1.2", 4) / adults).mean()
    found = forecast_of(warehouse, 2010, "1.2", name="smolt_survival")
    assert found["point"] == pytest.approx(smolts[1][2006] * survival * share)


def test_a_broods_return_split_by_its_smolts(warehouse, returns, smolts):
    adults = by_brood(returns, "2.2", 5) + by_brood(returns, "2.3", 6)
    ocean = (by_brood(returns, "2.2", 5) / adults).mean()
    brood = {"name": "assumed_return_per_spawner", "brood_return": {2005: 1e6}, "reason": "A guess"}
    found = forecast_of(warehouse, 2010, "2.2", name="smolt_brood_split", brood=brood)
    assert found["point"] == pytest.approx(1e6 * smolts[2][2005] / smolts.loc[2005].sum() * ocean)


def test_no_smolt_count_is_a_reason_to_decline(warehouse, returns):
    assert forecast_of(warehouse, 2010, "1.3", name="smolt_survival") is None
    assert "there are no counts of smolts" in notes(warehouse, "declined")


@pytest.mark.parametrize(("name", "mean"), [("arithmetic", np.mean), ("geometric", gmean)])
def test_high_seas_catch_per_effort(warehouse, returns, name, mean):
    cells = pd.MultiIndex.from_product(
        [range(1995, 2010), list("ABC"), ["1.2", "2.2"]], names=["year", "station", "age"]
    )
    rows = cells.to_frame(index=False).assign(effort=2.0)
    rows["fish"] = np.random.default_rng(5).integers(1, 90, len(rows))
    warehouse.load("stations", rows, **OF_RIVER)
    index = (rows.groupby(["year", "station"])["fish"].sum() / 2).groupby("year").agg(mean)
    three_ocean = (returns["1.3"] + returns["2.3"]).loc[1996:]
    fit = sm.OLS(three_ocean.to_numpy(), sm.add_constant(index.loc[:2008].to_numpy())).fit()
    last = rows[rows["year"] == 2009].groupby("age")["fish"].sum()
    found = forecast_of(warehouse, 2010, "1.3", name="high_seas", mean=name)
    assert found["point"] == pytest.approx(
        fit.predict([1, index[2009]])[0] * last["1.2"] / last.sum()
    )
