"""An age's return from that of its younger siblings, for a river or for any group of rivers."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from weirhouse.plugin import (
    Count,
    Decline,
    Flags,
    Floats,
    Forecast,
    Known,
    Method,
    Regression,
    Relation,
    earlier,
    parse_age,
    regress,
    regress_each,
    rolling_line,
    rolling_mean,
    setting,
)
from weirhouse_methods.averages import Mean
from weirhouse_methods.covariate_terms import READS, Covariate
from weirhouse_methods.rates import AVERAGING, Averaging, by_rate
from weirhouse_methods.references import ADFG_1984

SIBLINGS = "last year's return of siblings"
STATISTICS = "sibling_return", "years_higher", "correlation"
Fits = Callable[[Floats, Flags], list[Forecast | None]]


class SiblingMethod(Method):
    """A subclass supplies `from_siblings`."""

    family = "sibling"

    pooled: int = setting(1, "How many younger ages of the brood to add up", ge=1, le=5)
    youngest_mean: Count | None = setting(
        None, "Years to average for an age that has no younger sibling; else it declines", ge=1
    )
    finished_broods: bool = setting(False, "Whether to fit only broods whose oldest age is back")

    def from_siblings(self, known: Known, younger: Floats) -> Forecast:
        raise NotImplementedError

    def forecast(self, known: Known) -> Forecast:
        try:
            younger = self.younger(known)
        except Decline:
            if not (known.age and self.youngest_mean):
                raise
            return Mean(years=self.youngest_mean).forecast(known)
        latest, older = younger[known.now], known.usable_response()
        statistics = {"sibling_return": latest, "years_higher": np.count_nonzero(younger > latest)}
        if self.finished_broods:
            younger[known.now - years_to_finish(known) : known.now] = np.nan
        forecast = self.from_siblings(known, younger)
        both = ~np.isnan(younger + older)
        if not math.isnan(r := correlations(younger, older, both[None])[0]):
            statistics["correlation"] = r
        return replace(forecast, statistics={**forecast.statistics, **statistics})

    def each_year(self, known: Known, places: np.ndarray, fits: Fits) -> list[Forecast | None]:
        """`forecast_each`, given what `from_siblings` would for each place and its usable years."""
        if self.pooled > 1:
            return [None] * len(places)
        try:
            younger = self.younger(known)
        except Decline:
            if not self.youngest_mean:
                raise
            return Mean(years=self.youngest_mean).forecast_each(known, places)
        back = places[:, None] - np.arange(len(younger))
        usable = known.usable & (back > (years_to_finish(known) if self.finished_broods else 0))
        higher = ((back > 0) & (younger > younger[places, None])).sum(axis=1)
        older = known.response()
        r = correlations(younger, older, usable & ~np.isnan(younger + older))
        made = fits(younger, usable)
        for row, figures in enumerate(np.array([younger[places], higher, r]).T.tolist()):
            if f := made[row]:
                own = dict(zip(STATISTICS, figures, strict=True))
                if math.isnan(own["correlation"]):
                    del own["correlation"]
                made[row] = Forecast(
                    f.point, f.distribution, f.fit, f.warnings, {**f.statistics, **own}
                )
        return made

    def younger(self, known: Known) -> Floats:
        """By the return year of the age being forecast."""
        total = known.returns(known.sibling(), lag=1)
        for years in range(2, self.pooled + 1):
            age = parse_age(known.age or "").younger(years)
            if age and not np.isnan(returns := known.returns(age.label, lag=years)).all():
                total = total + returns
        return total

    @property
    def is_plain(self) -> bool:
        """Whether the choice of predictor is the same in every year, as a fast hindcast needs."""
        return self.pooled == 1 and not self.youngest_mean and not self.finished_broods


class SiblingRegression(SiblingMethod):
    discount: float = setting(1.0, "Weight of each year relative to the next", gt=0, le=1)
    min_years: Count = setting(5, "Fewest years to fit", ge=3)

    def fit(
        self, known: Known, y: Floats, terms: dict[str, Floats], raw: Floats, intercept: bool = True
    ) -> Regression:
        return regress(
            known,
            y,
            terms,
            predictors={SIBLINGS: raw},
            intercept=intercept,
            min_years=self.min_years,
            discount=self.discount,
        )

    def fit_each(
        self,
        known: Known,
        places: np.ndarray,
        usable: Flags,
        y: Floats,
        term: tuple[str, Floats],
        raw: Floats,
        intercept: bool = True,
    ) -> list[Regression | None]:
        if self.discount != 1:
            return [None] * len(places)
        return regress_each(
            known, places, usable, y, term, (SIBLINGS, raw), intercept, self.min_years
        )


class Sibling(SiblingRegression):
    """R = a + b A, or R = b A"""

    name = "sibling"
    title = "Sibling regression"
    description = """The return $R$ of one age is regressed on the return $A$ of the same brood a
        year earlier and a year younger. With a discount under 1, recent years count for more."""
    equation = r"R = \alpha + \beta A + \varepsilon"
    reference = ADFG_1984

    intercept: bool = setting(True, "False forces the line through the origin")

    def from_siblings(self, known: Known, younger: Floats) -> Forecast:
        model = self.fit(known, known.response(), {"A": younger}, younger, self.intercept)
        return drawn(model.linear(), known, younger, model.used, model.line)

    def forecast_each(self, known: Known, places: np.ndarray) -> list[Forecast | None]:
        def fits(younger: Floats, usable: Flags) -> list[Forecast | None]:
            y, term = known.response(), ("A", younger)
            models = self.fit_each(known, places, usable, y, term, younger, self.intercept)
            return [model.linear() if model else None for model in models]

        return self.each_year(known, places, fits)

    def hindcast(self, known: Known) -> Floats | None:
        if not self.is_plain:
            return None
        weights = earlier(len(known.years), self.discount)
        older = known.usable_response()
        return rolling_line(self.younger(known), older, weights, self.intercept, self.min_years)


class SiblingLogPower(SiblingRegression):
    """ln R = a + b ln A"""

    name = "sibling_log_power"
    title = "Log-power sibling regression"
    description = r"""The logarithm of the return $R$ of one age is regressed on that of the return
        $A$ of the same brood a year earlier. The forecast is the median or, with the correction for
        bias, the mean: the median times $e^{s^2 (n - 2) / 2n}$."""
    equation = r"\ln R = \alpha + \beta \ln A + \varepsilon"

    bias_correction: bool = setting(False, "Whether to forecast the mean rather than the median")

    def from_siblings(self, known: Known, younger: Floats) -> Forecast:
        model = self.fit(known, np.log(known.response()), {"ln A": np.log(younger)}, younger)
        forecast, factor = self._corrected(model)
        return drawn(
            forecast, known, younger, model.used, lambda a: factor * np.exp(model.line(np.log(a)))
        )

    def forecast_each(self, known: Known, places: np.ndarray) -> list[Forecast | None]:
        def fits(younger: Floats, usable: Flags) -> list[Forecast | None]:
            y, term = np.log(known.response()), ("ln A", np.log(younger))
            models = self.fit_each(known, places, usable, y, term, younger)
            return [self._corrected(model)[0] if model else None for model in models]

        return self.each_year(known, places, fits)

    def _corrected(self, model: Regression) -> tuple[Forecast, float]:
        factor = np.exp(model.fit.ss_residual / model.fit.n / 2) if self.bias_correction else 1.0
        median = model.logarithmic()
        forecast = Forecast(median.point * factor, median.distribution, model.fit, model.warnings)
        return forecast, factor


class SiblingCovariates(SiblingRegression):
    """R = a + b A + c1 x1 + c2 x2 + ..., or the same in ln R and ln A"""

    name = "sibling_covariates"
    title = "Sibling regression with covariates"
    description = """The return $R$ of one age is regressed on the return $A$ of the same brood a
        year earlier, and on covariates $x$. Both returns may be taken as logarithms."""
    equation = r"R = \alpha + \beta A + \sum_j \gamma_j x_j + \varepsilon"
    reads = READS

    covariates: tuple[Covariate, ...] = setting(
        ..., "Each a table of name, lag, window, months, log", min_length=1
    )
    intercept: bool = setting(True, "False leaves the intercept out")
    log: bool = setting(False, "Whether to fit the logarithms of both returns")

    def from_siblings(self, known: Known, younger: Floats) -> Forecast:
        raw = {SIBLINGS: younger}
        terms = {"ln A": np.log(younger)} if self.log else {"A": younger}
        for number, covariate in enumerate(self.covariates, start=1):
            suffix = f" ({number})" if covariate.name in raw or covariate.label in terms else ""
            raw[covariate.name + suffix] = covariate.values(known)
            terms[covariate.label + suffix] = covariate.series(known)
        model = regress(
            known,
            np.log(known.response()) if self.log else known.response(),
            terms,
            predictors=raw,
            intercept=self.intercept,
            min_years=self.min_years,
            discount=self.discount,
        )
        return model.logarithmic() if self.log else model.linear()


class SiblingRatio(SiblingMethod):
    """R = A average(R / A)"""

    name = "sibling_ratio"
    title = "Sibling ratio"
    description = """Last year's return $A$ of the same brood, a year younger, is multiplied by the
        average ratio of the older age $R$ to the younger in earlier broods."""
    equation = r"\hat R = A \cdot \operatorname{mean}(R / A)"
    reference = ADFG_1984

    average: Averaging = setting("weighted", AVERAGING)
    years: Count | None = setting(None, "How many recent years to use; all if left out", ge=1)

    def from_siblings(self, known: Known, younger: Floats) -> Forecast:
        return by_rate(known, younger, SIBLINGS, self.average, self.years)

    def hindcast(self, known: Known) -> Floats | None:
        if not self.is_plain or self.average != "weighted":
            return None
        younger, older = self.younger(known), known.usable_response()
        pairs = np.where((younger > 0) & (older >= 0), [older, younger], np.nan)
        top, bottom = rolling_mean(pairs, earlier(len(older), window=self.years))
        return younger * top / bottom


def correlations(x: Floats, y: Floats, used: Flags) -> Floats:
    """One for each row of `used`; NaN with under three pairs, or if either is constant."""
    pair, n = np.array([x, y]), used.sum(axis=1)
    # Measured from its first value, a constant is exactly zero.
    apart = np.where(used, pair[:, None] - pair[:, used.argmax(axis=1), None], 0.0)
    dx, dy = used * (apart - apart.sum(axis=2, keepdims=True) / n[:, None])
    r = (dx * dy).sum(axis=1) / np.sqrt((dx * dx).sum(axis=1) * (dy * dy).sum(axis=1))
    return np.where(n < 3, np.nan, r.clip(-1, 1))


def years_to_finish(known: Known) -> int:
    """How much older than the age being forecast the oldest on record is."""
    own, ages = parse_age(known.age or ""), [parse_age(age) for age in known.ages]
    if own.total:
        return max([own.total, *(age.total or 0 for age in ages)]) - own.total
    return max(0, max(age.ocean or 0 for age in ages) - (own.ocean or 0))


def drawn(
    forecast: Forecast,
    known: Known,
    younger: Floats,
    used: Flags,
    curve: Callable[[Floats], Floats],
) -> Forecast:
    """The forecast with its relation, for the report's figure."""
    labels = "Siblings a year earlier", "Return"
    relation = Relation(*labels, younger, known.response(), used, younger[known.now], curve)
    return replace(forecast, relation=relation)


METHODS = [Sibling, SiblingLogPower, SiblingCovariates, SiblingRatio]
