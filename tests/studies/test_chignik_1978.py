"""Marshall, Parker and Burgner (1980). The tolerances are those that the lost days allow."""

import numpy as np
import pandas as pd
import pytest

from examples import plan, published
from weirhouse.resources import shipped
from weirhouse.stats.mixtures import polynomial_anova

PLAN = (shipped("data") / "chignik_1978" / "plan.toml").read_text(encoding="utf-8")
QUANTITIES = {"catch": "catch", "escapement": "escapement", "total": "run"}
NAMES = {
    "black_lake": "Black Lake",
    "black_river": "Black River",
    "early_run": "Early run",
    "late_run": "Late run",
    "chignik_lake": "Chignik Lake",
    "total_return": "Total",
}
FROM_TOTALS = """
[[season.split]]
stocks = ["Early run", "Late run"]
methods = {{ name = "given", catch = {catch}, escapement = {escapement}, reason = "Table 7a" }}
[[season.split]]
of = "Early run"
stocks = ["Black Lake", "Black River"]
use = {use}
methods = [
    {{ name = "survey", share = 0.063, reason = "Text" }},
    {{ name = "given", catch = 292356, escapement = 66536, reason = "By ages, in the text" }},
    {{ name = "return_per_spawner", age = "2.3", ratio = 5.22, age_share = 0.865, reason = "-" }},
]
[season.nursery_lakes]
"Black Lake" = "Black Lake"
"Chignik Lake" = ["Black River", "Late run"]
"""
FINAL = {"catch": 859036, "escapement": 249363, "use": '["given", "return_per_spawner"]'}


def table(name):
    return published("chignik_1978", f"published_{name}", dtype={"age_class": str})


def returns(warehouse):
    return warehouse.sql("from season_return").drop_duplicates("name").set_index("name")


def assert_returns(warehouse, rows, fish):
    ours = returns(warehouse)
    for row in rows.itertuples():
        assert ours.at[NAMES[row.group], QUANTITIES[row.quantity]] == pytest.approx(
            row.value, abs=fish
        )


@pytest.fixture(scope="module")
def chignik(study):
    warehouse = study("chignik_1978")
    warehouse.reconstruct("Chignik", 1978)
    return warehouse


@pytest.fixture(scope="module")
def printed_curve(study):
    """The study, with the report's own curve in place of the refitted one."""
    warehouse = study("chignik_1978")
    text = PLAN.replace('use = "Scale patterns"', 'use = "Scale patterns, as printed"')
    warehouse.reconstruct("Chignik", 1978, plan=plan(text))
    return warehouse


@pytest.fixture(scope="module")
def from_totals(study):
    """For the tables that need the lost days, which start here from the printed season totals.

    The run's one sample is Table 9's total by age, and the standards are Table 14's percentages.
    """
    warehouse = study("chignik_1978")
    warehouse.sql("delete from sampled_fish; delete from sample", write=True)
    ages = table("table_14").query("age_class != 'total' and value > 0")
    total = ages.query("group == 'total_return'").assign(site="Chignik Lagoon")
    pure = ages.query("group in ('black_lake', 'black_river')")
    pure = pure.assign(
        site=pure["group"].map(
            {"black_lake": "Black Lake outlet", "black_river": "Chiaktuak Creek"}
        ),
        value=(pure["printed_percent"].astype(float) * 100).round(),
    )
    rows = pd.concat([total, pure]).rename(columns={"age_class": "age", "value": "fish"})
    rows = rows[["site", "age", "fish"]].assign(date="1978-07-01")
    warehouse.load("samples", rows, fishery="Chignik", species="sockeye", ages="european")
    return warehouse


def test_the_recorded_dates_shift_back_into_the_appendix(chignik):
    ours = chignik.sql("from adjusted_daily_run order by date")
    theirs = table("adjusted_daily_run")
    assert list(ours["day"]) == list(theirs["day"])
    assert list(ours["catch"]) == list(theirs["catch_total"])
    assert list(ours["escapement"]) == list(theirs["escapement"])
    assert list(ours["run"]) == list(theirs["daily_run"])


