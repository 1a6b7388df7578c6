import pytest

from examples import notes, published


@pytest.fixture(scope="module")
def chignik(study):
    warehouse = study("chignik_1968")
    warehouse.forecast(1968, plan="chignik_1968")
    return warehouse


def answer(warehouse, stock, age):
    return warehouse.sql(
        "select point from latest_forecast where is_final and return_year = 1968"
        " and stock = ? and age is not distinct from ?",
        [stock, age],
    )["point"].item()


@pytest.mark.parametrize(
    ("stock", "age", "fish"),
    [
        ("Black Lake", "x.3", 464_885),
        ("Chignik Lake", "x.3", 592_033),
        ("Black Lake", "x.2", 56_776),
        ("Chignik Lake", "x.2", 75_236),
        ("Chignik", None, 1_188_929),
    ],
)
def test_forecasts_follow_from_the_data(chignik, stock, age, fish):
    assert answer(chignik, stock, age) == pytest.approx(fish, abs=1)


@pytest.mark.parametrize(("stock", "tolerance"), [("Black Lake", 0.002), ("Chignik Lake", 1e-5)])
def test_analyses_of_variance_match_the_leaflet(chignik, stock, tolerance):
    printed = published("chignik_1968", "published_anova").query("stock == @stock")
    table = chignik.sql("select * from forecast_anova where stock = ? order by line", [stock])
    assert list(table["df"]) == list(printed["df"])
    for column in ("sum_of_squares", "mean_square"):
        expected = pytest.approx(list(printed[column]), abs=tolerance, nan_ok=True)
        assert list(table[column]) == expected
    assert table["f"][0] == pytest.approx(printed["f"].iloc[0], abs=0.005)


def test_coefficients_match_the_leaflet(chignik):
    printed = list(published("chignik_1968", "published_coefficients")["value"])
    fitted = list(chignik.sql("from forecast_coefficient order by stock, term_number")["estimate"])
    assert fitted[:6] == pytest.approx(printed[:6], abs=0.001)
    assert fitted[6:] == pytest.approx(printed[9:11], abs=5e-6)
    fits = chignik.sql("from forecast_fit order by stock")
    assert [*fits["residual_sd"], fits["r"][0]] == pytest.approx([9.223, 0.149, 0.894], abs=0.001)


def test_black_lake_is_flagged_as_an_extrapolation(chignik):
    assert "332,536, is outside the fitted range of 34,155 to 289,096" in notes(chignik, "warning")


def test_corroborating_estimates_stand_beside_the_forecast_with_no_weight(chignik):
    rows = chignik.sql("from latest_forecast where method like '%(as issued)' order by stock")
    assert list(rows["point"]) == [500_000, 572_000]
    assert rows["weight"].isna().all()
    assert not rows["is_final"].any()


def test_errors_of_issued_forecasts_match_table_1_but_for_its_misprint(chignik):
    printed = published("chignik_1968", "published_forecast_errors").set_index("year")
    printed.loc[1963, "relative_error_percent"] = 44.0
    errors = chignik.sql("from issued_outcome order by return_year")
    expected = list(printed["relative_error_percent"])
    assert list(errors["percent_error"]) == pytest.approx(expected, abs=0.1)
    assert errors["actual"].mean() == 904_000
