"""Weights from earlier errors, and the weighted forecast. Arrays are members by years."""

from __future__ import annotations

import numpy as np

from weirhouse.forecast.auto.configuration import Weighting
from weirhouse.stats import Flags, Floats
from weirhouse.stats.rolling import earlier, rolling_mean

GUEST_YEARS = 3
"""A guest needs this many past errors before it has a weight."""
SMALL_ERROR = 0.2
"""Members whose log errors add up to much less than this are as good as each other."""


def weigh(
    points: Floats, actual: Floats, priors: Floats, is_guest: Flags, weighting: Weighting
) -> Floats:
    """Each year's weights, which sum to one; NaN for a member with no forecast.

    A member's errors are set against the typical member's in the same years, so that it gains
    nothing by having sat out the hard ones. Guests are not counted as typical, so that a wild one
    does not make all the others look alike.
    """
    memory = earlier(len(actual), weighting.discount)
    offset = weighting.offset * np.nan_to_num(rolling_mean(actual, memory)) + 1
    errors = np.abs(np.log((points + offset) / (actual + offset)))
    judged = ~np.isnan(errors)
    errors[~judged] = 0.0
    with np.errstate(invalid="ignore"):
        usual = priors * ~is_guest[:, None]
        typical = (usual * errors).sum(axis=0) / (usual * judged).sum(axis=0)
        caution = SMALL_ERROR + weighting.caution * np.nan_to_num(rolling_mean(typical, memory))
        own, others = errors @ memory.T, (judged * np.nan_to_num(typical)) @ memory.T
        weights = priors * ((own + caution) / (others + caution)) ** -weighting.sharpness
        weights[is_guest[:, None] & (judged.cumsum(axis=1) - judged < GUEST_YEARS)] = 0.0
        weights[np.isnan(points)] = np.nan
        return weights / np.nansum(weights, axis=0)


def blend(points: Floats, weights: Floats, weighting: Weighting) -> Floats:
    """The weighted power mean, after stray forecasts are drawn in towards the others."""
    counted = weights > 0
    weights, points = np.where(counted, weights, 0.0), np.where(counted, points, 0.0)
    rough = (weights * np.cbrt(points)).sum(axis=0) ** 3
    points = np.clip(points, rough / weighting.limit, rough * weighting.limit)
    blended = (weights * points**weighting.power).sum(axis=0) ** (1 / weighting.power)
    return np.where(counted.any(axis=0), blended, np.nan)
