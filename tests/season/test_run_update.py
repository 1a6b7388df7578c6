"""The update's arithmetic, on made-up runs whose size and timing are known."""

import numpy as np
import pandas as pd
import pytest
from scipy.special import expit

from weirhouse.season.inseason.totals import Totals
from weirhouse.season.inseason.update import updated

DAYS = np.arange(150, 230)


def totals(runs, midpoints, day):
    """Logistic runs, the last of which is counted up to `day`."""
    rows = pd.DataFrame(
        {
            "year": np.repeat(np.arange(len(runs)), len(DAYS)),
            "day": np.tile(DAYS, len(runs)),
            "counted": (runs[:, None] * expit((DAYS - midpoints[:, None]) / 4)).ravel(),
            "is_known": True,
        }
    )
    return Totals(rows[(rows["year"] < len(runs) - 1) | (rows["day"] <= day)], len(runs) - 1)


def test_the_update_beats_both_rivals_is_centred_and_its_intervals_hold():
    random = np.random.default_rng(3)
    runs, midpoints = 1e6 * np.exp(random.normal(0, 0.45, 130)), random.normal(185, 3, 130)
    forecasts = pd.Series(runs * np.exp(random.normal(0, 0.35, 130)))
    errors, inside = [], []
    for year in range(10, 130):
        known = totals(runs[: year + 1], midpoints[: year + 1], 185)
        update = updated(known, forecasts, 0.8)
        by_share = known.by([185]).iat[-1, 0] / update.share_to_date
        errors.append(np.log(np.array([update.point, forecasts[year], by_share]) / runs[year]))
        inside.append(update.lower < runs[year] < update.upper)
    ours, *rivals = np.abs(errors).mean(axis=0)
    assert ours < min(rivals)
    assert abs(np.mean(errors, axis=0)[0]) < 0.03
    assert np.mean(inside) > 0.75


def test_the_pace_tells_a_late_run_from_a_small_one_with_the_same_count():
    def update(run, midpoint):
        midpoints = np.array([*np.tile([181, 187, 185, 183, 189], 4), midpoint])
        return updated(totals(np.array([1e6] * 20 + [run]), midpoints, 187), forecasts, 0.8)

    forecasts = pd.Series([1e6] * 21)
    late, small = update(1e6, 189), update(1e6 * expit(-0.5) / expit(0.5), 185)
    assert late.point > 1.1 * small.point
    assert late.days_late > small.days_late + 1


def test_days_late_are_counted_from_when_the_median_season_had_the_same_share():
    known = totals(np.full(4, 1e6), np.array([181, 185, 199, 185]), 188)
    assert [known.days_late(share) for share in (0.5, expit(2))] == pytest.approx([3, -5])


def test_before_any_fish_have_come_the_update_is_the_forecast():
    runs = np.array([3, 5, 2, 4, 6, 3, 4]) * 1e5
    update = updated(totals(runs, np.full(7, 195), 151), pd.Series([*runs[:-1] / 2, 7e5]), 0.8)
    assert update.point == pytest.approx(7e5, rel=0.01)
    assert np.isnan(update.days_late)
