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
    rolling_line,
    rolling_mean,
    setting,
)
from weirhouse_methods.averages import Mean
from weirhouse_methods.covariate_terms import READS, Covariate
from weirhouse_methods.rates import AVERAGING, Averaging, by_rate
from weirhouse_methods.references import ADFG_1984

SIBLINGS = "last year's return of siblings"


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
        if (r := correlation(younger[both], older[both])) is not None:
            statistics["correlation"] = r
        return replace(forecast, statistics={**forecast.statistics, **statistics})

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
        factor = np.exp(model.fit.ss_residual / model.fit.n / 2) if self.bias_correction else 1.0
        median = model.logarithmic()
        forecast = replace(median, point=median.point * factor)
        return drawn(
            forecast, known, younger, model.used, lambda a: factor * np.exp(model.line(np.log(a)))
        )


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


def correlation(x: Floats, y: Floats) -> float | None:
    """None with under three pairs, or if either is constant. np.corrcoef is slower than a fit."""
    if len(x) < 3:
        return None
    x, y = x - x[0], y - y[0]  # A constant is then exactly zero.
    x, y = x - x.sum() / len(x), y - y.sum() / len(y)
    spread = math.sqrt((x @ x) * (y @ y))
    return max(-1.0, min(1.0, (x @ y) / spread)) if spread else None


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
