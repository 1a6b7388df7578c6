"""Forecasts from recent returns alone."""

from dataclasses import replace

import numpy as np

from weirhouse.plugin import Decline, Forecast, Known, Method, average, setting


class Mean(Method):
    """R[y] = the mean of R in the last n years, or in the last n years of the same line."""

    name = "mean"
    title = "Mean of recent years"
    description = """The forecast is the mean return $R$ of the last $n$ years. Pink salmon of odd
        and even years are separate populations, so for them the years are two apart ($k = 2$)."""
    equation = r"\hat R_y = \frac{1}{n} \sum_{i=1}^{n} R_{y - ik}"
    family = "recent"

    years: int = setting(5, "How many years to average", ge=1)
    step: int | None = setting(None, "Years between them; 2 for pink salmon, else 1", ge=1)

    def forecast(self, known: Known) -> Forecast:
        step = self.step or (2 if known.species == "pink" else 1)
        window = np.isin(known.year - known.years, step * np.arange(1, self.years + 1))
        returns = known.response()
        count = int((window & known.usable & ~np.isnan(returns)).sum())
        if not count:
            raise Decline(f"there are no returns in the last {self.years * step} years")
        forecast = average(known, returns, usable=window & known.usable)
        short = [f"only {count} of the {self.years} years could be used"] * (count < self.years)
        return replace(forecast, warnings=short)


METHODS = [Mean]
