import numpy as np
import pytest
import statsmodels.api as sm
from scipy import stats

from weirhouse.stats.distributions import lognormal_highest_density
from weirhouse.stats.least_squares import SingularFit, least_squares


@pytest.mark.parametrize("intercept", [True, False])
def test_a_fit_matches_statsmodels(intercept):
    random = np.random.default_rng(3)
    x = random.lognormal(13, 1, (25, 2))
    y = 5e4 + x @ [0.4, 1.5] + random.normal(0, 2e5, 25)
    ours = least_squares(x, y, ("a", "b"), intercept)
    theirs = sm.OLS(y, sm.add_constant(x) if intercept else x).fit()
    assert ours.coefficients == pytest.approx(theirs.params)
    assert ours.standard_errors == pytest.approx(theirs.bse)
    assert (ours.f, ours.r_squared) == pytest.approx((theirs.fvalue, theirs.rsquared))
    assert ours.p_value == pytest.approx(theirs.f_pvalue, rel=1e-6, abs=0)
    new = [1.0] * intercept + [1e6, 2e6]
    expected = theirs.get_prediction([new]).se_obs[0]
    assert ours.prediction_sd(np.array([1e6, 2e6])) == pytest.approx(expected)


def test_a_term_that_repeats_another_is_singular():
    x = np.arange(10.0)
    with pytest.raises(SingularFit):
        least_squares(np.column_stack([x, 2 * x]), x**2, ("a", "b"))


def test_the_densest_range_has_equal_density_at_its_ends():
    lower, upper = lognormal_highest_density(13.0, 0.7, 0.8)
    run = stats.lognorm(0.7, scale=np.exp(13.0))
    assert run.cdf(upper) - run.cdf(lower) == pytest.approx(0.8)
    assert run.pdf(lower) / run.pdf(upper) == pytest.approx(1)
