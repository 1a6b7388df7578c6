"""The plan `forecastr` against what the R package computed from its own sample files."""

import numpy as np
import pandas as pd
import pytest

FILES = ["SampleFile_WithAge_exclTotal", "2017_Alsea_Esc", "SampleFile_WithoutAge"]


@pytest.mark.parametrize("dataset", FILES)
def test_the_plan_matches_the_packages_forecasts_and_hindcasts(warehouse, public, dataset):
    folder = public / "forecastr"
    warehouse.load("forecastr", folder / f"{dataset}.csv")
    forecasts = pd.read_csv(folder / "reference_forecasts.csv").query("dataset == @dataset")
    hindcasts = pd.read_csv(folder / "reference_hindcasts.csv").query("dataset == @dataset")
    warehouse.forecast(int(forecasts["year"].max()), plan="forecastr")
    warehouse.hindcast(sorted(set(hindcasts["year"])), plan="forecastr")

    expected = pd.concat([forecasts, hindcasts.rename(columns={"forecast": "point"})])
    ours = warehouse.sql(
        "select method as model, return_year as year, coalesce('Age ' || age, 'Total') as age,"
        " point as ours from latest_forecast"
    )
    both = expected.merge(ours, how="left", on=["model", "year", "age"], validate="one_to_one")
    allowed = np.where(both["model"] == "SibRegKalman", 0.02 * both["point"], 1)
    missed = both[~((both["ours"] - both["point"]).abs() <= allowed)]
    assert len(both) > 20
    assert missed.empty, missed.to_string()
