"""Sibling, drifting, spawner and time-series methods, against statsmodels and scipy."""

import sys

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from scipy.optimize import curve_fit

from examples import load_river, plan, river
from weirhouse.forecast.hosting.history import History
from weirhouse.forecast.hosting.known import Known, LeftOut
from weirhouse.forecast.hosting.registry import Registry
from weirhouse.plugin import Decline
from weirhouse.store.tree import Stock

REGISTRY = Registry()
YEAR = 2010
BOUNDS = np.array([0.1, 0.9])
AXIS = np.arange(1950, YEAR + 1)
RETURNS, SPAWNERS = river()
FISH = RETURNS.pivot(index="return_year", columns="age", values="fish").reindex(AXIS).astype(float)
PARENTS = SPAWNERS.set_index("brood_year")["spawners"].reindex(AXIS)
OLDER, YOUNGER = FISH["1.3"].loc[1971:2009], FISH["1.2"].shift().loc[1971:2009]
LATEST = FISH["1.2"][2009]
RECRUITS = sum(
    FISH[a].shift(-n) for a, n in {"1.2": 4, "1.3": 5, "2.2": 5, "2.3": 6}.items()
).dropna()


def known(age="1.3", year=YEAR, fish=FISH, species="sockeye", **options):
    stock = Stock("River", species, "Bay", None, False)
    history = History(stock, AXIS, list(fish.columns), fish.to_numpy(), PARENTS.to_numpy())
    return Known(history, year, age, **options)


def forecast(name, question=None, **settings):
    with np.errstate(all="ignore"):
        return REGISTRY.make(name, settings).forecast(question or known())


@pytest.mark.parametrize(("intercept", "discount"), [(True, 1), (False, 1), (True, 0.9)])
def test_sibling_regression(intercept, discount):
    weights = discount ** (YEAR - OLDER.index.to_numpy())
    x, now = (sm.add_constant(YOUNGER), [1, LATEST]) if intercept else (YOUNGER, [LATEST])
    fit = sm.WLS(OLDER, x, weights / weights.mean()).fit()
    expected = fit.get_prediction(now, weights=1)
    made = forecast("sibling", intercept=intercept, discount=discount)
    assert made.point == pytest.approx(expected.predicted_mean[0])
    assert made.distribution.quantiles(BOUNDS) == pytest.approx(expected.conf_int(True, 0.2)[0])
    assert made.fit.r_squared == pytest.approx(fit.rsquared)
    assert made.statistics["correlation"] == pytest.approx(OLDER.corr(YOUNGER))
    assert made.statistics["years_higher"] == (YOUNGER > LATEST).sum()


def test_log_power_with_and_without_the_bias_correction():
    fit = sm.OLS(np.log(OLDER), sm.add_constant(np.log(YOUNGER))).fit()
    median = np.exp(fit.params @ [1, np.log(LATEST)])
    assert forecast("sibling_log_power").point == pytest.approx(median)
    corrected = forecast("sibling_log_power", bias_correction=True).point
    assert corrected == pytest.approx(median * np.exp(fit.scale * 37 / 39 / 2))


def test_pooled_siblings_add_the_younger_ages_of_the_brood():
    fish = pd.DataFrame({"3": FISH["2.2"], "4": FISH["1.2"], "5": FISH["1.3"]})
    pooled = (fish["4"].shift(1) + fish["3"].shift(2)).dropna()
    fit = sm.OLS(fish["5"][pooled.index[:-1]], pooled.iloc[:-1]).fit()
    made = forecast("sibling", known("5", fish=fish), pooled=3, intercept=False)
    assert made.point == pytest.approx(fit.params.item() * pooled[YEAR])


def test_sibling_ratios():
    ratios = OLDER / YOUNGER
    for average, ratio in {
        "weighted": OLDER.sum() / YOUNGER.sum(),
        "mean": ratios.mean(),
        "median": ratios.median(),
        "geometric": ratios.prod() ** (1 / len(ratios)),
    }.items():
        assert forecast("sibling_ratio", average=average).point == pytest.approx(LATEST * ratio)
    recent = forecast("sibling_ratio", average="mean", years=3)
    assert recent.point == pytest.approx(LATEST * ratios.iloc[-3:].mean())


def test_the_youngest_age_declines_or_takes_a_mean():
    with pytest.raises(Decline, match="no younger sibling"):
        forecast("sibling", known("1.2"))
    made = forecast("sibling", known("1.2"), youngest_mean=3)
    assert made.point == pytest.approx(FISH["1.2"].loc[2007:2009].mean())


