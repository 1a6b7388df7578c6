"""The evidence views, against hand calculations and scikit-learn."""

import numpy as np
import pandas as pd
import pytest
from sklearn import metrics

from examples import load_returns, plan

RUNS = np.array([100, 200, 150, 300, 250, 120, 400, 180, 220, 310])


def issue(warehouse, issuer, years, fish, stock="River", species="sockeye"):
    rows = pd.DataFrame({"return_year": years, "fish": fish})
    warehouse.load("issued", rows.assign(stock=stock, species=species, issuer=issuer))


def test_each_score_is_the_textbook_one(warehouse):
    load_returns(warehouse, {"": RUNS})
    two_years = plan('forecast = [{ methods = [{ name = "mean", years = 2 }] }]')
    scores = warehouse.hindcast("2005-2009", plan=two_years).set_index("method")
    actual, points = RUNS[5:], (RUNS[3:8] + RUNS[4:9]) / 2
    rows = warehouse.sql("from forecast_row order by return_year")
    naive_errors = [np.abs(np.diff(RUNS[:n])).mean() for n in range(5, 10)]
    pinball = [
        metrics.mean_pinball_loss(actual, rows[f"p{p}"], alpha=p / 100)
        for p in (10, 25, 50, 75, 90)
    ]
    expected = {
        "years": 5,
        "bias": (points - actual).mean(),
        "mae": metrics.mean_absolute_error(actual, points),
        "mape": 100 * metrics.mean_absolute_percentage_error(actual, points),
        "rmse": metrics.root_mean_squared_error(actual, points),
        "mase": (np.abs(points - actual) / naive_errors).mean(),
        "log_error": metrics.mean_absolute_error(np.log1p(actual), np.log1p(points)),
        "coverage": ((rows["lower"] <= actual) & (actual <= rows["upper"])).mean(),
        "quantile_score": np.mean(pinball),
    }
    assert scores.loc["test", list(expected)].to_dict() == pytest.approx(expected)
    assert scores.mae["last_run"] == (130 + 280 + 220 + 40 + 90) / 5
    assert scores.mae["five_year_mean"] == pytest.approx((80 + 196 + 64 + 30 + 76) / 5)
    assert list(scores.index) == ["five_year_mean", "test", "last_run"]


def test_ranks_rest_on_shared_years_and_a_short_record_has_none(warehouse):
    load_returns(warehouse, {"": RUNS})
    issue(warehouse, "Most years", range(2006, 2010), RUNS[6:] + 10)
    issue(warehouse, "One year", [2009], [310])
    scores = warehouse.hindcast("2005-2009", method="mean").set_index("method")
    assert scores["years"].drop("One year").tolist() == [4] * 4
    assert scores["rank"]["Most years"] == 1 and pd.isna(scores["rank"]["One year"])
    assert scores.mae["last_run"] == (280 + 220 + 40 + 90) / 4


def test_naive_pinks_keep_to_their_line_and_issued_forecasts_sum_to_the_group(warehouse):
    for stock in ("East", "West"):
        load_returns(warehouse, {"": [1000, 10] * 5}, stock=stock, species="pink", fishery="Bay")
        issue(warehouse, "Agency", [2008, 2009], [1100, 20], stock, "pink")
    scores = warehouse.hindcast("2008-2009").query("stock == 'Bay'").set_index("method")
    assert scores.mae["last_run"] == scores.mae["five_year_mean"] == 0
    assert scores.mae["Agency"] == (200 + 20) / 2
