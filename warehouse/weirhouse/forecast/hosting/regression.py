"""Fitting for methods, with one treatment of gaps, zeros, few years and extrapolation."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from weirhouse.forecast.hosting.known import Broods, Known
from weirhouse.forecast.hosting.method import Decline, Forecast
from weirhouse.stats import Flags, Floats
from weirhouse.stats.distributions import LogNormal, Normal
from weirhouse.stats.least_squares import LeastSquares, SingularFit, least_squares, lines
from weirhouse.wording import year_list

FEW_YEARS = 10
FEWEST_ERRORS = 5


@dataclass(frozen=True)
class Regression:
    """A fit, and its prediction for the year being forecast, on the scale that was fitted."""

    fit: LeastSquares
    used: Flags
    mean: float
    sd: float
    warnings: tuple[str, ...]

    def linear(self, times: float = 1.0) -> Forecast:
        """The forecast when fish = `times` x the response."""
        spread = Normal(self.mean * times, self.sd * times, self.fit.df_residual)
        return Forecast(spread.mean, spread, self.fit, self.warnings)

    def logarithmic(self, times: float = 1.0, base: float = math.e) -> Forecast:
        """The forecast when fish = `times` x `base` ^ the response, with no bias correction."""
        median = times * float(np.power(base, self.mean))
        spread = LogNormal(median, self.sd * math.log(base), self.fit.df_residual)
        return Forecast(median, spread, self.fit, self.warnings)

    def line(self, x: Floats) -> Floats:
        """The fitted response at values of a single term."""
        return self.fit.predict(x[:, None])


def regress(
    known: Known,
    response: Floats,
    terms: Mapping[str, Floats],
    *,
    predictors: Mapping[str, Floats] | None = None,
    broods: Broods | None = None,
    intercept: bool = True,
    min_years: int = 0,
    discount: float = 1.0,
) -> Regression:
    """Regress `response` on `terms` over the usable years, and predict the year being forecast.

    `predictors` are the terms' raw ingredients, by which missing values and extrapolation are
    reported. With `broods`, the arrays are by brood year. Years with a gap (NaN), or a zero under
    a logarithm or in a divisor (infinity), are left out with a warning. With a `discount`, each
    year weighs that much of the next one nearer to the forecast.
    """
    now, usable = (broods.now, broods.usable) if broods else (known.now, known.usable)
    predictors = predictors or terms
    for name, values in predictors.items():
        if math.isnan(values[now]):
            raise Decline(f"it needs {name} for this forecast, and there is no value")
    series = np.array([response, *terms.values()], dtype=float)
    x = series[1:].T
    if not all(map(math.isfinite, x[now].tolist())):
        raise Decline(f"{' or '.join(predictors)} is zero or less, which has no logarithm")
    used, warnings = _choose_years(known, series, usable)
    _require(used, max(min_years, len(terms) + intercept + 1))
    weights = discount ** np.abs(np.flatnonzero(used) - now) if discount != 1 else None
    try:
        fit = least_squares(x[used], response[used], tuple(terms), intercept, weights)
    except SingularFit:
        raise Decline("the fit is singular: a predictor is constant or repeats another") from None
    warnings += _few(fit.n)
    for name, values in predictors.items():
        warnings += _beyond(name, values[now], min(seen := values[used].tolist()), max(seen))
    return Regression(
        fit, used, float(fit.predict(x[now])), fit.prediction_sd(x[now]), (*warnings,)
    )


def regress_each(
    known: Known,
    places: np.ndarray,
    usable: Flags,
    response: Floats,
    term: tuple[str, Floats],
    predictor: tuple[str, Floats],
    intercept: bool = True,
    min_years: int = 0,
) -> list[Regression | None]:
    """`regress` on one named term for each of `places`, over the years in its row of `usable`.

    It is None where `regress` must be asked, as it is where that would decline.
    """
    (name, x), (raw_name, raw) = term, predictor
    series = np.array([response, x])
    used = usable & np.isfinite(series).all(axis=0)
    n, first, last = used.sum(axis=1), used.argmax(axis=1), len(x) - used[:, ::-1].argmax(axis=1)
    has_holes = (last - first > n) | (usable & np.isinf(series).any(axis=0)).any(axis=1)
    can = (n >= min_years) & np.isfinite(x[places]) & ~np.isnan(raw[places])
    lows, highs = np.where(used, raw, np.inf).min(axis=1), np.where(used, raw, -np.inf).max(axis=1)
    ranges = np.array([raw[places], lows, highs]).T.tolist()
    made: list[Regression | None] = [None] * len(places)
    for row, fit in enumerate(lines(x, response, used, name, intercept)):
        if fit and can[row]:
            warnings = _choose_years(known, series, usable[row])[1] if has_holes[row] else []
            warnings += _few(fit.n) + _beyond(raw_name, *ranges[row])
            at = float(x[places[row]])
            if intercept:
                (a, b), ((aa, ab), (_, bb)) = fit.coefficients.tolist(), fit.inverse.tolist()
            else:
                a, b, aa, ab, bb = 0.0, fit.coefficients.item(), 0.0, 0.0, fit.inverse.item()
            sd = fit.residual_sd * math.sqrt(1 + aa + at * (2 * ab + at * bb))
            made[row] = Regression(fit, used[row], a + b * at, sd, (*warnings,))
    return made


def average(
    known: Known,
    values: Floats,
    *,
    times: float = 1.0,
    usable: Flags | None = None,
    centre: Callable[[Floats], float] = np.mean,
    min_years: int = 1,
) -> Forecast:
    """`times` x the mean of the usable values, with the interval of one more such value."""
    used, warnings = _choose_years(known, values[None], known.usable if usable is None else usable)
    n, chosen = _require(used, min_years), values[used]
    mean = float(chosen.sum() / n)
    point = mean if centre is np.mean else float(centre(chosen))
    statistics = {"mean" if centre is np.mean else "centre": point, "years": float(n)}
    spread = None
    if n > 1:
        statistics["sd"] = math.sqrt((chosen - mean) @ (chosen - mean) / (n - 1))
        spread = Normal(point, statistics["sd"] * math.sqrt(1 + 1 / n), n - 1).times(times)
    return Forecast(point * times, spread, warnings=warnings, statistics=statistics)


def from_hindcast(known: Known, points: Floats, lacking: str) -> Forecast:
    """The forecast among a method's `hindcast` points, with an interval from its earlier errors.

    If there is none, it declines with the reason `lacking`.
    """
    point = float(points[known.now])
    if math.isnan(point):
        raise Decline(lacking)
    past, actual = points[: known.now], known.usable_response()[: known.now]
    in_logs = point > 0 and ((past > 0) & (actual > 0)).sum() >= FEWEST_ERRORS
    errors = np.log(past / actual) if in_logs else past - actual  # A rare age is mostly zeros.
    errors = errors[np.isfinite(errors)]
    if len(errors) < FEWEST_ERRORS:
        return Forecast(point)
    shape = LogNormal if in_logs else Normal
    return Forecast(point, shape(point, math.sqrt(np.mean(errors**2)), len(errors)))


def log_ratio(top: Floats, bottom: Floats) -> Floats:
    """ln(top / bottom); infinite, not NaN, where both are zero."""
    return np.where((top == 0) & (bottom == 0), np.inf, np.log(top) - np.log(bottom))


def _choose_years(known: Known, series: Floats, usable: Flags) -> tuple[Flags, list[str]]:
    """The years in which every row of `series` has a number, and warnings of those left out."""
    sums = np.abs(series).sum(axis=0)  # NaN where any is missing; else infinite where any is.
    used, warnings = usable & np.isfinite(sums), []
    if len(zeros := known.years[usable & np.isinf(sums)]):
        warnings.append(f"left out for a count of zero: {year_list(zeros)}")
    span = used.nonzero()[0]
    if len(span) and span[-1] - span[0] >= len(span):
        gaps = span[0] + np.flatnonzero((usable & np.isnan(sums))[span[0] : span[-1]])
        if len(gaps):
            warnings.append(f"left out for missing data: {year_list(known.years[gaps])}")
    return used, warnings


def _few(years: int) -> list[str]:
    return [f"the fit rests on only {years} years"] if years < FEW_YEARS else []


def _beyond(name: str, value: float, low: float, high: float) -> list[str]:
    if low <= value <= high:
        return []
    return [
        f"this is an extrapolation: {name}, at {_shown(value)}, is outside the "
        f"fitted range of {_shown(low)} to {_shown(high)}"
    ]


def _require(used: Flags, needed: int) -> int:
    count = int(np.count_nonzero(used))
    if count < max(needed, 1):
        raise Decline(f"it has {count} usable years and needs {max(needed, 1)}")
    return count


def _shown(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.4g}"
