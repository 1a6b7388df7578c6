"""Hindcasts made in one pass are those made year by year, each from the data known before it."""

import shutil

import numpy as np
import pytest

from examples import load_returns
from weirhouse import Warehouse
from weirhouse.forecast.hosting.host import Host, Use
from weirhouse.forecast.hosting.together import Together
from weirhouse.plan.plan import Plan
from weirhouse.plugin import Forecast, Method
from weirhouse.store.tree import Tree
from weirhouse_methods.averages import Mean
from weirhouse_methods.kalman import SiblingKalman
from weirhouse_methods.siblings import Sibling, SiblingLogPower

YEARS = range(1998, 2033)
AS_FORECASTR = {"finished_broods": True, "youngest_mean": 5}
LEFT_OUT = {"exclude": [{"return_years": [2012], "brood_years": [2016], "reason": "A flood"}]}


@pytest.fixture(scope="module")
def host(empty_file, tmp_path_factory):
    """A river with zeros, gaps, a constant start, jacks that come late and an age that is new."""
    made = Warehouse(shutil.copy(empty_file, tmp_path_factory.mktemp("river") / "a.duckdb"))
    fish = np.random.default_rng(1).lognormal(9, 0.7, (5, 31)).round()
    fish[0, :14], fish[1, :7], fish[2, [9, 22]], fish[4, :20] = 0, 5000, 0, np.nan
    fish[1, 17] = fish[3, 24] = np.nan
    counts = [[None if np.isnan(n) else n for n in row] for row in fish]
    load_returns(made, dict(zip("34567", counts, strict=True)))
    with made.database.read() as connection:
        return Host(connection, Plan(**LEFT_OUT), Tree.read(connection), [], YEARS)


def figures(outcome):
    if not (forecast := outcome.forecast):
        return {}
    found = {"point": forecast.point, **forecast.statistics}
    if outcome.quantiles is not None:
        found.update(enumerate(outcome.quantiles))
    if fit := forecast.fit:
        of_fit = [fit.n, fit.r, fit.f, fit.p_value, *fit.coefficients, *fit.standard_errors]
        found.update(enumerate(of_fit, start=10))
    return found


def assert_as_year_by_year(host, method):
    use, [stock], together = Use(method, "m", "m"), host.tree.stocks, Together(host, YEARS)
    for age in "34567":
        for year in YEARS:
            made = together.outcome(use, stock, age, year, None)
            single = host.call(use, host.known(use, stock, age, year))
            assert made.reason == single.reason
            assert figures(made) == pytest.approx(figures(single), rel=1e-8)
            if single.forecast:
                assert list(made.forecast.warnings) == list(single.forecast.warnings)


@pytest.mark.parametrize(
    "method",
    [
        Mean(years=1),
        Mean(years=3, step=2),
        Sibling(),
        Sibling(intercept=False, **AS_FORECASTR),
        SiblingLogPower(),
        SiblingLogPower(bias_correction=True, **AS_FORECASTR),
        SiblingKalman(log=True),
        SiblingKalman(anchored=True, recent_intercepts=5, **AS_FORECASTR),
    ],
    ids=lambda method: method.name,
)
def test_one_pass_gives_the_forecasts_of_each_year(host, method, monkeypatch):
    calls, single = [], type(method).forecast
    monkeypatch.setattr(type(method), "forecast", lambda *a: calls.append(a) or single(*a))
    assert_as_year_by_year(host, method)
    assert len(calls) < 2 * 5 * len(YEARS) - 20  # It did not leave them all to `forecast`.


@pytest.mark.parametrize("method", [Sibling(discount=0.9), SiblingLogPower(pooled=2)])
def test_settings_that_one_pass_cannot_honour_are_left_to_each_year(host, method):
    assert_as_year_by_year(host, method)


def test_a_subclass_is_not_given_its_parents_forecasts(host):
    class DoubledLately(Mean):
        def forecast(self, known):
            return Forecast(super().forecast(known).point * (1 + (known.year > 2025)))

    assert_as_year_by_year(host, DoubledLately())


def test_a_pass_that_sees_the_future_is_not_used(host):
    class Peeking(Method):
        def forecast(self, known):
            return Forecast(7.0)

        def forecast_each(self, known, places):
            return [Forecast(fish) for fish in known.response()[places]]

    assert_as_year_by_year(host, Peeking())
