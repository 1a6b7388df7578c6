"""Inverse-variance weights for several forecasts of one quantity."""

from __future__ import annotations

from collections.abc import Hashable, Sequence

import numpy as np

from weirhouse.stats import Flags, Floats


def _members(groups: Sequence[Hashable]) -> list[Flags]:
    return [np.array([other == group for other in groups]) for group in dict.fromkeys(groups)]


def pooling_weights(sds: Floats, groups: Sequence[Hashable]) -> Floats:
    """Weights that sum to one. Forecasts of one group are merged first, and then count as one.

    They share their data, so merging them gives their mean variance, not a smaller one.
    """
    precision, weights = 1 / sds**2, np.zeros(len(sds))
    for own in _members(groups):
        weights[own] = precision[own] / precision[own].sum() / np.mean(sds[own] ** 2)
    return weights / weights.sum()


def pooled_sd(sds: Floats, years: Floats, groups: Sequence[Hashable]) -> float:
    """The root of the merged forecasts' mean variance, weighted by the length of each record.

    Forecasts of one run err together, so the smaller SD of independent estimates would mislead.
    """
    merged = np.array([(np.mean(sds[own] ** 2), np.mean(years[own])) for own in _members(groups)])
    return float(np.sqrt(np.average(merged[:, 0], weights=merged[:, 1])))
