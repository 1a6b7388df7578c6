import numpy as np
import pandas as pd
import pytest
from scipy import stats

from examples import load_returns, load_spawners, plan, published
from weirhouse.resources import shipped

AGES = {"4_2": "1.2", "5_3": "2.2", "5_2": "1.3", "6_3": "2.3"}
MEMBERS = {
    "standard_adfg": "Standard forecast",
    "escapement_temperature": "Escapement-temperature",
    "temperature_length": "Temperature-length",
    "baywide_sibling": "Bay-wide siblings",
    "high_seas_geometric": "High seas, geometric",
    "high_seas_arithmetic": "High seas, arithmetic",
}


def table(name):
    return published("bristol_bay_1984", name)


@pytest.fixture(scope="module")
def bay(study):
    """Run 3 is the computed plan with its outlooks widened to every year of Tables 7 and 8."""
    warehouse = study("bristol_bay_1984")
    warehouse.forecast(1984, plan="as_written")
    warehouse.forecast(1984, plan="as_published")
    text = (shipped("data") / "bristol_bay_1984" / "plan.toml").read_text(encoding="utf-8")
    text = text.replace("1983-1986", "1982-1987").replace("1983-1985", "1982-1986")
    warehouse.forecast(1984, plan=plan(text.replace('name = "as_written"', "")))
    return warehouse


def points(warehouse, plan_name, condition):
    rows = warehouse.sql(
        "select stock, coalesce(age, 'total') as age, point from latest_forecast"
        f" where plan = ? and {condition}",
        [plan_name],
    )
    return rows.set_index(["stock", "age"])["point"]


def test_table_3_return_per_spawner(bay):
    found = points(bay, "as_written", "method = 'assumed_return_per_spawner'") / 1e6
    printed = table("published_return_per_spawner")
    missed = [
        (row.river, row.age_class)
        for row in printed.itertuples()
        if abs(found[row.river, AGES[row.age_class]] - row.forecast_millions) > 0.012
    ]
    assert len(printed) == 32
    assert missed == [("Egegik", "4_2")]  # Printed as 0.347; its inputs give 0.318.


def test_tables_5_and_6_smolts(bay):
    methods = {
        "proportion_returning": "smolt_return_rate",
        "survival_ocean_age": "smolt_survival",
        "brood_return_split": "smolt_brood_split",
    }
    found = {key: points(bay, "as_written", f"method = '{name}'") for key, name in methods.items()}
    missed = [
        (row.river, row.age_class)
        for row in table("published_smolt_forecasts").itertuples()
        if found[row.technique][row.river, AGES[row.age_class]]
        != pytest.approx(row.forecast_millions * 1e6, rel=0.013)
    ]
    assert missed == [("Wood", "4_2")]  # The printed figure repeats the row below it.


def test_table_2_averages_within_families_and_then_across(bay):
    found = points(bay, "as_written", "(method = 'average' or weight = 1)") / 1000
    for row in table("recomputed_standard_forecast").itertuples():
        expected = pytest.approx(row.inputs_stated_thousands, rel=0.002, abs=0.5)
        assert found[row.river, AGES[row.age_class]] == expected, row


def test_table_10_limits_come_from_each_methods_record(bay):
    rows = bay.sql("select * from forecast_pool where run_id = 2").set_index("method")
    printed = table("published_forecast_summary").set_index("method").rename(MEMBERS)
    for name, tolerance in [
        ("Standard forecast", 0.6),
        ("Temperature-length", 0.06),
        ("Bay-wide siblings", 0.05),
        ("High seas, geometric", 0.3),
        ("High seas, arithmetic", 0.05),
    ]:
        ours, theirs = rows.loc[name], printed.loc[name]
        assert ours["fitted_sd"] / 1e6 == pytest.approx(theirs["sd_millions"], abs=0.05), name
        for bound in ("lower", "upper"):
            assert ours[bound] / 1e6 == pytest.approx(theirs[f"{bound}_millions"], abs=tolerance)
    pooled = rows.loc["pooled"]
    assert [pooled["point"], pooled["sd"]] == pytest.approx([31.13e6, 10.22e6], abs=5_000)
    # The printed limits, 17.6 and 44.6, are these with the SD first rounded to 10.2.
    reach = stats.t.ppf(0.9, 21) * pooled["sd"]
    assert pooled["upper"] - pooled["point"] == pytest.approx(reach)
    assert pooled["point"] - pooled["lower"] == pytest.approx(reach)


