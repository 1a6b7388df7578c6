"""Regressions on covariates, against statsmodels."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm

from examples import forecast_of, load_river, notes
from weirhouse.resources import shipped

YEARS = pd.RangeIndex(1960, 2010)


def load_covariate(warehouse, name, series, **columns):
    rows = pd.DataFrame({"name": name, "year": series.index, "value": series.to_numpy(), **columns})
    warehouse.load("covariates", rows)


def made_up(seed, mean):
    return pd.Series(np.random.default_rng(seed).normal(mean, mean / 10, len(YEARS)), YEARS).round(
        3
    )


def expected(response, terms, year):
    table = pd.concat([response, *terms], axis=1, keys=range(len(terms) + 1))
    past = table[table.index < year].dropna()
    fit = sm.OLS(past[0], sm.add_constant(past.iloc[:, 1:])).fit()
    return fit.get_prediction([1, *table.loc[year].iloc[1:]]).summary_frame(alpha=0.2).iloc[0]


def later(series, years):
    return series.set_axis(series.index + years)


def test_escapement_temperature_weights_the_parents_by_age(warehouse):
    returns, spawners = load_river(warehouse)
    load_covariate(warehouse, "temperature", warmth := made_up(1, 8), month=6)
    returns["total"] = returns["age"].map({"1.2": 4, "1.3": 5, "2.2": 5, "2.3": 6})
    ages = returns.pivot_table("fish", "return_year", "total", aggfunc="sum")
    shares = ages.div(ages.sum(axis=1), axis=0).mean()
    counts = spawners.set_index("brood_year")["spawners"]
    parents = sum(share * later(counts, age) for age, share in shares.items())
    terms = [np.log(parents), np.log((later(warmth, 1) + later(warmth, 2)) / 2)]
    theirs = np.exp(expected(np.log(ages.sum(axis=1)), terms, 2010))
    ours = forecast_of(warehouse, 2010, None, name="escapement_temperature", months=[6])
    assert [ours["point"], ours["p10"]] == pytest.approx([theirs["mean"], theirs["obs_ci_lower"]])


def test_temperature_length(warehouse):
    returns, _ = load_river(warehouse)
    load_covariate(warehouse, "temperature", warmth := made_up(1, 8))
    load_covariate(warehouse, "length", length := made_up(2, 350))
    terms = [np.log((later(warmth, 1) + later(warmth, 2)) / 2), np.log(later(length, 1))]
    theirs = expected(np.log(returns.groupby("return_year")["fish"].sum()), terms, 2010)
    ours = forecast_of(warehouse, 2010, None, name="temperature_length")
    assert ours["point"] == pytest.approx(np.exp(theirs["mean"]))


@pytest.mark.parametrize(("lag", "last_year"), [(1, 2008), (0, 2010)])
def test_a_covariate_that_is_missing_or_not_yet_known_is_not_a_zero(warehouse, lag, last_year):
    load_river(warehouse)
    series = later(made_up(1, 8), 1)
    load_covariate(warehouse, "flow", series.loc[:last_year])
    terms = [{"name": "flow", "lag": lag}]
    assert (
        forecast_of(warehouse, 2010, "1.3", name="covariate_regression", covariates=terms) is None
    )
    assert "flow" in notes(warehouse, "declined")


def test_chigniks_biomass_check_runs_once_there_are_values(study):
    """The values are made up: the leaflet draws its three years and prints none."""
    warehouse = study("chignik_1968")
    biomass = pd.Series({1960: 14.0, 1961: 9.0, 1962: 21.0, 1963: 17.0})
    load_covariate(warehouse, "juvenile biomass", biomass)
    answers = warehouse.forecast(1968, plan="chignik_1968")
    returns = pd.read_csv(shipped("data") / "chignik_1968" / "returns.csv")
    older = returns.query("stock == 'Black Lake' and age == 'x.3'").set_index("return_year")["fish"]
    found = warehouse.sql(
        "from latest_forecast where method like '%refitted%' and kind = 'forecast'"
    )
    assert found["point"].item() == pytest.approx(
        expected(older, [later(biomass, 5)], 1968)["mean"]
    )
    assert answers["point"].max() == pytest.approx(1_188_929, abs=1)  # It does not enter the total.


def test_months_and_windows_of_a_real_index(warehouse, public):
    warehouse.load("returns", public / "bristol_bay" / "returns.csv")
    pdo = pd.read_csv(public / "covariates" / "pdo.csv").dropna()
    warehouse.load("covariates", pdo)
    summer = pdo[pdo["month"].isin([5, 6, 7, 8])].groupby("year")["pdo"].mean()
    returns = pd.read_csv(public / "bristol_bay" / "returns.csv")
    runs = returns[returns["stock"] == "Egegik"].groupby("return_year")["fish"].sum()
    theirs = expected(np.log(runs), [(later(summer, 2) + later(summer, 3)) / 2], 2015)
    terms = [{"name": "pdo", "lag": 2, "window": 2, "months": [5, 6, 7, 8]}]
    ours = forecast_of(
        warehouse, 2015, None, "Egegik", name="covariate_regression", covariates=terms, log=True
    )
    assert ours["point"] == pytest.approx(np.exp(theirs["mean"]))
