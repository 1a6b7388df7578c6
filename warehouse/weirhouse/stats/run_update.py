"""The season's run, from the count so far, its recent pace and the preseason forecast.

With R the run, F its forecast, C the count to date and P3 and P7 the counts of the last three and
seven days, two estimates are made from the same day of past seasons.

- By timing. ln(C / (R - C)) is regressed on ln(P3 / C) and ln(P7 / C): the pace tells a late run
  from a small one. That gives a likelihood for R, and F with its past errors gives the prior.
- By pace. ln((R - C) / F) is regressed on ln(C / F), ln(P3 / F) and ln(P7 / F).

Their quantiles are averaged on the log scale, and drawn towards the forecast's own while little has
usually come. Slopes are held near those usual in other rivers, so a short record will do. The form
and constants were chosen as docs/seasons.md says.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from weirhouse.stats import Floats
from weirhouse.stats.distributions import t_quantiles

PACE_DAYS = (3, 7)
PACE_WEIGHTS = np.array([0.3, 0.7])
HALF_LIFE = 15.0
"""A past season's weight halves with each this many seasons since."""
RECENT_HALF_LIFE = 4.0
"""The same for the intercepts, which follow a drift in timing, and for the forecast's errors."""
TIMING_FLOOR, PACE_FLOOR = 0.01, 0.03
"""Parts of the run that are added to counts, to keep a count of nothing within reach of a log."""
TIMING_SLOPE = 0.6
"""The usual fall in the log odds with the log pace, as a run starts. It doubles by the end."""
TIMING_PENALTY, PACE_PENALTY = 0.5, 4.5
"""The ridge penalties that hold the slopes near the usual ones."""
USUAL_TIMING_ERROR, USUAL_TIMING_SEASONS = 0.5, 2
USUAL_FORECAST_ERROR, USUAL_FORECAST_SEASONS = 0.4, 3
"""Log errors that are expected before any are seen, and how many seasons they count for."""
LARGEST_ERROR = 2.0
TAILS = 4
"""The degrees of freedom of the likelihood and the prior."""
LITTLE = 0.02
"""When this part of the run has usually come, the counts and the forecast weigh the same."""
NARROWING = 0.85
"""The mean of two estimates errs less than either."""
FEWEST_SEASONS = 4
PROBABILITIES = np.arange(1, 1000) / 1000


@dataclass(frozen=True)
class UpdatedRun:
    """The distribution of the season's run. It never goes below the count to date."""

    runs: Floats  # At PROBABILITIES.

    def quantiles(self, probabilities: Floats) -> Floats:
        return np.interp(probabilities, PROBABILITIES, self.runs)

    def chance_of(self, fish: float) -> float:
        """The probability of at least this many fish."""
        return float(np.mean(self.runs >= fish))


def update_run(forecasts: Floats, counts: Floats, paces: Floats, runs: Floats) -> UpdatedRun:
    """The rows go from the oldest season to this one, for which `runs` has no entry.

    `paces` has a column for each of PACE_DAYS, and a past forecast may be NaN. A net count below
    zero is taken as none.
    """
    counts, paces = np.maximum(counts, 0.0), np.maximum(paces, 0.0)
    runs = np.maximum(runs, counts[:-1])
    share = float(np.average(counts[:-1] / runs, weights=_weights(len(runs), HALF_LIFE)))
    has = ~np.isnan(forecasts)
    error = _forecast_error(runs[has[:-1]] / forecasts[has][:-1])

    by_timing = _by_timing(forecasts[-1], error, counts, paces, runs, share)
    by_pace = _by_pace(forecasts[has], counts[has], paces[has], runs[has[:-1]])
    alone = forecasts[-1] * np.exp(error * t_quantiles(TAILS, PROBABILITIES) * NARROWING)
    trust = share / (share + LITTLE)
    logs = np.average(
        np.log1p([by_timing, by_pace, np.maximum(alone, counts[-1])]),
        axis=0,
        weights=[trust / 2, trust / 2, 1 - trust],
    )
    median = np.median(logs)
    return UpdatedRun(np.maximum(np.expm1(median + NARROWING * (logs - median)), counts[-1]))


