import numpy as np
import pandas as pd
import pytest

from examples import load_returns, load_river, notes, plan, river
from weirhouse import Warehouse, WeirhouseError

QUANTILES = ["p10", "p25", "p50", "p75", "p90"]
GUESTS = """
from weirhouse.plugin import Forecast, Method, hookimpl
import numpy as np

class Knows(Method):
    name = "knows"
    joins_auto = True
    def forecast(self, known):
        return Forecast(1000.0 * 3 ** (known.year % 7 % 3))

class Wild(Knows):
    name = "wild"
    def forecast(self, known):
        return Forecast(1e9)

class Breaks(Knows):
    name = "breaks"
    def forecast(self, known):
        return 1 / 0

class Peeks(Wild):
    name = "peeks"
    def hindcast(self, known):
        return known.response()

class Whole(Knows):
    name = "whole"
    joins_auto = False
    by_age = False

@hookimpl
def weirhouse_methods():
    return [Knows, Wild, Breaks, Peeks, Whole]
"""


def answers(warehouse):
    return warehouse.sql("from latest_forecast where is_final and kind = 'forecast'")


def weights(warehouse):
    rows = warehouse.sql("from latest_forecast where kind = 'forecast' and age is null")
    return rows.set_index("method")["weight"].dropna()


@pytest.fixture
def with_guests(warehouse, tmp_path):
    (tmp_path / "plugins").mkdir()
    (tmp_path / "plugins" / "guests.py").write_text(GUESTS)
    return Warehouse(warehouse.path, tmp_path / "plugins")


def test_ages_add_up_to_stocks_and_stocks_to_their_group(warehouse):
    load_river(warehouse, stock="East")
    warehouse.load("returns", river(seed=2, stock="West")[0])
    warehouse.forecast(2010)
    rows = answers(warehouse).fillna({"age": "total"})
    points = rows.pivot(index="stock", columns="age", values="point")
    assert np.allclose(points.drop(columns="total").sum(axis=1), points["total"])
    assert np.allclose(points.loc["East"] + points.loc["West"], points.loc["Bay"])
    assert set(rows["method"]) == {"auto"}
    assert (np.diff(rows[QUANTILES]) > 0).all() and (rows["p10"] > 0).all()
    sums = warehouse.sql(
        "select sum(weight) as weight from forecast_row where weight is not null"
        " group by stock, return_year, age"
    )
    assert len(sums) == 2 * 5 * 16 and np.allclose(sums["weight"], 1)
    assert "no count of spawners in" in notes(warehouse, "declined")

    alone = warehouse.forecast(2010, stock="West")
    assert alone["point"].iloc[-1] == pytest.approx(points.loc["West", "total"])


def test_awkward_records_all_get_forecasts_and_intervals(warehouse):
    records = {
        ("Steady", "coho"): {"": [500] * 12},
        ("Two years", "chum"): {"3": [None] * 10 + [10, 20], "4": [None] * 10 + [100, 200]},
        ("Zeros", "chinook"): {"3": [0, 0, 5] * 4, "4": [40, 0, 0, 90] * 3, "5": [0] * 12},
        ("Extinct", "chinook"): {"": [0] * 12},
        ("Gaps", "sockeye"): {"x.2": [5, None, 7] * 4, "x.3": [50, 80, None, 70] * 3},
        ("Lines", "pink"): {"": [100_000, 100] * 6},
        ("Late", "sockeye"): {"1.2": [50, 60] * 5 + [None] * 2, "1.3": [90, 70] * 5 + [None] * 2},
    }
    for (stock, species), by_age in records.items():
        load_returns(warehouse, by_age, stock=stock, species=species)
    warehouse.forecast(2012)
    rows = answers(warehouse)
    totals = rows[rows["age"].isna()].set_index("stock")
    assert set(totals.index) == {stock for stock, _ in records}
    assert (rows["p10"] >= 0).all() and (np.diff(rows[QUANTILES]) >= 0).all()
    assert totals.point["Steady"] == pytest.approx(500, rel=0.01)
    assert totals.point["Lines"] == pytest.approx(100_000, rel=0.01)
    assert totals.point["Extinct"] == 0
    assert totals.p90["Two years"] > 2.5 * totals.p10["Two years"]
    assert "only 2 years" in notes(warehouse, "warning")
    assert "latest run is missing" in notes(warehouse, "warning")


def test_a_stock_with_nothing_to_go_on_leaves_its_group_without_a_total(warehouse):
    load_returns(warehouse, {"": [5, 6, 7]}, stock="Old", fishery="Bay", first_year=1980)
    load_returns(warehouse, {"": [5, 6, 7]}, stock="New", fishery="Bay")
    assert list(warehouse.forecast(2003)["stock"]) == ["New"]
    assert "no forecast of Old" in notes(warehouse, "missing")
    with pytest.raises(WeirhouseError, match="nothing was stored"):
        warehouse.forecast(1970)


