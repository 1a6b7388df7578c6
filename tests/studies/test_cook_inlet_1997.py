import pytest

from examples import published
from weirhouse.plan.files import find_plan
from weirhouse.plan.forecast import Exclusion

STUDY, TOTAL = "cook_inlet_1997", "Lower Cook Inlet"


@pytest.fixture(scope="module")
def inlet(study):
    warehouse = study(STUDY)
    warehouse.forecast(1997, plan="as_written")
    warehouse.forecast(1997, plan="as_published")
    return warehouse


def answers(warehouse, plan, year=1997):
    query = "from latest_forecast where is_final and plan = ? and return_year = ?"
    return warehouse.sql(query, [plan, year]).set_index("stock")


def ten_areas(table):
    return published(STUDY, table).set_index("area").drop(["Port Dick", "Total"], errors="ignore")


def test_ten_areas_match_to_one_fish_and_their_bounds_to_a_tenth_of_a_percent(inlet):
    printed = ten_areas("published_table3_forecasts")
    ours = answers(inlet, "as_published").loc[printed.index]
    assert len(ours) == 10
    assert list(ours["point"]) == pytest.approx(list(printed["forecast"]), abs=1)
    assert list(ours["lower"]) == pytest.approx(list(printed["run_lower"]), rel=0.001)
    assert list(ours["upper"]) == pytest.approx(list(printed["run_upper"]), rel=0.001)


def test_the_chosen_regressions_match_table_2(inlet):
    printed = ten_areas("published_table2_regressions")
    fits = inlet.sql(
        "from forecast_fit join latest_forecast using (run_id, stock, return_year, method)"
        " where is_final and plan = 'as_published'"
    ).set_index("stock")
    ours = fits.loc[printed.index]
    assert list(ours["method"]) == list(printed["model"])
    assert list(ours["df_residual"]) == list(printed["df_residual"])
    assert list(ours["f"]) == pytest.approx(list(printed["f"]), abs=0.006)
    assert list(ours["r_squared"]) == pytest.approx(list(printed["r2"]), abs=0.0005)


def test_the_published_total_is_reproduced(inlet):
    assert answers(inlet, "as_published").loc[TOTAL, "point"] == pytest.approx(1_011_690, rel=1e-4)


def test_the_plan_as_written_matches_an_independent_recomputation(inlet):
    expected = published(STUDY, "recomputed_forecasts").query("variant == 'as_written'")
    expected = expected.set_index("area").drop("Total")
    ours = answers(inlet, "as_written")
    for column, theirs in (("point", "forecast"), ("lower", "run_lower"), ("upper", "run_upper")):
        assert list(ours.loc[expected.index, column]) == pytest.approx(
            list(expected[theirs]), abs=1
        )
    total = ours.loc[TOTAL, ["point", "lower", "upper"]]
    assert list(total) == pytest.approx([745_013, 226_872, 2_446_511], abs=1)


def test_harvest_and_shortfall_are_sums_over_areas(inlet):
    row = inlet.sql("from projected_harvest where plan = 'as_written' and stock = ?", [TOTAL])
    columns = ["harvest", "shortfall", "harvest_lower", "shortfall_lower", "harvest_upper"]
    expected = [379_367.5, 16_854.4, 0, 159_465.6, 4_609_994.2]
    assert list(row[columns].iloc[0]) == pytest.approx(expected, abs=1)


def test_the_posterior_matches_an_independent_recomputation(inlet):
    chances = inlet.probability(1997, 325_000, 1_150_000).set_index("plan")["probability"]
    assert dict(chances) == pytest.approx({"as_written": 0.6265, "as_published": 0.5702}, abs=1e-4)
    densest = inlet.sql("from forecast_posterior where is_highest_density order by run_id").iloc[0]
    assert densest["probability"] == pytest.approx(0.8)
    assert [densest["lower"], densest["upper"]] == pytest.approx([175_000, 1_375_000], abs=25_000)


def test_last_years_forecast_is_reviewed_as_in_table_4(inlet):
    printed = published(STUDY, "published_table4_forecasts_1996").replace("Total", TOTAL)
    ours = inlet.sql("from issued_outcome").set_index("stock").loc[printed["area"]]
    assert list(ours["percent_error"]) == pytest.approx(list(printed["percent_error"]), abs=0.005)
    assert list(ours["run_vs_range"]) == list(printed["run_vs_range"])


def test_the_1996_forecasts_follow_from_broods_through_1992(study):
    warehouse = study(STUDY)
    with warehouse.database.read() as connection:
        plan = find_plan(connection, "as_published")
    latest = Exclusion(brood_years=(1993,), reason="The printed fits leave out the latest brood")
    warehouse.hindcast([1996], plan=plan.model_copy(update={"exclude": (*plan.exclude, latest)}))
    printed = ten_areas("published_table4_forecasts_1996").drop("Nuka Bay")
    ours = answers(warehouse, "as_published", 1996).loc[printed.index]
    assert list(ours["point"]) == pytest.approx(list(printed["forecast"]), abs=1)


def test_odd_years_have_been_the_stronger_line_since_1987(inlet):
    means = inlet.sql(
        "select line, avg(run) as run from brood_line where stock = ? and return_year >= 1987"
        " group by line order by line",
        [TOTAL],
    )
    assert list(means["line"]) == ["even", "odd"]
    assert means["run"][1] > 2 * means["run"][0]