def _weights(seasons: int, half_life: float) -> Floats:
    return 0.5 ** (np.arange(seasons)[::-1] / half_life)


def _forecast_error(ratios: Floats) -> float:
    errors = np.minimum(np.abs(np.log(ratios)), LARGEST_ERROR)
    weights = [*_weights(len(errors), RECENT_HALF_LIFE), USUAL_FORECAST_SEASONS]
    return float(np.average(np.append(errors, USUAL_FORECAST_ERROR) ** 2, weights=weights) ** 0.5)


def _by_timing(
    forecast: float, error: float, counts: Floats, paces: Floats, runs: Floats, share: float
) -> Floats:
    count, size = counts[-1], max(forecast, counts[-1])
    floors = TIMING_FLOOR * np.append(runs, size)
    x = np.log((paces + floors[:, None]) / (counts + floors)[:, None])
    slopes = -TIMING_SLOPE * (1 + share) * PACE_WEIGHTS
    mean, variance, df = _predict(x, _log_odds(counts[:-1], runs), slopes, TIMING_PENALTY)
    variance = np.average([variance, USUAL_TIMING_ERROR**2], weights=[df, USUAL_TIMING_SEASONS])

    to_come = size * np.exp(np.linspace(-5.5, 3.5, 400))
    grid = count + to_come
    likelihood = _density((_log_odds(count, grid) - mean) / np.sqrt(variance))
    prior = _density(np.log(grid / forecast) / error)
    mass = likelihood * prior * to_come / (to_come + TIMING_FLOOR * grid)  # With the Jacobians.
    return np.interp(PROBABILITIES, (np.cumsum(mass) - mass / 2) / mass.sum(), grid)


def _log_odds(counts: Floats, runs: Floats) -> Floats:
    return np.log((counts + TIMING_FLOOR * runs) / (runs - counts + TIMING_FLOOR * runs))


def _density(t: Floats) -> Floats:
    return (1 + t**2 / TAILS) ** (-(TAILS + 1) / 2)


def _by_pace(forecasts: Floats, counts: Floats, paces: Floats, runs: Floats) -> Floats:
    """Usually the fish to come are in proportion to the pace, whatever the count."""
    x = np.log(np.column_stack([counts, paces]) / forecasts[:, None] + PACE_FLOOR)
    y = np.log((runs - counts[:-1]) / forecasts[:-1] + PACE_FLOOR)
    mean, variance, df = _predict(x, y, np.array([0.0, *PACE_WEIGHTS]), PACE_PENALTY)
    logs = np.minimum(mean + np.sqrt(variance) * t_quantiles(df, PROBABILITIES), 20.0)
    return counts[-1] + forecasts[-1] * np.maximum(0.0, np.exp(logs) - PACE_FLOOR)


def _predict(x: Floats, y: Floats, usual: Floats, penalty: float) -> tuple[float, float, float]:
    """The mean, variance and degrees of freedom of y at the last row of x, by ridge regression."""
    weights = _weights(len(y), HALF_LIFE)
    x = x - np.average(x[:-1], axis=0, weights=weights)
    past, now, level = x[:-1], x[-1], np.average(y, weights=weights)
    squares = past.T * weights @ past
    inverse = np.linalg.inv(squares + penalty * np.eye(len(usual)))
    slopes = usual + inverse @ (past.T * weights @ (y - level - past @ usual))
    residuals = y - level - past @ slopes
    drift = np.average(residuals, weights=_weights(len(y), RECENT_HALF_LIFE))

    seasons = weights.sum() ** 2 / (weights @ weights)
    df = max(1.0, seasons - 1 - np.trace(inverse @ squares))
    variance = np.average(residuals**2, weights=weights) * seasons / df
    return level + drift + now @ slopes, variance * (1 + 1 / seasons + now @ inverse @ now), df
