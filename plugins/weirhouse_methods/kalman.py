"""Sibling and Ricker lines whose intercept follows a random walk."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from weirhouse.plugin import (
    Broods,
    Count,
    Decline,
    Flags,
    Floats,
    Forecast,
    Known,
    LogNormal,
    Normal,
    Regression,
    log_ratio,
    regress,
    regress_each,
    setting,
)
from weirhouse_methods.brood_base import SPLIT_BY_AGE, BroodFit, BroodMethod
from weirhouse_methods.siblings import SIBLINGS, SiblingMethod, drawn

DRIFT_SHARES = 1 / (1 + np.exp(-np.linspace(-14, 14, 561)))
"""The part of a year's variance that may be drift rather than noise: from none to all."""


@dataclass(frozen=True)
class DriftingLine:
    """y = a[t] + b x + noise, with the intercept to forecast from."""

    intercept: float
    slope: float
    sd: float  # Of the forecast.
    noise_sd: float
    drift_sd: float
    used: Flags
    warnings: tuple[str, ...]

    def at(self, x: Floats) -> Floats:
        return self.intercept + self.slope * x

    def forecast(self, x: float, times: float | None) -> Forecast:
        """In fish: as it stands or, with `times`, that multiple of its exponential."""
        mean, df = self.intercept + self.slope * x, int(self.used.sum()) - 2
        statistics = {n: getattr(self, n) for n in ("intercept", "slope", "noise_sd", "drift_sd")}
        point = mean if times is None else times * np.exp(mean)
        spread = (Normal if times is None else LogNormal)(point, self.sd, df)
        return Forecast(point, spread, warnings=self.warnings, statistics=statistics)


def drifting_line(
    known: Known,
    y: Floats,
    x: Floats,
    predictors: dict[str, Floats],
    min_years: int,
    broods: Broods | None = None,
    recent: int = 1,
    anchored: bool = False,
) -> DriftingLine:
    """The maximum-likelihood fit, which is that of a Kalman filter, found by matrix algebra.

    The walk starts from the first year's residual, with that year's noise. If `anchored`, it starts
    at the least-squares intercept instead, and the likelihood is climbed from equal variances to
    the nearest peak. The forecast's intercept is the mean of the last `recent` smoothed ones.
    """
    now = broods.now if broods else known.now
    y = np.where(np.arange(len(y)) < now, y, np.nan)
    static = regress(known, y, {"x": x}, predictors=predictors, broods=broods, min_years=min_years)
    if not static.fit.ss_residual:
        raise Decline("the line fits exactly, which leaves no drift to estimate")
    return _set_adrift(static, y, x, now, recent, anchored)


def _set_adrift(
    static: Regression, y: Floats, x: Floats, now: int, recent: int, anchored: bool
) -> DriftingLine:
    fitted = static.used.nonzero()[0]
    first, later = fitted[0], fitted[1:]
    start_x, start_y = (0.0, static.fit.coefficients[0]) if anchored else (x[first], y[first])
    shared = 0.0 if anchored else 1.0
    rotate, walk, precision, log_determinants = _rotation(tuple((later - first).tolist()), shared)
    dx, dy = rotate @ (x[later] - start_x), rotate @ (y[later] - start_y)
    guess = static.fit.coefficients[1]  # Measured from it, the sums of squares lose no digits.
    rest = dy - guess * dx
    sxx, sxy, syy = np.array([dx * dx, dx * rest, rest * rest]) @ precision.T
    variances = (syy - sxy**2 / sxx) / len(later)
    deviance = len(later) * np.log(variances) + log_determinants
    best = _nearest_trough(deviance) if anchored else int(deviance.argmin())

    share, slope, variance = DRIFT_SHARES[best], guess + sxy[best] / sxx[best], variances[best]
    links = (share * walk[-recent:] + (1 - share) * shared) @ rotate.T  # Of intercepts with data.
    smoothed = start_y - slope * start_x + links @ (precision[best] * (dy - slope * dx))
    unexplained = share * (now - first) + (1 - share) * (1 + shared)
    unexplained -= links[-1] ** 2 @ precision[best]
    leverage = x[now] - start_x - links[-1] @ (precision[best] * dx)
    unexplained += leverage**2 / sxx[best]
    return DriftingLine(
        float(smoothed.sum() / len(smoothed)),
        float(slope),
        *np.sqrt(variance * np.array([unexplained, 1 - share, share])).tolist(),
        used=static.used,  # type: ignore[misc]
        warnings=static.warnings,
    )


