"""From the raw inputs, within the tolerances that the leaflet's rounding allows."""

import pytest

from examples import published

MISPRINTED_BROOD = 1969  # Its age 5 females are printed as 1.0 thousand, for 1.9.


@pytest.fixture(scope="module")
def kotzebue(study):
    warehouse = study("kotzebue_1982")
    warehouse.forecast(1982, plan="kotzebue_1982")
    return warehouse


def by_age(name, year, suffix):
    table = published("kotzebue_1982", name).set_index(year)
    cells = table[[f"age{age}_{suffix}" for age in "345"]].set_axis(list("345"), axis=1)
    return cells.stack().dropna()


def computed(warehouse, view, year, value, like):
    rows = warehouse.sql(f"select {year}, age, {value} as value from {view}")
    return list(rows.set_index([year, "age"])["value"][like.index])


@pytest.mark.parametrize(
    ("year", "total", "by_ages"), [(1982, 0.001, 0.001), (1981, 0.0015, 0.004)]
)
def test_the_forecast_and_the_hindcast(kotzebue, year, total, by_ages):
    printed = published("kotzebue_1982", "published_forecasts").query("return_year == @year")
    rows = kotzebue.sql(
        "select point from latest_forecast where is_final and return_year = ?"
        " order by age nulls last",
        [year],
    )
    assert list(rows["point"]) == pytest.approx(list(printed["forecast_fish"]), rel=by_ages)
    assert rows["point"].iloc[-1] == pytest.approx(printed["forecast_fish"].iloc[-1], rel=total)


def test_table_5_female_spawners(kotzebue):
    printed = by_age("published_females", "brood_year", "females_thousands").drop(MISPRINTED_BROOD)
    found = computed(kotzebue, "female_spawners", "brood_year", "females / 1000", printed)
    assert found == pytest.approx(list(printed), abs=0.12)


def test_table_7_eggs(kotzebue):
    printed = published("kotzebue_1982", "published_eggs").set_index("brood_year")
    printed = printed["all_eggs_millions"].drop(MISPRINTED_BROOD)
    eggs = kotzebue.sql("select brood_year, eggs from egg_deposition").set_index("brood_year")
    assert list(eggs["eggs"][printed.index] / 1e6) == pytest.approx(list(printed), rel=0.004)


def test_table_8_returns_by_age(kotzebue):
    printed = by_age("published_returns_by_year", "return_year", "return_thousands")
    found = computed(kotzebue, "return_by_age", "return_year", "fish / 1000", printed)
    assert len(found) == 60
    assert found == pytest.approx(list(printed), abs=0.0501)


def test_table_9_survival(kotzebue):
    printed = by_age("published_survival", "brood_year", "survival_pct").drop(MISPRINTED_BROOD)
    found = computed(kotzebue, "egg_survival", "brood_year", "survival_percent", printed)
    assert found == pytest.approx(list(printed), rel=0.004, abs=0.00001)


def test_table_10_regressions(kotzebue):
    printed = published("kotzebue_1982", "published_regressions")
    fits = kotzebue.sql("select * from forecast_fit where return_year = 1982 order by age")
    assert list(fits["n"]) == list(printed["n_broods"])
    assert list(fits["r_squared"]) == pytest.approx(list(printed["r_squared"]), abs=0.0005)


@pytest.mark.parametrize("age", ["4", "5"])
def test_tables_11_and_12_past_regressions(kotzebue, age):
    printed = published("kotzebue_1982", f"published_hindcast_age{age}")
    rows = kotzebue.sql("select * from past_fit_performance where age = ? order by n", [age])
    assert list(rows["return_year"] - int(age)) == list(printed["target_brood_year"])
    for ours, theirs, tolerance in [
        ("r", "r", 0.006),
        ("survival_percent", "forecast_survival_pct", 0.0013),
        ("percent_error", "difference_pct", 2),
        ("latest_survival_percent", "forecast_1981_survival_pct", 0.0013),
        ("latest_percent_error", "difference_1981_pct", 2),
    ]:
        expected = pytest.approx(list(printed[theirs]), abs=tolerance, nan_ok=True)
        assert list(rows[ours]) == expected, ours
