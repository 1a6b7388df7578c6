"""Inverse-variance weights for several forecasts of one quantity."""

from __future__ import annotations

from collections.abc import Hashable, Sequence

import numpy as np

from weirhouse.stats import Floats


def pooling_weights(sds: Floats, groups: Sequence[Hashable]) -> Floats:
    """Weights that sum to one. Forecasts of one group are merged first, and then count as one.

    They share their data, so merging them gives their mean variance, not a smaller one.
    """
    precision, weights = 1 / sds**2, np.zeros(len(sds))
    for group in dict.fromkeys(groups):
        own = np.array([other == group for other in groups])
        weights[own] = precision[own] / precision[own].sum() / np.mean(sds[own] ** 2)
    return weights / weights.sum()


def pooled_sd(sds: Floats, years: Floats) -> float:
    """The root of the mean variance, weighted by the length of each record.

    Forecasts of one run err together, so the smaller SD of independent estimates would mislead.
    """
    return float(np.sqrt(np.average(sds**2, weights=years)))