def test_groups_covariates_and_return_rates_from_a_plan(warehouse):
    both = pd.concat(load_river(warehouse, stock=s, seed=n)[0] for n, s in enumerate("AB", 1))
    index = pd.Series(np.random.default_rng(1).uniform(1, 2, len(AXIS)), AXIS)
    warehouse.load("covariates", pd.DataFrame({"name": "index", "year": AXIS, "value": index}))
    text = """
        hindcast_years = 0
        [[forecast]]
        stocks = ["A", "Bay"]
        ages = "1.3"
        methods = [
            "sibling",
            { name = "sibling_covariates", covariates = [{ name = "index", lag = 2 }] },
            { name = "return_rate", predictor = { name = "index", lag = 2 }, years = 39 },
        ]"""
    warehouse.forecast(YEAR, plan=plan(text))
    points = (
        warehouse.sql("from forecast_row where age = '1.3'").set_index(["stock", "method"]).point
    )
    bay = both.pivot_table(index="return_year", columns="age", values="fish", aggfunc="sum")
    fit = sm.OLS(bay["1.3"].to_numpy()[1:], sm.add_constant(bay["1.2"].to_numpy()[:-1])).fit()
    assert points["Bay", "sibling"] == pytest.approx(fit.params @ [1, bay["1.2"][2009]])
    lagged = index.shift(2)[OLDER.index]
    fit = sm.OLS(OLDER, sm.add_constant(np.c_[YOUNGER, lagged])).fit()
    assert points["A", "sibling_covariates"] == pytest.approx(fit.params @ [1, LATEST, index[2008]])
    assert points["A", "return_rate"] == pytest.approx(index[2008] * OLDER.sum() / lagged.sum())


def drifting(y, x):
    model = sm.tsa.UnobservedComponents(np.asarray(y), "llevel", exog=np.asarray(x))
    return model.fit(disp=False, method="nm", maxiter=3000, xtol=1e-8, ftol=1e-10)


def test_the_drifting_intercept_is_that_of_a_kalman_filter():
    fish = FISH.assign(**{"1.3": FISH["1.3"] * np.exp(np.sin(AXIS / 5))})
    fish.loc[1990, "1.3"] = np.nan
    fit = drifting(np.log(fish["1.3"].loc[1971:2009]), np.log(YOUNGER))
    expected = fit.get_forecast(1, exog=[np.log(LATEST)])
    made = forecast("sibling_kalman", known(fish=fish), log=True)
    assert made.point == pytest.approx(np.exp(expected.predicted_mean[0]), rel=0.005)
    assert made.statistics["drift_sd"] == pytest.approx(fit.params[1] ** 0.5, rel=0.02)
    assert (
        1 < made.distribution.log_sd / expected.se_mean[0] < 1.1
    )  # Ours counts the slope's error.


def whole_brood(name, fish=FISH, **settings):
    made = forecast(name, known(fish=fish), **settings)
    return made.point / made.statistics["age_share"]


def test_ricker_with_drifting_productivity():
    trend = pd.Series(np.exp(np.sin(AXIS / 5)), AXIS)
    lags = {"1.2": 4, "1.3": 5, "2.2": 5, "2.3": 6}
    fish = pd.DataFrame({age: FISH[age] * trend.shift(lag) for age, lag in lags.items()})
    s = PARENTS[RECRUITS.index]
    fit = drifting(np.log(RECRUITS * trend[s.index] / s), s / 1e5)
    expected = PARENTS[2005] * np.exp(fit.forecast(1, exog=[PARENTS[2005] / 1e5])[0])
    assert whole_brood("ricker_kalman", fish) == pytest.approx(expected, rel=0.01)


def test_beverton_holt_and_larkin():
    def curve(s, log_a, b):
        return log_a + np.log(s / (1 + b * s / 1e5))

    s = PARENTS[RECRUITS.index]
    best, _ = curve_fit(curve, s, np.log(RECRUITS), [1, 1])
    assert whole_brood("beverton_holt") == pytest.approx(np.exp(curve(PARENTS[2005], *best)), 1e-4)
    x = sm.add_constant(pd.concat([PARENTS.shift(lag) for lag in range(4)], axis=1).dropna())
    fit = sm.OLS(np.log(RECRUITS / s).loc[1967:], x.loc[1967:2003]).fit()
    expected = PARENTS[2005] * np.exp(fit.params.to_numpy() @ x.loc[2005].to_numpy())
    assert whole_brood("larkin") == pytest.approx(expected)


