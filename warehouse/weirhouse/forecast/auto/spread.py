"""Predictive distributions from earlier errors.

With an offset c, ln((run + c) / (forecast + c)) is taken to be logistic about zero, and a run below
zero to be zero. For a stock's whole run, each side of zero has a scale of its own.
"""

from __future__ import annotations

import numpy as np

from weirhouse.forecast.auto.configuration import Spread
from weirhouse.forecast.joint import BETWEEN_STOCKS
from weirhouse.stats import Floats
from weirhouse.stats.rolling import earlier, rolling_mean

LARGEST_ERROR = 3.0
"""No error counts as more than this, a factor of 20, so that one freak year cannot rule."""
COVERED = 0.8
"""A past year tells of a group's error if stocks that make up this much of it have errors."""


def offset(points: Floats, spread: Spread) -> Floats:
    """In fish. It gives a run of zero an error, and makes a collapse likelier than a boom."""
    return spread.offset * points + 1


def log_errors(points: Floats, actual: Floats, spread: Spread) -> Floats:
    shift = offset(points, spread)
    return np.clip(np.log((actual + shift) / (points + shift)), -LARGEST_ERROR, LARGEST_ERROR)


def expected_error(errors: Floats, usual: float, spread: Spread) -> Floats:
    """For each year, the mean size of the errors before it, drawn towards the usual size."""
    memory, known = earlier(errors.shape[-1], spread.discount), ~np.isnan(errors)
    total = np.abs(np.where(known, errors, 0.0)) @ memory.T + spread.prior_years * usual
    return total / (known @ memory.T + spread.prior_years)


def expected_error_of_sum(
    points: Floats, errors: Floats, expected: Floats, spread: Spread
) -> Floats:
    """The same for a member's sum of stocks. The arrays are stocks by years.

    Each past year's errors are applied, all together, to the forecasts of the year in hand. That
    keeps their correlation, and gives each stock the part that it has now.
    """
    sizes = np.nan_to_num(points + offset(points, spread))
    with np.errstate(invalid="ignore", divide="ignore"):
        shares, known = (sizes / sizes.sum(axis=0)).T, ~np.isnan(errors)
        covered = shares @ known
        replayed = np.abs(np.log(shares @ np.where(known, np.exp(errors), 0.0) / covered))
    memory = earlier(len(shares), spread.discount) * (covered >= COVERED)
    parts, together = shares * np.nan_to_num(expected.T), BETWEEN_STOCKS
    usual = np.sqrt(together * parts.sum(axis=1) ** 2 + (1 - together) * (parts**2).sum(axis=1))
    total = (memory * np.nan_to_num(replayed)).sum(axis=1) + spread.prior_years * usual
    return total / (memory.sum(axis=1) + spread.prior_years)


def run_signs(
    points: Floats, weights: Floats, seen: Floats, runs: Floats, step: int, spread: Spread
) -> dict[str, Floats]:
    """What tells how far a whole run may stray, beyond its own past errors.

    `points` and `weights` have auto's row and then the members'. `seen` is the part of the forecast
    whose brood has already shown itself as younger siblings.
    """
    answer = points[0]
    apart = np.nansum(weights[1:] * np.abs(log_errors(answer, points[1:], spread)), axis=0)
    usual = rolling_mean(np.log1p(runs), earlier(len(runs), spread.discount, step))
    return {
        "constant": np.ones(len(answer)),
        "disagreement": np.log(apart / 0.1 + 1),
        "siblings": seen,
        "level": np.nan_to_num(np.log1p(answer) - usual).clip(-2, 2),
        "size": np.log10(answer.clip(1e3, 1e7)) - 5,
    }


def run_scales(expected: Floats, signs: dict[str, Floats], spread: Spread) -> Floats:
    """A whole run's logistic scales: a row for below the forecast, and one for above."""
    sides = spread.below, spread.above
    slopes = np.array([[side.get(name, 0.0) for name in signs] for side in sides])
    return expected * np.exp(slopes @ np.array(list(signs.values())))


def quantiles(points: Floats, scales: Floats, probabilities: Floats, spread: Spread) -> Floats:
    """A row for each point, and a column for each probability.

    `scales` has one for each point, or two rows of them: below the point, and above it.
    """
    logits = np.log(probabilities / (1 - probabilities))
    below, above = np.broadcast_to(scales, (2, len(points)))[:, :, None]
    # In place, because there is a column for every draw.
    fish = np.hstack([below, above]) @ np.array([np.minimum(logits, 0), np.maximum(logits, 0)])
    np.expm1(fish, out=fish)
    fish *= (points + offset(points, spread))[:, None]
    fish += points[:, None]
    return np.maximum(fish, 0.0, out=fish)


def nearest_curve(points: Floats, p10: Floats, p90: Floats) -> tuple[Floats, Floats]:
    """The scale and offset in `run_distribution`: those that give p10 and p90, where any do."""
    with np.errstate(all="ignore"):
        shift = (points**2 - p10 * p90) / np.maximum(p10 + p90 - 2 * points, 0)
    shift = np.clip(np.nan_to_num(shift), 1, 10 * points + 1)
    return np.log((p90 + shift) / (p10 + shift)) / np.log(81), shift
