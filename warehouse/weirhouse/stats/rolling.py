"""Fits for every year at once, each from earlier years alone. These make hindcasts fast."""

from functools import lru_cache

import numpy as np

from weirhouse.stats import Floats


@lru_cache(maxsize=64)
def earlier(count: int, discount: float = 1.0, step: int = 1, window: int | None = None) -> Floats:
    """Weights with a row for each year, which are zero on that year and all later ones.

    Only every `step`th year back counts, up to `window` of them. The latest has a weight of one,
    and each before it `discount` times the next.
    """
    back, between = np.divmod(np.subtract.outer(np.arange(count), np.arange(count)), step)
    counts = (back >= 1) & (between == 0) & (back <= (window or count))
    weights = np.where(counts, discount ** np.maximum(back - 1.0, 0), 0.0)
    weights.flags.writeable = False
    return weights


def rolling_mean(values: Floats, weights: Floats) -> Floats:
    """Each year's weighted mean, along the last axis. Gaps are passed over."""
    seen = np.isfinite(values)
    with np.errstate(invalid="ignore"):
        return (np.where(seen, values, 0.0) @ weights.T) / (seen @ weights.T)


def rolling_line(
    x: Floats, y: Floats, weights: Floats, intercept: bool = True, min_years: int = 3
) -> Floats:
    """Each year's `y` as predicted from its `x` by weighted least squares; NaN with no fit."""
    used = np.isfinite(x) & np.isfinite(y)
    origin = x[used.argmax()] if intercept else 0.0  # Keeps the sums of squares well conditioned.
    dx, dy = np.where(used, x - origin, 0.0), np.where(used, y, 0.0)
    n, sx, sy, sxx, sxy = np.array([used, dx, dy, dx * dx, dx * dy]) @ weights.T
    with np.errstate(all="ignore"):
        mean_x, mean_y = (sx / n, sy / n) if intercept else (0.0, 0.0)
        spread = sxx - sx * mean_x
        fitted = mean_y + (sxy - sx * mean_y) / spread * (x - origin - mean_x)
    enough = (weights[:, used] > 0).sum(axis=1) >= min_years
    return np.where(enough & (spread > 1e-12 * sxx) & np.isfinite(fitted), fitted, np.nan)
