"""Cycles and declines."""

import numpy as np
import pytest

from examples import load_returns, notes
from weirhouse.forecast.auto.configuration import Decline
from weirhouse.forecast.auto.decline import decline_factor

YEARS = np.arange(30)
FALLING = 1e6 * 0.9**YEARS


def test_auto_follows_a_steady_fall_and_a_cycle_of_any_usual_length(warehouse):
    noise = np.random.default_rng(1).lognormal(0, 0.1, len(YEARS))
    records = {
        "Falling": {"": FALLING},
        "Falling by age": {"4": 0.4 * FALLING, "5": 0.6 * FALLING},
        **{f"Cycle {n}": {"": noise * np.where(YEARS % n, 1e4, 5e5)} for n in (3, 4, 6)},
    }
    for stock, by_age in records.items():
        load_returns(warehouse, {age: fish.round() for age, fish in by_age.items()}, 1990, stock)
    scores = warehouse.hindcast("2008-2019").query("source == 'answer'").set_index("stock")
    assert (scores["mape"].filter(like="Falling") < 5).all()
    assert (scores["log_error"].filter(like="Cycle") < 0.3).all()  # The peaks are ln 50 = 3.9 high.


def test_only_a_forecast_that_has_been_too_high_for_a_falling_run_is_lowered():
    def factor(error, runs):
        return decline_factor(np.full(30, error), runs, 1, Decline(discount=1, prior_years=1))

    assert factor(-0.3, FALLING)[-1] == pytest.approx(np.exp(-0.3 * 29 / 30), rel=1e-4)
    assert (factor(-0.3, FALLING)[:5] == 1).all()
    assert (factor(0.3, FALLING) == 1).all() and (factor(-0.3, FALLING[::-1]) == 1).all()
    assert factor(-0.3, np.where(YEARS % 2, 100.0, 1000.0))[-1] > 0.99


def test_a_forecast_that_is_lowered_says_so(warehouse):
    noise = np.random.default_rng(2).lognormal(0, 0.3, len(YEARS))
    load_returns(warehouse, {"": (FALLING * noise).round()}, 1990)
    warehouse.forecast(2020)
    members = warehouse.why(2020)
    lowered = 1 - members["share"].sum() / (members["weight"] * members["point"]).sum()
    assert f"lowered by {lowered:.0%}" in notes(warehouse, "warning")
