"""A return as a rate times something counted earlier."""

from collections.abc import Callable
from dataclasses import replace
from typing import Literal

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
    setting,
)
from weirhouse_methods.covariate_terms import READS, Covariate

Averaging = Literal["weighted", "mean", "median", "geometric"]
AVERAGING = "How the ratios are averaged: weighted (the ratio of sums), mean, median or geometric"


def by_rate(known: Known, base: Floats, label: str, how: Averaging, years: int | None) -> Forecast:
    """This year's `base` times the average ratio of returns to it, over the last `years`."""
    if not base[known.now] >= 0:
        raise Decline(f"it needs {label} for this forecast, and there is no count")
    returns = known.response()
    is_zero = (base <= 0) | ((returns == 0) & (how == "geometric"))
    ratios = np.where(is_zero & ~np.isnan(returns + base), np.inf, returns / base)
    usable = known.usable
    if years:
        usable &= (known.years >= known.year - years) & (known.years < known.year)
    used = usable & np.isfinite(ratios)
    centres: dict[Averaging, Callable[[Floats], float]] = {
        "weighted": lambda _: returns[used].sum() / base[used].sum(),
        "mean": np.mean,
        "median": np.median,
        "geometric": lambda values: np.exp(np.log(values).mean()),
    }
    forecast = average(known, ratios, times=base[known.now], usable=usable, centre=centres[how])
    rate = centres[how](ratios[used])
    return replace(
        forecast,
        statistics={"ratio": rate, "years": used.sum()},
        relation=Relation(
            label.capitalize(), "Return", base, returns, used, base[known.now], lambda x: rate * x
        ),
    )


class ReturnRate(Method):
    """R = x average(R / x)"""

    name = "return_rate"
    title = "Return rate"
    description = """A count $x$ that comes before the return $R$, such as juveniles or hatchery
        releases, is multiplied by the average rate at which it has returned."""
    equation = r"\hat R = x \cdot \operatorname{mean}(R / x)"
    family = "covariate"
    reads = READS

    predictor: Covariate = setting(..., "The count: a table of name, lag, window and months")
    average: Averaging = setting("weighted", AVERAGING)
    years: Count | None = setting(None, "How many recent years to use; all if left out", ge=1)

    def forecast(self, known: Known) -> Forecast:
        counts = self.predictor.values(known)
        return by_rate(known, counts, self.predictor.name, self.average, self.years)


METHODS = [ReturnRate]