def test_table_12_allocation_holds_one_river_and_adds_up(bay):
    found = points(bay, "as_published", "is_final") / 1000
    for row in table("published_pooled_allocation").to_dict("records"):
        # A printed sum is a sum of rounded cells.
        tolerance = 1 if row["level"] == "river" else 2
        for name, age in AGES.items():
            printed = row[f"age_{name}_thousands"]
            assert found[row["name"], age] == pytest.approx(printed, abs=tolerance), row
        ages = sum(found[row["name"], age] for age in AGES.values())
        assert found[row["name"], "total"] == pytest.approx(ages)
        assert ages == pytest.approx(row["total_thousands"], abs=2)


def outlook(bay, number):
    rows = bay.sql("select * from forecast_outlook where run_id = 3")
    rows = rows[rows["scenario"] == rows["scenario"].unique()[number - 1]]
    return rows.fillna({"age": "total"}).set_index(["return_year", "age"])["point"] / 1000


def check_broods(found, printed):
    cells = printed.set_index("brood_year").filter(like="thousands").stack().dropna()
    ages = [(brood, column[4:7]) for brood, column in cells.index]
    ours = [found[brood + int(age[0]), AGES[age]] for brood, age in ages]
    assert ours == pytest.approx(list(cells), abs=1)


@pytest.mark.parametrize(("scenario", "not_in_1979"), [(1, "peak"), (2, "non_peak")])
def test_table_7_broods_split_by_peak_and_other_shares(bay, scenario, not_in_1979):
    printed = table("published_kvichak_rs_projection")
    check_broods(
        outlook(bay, scenario), printed.query("brood_year != 1979 or regime != @not_in_1979")
    )


def test_table_8_smolts_and_survival(bay):
    check_broods(outlook(bay, 4), table("published_kvichak_smolt_projection"))


def test_table_9_differs_only_in_its_misprints(bay):
    scenarios = {number: outlook(bay, number) for number in range(1, 5)}
    missed = [
        (row["method"], row["return_year"], name)
        for row in table("published_kvichak_long_range").to_dict("records")
        for name, age in AGES.items()
        if scenarios[row["method"]][row["return_year"], age]
        != pytest.approx(row[f"age_{name}_thousands"], abs=1)
    ]
    assert missed == [
        (1, 1983, "5_2"),  # 647, where Table 7 has 643.
        (1, 1985, "6_3"),  # 500, where Table 7 has 506.
        (3, 1983, "5_3"),  # These two are swapped.
        (3, 1983, "5_2"),
        (3, 1985, "4_2"),  # Printed as "<1,000", with no smolt count behind it.
    ]


def test_the_watch_list_has_the_reports_largest_doubts(bay):
    found = bay.sql("select * from watch_list where run_id = 1").set_index(["stock", "age"])
    printed = table("published_watch_list").set_index(["river", "age_class"])["likely_departure"]
    for river, age in [("Kvichak", "4_2"), ("Naknek", "5_2"), ("Wood", "4_2"), ("Nuyakuk", "5_2")]:
        assert found.loc[(river, AGES[age]), "direction"] == printed[river, age]
    assert ("Igushik", "1.3") not in found.index  # Its two methods agree within 5%.


def test_the_leading_plan_moves_with_the_counts(study, bay):
    doubled = study("bristol_bay_1984")
    with doubled.database.write() as connection:
        connection.execute("update brood_year set spawners = 2 * spawners")
    leading = doubled.forecast(1984, plan=shipped("data") / "bristol_bay_1984" / "plan.toml")
    before = points(bay, "as_written", "is_final")["Bristol Bay", "total"]
    assert leading["point"].max() > 1.03 * before


def test_the_built_in_plan_fits_all_three_families_and_pools_them(warehouse):
    """Each brood returns three fish a spawner, in fixed shares, one from every ten smolts."""
    spawners = np.random.default_rng(1).integers(1000, 9000, 20) * 10.0
    shares = {"1.2": (4, 0.25), "1.3": (5, 0.75)}
    returns = {age: 3 * part * spawners[5 - lag : 19 - lag] for age, (lag, part) in shares.items()}
    load_spawners(warehouse, spawners, first_year=1995)
    load_returns(warehouse, returns)
    smolts = {"brood_year": range(1995, 2015), "freshwater_age": 1, "smolts": 30 * spawners}
    warehouse.load("smolts", pd.DataFrame(smolts), stock="River", species="sockeye")
    warehouse.forecast(2014, plan="bristol_bay_1984")
    rows = warehouse.sql("from forecast_row where kind = 'forecast' and age = '1.3' and weight > 0")
    assert list(rows["point"]) == pytest.approx([2.25 * spawners[14]] * 7)
    assert sorted(rows["weight"]) == pytest.approx([1 / 9] * 3 + [1 / 6] * 4)
    assert "pooled" in set(warehouse.sql("from forecast_row where is_final")["method"])
