import itertools

import numpy as np
import pytest

from examples import load_river
from weirhouse.forecast.authoring.conformance import examine
from weirhouse.forecast.hosting.registry import Registry
from weirhouse.plugin import Decline, Forecast, Method, Normal, average
from weirhouse.testing import Nonconformance, check_method

YEAR = 2016
REGISTRY = Registry()
BUILT_IN = [name for name, origin in REGISTRY.origins.items() if origin == "builtin"]
NEEDS = {
    "assumed": {"year": YEAR, "fish": 1000, "reason": "a test"},
    "assumed_return_per_spawner": {"return_per_spawner": {2012: 3}, "reason": "a test"},
    "covariate_regression": {"covariates": [{"name": "temperature", "lag": 1}]},
    "issued": {"issuer": "Agency"},
    "return_rate": {"predictor": {"name": "length", "lag": 1}},
    "sibling_covariates": {"covariates": [{"name": "temperature", "lag": 1}]},
}
"""Settings without which a method has nothing to forecast from."""


class Honest(Method):
    name = "honest"

    def forecast(self, known):
        return average(known, known.response(), min_years=2)


class ReadsBroods(Honest):
    reads = {"broods": "select stock, species, recruits from brood_summary where is_complete"}

    def forecast(self, known):
        recruits = known.table("broods")["recruits"]
        if not len(recruits):
            raise Decline("no brood is complete")
        return Forecast(recruits.mean())


LATEST = {}
CALLS = itertools.count()


class Remembers(Honest):
    def forecast(self, known):
        """A cache that forgets the year, so an early forecast is given a later one's fit."""
        forecast, key = super().forecast(known), (known.stock, known.age)
        LATEST[key] = max(LATEST.get(key, (0,)), (known.year, forecast.point))
        return Forecast(LATEST[key][1])


class PeeksInHindcast(Honest):
    def hindcast(self, known):
        return np.full(len(known.years), np.nanmean(known.response()))


class Drifts(Honest):
    def forecast(self, known):
        return Forecast(super().forecast(known).point + next(CALLS))


class Infinite(Honest):
    def forecast(self, known):
        return Forecast(super().forecast(known).point * np.inf)


class Backwards(Honest):
    def forecast(self, known):
        point = super().forecast(known).point
        return Forecast(point, Normal(point, -0.1 * point))


class Crashes(Honest):
    def forecast(self, known):
        returns = known.response()
        return Forecast(returns[np.isfinite(returns)][-1])


class Guesses(Honest):
    def forecast(self, known):
        return Forecast(1000.0)


class Refuses(Honest):
    def forecast(self, known):
        raise Decline("never")


FAULTS = {
    Honest: "",
    ReadsBroods: "",
    Remembers: "sees the future",
    PeeksInHindcast: "hindcast() must give what forecast() gave",
    Drifts: "not repeatable",
    Infinite: "not a number of fish",
    Backwards: "not in rising order",
    Crashes: "must decline on too little data",
    Guesses: "from no years at all",
    Refuses: "declined every time",
}


@pytest.fixture(scope="module")
def verdicts():
    methods = {name: REGISTRY.make(name, NEEDS.get(name, {})) for name in BUILT_IN}
    methods |= {method: method() for method in FAULTS}
    [slow] = examine([methods.pop("arima")], stock="Pink River")  # A second for each fit.
    others = examine(list(methods.values()), year=YEAR)
    return {"arima": slow, **dict(zip(methods, others, strict=True))}


@pytest.mark.parametrize("name", BUILT_IN)
def test_a_built_in_method_conforms(verdicts, name):
    assert verdicts[name].faults == {}
    assert verdicts[name].forecasts > 0


@pytest.mark.parametrize("method", FAULTS)
def test_a_fault_is_found_and_no_other(verdicts, method):
    faults = [f"{rule}: {case}" for rule, case in verdicts[method].faults.items()]
    assert len(faults) == bool(FAULTS[method])
    assert all(FAULTS[method] in fault for fault in faults)


def test_the_check_runs_on_a_copy_of_a_users_warehouse(warehouse):
    load_river(warehouse, stock="Own River")
    before = warehouse.path.read_bytes()
    with pytest.raises(Nonconformance, match=r"too little data: Own River, 1964"):
        check_method(Guesses, warehouse=warehouse)
    assert warehouse.path.read_bytes() == before
