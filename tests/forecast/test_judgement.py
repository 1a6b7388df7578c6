"""Auto and judgement in one plan, and the joint interval of a plan's totals."""

import json
import shutil
from math import exp, sqrt

import numpy as np
import pytest

from examples import load_returns, load_river, notes, plan
from weirhouse import Warehouse, WeirhouseError
from weirhouse.forecast import joint
from weirhouse.forecast.planned.joined import Joined
from weirhouse.forecast.results import Estimate, Part, StockResult, summed
from weirhouse.plan.idle_keys import refuse_idle_keys
from weirhouse.plan.plan import Plan
from weirhouse.stats.distributions import Normal
from weirhouse.store.tree import Stock, Tree

AUTO = '[[forecast]]\nmethods = "auto"\n'
MEAN = '[[forecast]]\nmethods = "mean"\n'
FIGURES = ["point", "lower", "upper"]


@pytest.fixture(scope="module")
def bay(empty_file, tmp_path_factory):
    made = Warehouse(shutil.copy(empty_file, tmp_path_factory.mktemp("bay") / "bay.duckdb"))
    for seed, stock in enumerate(["North", "South"]):
        load_river(made, seed=seed, stock=stock, first_year=1990, years=20)
    return made


def forecast(warehouse, text, year=2010, **options):
    rows = warehouse.forecast(year, plan=plan(f"hindcast_years = 0\n{text}"), **options)
    return rows.fillna({"age": "all"}).set_index(["stock", "age"])[FIGURES].sort_index()


@pytest.fixture(scope="module")
def by_auto(bay):
    return forecast(bay, "")


def stated(stock, keys):
    return f'[[stated]]\nstock = "{stock}"\nreason = "We know"\n{keys}\n'


def assert_parts_agree_with_totals(rows):
    stocks = rows.drop("Bay")
    for part, whole in [(stocks.drop("all", level="age"), "stock"), (stocks, "age")]:
        totals = rows.xs("all", level="age") if whole == "stock" else rows.loc["Bay"]
        shared = part.groupby(whole).agg({"point": "sum", "lower": "max", "upper": "max"})
        shared, totals = shared.align(totals, join="inner", axis=0)
        assert list(shared["point"]) == pytest.approx(list(totals["point"]))
        assert not (shared[["lower", "upper"]] > totals[["lower", "upper"]] + 1e-6).any(axis=None)


def test_a_rule_of_auto_gives_the_numbers_of_no_plan(bay, by_auto):
    np.testing.assert_allclose(forecast(bay, AUTO), by_auto, rtol=1e-9)


def test_a_later_rule_overrides_one_age_and_the_totals_keep_their_intervals(bay, by_auto):
    override = """[[forecast]]\nstocks = "South"\nages = "1.3"\nreason = "Few jacks"
    methods = { name = "assumed", year = 2010, fish = 1000, reason = "A guess" }"""
    rows = forecast(bay, AUTO + override)
    np.testing.assert_allclose(rows.loc["North"], by_auto.loc["North"])
    change = 1000 - by_auto.loc[("South", "1.3"), "point"]
    point, lower, upper = rows.loc["Bay", "all"]
    assert point == pytest.approx(by_auto.loc[("Bay", "all"), "point"] + change)
    assert lower < point < upper < by_auto.loc[("Bay", "all"), "upper"]
    assert_parts_agree_with_totals(rows)
    assert "it is forecast by assumed: Few jacks" in notes(bay, "judgement")
    assert "there is no interval for age 1.3" in notes(bay, "warning")


def test_auto_is_averaged_with_another_method_and_may_be_set_aside(bay, by_auto):
    aside = '[[exclude]]\nstocks = "South"\nmethods = "auto"\nreason = "A test"'
    by_mean = forecast(bay, MEAN)["point"]
    rows = forecast(bay, f'[[forecast]]\nmethods = ["auto", "mean"]\n{aside}')
    assert rows["point"]["North", "all"] == pytest.approx(
        (by_auto["point"] + by_mean)["North", "all"] / 2
    )
    assert rows["point"]["South", "all"] == pytest.approx(by_mean["South", "all"])
    assert_parts_agree_with_totals(rows)


def test_exclusions_reach_auto_in_a_rule_as_they_do_with_no_rule(bay, by_auto):
    exclude = """[[exclude]]\nreturn_years = 2008\nreason = "A flood"
    [[exclude]]\nmethods = "last_year"\nreason = "A test"\n"""
    rows = forecast(bay, AUTO + exclude)
    np.testing.assert_allclose(rows, forecast(bay, exclude), rtol=1e-9)
    assert rows["point"]["Bay", "all"] != by_auto["point"]["Bay", "all"]