def test_the_lost_days_are_a_lump_and_not_days(chignik):
    season = chignik.sql("from season_run").iloc[0]
    assert (season["catch"], season["escapement"], season["lumped"]) == (1815881, 682547, 999905)
    assert chignik.sql("select min(dayofyear(date)) from daily_stock_run").iat[0, 0] == 174
    assert pd.isna(returns(chignik).at["Black Lake", "median_day"])


@pytest.mark.parametrize(
    ("method", "tolerance"), [("Scale patterns", 0.0002), ("Scale patterns, binomial", 0.063)]
)
def test_table_6_corrected_shares(chignik, method, tolerance):
    ours = chignik.sql("from split_sample where method = ? order by date", [method])
    theirs = table("scale_classifications")
    assert list(ours["observed"]) == pytest.approx(
        list(theirs["uncorrected_chignik_lake"]), abs=1e-4
    )
    assert list(ours["share"]) == pytest.approx(
        list(theirs["corrected_chignik_lake"]), abs=tolerance
    )


def test_the_linearised_curve(chignik):
    curve = chignik.sql("from split_method where method = 'Scale patterns'").iloc[0]
    assert -curve["c1"] * curve["origin"] == pytest.approx(-57.75, abs=0.15)
    assert curve["c1"] == pytest.approx(0.32, abs=0.006)
    assert curve["origin"] == pytest.approx(183, abs=0.3)


def test_table_7a(chignik):
    ours = chignik.sql("from split_comparison where part = 'Late run'").set_index("method")
    theirs = (
        table("table_7a").query("group == 'late_run'").set_index(["curve", "quantity"])["value"]
    )
    for method in ("Scale patterns", "Scale patterns, as printed"):
        for quantity, column in QUANTITIES.items():
            assert ours.at[method, column] == pytest.approx(
                theirs["scale_pattern", quantity], rel=0.01
            )
    # The lost days hold some late fish under the shifted curve.
    assert 0.96 < ours.at["Shifted curve", "run"] / theirs["shifted", "total"] < 1
    # The printed total does not follow from the stated midpoint.
    assert ours.at["Average curve", "run"] == pytest.approx(943_361, abs=1)


@pytest.mark.parametrize("curve", ["average", "shifted", "scale_pattern"])
def test_table_7b(from_totals, curve):
    late = table("table_7a").query("curve == @curve and group == 'late_run'")
    totals = dict(zip(late["quantity"], late["value"], strict=True))
    from_totals.reconstruct(
        "Chignik", 1978, plan=plan(FROM_TOTALS.format(use='"survey"', **totals))
    )
    assert_returns(from_totals, table("table_7b").query("curve == @curve"), 1)


def test_table_9_late_run_by_age(printed_curve):
    ours = printed_curve.sql(
        "select coalesce(age, 'other') as age, fish from stock_age_composition"
        " where method = 'fishery_scale' and level = 'stock' and name = 'Late run'"
    ).set_index("age")["fish"]
    theirs = table("table_9").query("group == 'late_run'").set_index("age_class")["value"]
    for age, tolerance in {"2.3": 0.015, "2.2": 0.04, "1.3": 0.08}.items():
        assert ours[age] == pytest.approx(theirs[age], rel=tolerance)
    oldest = theirs[["3.2", "3.3", "4.3"]].sum()
    assert ours[["3.2", "3.3", "other"]].sum() == pytest.approx(oldest, rel=0.05)


def ages_by(warehouse, method):
    ours = warehouse.sql("from stock_age_composition where method = ?", [method])
    return ours.drop_duplicates(["name", "age"]).set_index(["name", "age"])


