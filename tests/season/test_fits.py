import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.metrics import confusion_matrix

from seasons import july, load, two_stocks
from weirhouse.stats.discriminant import SingularMatrix, cook_lord, stepwise
from weirhouse.stats.logistic import NoCurve, binomial_fit, linearised_fit

DAYS = np.array([170.0, 175, 180, 185, 190, 200])


def binomial_glm(days, shares, sizes):
    design = sm.add_constant(np.asarray(days, float))
    return sm.GLM(np.asarray(shares), design, sm.families.Binomial(), var_weights=sizes).fit()


def test_the_binomial_fit_takes_shares_of_0_and_1():
    shares, sizes = np.array([0, 0.1, 0.3, 0.7, 0.9, 1]), np.array([40.0, 50, 30, 60, 20, 45])
    theirs, ours = binomial_glm(DAYS, shares, sizes), binomial_fit(DAYS, shares, sizes)
    assert [ours.intercept, ours.slope] == pytest.approx(theirs.params)
    gradient = np.array([1, ours.midpoint]) / ours.slope
    assert ours.midpoint_se == pytest.approx(
        np.sqrt(gradient @ theirs.cov_params() @ gradient), rel=1e-4
    )


@pytest.mark.parametrize(
    ("fit", "shares", "message"),
    [
        (binomial_fit, [0, 0, 0, 1, 1, 1], "hardly overlap"),
        (binomial_fit, [0, 0, 0.5, 1, 1, 1], "hardly overlap"),
        (binomial_fit, [0.9, 0.8, 0.5, 0.3, 0.2, 0.1], "order of entry"),
        (linearised_fit, [0.5] * 6, "does not rise"),
        (linearised_fit, [0.1, 0.9], "three dates"),
    ],
)
def test_samples_that_fix_no_curve_are_refused(fit, shares, message):
    with pytest.raises(NoCurve, match=message):
        fit(DAYS[: len(shares)], np.array(shares, float))


def test_cook_and_lord_undo_misclassification_of_three_stocks():
    matrix = np.array([[0.8, 0.15, 0.05], [0.1, 0.7, 0.2], [0.0, 0.1, 0.9]])
    truth = np.array([[0.2, 0.3, 0.5]])
    assert cook_lord(truth @ matrix, matrix) == pytest.approx(truth)
    with pytest.raises(SingularMatrix, match="chance"):
        cook_lord(np.array([[0.5, 0.5]]), np.array([[0.2, 0.8], [0.8, 0.2]]))


def test_stepwise_f_is_the_analysis_of_covariance_and_skips_redundant_features():
    groups = np.repeat([0, 1, 2], 40)
    x = np.random.default_rng(1).normal(size=(120, 3)) + np.outer(groups, [0.3, 2, 0])
    steps = stepwise(np.column_stack([x, x[:, 1] * 0.1, np.full(120, 0.3)]), groups)
    assert len(steps) == 3
    x = np.column_stack([x, x[:, 1]])
    for place, step in enumerate(steps):
        before = np.column_stack([np.ones(120), x[:, [s.column for s in steps[:place]]]])
        full = sm.OLS(x[:, step.column], np.column_stack([before, groups == 1, groups == 2])).fit()
        f, _, _ = full.compare_f_test(sm.OLS(x[:, step.column], before).fit())
        assert step.f_to_enter == pytest.approx(f)


def test_scales_pooled_over_years_give_the_curve_that_made_them(bay):
    random = np.random.default_rng(2)

    def scale(is_late):
        return random.normal(10 + 2 * is_late), random.normal(5)

    standards = [
        (year, stock, *scale(stock == "Late"))
        for year in (2019, 2020)
        for stock in ("Early", "Late") * 200
    ]
    load(bay, "scales", "year stock width noise", standards)
    mixed = [
        ("Weir", july(2 + day), *scale(random.random() < 1 / (1 + np.exp(-0.7 * (day - 4)))))
        for day in list(range(1, 8)) * 200
    ]
    load(bay, "scales", "site date width noise", mixed)
    method = '{ name = "binomial", scales = { standard_years = ["2019-2020"] } }'
    bay.reconstruct("Bay", 2021, plan=two_stocks(method))
    curve = bay.sql("from split_method").iloc[0]
    assert curve["origin"] == pytest.approx(185, abs=0.5)
    assert curve["c1"] == pytest.approx(0.7, abs=0.2)
    assert list(bay.sql("from split_feature where is_used")["feature"]) == ["width"]
    assert list(bay.scale_patterns("Bay", show="shares")["sampled"]) == [200] * 14


def test_coho_scales_are_classified_as_scikit_learn_does(warehouse, public):
    file = public / "samples" / "coho_scales.csv"
    warehouse.load("scales", file, fishery="Coho", species="coho", map={"stock": "location"})
    steps = warehouse.scale_patterns("Coho", show="steps")
    features = list(steps["feature"][steps["is_used"]])
    scales = pd.read_csv(file).sort_values("year", kind="stable")
    is_held = scales.groupby("location").cumcount() % 3 == 2
    learning, held = scales[~is_held], scales[is_held]
    rule = LinearDiscriminantAnalysis(priors=[1 / 3] * 3).fit(
        learning[features], learning["location"]
    )
    theirs = confusion_matrix(held["location"], rule.predict(held[features]), normalize="true")
    assert list(warehouse.scale_patterns("Coho")["share"]) == pytest.approx(list(theirs.flat))


def test_chignik_genetics_give_the_curves_that_statsmodels_does(warehouse, public):
    file = public / "samples" / "chig_genetics_by_weir_date.csv"
    named = {"fishery": "Chignik", "species": "sockeye", "site": "Weir"}
    warehouse.load(
        "stock_shares", file, stock="Late run", map={"share": "chig_proportion"}, **named
    )
    curves = warehouse.entry_curves("Chignik")
    raw = pd.read_csv(file)
    raw["day"] = pd.to_datetime(raw[["year", "month", "day"]]).dt.day_of_year
    assert len(curves) == raw["year"].nunique() + 1
    for curve, (_, year) in zip(curves.itertuples(), raw.groupby("year"), strict=False):
        theirs = binomial_glm(year["day"], year["chig_proportion"], year["sample_size"].to_numpy())
        assert [curve.intercept, curve.slope] == pytest.approx(theirs.params, rel=2e-3)


def test_the_george_river_by_age_matches_an_independent_calculation(warehouse, public):
    folder = public / "as_saved"
    warehouse.load("daily", folder / "George_esc.csv")
    fish = pd.read_csv(folder / "George_asl.csv").query("year == 2017 and species == 'Chinook'")
    warehouse.load("samples", fish, dates="month-first")
    result = warehouse.reconstruct("George River", 2017, species="Chinook").set_index("age")["fish"]

    counts = pd.read_csv(folder / "George_esc.csv").query("year == 2017 and species == 'Chinook'")
    days = pd.to_datetime(counts["date"] + "/2017").dt.day_of_year
    aged = fish.dropna(subset=["fw_age", "sw_age"])
    is_main = (aged["fw_age"] == 1) & (aged["sw_age"] == 3)
    shares = is_main.groupby(pd.to_datetime(aged["date"]).dt.day_of_year).mean()
    smooth = shares.rolling(3, center=True).mean().fillna(shares)
    assert result["1.3"] == pytest.approx(counts["count"] @ np.interp(days, smooth.index, smooth))
    assert result.iloc[-1] == 3685
