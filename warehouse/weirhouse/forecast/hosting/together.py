"""Asks a method for many years' forecasts in one call, where it offers that."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

import numpy as np

from weirhouse.extensions.prints import prints_to_stderr
from weirhouse.forecast.hosting.host import Host, Outcome, Use
from weirhouse.stats.distributions import quantiles_of_each
from weirhouse.store.tree import Stock


class Together:
    """Gives what `Host.call` would, less the relation. Any year not among `years` goes to that."""

    def __init__(self, host: Host, years: range) -> None:
        self.host, self.years = host, years
        self._made: dict[tuple[int, Stock, str], dict[int, Outcome]] = {}
        self._stretches: dict[Stock, list[list[int]]] = {}

    def outcome(
        self, use: Use, stock: Stock, age: str | None, year: int, before: int | None
    ) -> Outcome:
        if age and before is None and year in self.years:
            if (made := self._made.get(key := (id(use), stock, age))) is None:
                made = self._made[key] = dict(self._every_year(use, stock, age))
            if year in made:
                return made[year]
        return self.host.call(use, self.host.known(use, stock, age, year, before))

    def _every_year(self, use: Use, stock: Stock, age: str) -> Iterator[tuple[int, Outcome]]:
        # An inherited forecast_each would know nothing of what the subclass has changed.
        if use.method.by_age and "forecast_each" in vars(type(use.method)):
            for years in self._alike(stock):
                if len(years) > 1 and age in self.host.histories[stock].before(years[0]).ages:
                    yield from self._stretch(use, stock, age, years).items()

    def _alike(self, stock: Stock) -> list[list[int]]:
        """Stretches of years in which the record only grew: no count was revised, no age new."""

        def state(year: int) -> object:
            past = self.host.histories[stock].before(year)
            return past.vintage, past.ages, past.counts.any(axis=0).tolist()

        if stock not in self._stretches:
            self._stretches[stock] = [list(years) for _, years in groupby(self.years, state)]
        return self._stretches[stock]

    def _stretch(self, use: Use, stock: Stock, age: str, years: list[int]) -> dict[int, Outcome]:
        """Nothing, unless the first year agrees with a forecast from which the rest are hidden."""
        host = self.host
        known = host.known(use, stock, age, years[-1])
        try:
            with np.errstate(all="ignore"), prints_to_stderr():
                given = use.method.forecast_each(known, np.array(years) - known.years[0])
                made = {y: f for y, f in zip(years, given, strict=True) if f and f.point >= 0}
                spread = {year: f.distribution for year, f in made.items() if f.distribution}
                bounds = quantiles_of_each(list(spread.values()), host.probabilities)
        except (Exception, SystemExit):
            return {}  # Calling it year by year will say where it fails, and why.
        is_sound = np.isfinite(bounds.sum(axis=1)) & (np.diff(bounds[:, :5]).min(axis=1) >= 0)
        sound = {year: bounds[row] for row, year in enumerate(spread) if is_sound[row]}
        outcomes = {
            year: Outcome(use, forecast, sound.get(year))
            for year, forecast in made.items()
            if forecast.point < np.inf and (year in sound or year not in spread)
        }
        if not outcomes:
            return {}
        first = min(outcomes)
        single = host.call(use, host.known(use, stock, age, first)).forecast
        agrees = single and abs(single.point - made[first].point) <= 1e-8 * single.point
        return outcomes if agrees else {}
