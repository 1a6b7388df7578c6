"""Returns from the eggs laid and their survival to each age (Kotzebue, 1982)."""

from dataclasses import replace

import numpy as np

from weirhouse.plugin import (
    Count,
    Decline,
    Floats,
    Forecast,
    Known,
    Method,
    Relation,
    average,
    regress,
    setting,
)
from weirhouse_methods.references import BIRD_1982


class SurvivalMethod(Method):
    reference = BIRD_1982
    family = "survival"
    reads = {
        "eggs": "select brood_year, eggs from egg_deposition",
        "survival": "select return_year, age, survival_percent from egg_survival",
    }

    def eggs(self, known: Known) -> float:
        """The eggs of the brood being forecast."""
        if not known.total_age:
            raise Decline("it needs returns by total age")
        rows = known.table("eggs").where(brood_year=known.year - known.total_age)
        if not len(rows):
            raise Decline(
                f"the eggs of {known.year - known.total_age} are unknown: they take spawners, "
                "females and fecundity"
            )
        return float(rows["eggs"][0])

    def survival(self, known: Known, age: str | None, lag: int = 0) -> Floats:
        """Survival to `age` in per cent, `lag` years before each return year."""
        rows = known.table("survival").where(age=age)
        return known.by_year(rows["return_year"], rows["survival_percent"], lag)


class MeanSurvival(SurvivalMethod):
    """R = eggs x mean(s) / 100"""

    name = "mean_survival"
    title = "Mean egg-to-adult survival"
    description = """A brood's eggs $E$ are its female spawners times their mean fecundity, and its
        survival $s$ to one age is the return at that age as a percentage of those eggs. The
        youngest age has no earlier return to go by, so it takes the mean survival of past
        broods."""
    equation = r"\hat R = E \, \bar s / 100"

    min_years: Count = setting(3, "Fewest broods to average", ge=1)

    def forecast(self, known: Known) -> Forecast:
        eggs, survival = self.eggs(known), self.survival(known, known.age)
        forecast = average(known, survival, times=eggs / 100, min_years=self.min_years)
        statistics = {"eggs": eggs, "survival_percent": forecast.statistics["mean"]}
        return replace(forecast, statistics={**statistics, "years": forecast.statistics["years"]})


class SurvivalRegression(SurvivalMethod):
    """s[age] = a + b s[age - 1], within a brood; R = eggs x s / 100"""

    name = "survival_regression"
    title = "Regression of survival within broods"
    description = """Most deaths come early in life, so a brood that survives well to one age tends
        to survive well to the next. Percentage survival $s_a$ from egg to age $a$ is regressed on
        the same brood's survival to the age before, and applied to the brood's eggs $E$."""
    equation = r"\hat s_a = \alpha + \beta\, s_{a-1}, \qquad \hat R = E \, \hat s_a / 100"

    min_years: Count = setting(5, "Fewest broods to fit", ge=3)

    def forecast(self, known: Known) -> Forecast:
        eggs, sibling = self.eggs(known), known.sibling()
        older, younger = self.survival(known, known.age), self.survival(known, sibling, lag=1)
        terms = {f"survival to age {sibling}": younger}
        model = regress(known, older, terms, min_years=self.min_years)
        relation = Relation(
            "Survival a year younger (%)",
            "Survival (%)",
            x=younger,
            y=older,
            fitted=model.used,
            at=younger[known.now],
            curve=lambda x: np.maximum(model.line(x), 0),
        )
        statistics = {"eggs": eggs, "survival_percent": max(model.mean, 0.0)}
        return replace(model.linear(times=eggs / 100), relation=relation, statistics=statistics)


METHODS = [MeanSurvival, SurvivalRegression]