def test_exponential_smoothing():
    fish = FISH.assign(**{"1.3": FISH["1.3"] * np.exp(np.sin(AXIS / 5))})
    series = fish["1.3"].dropna().to_numpy()
    model = sm.tsa.SimpleExpSmoothing(
        series, initialization_method="known", initial_level=series[0]
    )
    fixed = forecast("exponential_smoothing", known(fish=fish), alpha=0.3)
    assert fixed.point == pytest.approx(model.fit(0.3, optimized=False).forecast()[0])
    fitted = forecast("exponential_smoothing", known(fish=fish))
    assert fitted.statistics["alpha"] == pytest.approx(
        model.fit().params["smoothing_level"], abs=0.01
    )


def test_arima_and_its_absence(monkeypatch):
    series = FISH["1.3"].dropna()
    assert forecast("arima", order=(0, 1, 0)).point == pytest.approx(series[2009])
    geometric = forecast("arima", order=(0, 0, 0), log=True)
    assert geometric.point == pytest.approx(np.expm1(np.log1p(series).mean()), rel=1e-3)
    rising = FISH.mul(np.linspace(1, 6, len(AXIS)) ** 2, axis=0)
    assert forecast("arima", known(fish=rising), log=True).statistics["d"] == 1
    monkeypatch.setitem(sys.modules, "statsmodels.tsa.arima.model", None)
    with pytest.raises(Decline, match=r"weirhouse\[arima\]"):
        forecast("arima")


def test_last_runs_keep_to_their_line_and_cycle():
    assert forecast("last_year").point == FISH["1.3"][2009]
    assert forecast("last_cycle").point == FISH["1.3"][2005]
    pinks = known(None, fish=FISH[["1.3"]].set_axis([""], axis=1), species="pink")
    assert forecast("last_year", pinks).point == FISH["1.3"][2008]
    assert forecast("mean", pinks, years=2).point == FISH["1.3"][[2006, 2008]].mean()


def test_dynamic_regression_is_a_kalman_filter_with_a_prior_on_the_slope():
    settings = {"shrinkage": 4, "drift": 0.1, "spells": 0.7, "persistence": 0.5}
    made = forecast("dynamic_regression", slopes={"after_adults": {"sibling": 0.4}}, **settings)
    older, younger = FISH["1.3"].loc[1970:2009], FISH["1.2"].shift().loc[1970:]
    scale = older.ewm(alpha=0.05).mean()[2009]
    y = np.log(older / scale + 0.3)
    x = np.log(younger / younger.ewm(alpha=0.05).mean()[YEAR] + 0.2)
    x = (x - x.iloc[:-1].mean()).fillna(0)
    model = sm.tsa.statespace.MLEModel(np.append(y, np.nan), k_states=3)
    model["design"] = np.array([[np.ones(len(x)), np.ones(len(x)), x]])
    model["obs_cov"], model["selection"] = [[1.0]], np.eye(3)
    model["transition"], model["state_cov"] = np.diag([1, 0.5, 1]), np.diag([0.1, 0.7 * 0.75, 0])
    model.ssm.initialize_known(np.array([0, 0, 0.4]), np.diag([1e3, 0.7, 1 / 4]))
    expected = scale * (np.exp(model.ssm.filter().forecasts[0, -1]) - 0.3)
    assert made.point == pytest.approx(expected)


@pytest.mark.parametrize(
    ("name", "settings"),
    [
        ("mean", {}),
        ("last_cycle", {}),
        ("sibling", {}),
        ("sibling", {"discount": 0.8, "intercept": False}),
        ("sibling_ratio", {"years": 4}),
        ("dynamic_regression", {"power": 0.5, "needs_spawners": True}),
        ("trend_and_cycle", {}),
    ],
)
def test_a_fast_hindcast_equals_the_forecasts_made_one_by_one(name, settings):
    chance = np.random.default_rng(2).random(FISH.shape)
    options = {
        "fish": FISH.mask(chance < 0.1).mask((chance > 0.85) & FISH.notna(), 0),
        "left_out": LeftOut(brood_years=(1980,), return_years=(1995,)),
    }

    def singly(year):
        try:
            return forecast(name, known(year=year, **options), **settings).point
        except Decline:
            return np.nan

    with np.errstate(all="ignore"):
        at_once = REGISTRY.make(name, settings).hindcast(known(**options))
    expected = [singly(year) for year in range(1965, YEAR + 1)]
    assert np.isfinite(expected).sum() > 25
    np.testing.assert_allclose(at_once[15:], expected, rtol=1e-7, atol=1e-4)