def test_stocks_with_no_data_are_stated_as_a_figure_and_as_a_share(bay, by_auto):
    rows = forecast(
        bay,
        stated("Creeks", 'group = "Bay"\nfish = 50_000\nrange = [20_000, 90_000]')
        + stated("Unmonitored", 'group = "Bay"\nshare = 0.2'),
    )
    assert list(rows.loc["Creeks", "all"]) == [50_000, 20_000, 90_000]
    assert rows["point"]["Bay", "all"] == pytest.approx(
        (by_auto["point"]["Bay", "all"] + 50_000) / 0.8
    )
    np.testing.assert_allclose(rows.loc["Unmonitored", "all"], 0.2 * rows.loc["Bay", "all"])
    assert rows.loc["Bay", "point"].drop("all").sum() == pytest.approx(rows["point"]["Bay", "all"])
    assert "it is stated as 20% of the Bay run: We know" in notes(bay, "judgement")
    assert "Creeks" not in set(bay.sql("from stock_tree")["stock"])


def test_a_stated_run_keeps_the_methods_mix_of_ages_and_its_own_year(bay, by_auto):
    text = stated("south", "fish = 400_000\nrange = [300_000, 600_000]\nyear = 2010")
    rows = forecast(bay, text)
    own = by_auto.loc["South", "point"]
    assert list(rows.loc["South", "point"]) == pytest.approx(list(400_000 * own / own["all"]))
    assert_parts_agree_with_totals(rows)
    assert forecast(bay, MEAN + text, 2009)["point"]["South", "all"] != 400_000
    assert "what is stated for 2010 is not used for 2009" in notes(bay, "warning")


def test_a_lone_stock_gains_a_total_and_a_stated_figure_stays_out_of_hindcasts(warehouse):
    load_returns(warehouse, {"": [100, 300]})
    text = MEAN + stated("Creek", 'group = "River"\nfish = 50')
    warehouse.forecast(2002, plan=plan(text))
    rows = warehouse.sql("select point from forecast_row where stock = 'River total' order by kind")
    assert list(rows["point"]) == [250, 100]
    with warehouse.database.read() as connection:
        assert [stock.name for stock in Tree.of_run(connection, 1).tops] == ["River total"]


def test_an_ended_stock_is_left_out_from_its_year_on(warehouse):
    load_returns(warehouse, {"": [100, 200] * 10}, stock="Live", fishery="Bay")
    load_returns(warehouse, {"": [1000] * 4}, stock="Old", fishery="Bay")
    text = """[[forecast]]\nmethods = "last_year"\n[interval]\ntotal = "hindcast"
    [[ended]]\nstock = "Old"\nfrom_year = 2004\nreason = "The hatchery closed" """
    warehouse.hindcast("2003-2005", plan=plan(text))
    totals = warehouse.sql(
        "from forecast_row where stock = 'Bay' and is_final order by return_year"
    )
    assert list(totals["point"]) == [1100, 200, 100]
    # Its 16 errors since are ln 2, and the three before were ln(12 / 11). t is from a table.
    sd = sqrt((16 * np.log(2) ** 2 + 3 * np.log(12 / 11) ** 2) / 18)
    rows = forecast(warehouse, text, 2020)
    assert rows["upper"]["Bay", "all"] == pytest.approx(200 * exp(1.330391 * sd), rel=1e-5)
    assert "left out of the total from 2004: The hatchery closed" in notes(warehouse, "judgement")
    assert not notes(warehouse, "missing")


def test_a_total_is_scored_against_the_stocks_that_it_counted(warehouse):
    load_returns(warehouse, {"1.3": [100, 200] * 10}, stock="Live", fishery="Bay")
    load_returns(warehouse, {"1.3": [1000] * 6}, stock="Old", fishery="Bay")
    text = """[[forecast]]\nmethods = "last_year"
    [[ended]]\nstock = "Old"\nfrom_year = 2004\nreason = "The hatchery closed" """
    warehouse.hindcast("2003-2006", plan=plan(text))
    for age in ("age is null", "age = '1.3'"):
        rows = f"where stock = 'Bay' and {age} and {{}} order by return_year"
        answers = warehouse.sql("from hindcast_error " + rows.format("source = 'answer'"))
        assert list(answers["actual"]) == [1200, 100, 200, 100]
        assert list(answers["scaled_error"]) == [-1, 1, -1, 1]
        naive = warehouse.sql("from hindcast_error " + rows.format("method = 'last_run'"))
        assert list(naive["point"]) == [1100, 200, 100, 200]
        outcomes = warehouse.sql("from forecast_outcome " + rows.format("is_final"))
        assert list(outcomes["actual"]) == [1200, 100, 200, 100]


def test_a_stock_that_ended_but_still_returns_brings_its_total_no_bias(warehouse):
    load_returns(warehouse, {"": [100] * 20}, stock="Live", fishery="Bay")
    load_returns(warehouse, {"": [1000] * 20}, stock="Old", fishery="Bay")
    ended = '[[ended]]\nstock = "Old"\nfrom_year = 2004\nreason = "It is another fishery"'
    warehouse.forecast(2020, plan=plan(MEAN + ended))
    assert warehouse.sql("from forecast_caution where caution = 'bias'").empty
    assert list(warehouse.why(2020, "Bay", part="ages")["last_actual"]) == [100]


