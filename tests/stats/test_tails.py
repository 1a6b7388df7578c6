"""Student's t and the F distribution, against scipy."""

import math

import pytest
from scipy import stats

from weirhouse.stats.tails import f_tail, t_quantile

LEVELS = [0, 1e-9, 0.0005, 0.025, 0.1, 0.25, 0.4999, 0.5, 0.75, 0.9, 0.999999, 1]


@pytest.mark.parametrize("df", [0.5, 1, 2, 3, 7.5, 30, 200, 1e4, 1e6, 1e7, 1e9, math.inf])
def test_t_has_the_quantiles_of_scipy(df):
    expected = pytest.approx(list(stats.t.ppf(LEVELS, df)), rel=1e-8, abs=1e-12)
    assert [t_quantile(df, level) for level in LEVELS] == expected


@pytest.mark.parametrize("top", [1, 2, 9])
@pytest.mark.parametrize("bottom", [1, 4, 45, 3000])
def test_f_has_the_tail_of_scipy(top, bottom):
    values = [0, 1e-6, 0.01, 0.7, 1, 3, 40, 900, math.inf]
    expected = pytest.approx(list(stats.f.sf(values, top, bottom)), rel=1e-9, abs=1e-300)
    assert [f_tail(f, top, bottom) for f in values] == expected


def test_no_degrees_of_freedom_give_no_number():
    assert math.isnan(t_quantile(0, 0.9))
    assert math.isnan(f_tail(2, 1, 0))
