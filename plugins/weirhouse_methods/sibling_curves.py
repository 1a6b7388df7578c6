"""Curved relations between an age and its younger sibling (Chignik, 1968)."""

from dataclasses import replace

import numpy as np

from weirhouse.plugin import (
    Count,
    Decline,
    Forecast,
    Known,
    Method,
    Relation,
    log_ratio,
    regress,
    setting,
)
from weirhouse_methods.references import DAHLBERG_1968


class QuadraticSurface(Method):
    """R = b0 + b1 S + b2 A + b3 SA + b4 S^2 + b5 A^2"""

    name = "quadratic_surface"
    title = "Quadratic surface on spawners and siblings"
    description = """The return $R$ of one age is regressed on its parent spawners $S$, on the
        return $A$ of its siblings a year earlier and a year younger, and on their product and
        squares. Counts are divided by the unit below before fitting."""
    equation = (
        r"R = \beta_0 + \beta_1 S + \beta_2 A + \beta_3 SA + \beta_4 S^2 + \beta_5 A^2"
        r" + \varepsilon"
    )
    reference = DAHLBERG_1968
    family = "sibling"

    spawner_lag: Count | None = setting(None, "Years back to the parents; the total age", ge=1)
    unit: float = setting(10_000, "Counts are divided by this before fitting", gt=0)
    min_years: Count = setting(10, "Fewest years to fit", ge=7)

    def forecast(self, known: Known) -> Forecast:
        sibling = known.sibling()
        lag = self.spawner_lag or known.total_age
        if not lag:
            raise Decline(f"age {known.age} has no total age, so spawner_lag must be set")
        spawners, younger = known.spawners(lag), known.returns(sibling, lag=1)
        s, a = spawners / self.unit, younger / self.unit
        model = regress(
            known,
            known.response() / self.unit,
            {"S": s, "A": a, "SA": s * a, "S²": s**2, "A²": a**2},
            predictors={"the spawner count": spawners, f"last year's age {sibling}": younger},
            min_years=self.min_years,
        )
        fitted = model.fit.predict(np.column_stack([s, a, s * a, s**2, a**2])) * self.unit
        relation = Relation(
            "Return on the fitted surface",
            "Actual return",
            x=fitted,
            y=known.response(),
            fitted=model.used,
            at=fitted[known.now],
            curve=lambda x: x,
        )
        return replace(model.linear(times=self.unit), relation=relation)


class LogRatio(Method):
    """log10(R / A) = a + b A"""

    name = "log_ratio"
    title = "Sibling ratio that changes with abundance"
    description = """The ratio of the return $R$ of one age to the return $A$ of its siblings a
        year earlier is allowed to change with $A$. Counts are divided by the unit below before
        fitting, and the forecast has no correction for back-transformation."""
    equation = r"\log_{10} \frac{R}{A} = \alpha + \beta A + \varepsilon"
    reference = DAHLBERG_1968
    family = "sibling"

    unit: float = setting(10_000, "Counts are divided by this before fitting", gt=0)
    min_years: Count = setting(5, "Fewest years to fit", ge=3)

    def forecast(self, known: Known) -> Forecast:
        sibling = known.sibling()
        older, younger = known.response(), known.returns(sibling, lag=1)
        if younger[known.now] == 0:
            raise Decline(f"no fish of age {sibling} returned last year, so there is no ratio")
        model = regress(
            known,
            log_ratio(older, younger) / np.log(10),
            {"A": younger / self.unit},
            predictors={f"last year's age {sibling}": younger},
            min_years=self.min_years,
        )
        relation = Relation(
            "Siblings a year earlier",
            "Return",
            x=younger,
            y=older,
            fitted=model.used,
            at=younger[known.now],
            curve=lambda a: a * 10 ** model.line(a / self.unit),
        )
        return replace(model.logarithmic(times=younger[known.now], base=10), relation=relation)


METHODS = [QuadraticSurface, LogRatio]
