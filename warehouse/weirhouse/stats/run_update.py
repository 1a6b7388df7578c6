"""The fish still to come, from the count so far, its recent pace and the preseason forecast.

With F the forecast, C the count to date, P the count of the last few days and e = FLOOR x F,

    ln((to come + e) / F) = a + b ln((C + e) / F) + c ln((P + e) / F)
                              + g ln((L + e) / F) + h ln(M / F)

is fitted to the same day of past seasons. Early on, b and c are small and the forecast rules;
later, the counts do. The pace tells a late run from a small one. L, the last run, and M, the
long-term mean, improve on a forecast that is only a mean of recent runs; for a real forecast both
are F itself. The form and constants were chosen on Bristol Bay before 2005: see docs/seasons.md.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import stdtrit

from weirhouse.stats import Floats

PACE_DAYS = 5
HALF_LIFE = 10.0
"""A past season's weight halves with each this many seasons since."""
DRIFT_HALF_LIFE = 4.0
"""The same for the intercept, which follows a drift in timing."""
FLOOR = 0.02
"""Keeps a count of nothing within reach of a logarithm."""
PRIOR_SLOPES = (0.1, 0.4, 0.2, 0.2)
PENALTY = 3.0
"""The ridge penalty that holds b, c, g and h near PRIOR_SLOPES when there are few seasons."""
FEWEST_SEASONS = 4


@dataclass(frozen=True)
class UpdatedRun:
    """The distribution of the season's run. It never goes below the count to date."""

    counted: float
    forecast: float
    log_mean: float
    log_sd: float
    df: float

    def quantiles(self, probabilities: Floats) -> Floats:
        logs = self.log_mean + self.log_sd * stdtrit(self.df, probabilities)
        return self.counted + self.forecast * np.maximum(0.0, np.exp(logs) - FLOOR)

    @property
    def point(self) -> float:
        """The run with the least expected percentage error: the median, weighted by 1 / run.

        When little is known that falls far below the median, so it stops at the lower quartile.
        """
        runs = self.quantiles((np.arange(999) + 0.5) / 999)
        weights = np.cumsum(1 / (runs + FLOOR * self.forecast))
        return float(max(np.interp(weights[-1] / 2, weights, runs), np.quantile(runs, 0.25)))


def update_run(forecasts: Floats, signs: Floats, runs: Floats) -> UpdatedRun:
    """`signs` has the columns C, P, L and M. The rows go from the oldest season to this one, for
    which `runs` has no entry.
    """
    counts = signs[:, 0]
    x = np.log(signs / forecasts[:, None] + [FLOOR, FLOOR, FLOOR, 0])
    y = np.log(np.maximum(0.0, runs - counts[:-1]) / forecasts[:-1] + FLOOR)
    ago = np.arange(len(y))[::-1]
    weights = 0.5 ** (ago / HALF_LIFE)
    x -= np.average(x[:-1], axis=0, weights=weights)
    past, now, level = x[:-1], x[-1], np.average(y, weights=weights)

    squares, prior = past.T * weights @ past, np.array(PRIOR_SLOPES)
    inverse = np.linalg.inv(squares + PENALTY * np.eye(len(prior)))
    slopes = prior + inverse @ (past.T * weights @ (y - level - past @ prior))
    residuals = y - level - past @ slopes
    drift = np.average(residuals, weights=0.5 ** (ago / DRIFT_HALF_LIFE))

    seasons = weights.sum() ** 2 / (weights @ weights)
    df = max(1.0, seasons - 1 - np.trace(inverse @ squares))
    variance = np.average(residuals**2, weights=weights) * seasons / df
    log_sd = math.sqrt(variance * (1 + 1 / seasons + now @ inverse @ now))
    return UpdatedRun(counts[-1], forecasts[-1], level + drift + now @ slopes, log_sd, df)
