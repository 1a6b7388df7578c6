"""Turns a loaded covariate into a predictor: some months, of some years before the return."""

import numpy as np

from weirhouse.plugin import Decline, Floats, Known, Month, Settings, Table, setting

READS = {"covariates": "select name, stock, year, month, age, value from covariate_value"}
"""The `reads` of any method that uses a `Covariate`."""


class Covariate(Settings):
    """The mean of a covariate over `window` years, the latest `lag` years before the return."""

    name: str = setting(..., "The name that it was loaded under")
    lag: int = setting(1, "Years before the return", ge=0, le=12)
    window: int = setting(1, "How many years to average, counting back from the lag", ge=1, le=12)
    months: tuple[Month, ...] = setting((), "Months to average; the whole year if left out")
    log: bool = setting(False, "Whether to take its natural logarithm")

    @property
    def label(self) -> str:
        return f"ln {self.name}" if self.log else self.name

    def values(self, known: Known) -> Floats:
        """By return year, before any logarithm. NaN wherever a month or a year is missing."""
        rows = self._rows(known)
        lags = range(self.lag, self.lag + self.window)
        months = self.months or ((0,) if not (rows["month"] > 0).all() else range(1, 13))
        month = np.nan_to_num(rows["month"].astype(float))
        parts = [rows.take(month == wanted) for wanted in months]
        laid = [known.by_year(part["year"], part["value"], lag) for part in parts for lag in lags]
        return np.mean(laid, axis=0)

    def series(self, known: Known) -> Floats:
        return np.log(self.values(known)) if self.log else self.values(known)

    def _rows(self, known: Known) -> Table:
        """The stock's own rows come before those for all stocks, and the age's before any age's."""
        table = known.table("covariates")
        named = table.where(name=self.name)
        for stock in (known.stock, None):
            for age in (known.age, None):
                if len(rows := named.where(stock=stock, age=age)):
                    return rows
        others = ", ".join(sorted(set(table["name"]) - {self.name}))
        hint = f"; there are {others}" if others else ""
        raise Decline(f'no values of the covariate "{self.name}" are on record{hint}')
