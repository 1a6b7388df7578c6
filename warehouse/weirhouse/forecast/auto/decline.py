"""Corrects forecasts that keep lagging behind a falling run, as those drawn to a mean must."""

from __future__ import annotations

import numpy as np

from weirhouse.forecast.auto.configuration import Decline
from weirhouse.stats import Floats
from weirhouse.stats.rolling import earlier, rolling_mean

LARGEST_ERROR = 1.5
FEWEST_YEARS = 5


def decline_factor(errors: Floats, runs: Floats, step: int, decline: Decline) -> Floats:
    """What to multiply each year's forecast by: 1, unless runs have fallen and it has been high.

    The mean of the earlier log errors is taken off, times the part of the variance of the log runs
    that their downward trend explains. So a run that only wanders is left nearly alone.
    """
    memory, known = earlier(len(runs), decline.discount, step), ~np.isnan(errors)
    lean = np.nan_to_num(errors.clip(-LARGEST_ERROR, LARGEST_ERROR)) @ memory.T
    lean /= known @ memory.T + decline.prior_years
    y = np.log1p(runs)
    x = np.where(np.isnan(y), np.nan, np.arange(len(y)))
    mean_x, mean_y, xx, xy, yy = rolling_mean(np.array([x, y, x * x, x * y, y * y]), memory)
    falling = np.minimum(xy - mean_x * mean_y, 0)
    explained = falling**2 / ((xx - mean_x**2) * (yy - mean_y**2) + 1e-6)
    is_judged = (memory[:, ~np.isnan(y)] > 0).sum(axis=1) >= FEWEST_YEARS
    return np.exp(np.where(is_judged, np.minimum(lean, 0) * explained, 0.0))
