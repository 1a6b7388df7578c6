"""Forecasts from recent returns alone."""

import math

import numpy as np

from weirhouse.plugin import (
    Count,
    Decline,
    Floats,
    Forecast,
    Known,
    Method,
    Normal,
    earlier,
    from_hindcast,
    rolling_mean,
    setting,
)

SMOOTHING_WEIGHTS = np.linspace(0.01, 1, 100)


class Mean(Method):
    """R[y] = the mean of R in the last n years, or in the last n years of the same line."""

    name = "mean"
    title = "Mean of recent years"
    description = """The forecast is the mean return $R$ of the last $n$ years. Pink salmon of odd
        and even years are separate populations, so for them the years are two apart ($k = 2$)."""
    equation = r"\hat R_y = \frac{1}{n} \sum_{i=1}^{n} R_{y - ik}"
    family = "recent"

    years: Count = setting(5, "How many years to average", ge=1)
    step: Count | None = setting(None, "Years between them; 2 for pink salmon, else 1", ge=1)

    def forecast(self, known: Known) -> Forecast:
        step = self.step or known.line_step
        after = known.now - (known.years_ahead - 1) // step * step  # The first year not yet known.
        if forecast := self._following(known.usable_response()[:after].tolist(), step):
            return forecast
        raise Decline(f"there are no returns in the last {self.years * step} years")

    def forecast_each(self, known: Known, places: np.ndarray) -> list[Forecast | None]:
        past, step = known.usable_response().tolist(), self.step or known.line_step
        return [self._following(past[:now], step) for now in places.tolist()]

    def _following(self, past: list[float], step: int) -> Forecast | None:
        returns = [fish for fish in past[-step::-step][: self.years] if not math.isnan(fish)]
        if not (n := len(returns)):
            return None
        mean, spread = sum(returns) / n, None
        statistics = {"mean": mean, "years": float(n)}
        if n > 1:
            statistics["sd"] = math.dist(returns, [mean] * n) / math.sqrt(n - 1)
            spread = Normal(mean, statistics["sd"] * math.sqrt(1 + 1 / n), n - 1)
        short = [f"only {n} of the {self.years} years could be used"] * (n < self.years)
        return Forecast(mean, spread, warnings=short, statistics=statistics)

    def hindcast(self, known: Known) -> Floats:
        weights = earlier(len(known.years), step=self.step or known.line_step, window=self.years)
        return rolling_mean(known.usable_response(), weights)


class LastYear(Method):
    """R[y] = R[y - 1], or R[y - 2] for pink salmon."""

    name = "last_year"
    title = "Last year's return"
    description = """The forecast is last year's return $R$ ($k = 1$) or, for pink salmon, that of
        the same line two years ago ($k = 2$)."""
    equation = r"\hat R_y = R_{y - k}"
    family = "recent"

    def lag(self, known: Known) -> int:
        return known.line_step

    def forecast(self, known: Known) -> Forecast:
        lacking = f"there is no return in {known.year - self.lag(known)} to use"
        return from_hindcast(known, self.hindcast(known), lacking)

    def hindcast(self, known: Known) -> Floats:
        return known.usable_response(self.lag(known))


class LastCycle(LastYear):
    """R[y] = R[y - total age]"""

    name = "last_cycle"
    title = "Return a generation ago"
    description = """The forecast is the return $R$ of the same age one generation of $k$ years ago,
        which suits a stock whose runs rise and fall in a cycle."""

    years: Count | None = setting(None, "Length of the cycle; the total age if left out", ge=1)

    def lag(self, known: Known) -> int:
        return self.years or known.generation


class ExponentialSmoothing(Method):
    """L[y + 1] = a R[y] + (1 - a) L[y], starting from the first return."""

    name = "exponential_smoothing"
    title = "Exponential smoothing"
    description = r"""The forecast is a level $L$ that moves part of the way towards each new return
        $R$. Unless it is set, the part $\alpha$ is the one with the least squared error in past
        years. Pink salmon use the years of their own line."""
    equation = r"L_{y+1} = \alpha R_y + (1 - \alpha) L_y"
    family = "recent"

    alpha: float | None = setting(None, "Weight of the latest year; else fitted", gt=0, le=1)
    log: bool = setting(False, "Whether to smooth ln(R + 1)")
    min_years: Count = setting(5, "Fewest years to fit", ge=3)

    def forecast(self, known: Known) -> Forecast:
        returns = known.usable_response()[known.now % known.line_step : known.now : known.line_step]
        returns = returns[~np.isnan(returns)]
        if len(returns) < self.min_years:
            raise Decline(f"it has {len(returns)} usable years and needs {self.min_years}")
        first, *later = np.log1p(returns) if self.log else returns
        alphas = np.array([self.alpha]) if self.alpha else SMOOTHING_WEIGHTS
        levels, squares = np.full(len(alphas), first), np.zeros(len(alphas))
        for value in later:
            squares += (value - levels) ** 2
            levels += alphas * (value - levels)
        best = squares.argmin()
        spread = Normal(levels[best], np.sqrt(squares[best] / len(later)), len(later))
        return around(spread, self.log, {"alpha": alphas[best]})


class _Unlogged:
    """The distribution of R, when ln(R + 1) has the one given."""

    def __init__(self, logged: Normal) -> None:
        self.logged = logged

    def quantiles(self, probabilities: Floats) -> Floats:
        return np.expm1(self.logged.quantiles(probabilities))


def around(spread: Normal, is_log: bool, statistics: dict[str, float]) -> Forecast:
    """The forecast of a time-series model of R, or of ln(R + 1)."""
    if is_log:
        return Forecast(float(np.expm1(spread.mean)), _Unlogged(spread), statistics=statistics)
    return Forecast(float(spread.mean), spread, statistics=statistics)


METHODS = [Mean, LastYear, LastCycle, ExponentialSmoothing]