def test_a_total_with_a_stated_stock_is_not_judged_by_a_run_that_lacks_it(warehouse):
    load_returns(warehouse, {"": [100] * 10}, stock="Live", fishery="Bay")
    text = "hindcast_years = 2\n" + MEAN + stated("Creeks", 'fish = 50\ngroup = "Bay"')
    warehouse.forecast(2009, plan=plan(text))
    totals = warehouse.sql("from forecast_outcome where stock = 'Bay' order by return_year")
    assert totals[["return_year", "point", "actual"]].to_numpy().tolist() == [
        [2007, 100, 100],
        [2008, 100, 100],
    ]


def test_a_sum_of_normal_ages_has_the_variance_that_their_correlation_gives():
    stock, levels = Stock("River", "chum", "Bay", None, False), np.array([0.1, 0.5, 0.9])
    ages = {age: Estimate("m", 1000, Normal(1000, 50).quantiles(levels)) for age in "345"}
    total = summed("m", [Part(stock, age, estimate) for age, estimate in ages.items()])
    Joined(Tree([stock]), levels).add_up({stock: StockResult(stock, final={**ages, None: total})})
    reach = 1.281552 * 50 * sqrt(3 + 6 * joint.BETWEEN_AGES)
    assert list(total.quantiles - 3000) == pytest.approx([-reach, 0, reach], abs=8)


def test_bounds_are_summed_only_where_the_plan_asks_and_then_it_says_so(bay):
    joined = forecast(bay, MEAN)
    assert_parts_agree_with_totals(joined)
    chance = bay.probability(2010, *joined.loc[("Bay", "all"), ["lower", "upper"]], stock="Bay")
    assert chance.query("plan == 'test'")["probability"].item() == pytest.approx(0.8, abs=0.001)
    rows = forecast(bay, MEAN + '[interval]\ntotal = "sum_of_bounds"')
    ages = rows.drop("Bay").drop("all", level="age")
    np.testing.assert_allclose(rows.loc["Bay", "all"], ages.sum())
    np.testing.assert_allclose(joined.loc[ages.index], ages)
    assert joined["upper"]["Bay", "all"] < rows["upper"]["Bay", "all"]
    assert "sums of its parts' bounds" in notes(bay, "judgement")


def test_the_parts_of_a_pool_agree_with_its_interval_and_a_stated_figure_stands(bay):
    pool = '[[pool.member]]\n[[pool.member]]\nmethod = "last_year"\n'
    pooled = forecast(bay, MEAN + pool)
    assert_parts_agree_with_totals(pooled)
    rows = forecast(bay, MEAN + pool + stated("Creeks", 'group = "Bay"\nfish = 9\nrange = [9, 9]'))
    np.testing.assert_allclose(rows.loc["Bay", "all"], pooled.loc["Bay", "all"] + 9, rtol=1e-4)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (MEAN + '[auto]\ninclude = "ricker"', r"\[auto\] has no effect, because no rule names"),
        ('[interval]\nmethod = "hindcast"', "interval, method has no effect"),
        (MEAN + '[interval]\ndivisor = "n"', "interval, divisor has no effect"),
        (MEAN + "significance = 0.1", "forecast 1, significance has no effect"),
        (MEAN + 'stocks = "South"\n' + AUTO, "forecast 1 has no effect, because forecast 2"),
        (stated("Soth", "fish = 1"), 'Did you mean "South".*group = "Bay"'),
        (stated("South", 'fish = 1\ngroup = "North"'), "its group has no effect"),
        (stated("South", "fish = 1\nshare = 0.1"), "either fish or share"),
        (stated("South", "fish = 5\nrange = [6, 9]"), "from below 5 to above it"),
        (stated("South", "fish = 5") + stated("South", "share = 0.1"), "stated twice"),
        (MEAN + stated("South", 'fish = 5\nage = "5"'), "not among the ages forecast"),
        (MEAN + stated("South", "share = 0.5") + stated("North", "share = 0.1"), "leave nothing"),
        (AUTO + "[posterior]", "cannot leave one out"),
        ('[[forecast]]\nmethods = { name = "auto", years = 3 }', 'no setting "years"'),
    ],
)
def test_a_key_with_no_effect_or_no_sense_is_refused(bay, text, message):
    with pytest.raises(WeirhouseError, match=message):
        forecast(bay, text)


def test_a_released_plan_with_a_rule_that_is_overridden_in_full_still_runs(bay, caplog):
    forecast(bay, '[[forecast]]\nmethods = "last_year"\n' + MEAN)
    assert "forecast 1 has no effect" in caplog.text


def test_a_stored_run_opens_though_its_plan_has_a_key_that_is_now_refused():
    released = {"forecast": [{"methods": ["mean"]}], "auto": {"include": [{"name": "ricker"}]}}
    opened = Plan.stored(json.dumps(released))
    with pytest.raises(WeirhouseError, match="no effect"):
        refuse_idle_keys(opened)
