"""Ages, stocks and groups as margins of one distribution, and all that is read from it."""

import shutil

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from examples import load_returns, load_river, plan
from weirhouse import Warehouse
from weirhouse.forecast import joint
from weirhouse.forecast.auto.forecaster import Forecaster
from weirhouse.plan.plan import Plan
from weirhouse.store.tree import Stock, Tree

QUANTILES = ["p10", "p25", "p50", "p75", "p90", "lower", "upper"]
LEVELS = np.array([0.1, 0.25, 0.5, 0.75, 0.9])
EAST, WEST = (Stock(name, "coho", "Bay", "Bay", False) for name in ("East", "West"))
GOALS = {"East": (300_000, 400_000, 450_000), "West": (350_000, 500_000, 900_000)}


@pytest.fixture(scope="module")
def forecast(empty_file, tmp_path_factory):
    made = Warehouse(shutil.copy(empty_file, tmp_path_factory.mktemp("joint") / "j.duckdb"))
    for seed, stock in enumerate(GOALS, start=1):
        load_river(made, stock=stock, seed=seed)
    goals = pd.DataFrame(GOALS, index=["goal_lower", "goal_mid", "goal_upper"]).T
    made.load("goals", goals.reset_index(names="stock").assign(species="sockeye", first_year=2000))
    made.forecast(2010)
    return made


@pytest.fixture
def bay(forecast, tmp_path):
    return Warehouse(shutil.copy(forecast.path, tmp_path / "bay.duckdb"))


def draws(warehouse):
    return warehouse.sql("from run_draw").pivot(index="draw", columns="stock", values="fish")


def totals(warehouse, view="forecast_row where kind = 'forecast' and is_final and age is null"):
    return warehouse.sql(f"from {view}").set_index("stock")


def test_a_margin_through_lognormal_quantiles_is_that_lognormal():
    shape = stats.lognorm(0.5, scale=1000)
    drawn = joint.draw(joint.through(shape.ppf(LEVELS), LEVELS), EAST, None)
    wider = np.array([0.01, 0.1, 0.4, 0.975])
    assert joint.quantiles(drawn, wider) == pytest.approx(shape.ppf(wider))


def test_parts_are_drawn_together_as_far_as_they_erred_together():
    margin, errors = stats.norm.ppf(joint.LEVELS), np.random.default_rng(1).normal(size=30)

    def correlation(east, west):
        both = joint.draw(margin, EAST, None, east), joint.draw(margin, WEST, None, west)
        return np.corrcoef(both)[0, 1]

    years = (0.95 ** np.arange(30)).sum()  # Beside four years of the usual 0.25.
    assert correlation(None, None) == pytest.approx(0.25, abs=0.05)
    assert correlation(errors, errors) == pytest.approx((years + 1) / (years + 4), abs=0.03)
    assert correlation(errors, -errors) == pytest.approx((1 - years) / (years + 4), abs=0.03)


def test_parts_share_out_a_total_and_keep_their_zeros():
    total, parts = np.array([30.0, 10, 20]), [np.array([0.0, 3, 1]), np.array([0.0, 1, 0])]
    assert np.allclose(joint.shared_out(total, parts), [[22.5, 8, 20], [7.5, 2, 0]])


def test_no_bound_of_a_total_is_below_that_of_an_age_when_the_ages_take_turns(warehouse):
    ages = {"1.2": [400, 7000, 300, 9000, 600, 8000], "1.3": [9000, 1500, 8000, 700, 11000, 1200]}
    load_returns(warehouse, ages, first_year=2020)
    warehouse.forecast(2026)
    rows = warehouse.sql("from forecast_row where is_final").set_index("return_year")
    whole, largest = rows[rows.age.isna()], rows.dropna(subset="age").groupby("return_year")
    assert (whole[QUANTILES].sort_index() >= largest[QUANTILES].max()).all(axis=None)