@lru_cache(maxsize=64)
def _rotation(steps: tuple[int, ...], shared: float) -> tuple[Floats, Floats, Floats, Floats]:
    """One rotation makes both covariances diagonal, so that every share of drift is tried at once.

    It depends only on which years are fitted. With it come the covariance of the walk and, for
    each share, the precisions of the rotated data and the log determinant of their covariance.
    """
    walk, noise = np.minimum.outer(steps, steps), np.eye(len(steps)) + shared
    whiten = np.linalg.inv(np.linalg.cholesky(noise))
    values, vectors = np.linalg.eigh(whiten @ walk @ whiten.T)
    variances = 1 + np.outer(DRIFT_SHARES, values - 1)
    return vectors.T @ whiten, walk, 1 / variances, np.log(variances).sum(axis=1)


def _nearest_trough(values: Floats) -> int:
    """Where one arrives by going downhill from the middle."""
    here = len(values) // 2
    step = 1 if values[here + 1] < values[here - 1] else -1
    ahead = values[here::step]
    falls = ahead[1:] < ahead[:-1]
    return here + step * (len(falls) if falls.all() else int(falls.argmin()))


class SiblingKalman(SiblingMethod):
    """R = a[t] + b A, or the same in logarithms; a[t] = a[t - 1] + w"""

    name = "sibling_kalman"
    title = "Sibling regression with a drifting intercept"
    description = r"""The return $R$ of one age is regressed on the return $A$ of the same brood a
        year earlier, with an intercept that follows a random walk (a Kalman filter). The slope and
        both variances are fitted by maximum likelihood."""
    equation = r"R_y = \alpha_y + \beta A_y + \varepsilon_y, \qquad \alpha_y = \alpha_{y-1} + w_y"

    log: bool = setting(False, "Whether to fit the logarithms of both returns")
    recent_intercepts: Count = setting(1, "How many of the latest intercepts to average", ge=1)
    anchored: bool = setting(False, "Whether to start from least squares, as ForecastR does")
    min_years: Count = setting(8, "Fewest years to fit", ge=5)

    def from_siblings(self, known: Known, younger: Floats) -> Forecast:
        x, y = np.log([younger, known.response()]) if self.log else (younger, known.response())
        line = drifting_line(
            known,
            y,
            x,
            {SIBLINGS: younger},
            self.min_years,
            recent=self.recent_intercepts,
            anchored=self.anchored,
        )
        forecast = line.forecast(x[known.now], 1.0 if self.log else None)
        curve = (lambda a: np.exp(line.at(np.log(a)))) if self.log else line.at
        return drawn(forecast, known, younger, line.used, curve)

    def forecast_each(self, known: Known, places: np.ndarray) -> list[Forecast | None]:
        def fits(younger: Floats, usable: Flags) -> list[Forecast | None]:
            x, y = np.log([younger, known.response()]) if self.log else (younger, known.response())
            statics = regress_each(
                known, places, usable, y, ("x", x), (SIBLINGS, younger), min_years=self.min_years
            )
            made: list[Forecast | None] = [None] * len(places)
            for row, now in enumerate(places.tolist()):
                if static := statics[row]:
                    line = _set_adrift(static, y, x, now, self.recent_intercepts, self.anchored)
                    made[row] = line.forecast(x[now], 1.0 if self.log else None)
            return made

        return self.each_year(known, places, fits)


class RickerKalman(BroodMethod):
    """ln(R / S) = a[t] + b S; a[t] = a[t - 1] + w"""

    name = "ricker_kalman"
    title = "Ricker curve with drifting productivity"
    description = (
        """The Ricker curve of recruits $R$ on spawners $S$ is given a productivity $a$ that follows
        a random walk from brood to brood (a Kalman filter). The forecast uses its latest value."""
        + SPLIT_BY_AGE
    )
    equation = r"\ln \frac{R_t}{S_t} = a_t + b S_t + \varepsilon_t, \qquad a_t = a_{t-1} + w_t"

    min_years: Count = setting(8, "Fewest broods to fit", ge=5)

    def recruits(self, known: Known, broods: Broods) -> BroodFit:
        s = broods.spawners
        productivity = log_ratio(broods.recruits, s)
        line = drifting_line(
            known, productivity, s, {"the spawner count": s}, self.min_years, broods
        )
        forecast = line.forecast(s[broods.now], s[broods.now])
        return BroodFit(forecast, line.used, lambda s: s * np.exp(line.at(s)))


METHODS = [SiblingKalman, RickerKalman]
