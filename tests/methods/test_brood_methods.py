"""Return per spawner, against statsmodels and pandas on a made-up river and on Bristol Bay."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm

from examples import forecast_of, load_river, notes
from weirhouse import WeirhouseError

YEAR, BROOD = 2010, 2005  # Age 1.3 fish are five years old.


@pytest.fixture
def broods(warehouse):
    """The complete broods by age, with spawners and recruits, and the brood being forecast."""
    returns, spawners = load_river(warehouse)
    total_age = returns["age"].map({"1.2": 4, "1.3": 5, "2.2": 5, "2.3": 6})
    returns["brood"] = returns["return_year"] - total_age
    table = returns.pivot(index="brood", columns="age", values="fish")
    table = table.assign(R=table.sum(axis=1), S=spawners.set_index("brood_year")["spawners"])
    return table.dropna(), table.loc[BROOD]


def share(table):
    return (table["1.3"] / table["R"]).mean()


def test_return_per_spawner_regressed_on_spawners(warehouse, broods):
    past, now = broods
    fit = sm.OLS(past["R"] / past["S"], sm.add_constant(past["S"])).fit()
    expected = fit.get_prediction([1, now["S"]]).summary_frame(alpha=0.2).iloc[0]
    found = forecast_of(warehouse, YEAR, "1.3", name="linear_return_per_spawner")
    scale = now["S"] * share(past)
    assert found["point"] == pytest.approx(expected["mean"] * scale)
    assert found["p90"] == pytest.approx(expected["obs_ci_upper"] * scale)


def test_the_mean_over_chosen_broods(warehouse, broods):
    past, now = broods
    chosen = past.loc[1990:1999]
    found = forecast_of(warehouse, YEAR, "1.3", name="mean_return_per_spawner", broods="1990-1999")
    assert found["point"] == pytest.approx(now["S"] * (chosen.R / chosen.S).mean() * share(chosen))


def test_a_peak_brood_goes_by_the_other_peak_broods(warehouse, broods):
    past, now = broods
    years = list(range(1970, 2006, 5))
    peaks = past[past.index.isin(years)]
    found = forecast_of(warehouse, YEAR, "1.3", name="mean_return_per_spawner", peak_broods=years)
    assert found["point"] == pytest.approx(now["S"] * (peaks.R / peaks.S).mean() * share(peaks))


def test_returns_to_date(warehouse, broods):
    past, now = broods
    expected = now["1.2"] / (past["1.2"] / past["R"]).mean() * share(past)
    found = forecast_of(warehouse, YEAR, "1.3", name="returns_to_date")
    assert found["point"] == pytest.approx(expected)


def test_deaths_before_spawning_come_off_the_escapement(warehouse, broods):
    _, now = broods
    died = pd.DataFrame({"brood_year": [BROOD], "fish": [-10_000], "reason": ["Warm water"]})
    warehouse.load("adjustments", died, stock="River", species="sockeye")
    assumed = {"return_per_spawner": {BROOD: 2}, "age_shares": {"5_2": 0.25}, "reason": "A guess"}
    found = forecast_of(warehouse, YEAR, "1.3", name="assumed_return_per_spawner", **assumed)
    assert found["point"] == pytest.approx((now["S"] - 10_000) * 2 * 0.25)


def test_an_assumption_needs_a_reason(warehouse, broods):
    with pytest.raises(WeirhouseError, match="needs a reason"):
        forecast_of(warehouse, YEAR, "1.3", name="ricker", age_shares={"1.3": 0.5})


def test_the_youngest_age_has_no_returns_to_date(warehouse, broods):
    assert forecast_of(warehouse, YEAR, "1.2", name="returns_to_date") is None
    assert "no returns to date" in notes(warehouse, "declined")


def test_ricker_on_a_real_river(warehouse, public):
    for kind in ("returns", "spawners"):
        warehouse.load(kind, public / "bristol_bay" / f"{kind}.csv")
    table = warehouse.sql("select * from brood_summary where stock = 'Wood'").set_index(
        "brood_year"
    )
    past = table[table["is_complete"] & (table["known_year"] < 2015)].dropna(subset="spawners")
    fit = sm.OLS(
        np.log(past["recruits"] / past["spawners"]), sm.add_constant(past["spawners"])
    ).fit()
    forecast_of(warehouse, 2015, "1.3", stock="Wood", name="ricker")
    found = warehouse.sql("select estimate from forecast_coefficient order by term_number")
    assert list(found["estimate"]) == pytest.approx(list(fit.params))
