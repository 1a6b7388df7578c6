"""Igushik, Wood and Egegik sockeye, against JAGS and a second direct computation."""

import shutil

import numpy as np
import pandas as pd
import pytest

from weirhouse import Warehouse

FIT = ["stock", "model", "basis"]


@pytest.fixture(scope="module")
def fitted(public, empty_file, tmp_path_factory):
    made = Warehouse(shutil.copy(empty_file, tmp_path_factory.mktemp("reference") / "w.duckdb"))
    made.load("recruits", public / "assessment/goal_inputs.csv", species="sockeye")
    for basis in ("median", "mean"):
        made.goal(model=["ricker", "ricker_ar1"], basis=basis)
    return made


def reference(public, name):
    return pd.read_csv(public / f"assessment/goal_{name}.csv")


def test_the_reference_points_of_both_models_on_both_bases(fitted, public):
    wanted = reference(public, "reference").replace({"basis": {"fit": "median"}})
    rows = wanted.merge(fitted.sql("from reference_point"), on=[*FIT, "quantity"])
    assert len(rows) == len(wanted)
    phi, others = rows[rows["quantity"] == "phi"], rows[rows["quantity"] != "phi"]
    for level, tolerance in (("05", 0.05), ("50", 0.015), ("95", 0.05)):
        np.testing.assert_allclose(others[f"p{level}"], others[f"direct_q{level}"], rtol=tolerance)
        np.testing.assert_allclose(phi[f"p{level}"], phi[f"direct_q{level}"], atol=0.01)


def test_the_suggested_ranges_and_the_peaks(fitted, public):
    rows = reference(public, "ranges").merge(fitted.sql("from latest_goal_fit"), on=FIT)
    assert list(rows["suggested_lower"].isna()) == list(rows["direct_lower"].isna())
    np.testing.assert_allclose(rows["peak_chance_y"], rows["direct_peak"], atol=0.01)
    igushik = rows[rows["stock"] == "Igushik"]
    for end in ("lower", "upper"):
        np.testing.assert_allclose(igushik[f"suggested_{end}"], igushik[f"direct_{end}"], rtol=0.01)


def test_the_profiles(fitted, public):
    """These are from JAGS alone, whose own peaks are up to 0.009 from the direct ones."""
    profiles = fitted.sql("from yield_profile order by spawners").groupby(FIT)
    for fit, wanted in reference(public, "profiles").groupby(FIT):
        ours = profiles.get_group(fit)
        for name in ("yield_90", "yield_80", "yield_70", "overfishing_90", "recruitment_90"):
            found = np.interp(wanted["spawners"], ours["spawners"], ours[name])
            np.testing.assert_allclose(found, wanted[name], atol=0.015)
        rising = wanted[:5]  # Beyond S_MSY a yield falls steeply, and magnifies JAGS's own error.
        found = np.interp(rising["spawners"], ours["spawners"], ours["expected_yield"])
        np.testing.assert_allclose(found, rising["median_yield"], rtol=0.015)


def test_only_egegik_is_said_to_be_an_extrapolation_that_the_prior_drives(fitted):
    said = fitted.sql(
        "select stock, topic from goal_note join latest_goal_fit using (goal_fit_id) where model ="
        " 'ricker_ar1' and basis = 'median' and topic <> 'trend' order by all"
    )
    egegik = [["Egegik", topic] for topic in ("extrapolation", "no_range", "prior")]
    assert said.values.tolist() == [*egegik, ["Wood", "narrow_range"]]  # Its peak is near 0.8.


def test_the_percentiles(fitted, public):
    wanted = reference(public, "percentiles")
    rows = fitted.goal(model="percentile", counting="tower", harvest_rate=0.3)
    np.testing.assert_allclose(rows[["lower", "upper"]], wanted[["p15", "p65"]])
