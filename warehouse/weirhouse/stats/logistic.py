"""Logistic time-of-entry curves: p = 1 / (1 + exp(-slope (day - midpoint)))."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import expit, logit

from weirhouse.stats import Floats


class NoCurve(ValueError):
    """The samples do not determine a curve. The message says why."""


@dataclass(frozen=True)
class Logistic:
    midpoint: float
    slope: float
    midpoint_se: float | None = None

    @property
    def intercept(self) -> float:
        """The a of the form ln(p / (1 - p)) = a + b day."""
        return -self.slope * self.midpoint


def linearised_fit(days: Floats, shares: Floats, patch: float = 1e-4) -> Logistic:
    """Least squares on the log odds. Shares of 0 and 1 have none, so they move in by `patch`."""
    design = _design(days)
    log_odds = logit(np.where(shares <= 0, patch, np.where(shares >= 1, 1 - patch, shares)))
    inverse = np.linalg.inv(design.T @ design)
    coefficients = inverse @ design.T @ log_odds
    residuals = log_odds - design @ coefficients
    return _curve(days, coefficients, inverse * (residuals @ residuals) / (len(days) - 2))


def binomial_fit(days: Floats, shares: Floats, sizes: Floats | None = None) -> Logistic:
    """Maximum likelihood, by Newton's method. Shares of 0 and 1 need no patch.

    The standard error is widened by any scatter beyond the binomial's. Without `sizes`, samples
    count equally and the scatter alone sets it.
    """
    design = _design(days)
    some, not_all = days[shares > 0], days[shares < 1]
    if not (len(some) and len(not_all)) or not (
        some.min() < not_all.max() and not_all.min() < some.max()
    ):
        raise NoCurve("the stocks hardly overlap in the samples, so any steep curve would fit")
    weights = np.ones(len(days)) if sizes is None else sizes

    def loss(coefficients: Floats) -> float:
        log_odds = design @ coefficients
        return float(weights @ (np.logaddexp(0, log_odds) - shares * log_odds))

    coefficients = np.zeros(2)
    for _ in range(200):
        fitted = expit(design @ coefficients)
        inverse = np.linalg.inv(design.T * (weights * fitted * (1 - fitted)) @ design)
        step = inverse @ design.T @ (weights * (shares - fitted))
        if np.abs(step).max() < 1e-9:
            break
        while loss(coefficients + step) > loss(coefficients) * (1 + 1e-12):
            step /= 2
        coefficients = coefficients + step
    else:
        raise NoCurve("the fit did not settle")
    variances = np.maximum(fitted * (1 - fitted), 1e-12)
    dispersion = float(weights @ ((shares - fitted) ** 2 / variances)) / (len(days) - 2)
    return _curve(days, coefficients, inverse * max(dispersion, 0 if sizes is None else 1))


def average_curve(curves: list[Logistic]) -> Logistic:
    """The mean midpoint and slope. Pooling the years' samples instead would flatten the curve."""
    if len(curves) == 1:
        return curves[0]
    midpoints = np.array([curve.midpoint for curve in curves])
    return Logistic(
        float(midpoints.mean()),
        float(np.mean([curve.slope for curve in curves])),
        float(midpoints.std(ddof=1)) / math.sqrt(len(curves)),
    )


def _design(days: Floats) -> Floats:
    if len(set(days)) < 3:
        raise NoCurve("a curve needs samples on three dates or more")
    return np.column_stack([np.ones(len(days)), days - days.mean()])


def _curve(days: Floats, coefficients: Floats, covariance: Floats) -> Logistic:
    level, slope = coefficients
    if slope < 1e-9:
        raise NoCurve("the later stock's share does not rise; list the stocks in order of entry")
    gradient = np.array([-1 / slope, level / slope**2])
    error = math.sqrt(max(0.0, gradient @ covariance @ gradient))
    return Logistic(float(days.mean() - level / slope), float(slope), error)
