"""Predictive distributions of a run. None of them goes below zero."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Protocol

import numpy as np

from weirhouse.stats import Floats


class Distribution(Protocol):
    def quantiles(self, probabilities: Floats) -> Floats: ...


def t_quantiles(df: float, probabilities: Floats) -> Floats:
    """Student's t, or the normal when `df` is infinite."""
    shape, levels = np.shape(probabilities), tuple(np.ravel(probabilities).tolist())
    return _t_quantiles(float(df), levels).reshape(shape).copy()


@lru_cache(maxsize=512)
def _t_quantiles(df: float, levels: tuple[float, ...]) -> Floats:
    from scipy.special import ndtri, stdtrit  # Slow to import, and auto does without it.

    return ndtri(levels) if math.isinf(df) else stdtrit(df, levels)


@dataclass(frozen=True)
class Normal:
    """A normal distribution, or Student's t when `df` is given, cut off at zero."""

    mean: float
    sd: float
    df: float = math.inf

    def quantiles(self, probabilities: Floats) -> Floats:
        return np.maximum(0.0, self.mean + self.sd * t_quantiles(self.df, probabilities))

    def times(self, factor: float) -> Normal:
        return replace(self, mean=self.mean * factor, sd=self.sd * factor)


@dataclass(frozen=True)
class LogNormal:
    """The natural log of the run is normal, or Student's t when `df` is given."""

    median: float
    log_sd: float
    df: float = math.inf

    def quantiles(self, probabilities: Floats) -> Floats:
        return self.median * np.exp(self.log_sd * t_quantiles(self.df, probabilities))

    def times(self, factor: float) -> LogNormal:
        return replace(self, median=self.median * factor)


@dataclass(frozen=True)
class Empirical:
    """Equally likely runs, such as simulations or past outcomes."""

    runs: Floats

    def quantiles(self, probabilities: Floats) -> Floats:
        return np.maximum(0.0, np.quantile(self.runs, probabilities))


def quantiles_of_each(distributions: Sequence[Distribution], probabilities: Floats) -> Floats:
    """A row for each. Those that are all normal, or all lognormal, are worked out together."""
    kinds, levels = set(map(type, distributions)), tuple(probabilities.tolist())
    if kinds not in ({Normal}, {LogNormal}):
        rows = [each.quantiles(probabilities) for each in distributions]
        return np.maximum(0.0, np.reshape(rows, (len(rows), len(levels))))
    centres, sds, dfs = np.array([[*vars(each).values()] for each in distributions], float).T
    spread = sds[:, None] * np.array([_t_quantiles(df, levels) for df in dfs.tolist()])
    centres = centres[:, None]
    return np.maximum(0.0, centres + spread if Normal in kinds else centres * np.exp(spread))


def lognormal_probability(log_mean: float, log_sd: float, lower: float, upper: float) -> float:
    """The probability that a lognormal run lies between `lower` and `upper`."""
    with np.errstate(divide="ignore"):
        low, high = (np.log([lower, upper]) - log_mean) / log_sd / math.sqrt(2)
    return (math.erfc(-high) - math.erfc(-low)) / 2


def lognormal_highest_density(log_mean: float, log_sd: float, level: float) -> tuple[float, float]:
    """The shortest range that holds `level` of a lognormal.

    The density is equal at points equally far from the mode on the log scale, which leaves one
    half-width to find, by bisection. Importing scipy.optimize would cost more than a forecast.
    """
    log_mode = log_mean - log_sd**2
    narrow, wide = 0.0, log_sd * (log_sd + 10)
    for _ in range(60):
        half = (narrow + wide) / 2
        bounds = math.exp(log_mode - half), math.exp(log_mode + half)
        if lognormal_probability(log_mean, log_sd, *bounds) < level:
            narrow = half
        else:
            wide = half
    return bounds