def test_intervals_cover_and_keep_the_correlation_between_rivers(warehouse):
    random = np.random.default_rng(3)
    years, together = np.arange(1940, 2000), random.normal(0, 0.4, 60)
    rows = [
        pd.DataFrame({"return_year": years, "fish": 1e5 * np.exp(noise)}).assign(
            stock=f"{fishery} {number}", fishery=fishery
        )
        for number in range(8)
        for fishery, noise in (("Together", together), ("Apart", random.normal(0, 0.4, 60)))
    ]
    warehouse.load("returns", pd.concat(rows).round(), species="coho")
    scores = warehouse.hindcast("1955-1999").query("source == 'answer'").set_index("stock")
    assert 0.75 < scores["coverage"].filter(like="Apart ").mean() < 0.87
    assert (scores["coverage"][["Together", "Apart"]].between(0.7, 0.96)).all()
    width = warehouse.sql(
        "select stock, avg(ln(p90 / p10)) as width from forecast_row where is_final group by all"
    ).set_index("stock")["width"]
    assert width["Together"] / width["Together 0"] > 0.85  # Under 1: the prior is of looser rivers.
    assert width["Apart"] / width.filter(like="Apart ").mean() == pytest.approx(8**-0.5, abs=0.1)


def test_the_chance_of_meeting_a_goal_agrees_with_the_percentiles(warehouse):
    load_river(warehouse)
    assert "goal_probability" not in warehouse.forecast(2010)
    total = answers(warehouse).query("age.isna()").iloc[0]
    goal = {"goal_lower": total.p10, "goal_mid": total.p50, "goal_upper": total.p75}
    warehouse.load(
        "goals",
        pd.DataFrame([{"stock": "River", "species": "sockeye", "first_year": 2000, **goal}]),
    )
    chances = warehouse.sql(
        "select probability, probability_mid, probability_upper from goal_probability"
    )
    assert chances.values.tolist() == [pytest.approx([0.9, 0.5, 0.25], abs=6e-4)]
    assert warehouse.forecast(2010)["goal_probability"].iloc[-1] == pytest.approx(0.9, abs=6e-4)
    assert warehouse.probability(2010, total.p25, total.p90)["probability"].item() == pytest.approx(
        0.65
    )


def test_guests_are_weighted_by_their_own_records(with_guests, caplog):
    runs = [1000 * 3 ** (year % 7 % 3) for year in range(2000, 2020)]
    load_returns(with_guests, {"": runs})
    point = with_guests.forecast(2020)["point"].item()
    given = weights(with_guests)
    assert given["knows"] > 0.99 and given["wild"] < 1e-4 and given["peeks"] < 1e-4
    assert point == pytest.approx(3000, rel=0.1)
    assert "ZeroDivisionError" in notes(with_guests, "failed")
    assert "peeks: hindcast() disagrees" in caplog.text


def test_a_plan_adds_members_and_sets_them_aside(with_guests):
    runs = np.array([1000 * 3 ** (year % 7 % 3) for year in range(2000, 2020)])
    load_returns(with_guests, {"4": runs * 0.25, "5": runs * 0.75})
    text = """
        auto.include = ["whole", { name = "mean", label = "long", years = 15 }]
        exclude = [{ methods = ["sibling", "knows"], reason = "Doubted" }]"""
    points = with_guests.forecast(2020, plan=plan(text))["point"]
    given = weights(with_guests)
    assert {"whole", "long"} <= set(given.index) and "sibling" not in given
    assert given.idxmax() == "whole"
    assert points.iloc[-1] == pytest.approx(3000, rel=0.05)
    assert points[0] / points[2] == pytest.approx(0.25, abs=0.06)  # As the other members split it.
    assert "Doubted" in notes(with_guests, "excluded")
    with pytest.raises(WeirhouseError, match='auto already has "mean"'):
        with_guests.forecast(2020, plan=plan('auto.include = "mean"'))


def test_an_excluded_year_touches_neither_the_forecast_nor_its_interval(warehouse):
    load_returns(warehouse, {"": [900, 1100] * 9 + [1e6, 1000]})
    text = 'exclude = [{ return_years = 2018, reason = "A miscount" }]'
    row = warehouse.forecast(2020, plan=plan(text)).iloc[0]
    assert row["point"] == pytest.approx(1000, rel=0.15)
    assert row["upper"] < 1700


def test_auto_refuses_cross_validation(warehouse):
    load_returns(warehouse, {"": [5, 6, 7]})
    with pytest.raises(WeirhouseError, match="weirhouse hindcast"):
        warehouse.cross_validate(2003)


def test_the_leaflet_shows_the_weights_the_scores_and_the_chances(warehouse, tmp_path):
    load_river(warehouse, stock="East")
    load_river(warehouse, stock="West", seed=2)
    warehouse.load(
        "goals",
        pd.DataFrame(
            [{"stock": "East", "species": "sockeye", "first_year": 2000, "goal_lower": 1}]
        ),
    )
    warehouse.forecast(2010)
    warehouse.report("Bay", 2010, tmp_path / "leaflet.html")
    text = " ".join((tmp_path / "leaflet.html").read_text(encoding="utf-8").split())
    score = warehouse.sql(
        "from forecast_score where stock = 'Bay' and age is null and method = 'auto'"
    )
    for phrase in ("Weight of each method", "Naive: 5-year mean", "lower goal is over 99%"):
        assert phrase in text
    assert f">{score['log_error'].item():.3f}<" in text