def test_a_group_is_the_sum_of_its_stocks_and_every_bound_is_a_quantile(forecast):
    drawn, rows = draws(forecast), totals(forecast)
    assert np.allclose(drawn.East + drawn.West, drawn.Bay)
    for stock, fish in drawn.items():
        assert list(rows.loc[stock, QUANTILES[:5]]) == pytest.approx(
            fish.quantile(LEVELS), rel=2e-3
        )
    assert rows.p90.Bay < rows.p90.East + rows.p90.West
    chance = forecast.probability(2010, rows.p10.Bay, rows.p75.Bay, "Bay")["probability"].item()
    assert chance == pytest.approx(0.65)


def test_a_stock_has_the_same_draws_alone_and_when_a_plan_asks(forecast):
    with forecast.database.read() as connection:
        tree = Tree.read(connection).select(stock="West")
        auto = Forecaster(connection, forecast.registry, Plan(), tree, range(1990, 2012))
    [west] = tree.stocks
    ages = [auto.answer(west, 2010, age).draws for age in auto.ages(west, 2010)]
    assert len(ages) == 4 and np.allclose(sum(ages), draws(forecast).West)


def test_goal_chances_and_harvest_are_read_from_the_same_draws(forecast):
    drawn = draws(forecast)[list(GOALS)]
    lower, mid, upper = np.array(list(GOALS.values())).T
    chances = totals(forecast, "goal_probability")["probability_mid"]
    assert chances.to_dict() == pytest.approx((drawn >= mid).mean().to_dict())

    def bound(fish, level):
        return fish.clip(lower=0).sum(axis=1).quantile(level)

    expected = {
        "harvest_lower": bound(drawn - lower, 0.1),
        "shortfall_lower": bound(lower - drawn, 0.9),
        "harvest_upper": bound(drawn - upper, 0.9),
        "shortfall_upper": bound(upper - drawn, 0.1),
    }
    projected = totals(forecast, "projected_harvest").loc["Bay", list(expected)]
    assert projected.to_dict() == pytest.approx(expected, rel=0.01)
    surplus = totals(forecast, "harvest_range").loc["Bay"]
    bounds = [bound(drawn - mid, 0.1), bound(drawn - mid, 0.9)]
    assert [surplus.harvest_lower, surplus.harvest_upper] == pytest.approx(bounds, rel=0.01)
    assert surplus.probability == pytest.approx((drawn > mid).any(axis=1).mean())


def test_a_groups_harvest_leaves_out_and_names_a_stock_with_no_goal(bay):
    bay.sql("delete from escapement_goal where goal_mid = 500000", write=True)
    rows, east = totals(bay, "harvest_range"), totals(bay).loc["East"]
    assert (rows.without_goal.Bay, rows.stocks.Bay, rows.stocks_with_goal.Bay) == ("West", 2, 1)
    assert rows.harvest_upper.Bay == pytest.approx(east.upper - 400_000)


def test_a_run_with_no_draws_answers_from_its_curve_and_sums_bounds(bay):
    bay.sql("delete from forecast_draw", write=True)
    curve = totals(bay, "run_distribution").loc["East"]
    shape = stats.fisk(
        1 / curve.logistic_scale, -curve.offset_fish, curve.point + curve.offset_fish
    )
    assert totals(bay, "goal_probability").probability.East == pytest.approx(shape.sf(300_000))
    chance = bay.probability(2010, 0, 450_000, "East")["probability"].item()
    assert chance == pytest.approx(shape.cdf(450_000))
    assert (draws(bay).East < 450_000).mean() == pytest.approx(chance, abs=1e-3)
    for view in ("projected_harvest", "harvest_range"):
        upper = totals(bay, view).harvest_upper
        assert upper.Bay == pytest.approx(upper.East + upper.West)


def test_a_stock_that_has_ended_leaves_its_group_a_harvest(bay):
    bay.forecast(2010, plan=plan('ended = [{ stock = "West", from_year = 2009, reason = "Gone" }]'))
    for view in ("projected_harvest", "harvest_range"):
        upper = totals(bay, f"{view} where run_id = 2").harvest_upper
        assert upper.Bay == pytest.approx(upper.East)