def test_tables_10_13_and_14(from_totals):
    ages = """
    [season.standards]
    "Black Lake" = "Black Lake outlet"
    "Black River" = "Chiaktuak Creek"
    [season.ages]
    methods = [{ name = "modified_subtraction", cap = true }, "subtraction"]
    """
    from_totals.reconstruct("Chignik", 1978, plan=plan(FROM_TOTALS.format(**FINAL) + ages))
    assert_returns(from_totals, table("table_13"), 1)
    rates = returns(from_totals)["exploitation_rate"][["Black Lake", "Black River", "Late run"]]
    assert list(rates) == pytest.approx([0.619, 0.875, 0.775], abs=0.001)

    ours = ages_by(from_totals, "subtraction")
    for row in table("table_10").query("age_class != 'total'").itertuples():
        assert ours.at[(NAMES[row.group], row.age_class), "fish"] == pytest.approx(row.value, abs=1)

    ours = ages_by(from_totals, "modified_subtraction")
    for row in table("table_14").query("age_class != 'total'").itertuples():
        # The report caps the early run's age 1.2, but leaves its two stocks as they were.
        column = "uncapped" if row.group in ("black_lake", "black_river") else "fish"
        if (row.group, row.age_class) != ("chignik_lake", "1.2"):
            assert ours.at[(NAMES[row.group], row.age_class), column] == pytest.approx(
                row.value, abs=2
            )


def test_table_11(printed_curve):
    ours = printed_curve.sql("from split_sample where method = 'Age composition' order by date")
    theirs = table("black_river_share")
    assert list(ours["date"].dt.day_of_year) == list(theirs["day"])
    assert list(ours["share"]) == pytest.approx(list(theirs["black_river"]), abs=0.035)
    assert list(ours["half_width"][1:]) == pytest.approx(
        list(theirs["ci95_half_width"][1:]), abs=0.015
    )


def test_table_12():
    shares = table("black_river_share")
    _, terms = polynomial_anova(shares["day"].to_numpy(float), shares["black_river"].to_numpy(), 3)
    theirs = table("table_12")[1:]
    ours = [ss for term in terms for ss in (term.ss_term, term.ss_residual)]
    assert ours == pytest.approx(list(theirs["sum_of_squares"]), abs=1e-5)
    assert [term.df_residual for term in terms] == list(theirs["correct_df"][1::2])
    assert [term.f for term in terms] == pytest.approx(list(theirs["correct_f"].dropna()), abs=0.02)


def test_black_river_by_return_per_spawner(chignik):
    ours = chignik.sql("from split_comparison where method = 'Return per spawner' and is_second")
    assert ours["run"].item() == pytest.approx(391_874, abs=1)


def test_the_late_runs_pattern_of_exploitation(printed_curve):
    late = returns(printed_curve).loc["Late run"]
    assert late["median_day"] == 199.5
    assert late["catch_after_median"] == pytest.approx(0.58, abs=0.01)
    assert late["exploitation_rate"] == pytest.approx(0.775, abs=0.002)


def test_black_lakes_samples_and_their_error(chignik):
    ours = chignik.sql("from sample_composition where site = 'Black Lake outlet'").set_index("age")
    assert ours.at["1.2", "proportion"] == pytest.approx(0.0169, abs=5e-5)
    assert 1.96 * ours.at["1.2", "standard_error"] == pytest.approx(0.0063, abs=5e-5)


def test_the_sonar_against_the_weir(from_totals):
    counter = PLAN[PLAN.index("[[season.counter]]") : PLAN.index("[report]")]
    from_totals.reconstruct("Chignik", 1978, plan=plan(FROM_TOTALS.format(**FINAL) + counter))
    ours = from_totals.sql("from counter_comparison").iloc[0]
    assert np.round([ours["counted"], ours["expected"], ours["excess"]]).tolist() == [
        636643,
        418456,
        218187,
    ]


def test_the_year_enters_the_brood_table(chignik):
    brood = chignik.brood_table("Black River").set_index("brood_year")
    assert brood.at[1972, "spawners"] == 64937
    assert brood.at[1972, "2.3"] == pytest.approx(324_706, rel=0.05)
    totals = chignik.sql(
        "select (select sum(fish) from return_by_age), sum(spawners)"
        " from brood_year where brood_year = 1978"
    )
    assert list(totals.iloc[0]) == pytest.approx([2498428, 682547], abs=0.01)
