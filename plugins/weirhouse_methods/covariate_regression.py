"""Returns regressed on covariates and parent escapement (Bristol Bay, 1984)."""

from dataclasses import replace

import numpy as np

from weirhouse.plugin import (
    Count,
    Decline,
    Floats,
    Forecast,
    Known,
    Method,
    Month,
    Relation,
    parse_age,
    regress,
    setting,
)
from weirhouse_methods.covariate_terms import READS, Covariate
from weirhouse_methods.references import ADFG_1984

MAIN_AGE = 0.01
"""A total age under this share of the run does not count towards parent escapement."""


def parent_escapement(known: Known) -> Floats:
    """Spawners of the years that gave each run, weighted by the mean shares of its total ages."""
    if known.total_age:
        return known.spawners(known.total_age)
    runs = known.returns()
    totals = sorted({total for age in known.ages if (total := parse_age(age).total)})
    by_age = np.nan_to_num([known.returns(str(total)) for total in totals]).reshape(-1, len(runs))
    aged = known.usable & (runs > 0) & (by_age.sum(axis=0) > 0)
    if known.age or not aged.any():
        raise Decline("it needs returns by total age, to know which spawners were the parents")
    shares = (by_age[:, aged] / by_age[:, aged].sum(axis=0)).mean(axis=1)
    parts = zip(totals, shares, strict=True)
    return np.sum(
        [share * known.spawners(lag) for lag, share in parts if share >= MAIN_AGE], axis=0
    )


def fit_covariates(
    known: Known, covariates: list[Covariate], parents: bool, log: bool, min_years: int
) -> Forecast:
    raw, terms = {}, {}
    if parents:
        raw["the parent escapement"] = spawners = parent_escapement(known)
        terms["ln E" if log else "E"] = np.log(spawners) if log else spawners
    for covariate in covariates:
        repeated = sum(other.name == covariate.name for other in covariates) > 1
        suffix = f" ({len(terms) + 1})" if repeated else ""
        raw[covariate.name + suffix] = covariate.values(known)
        terms[covariate.label + suffix] = covariate.series(known)
    if not terms:
        raise Decline("it was given no covariates")
    returns = known.response()
    response = np.log(returns) if log else returns
    model = regress(known, response, terms, predictors=raw, min_years=min_years)
    fitted = model.fit.predict(np.column_stack(list(terms.values())))
    fitted = np.exp(fitted) if log else fitted
    relation = Relation(
        "Fitted return",
        "Actual return",
        fitted,
        returns,
        model.used,
        fitted[known.now],
        lambda x: x,
    )
    return replace(model.logarithmic() if log else model.linear(), relation=relation)


class CovariateRegression(Method):
    """R or ln R = a + b1 x1 + b2 x2 + ..."""

    name = "covariate_regression"
    title = "Regression on covariates"
    description = """The return $R$, or its logarithm, is regressed on covariates $x$, each averaged
        over chosen months and years before the return. Parent escapement may be one of them. There
        is no correction for back-transformation."""
    equation = r"R = \beta_0 + \sum_j \beta_j x_j + \varepsilon"
    family = "covariate"
    reads = READS

    covariates: tuple[Covariate, ...] = setting(
        (), "Each a table of name, lag, window, months, log"
    )
    parents: bool = setting(False, "Whether parent escapement is a predictor too")
    log: bool = setting(False, "Whether to fit the logarithms of the return and the escapement")
    min_years: Count = setting(5, "Fewest years to fit", ge=3)

    def forecast(self, known: Known) -> Forecast:
        return fit_covariates(known, list(self.covariates), self.parents, self.log, self.min_years)


class TemperatureModel(Method):
    reference = ADFG_1984
    family = "covariate"
    reads = READS

    temperature: str = setting("temperature", "The covariate; above zero, as it is logged")
    months: tuple[Month, ...] = setting((), "Its months, such as [6]; the whole year if left out")
    min_years: Count = setting(8, "Fewest years to fit", ge=4)

    @property
    def at_sea(self) -> Covariate:
        return Covariate(name=self.temperature, months=self.months, lag=1, window=2, log=True)


class EscapementTemperature(TemperatureModel):
    """ln R = a + b1 ln E + b2 ln T"""

    name = "escapement_temperature"
    title = "Escapement and temperature"
    description = """The run $R$ is regressed on its parent escapement $E$ and on the mean
        temperature $T$ of the two years before it, which the fish spent at sea. $E$ sums the
        escapements of the parent years, each weighted by the mean share of that age in the run."""
    equation = r"\ln R = a + b_1 \ln E + b_2 \ln T"

    def forecast(self, known: Known) -> Forecast:
        return fit_covariates(known, [self.at_sea], True, True, self.min_years)


class TemperatureLength(TemperatureModel):
    """ln R = a + b1 ln T + b2 ln L"""

    name = "temperature_length"
    title = "Temperature and length"
    description = """The run $R$ is regressed on the mean temperature $T$ of the two years before
        it, and on the mean length $L$ of immature fish caught at sea a year before it."""
    equation = r"\ln R = a + b_1 \ln T + b_2 \ln L"

    length: str = setting("length", "The covariate that holds the mean length")

    def forecast(self, known: Known) -> Forecast:
        length = Covariate(name=self.length, lag=1, log=True)
        return fit_covariates(known, [self.at_sea, length], False, True, self.min_years)


METHODS = [CovariateRegression, EscapementTemperature, TemperatureLength]
