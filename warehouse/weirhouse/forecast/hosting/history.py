"""One stock's returns and spawners as arrays, which the host slices for each forecast."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from weirhouse.ages import OLDEST, parse_age
from weirhouse.forecast.hosting.vintages import Revisions, Vintages
from weirhouse.species import cycle, line_step
from weirhouse.stats import Flags, Floats
from weirhouse.store import Connection
from weirhouse.store.tree import Stock

COVERAGE, LEAST_NOTATION = 0.95, 0.05
"""The view `completeness_rule`, to which a test ties these.

The views apply it to the whole record. Here it is applied to the part that was known at the time.
"""
RECENT_YEARS = 10


class Counts(NamedTuple):
    """A row for each year; NaN where there is no value."""

    fish: Floats  # A column for each age.
    spawners: Floats


class History:
    """The whole record, future included. Methods never see this, only a `Known`."""

    def __init__(
        self,
        stock: Stock,
        years: np.ndarray,
        ages: list[str],
        fish: Floats,
        spawners: Floats,
        vintages: Vintages[Counts] | None = None,
    ) -> None:
        self.stock = stock
        self.years = years
        self.ages = ages
        self.fish = fish
        self.spawners = spawners
        self.vintages = vintages or Vintages([], [Counts(fish, spawners)])
        self._pasts: dict[int, Past] = {}

    @cached_property
    def first_year(self) -> int | None:
        """The first year with any return or spawner count."""
        recorded = self.years[~(np.isnan(self.fish).all(axis=1) & np.isnan(self.spawners))]
        return int(recorded[0]) if len(recorded) else None

    def return_years(self, before: int) -> np.ndarray:
        """The earlier years that have any return."""
        return self.years[np.flatnonzero(self.before(before).has_value.any(axis=1))]

    def ended(self, year: int) -> str | None:
        """A caution, if the returns stop short of the last run before `year`."""
        recorded, step = self.return_years(year), line_step(self.stock.species)
        if not len(recorded) or recorded[-1] >= year - step:
            return None
        return f"the returns on record end in {recorded[-1]}"

    def release(self) -> None:
        """Free the slices that `before` has kept."""
        self._pasts.clear()

    def before(self, year: int) -> Past:
        if year not in self._pasts:
            self._pasts[year] = Past(self, year)
        return self._pasts[year]


class Past:
    """The record before one year, and what follows from it."""

    def __init__(self, history: History, before: int) -> None:
        count = before - int(history.years[0])
        self.vintage = history.vintages.number(before)  # Pasts of one vintage agree on old years.
        fish, spawners = history.vintages.versions[self.vintage]
        seen = np.flatnonzero(~np.isnan(fish[:count]).all(axis=0))
        self.species = history.stock.species
        self.fish = fish[:count, seen]
        self.spawners = spawners[:count]
        self.ages = [history.ages[column] for column in seen]
        self.has_value = ~np.isnan(self.fish)
        self.counts = np.where(self.has_value, self.fish, 0.0)
        self.notations = np.array(notations := [parse_age(age).notation for age in self.ages])
        self.is_mixed = len(set(notations)) > 1
        self._sums: dict[str, Floats] = {}
        self._has_fish: dict[str, bool] = {}

    def total_age(self, age: str | None) -> int | None:
        return parse_age(age or "").total or cycle(self.species)

    def has_fish(self, age: str) -> bool:
        if age not in self._has_fish:
            self._has_fish[age] = bool((self.returns(age) > 0).any())
        return self._has_fish[age]

    @cached_property
    def shares(self) -> Floats:
        """Each age's part of the record, within its notation; as in the view `age_share`."""
        by_age = self.counts.sum(axis=0)
        if not by_age.any():
            return np.ones(len(by_age))
        in_notation = (self.notations[:, None] == self.notations) @ by_age
        is_stray = in_notation < LEAST_NOTATION * by_age.sum()
        return np.where(is_stray, 0.0, by_age / np.where(is_stray, 1.0, in_notation))

    @cached_property
    def runs(self) -> Floats:
        """All ages together; NaN for a year that is not complete."""
        aged = self.notations != "unaged"
        complete = self.has_value.any(axis=1) & ~self.has_value[:, aged].any(axis=1)
        for notation in set(self.notations[aged]):
            complete |= self.has_value @ (self.shares * (self.notations == notation)) >= COVERAGE
        return np.where(complete, self.counts.sum(axis=1), np.nan)

    @cached_property
    def by_brood(self) -> Floats:
        """`fish` with each age moved to its brood year; NaN where the total age is unknown."""
        moved = np.full_like(self.fish, np.nan)
        for column, age in enumerate(self.ages):
            if lag := self.total_age(age):
                moved[:-lag, column] = self.fish[lag:, column]
        return moved

    @cached_property
    def lifespan(self) -> range:
        """The total ages from the youngest that has had fish to the oldest."""
        with_fish = zip(self.ages, self.counts.sum(axis=0) > 0, strict=True)
        totals = [total for age, has in with_fish if has and (total := self.total_age(age))]
        return range(min(totals), max(totals) + 1) if totals else range(0)

    @cached_property
    def recruits(self) -> Floats:
        """All returns by brood year; NaN for a brood that is not complete."""
        dated = [self.total_age(age) is not None for age in self.ages]
        seasons = np.append(self.has_value[:, dated].any(axis=1), np.zeros(OLDEST, dtype=bool))
        complete = (~np.isnan(self.by_brood) @ self.shares >= COVERAGE) & bool(self.lifespan)
        for lag in self.lifespan:
            complete &= seasons[lag : lag + len(complete)]
        return np.where(complete, np.nansum(self.by_brood, axis=1), np.nan)

    @cached_property
    def current_ages(self) -> list[str]:
        """The ages to forecast: those with fish lately. None if the last run was not aged."""
        recent = np.flatnonzero(self.has_value.any(axis=1))[-RECENT_YEARS:]
        if not len(recent):
            return []
        in_use = set(self.notations[self.has_value[recent[-1]]])
        if in_use == {"unaged"}:
            return []
        has_fish = self.counts[recent].sum(axis=0) > 0
        ages = zip(self.ages, self.notations, has_fish, strict=True)
        return [age for age, notation, has in ages if has and notation in in_use]

    def returns(self, age: str | None) -> Floats:
        """One age by year. The empty age is the unaged part of a run that was partly aged."""
        if age is None:
            return self.runs
        if age in self.ages:
            column = self.fish[:, self.ages.index(age)]
            return column if age else np.where(self.has_value.sum(axis=1) > 1, column, np.nan)
        if age not in self._sums:
            self._sums[age] = self._pooled(age)
        return self._sums[age]

    def _pooled(self, age: str) -> Floats:
        """`5` or `x.3` as the sum of the European ages that it covers."""
        wanted = parse_age(age)
        columns = [
            column
            for column, held in enumerate(map(parse_age, self.ages))
            if (wanted.notation == "total" and held.total == wanted.total)
            or (wanted.notation == "ocean" and held.ocean == wanted.ocean)
        ]
        any_value = self.has_value[:, columns].any(axis=1)
        return np.where(any_value, self.counts[:, columns].sum(axis=1), np.nan)


def read_histories(
    connection: Connection, stocks: Iterable[Stock], years: range, hindsight: Collection[str] = ()
) -> dict[Stock, History]:
    """The records of these stocks and groups, on axes that reach at least over `years`."""
    stocks, revisions = list(stocks), Revisions(connection, hindsight)
    if not stocks:
        return {}
    returns, spawners = "return_by_age", "spawning_escapement"
    if has_groups := any(stock.is_group for stock in stocks):
        returns, spawners = "return_with_groups", "spawners_with_groups"

    def fetch() -> dict[tuple[str, str], _Rows]:
        return _by_stock(
            connection.execute(
                "select * from (select stock, species, return_year as year,"
                f" coalesce(age, '') as age, fish from {returns}"
                f" union all select stock, species, brood_year, null, spawners from {spawners})"
                " where stock in (select unnest(?))",
                [[stock.name for stock in stocks]],
            ).df()
        )

    everything = revisions.read(
        revisions.years(["escapements"], None if has_groups else stocks), fetch
    )
    nothing = _Rows(np.array([], int), np.array([], object), np.array([]), np.array([], bool))
    histories = {}
    for stock in stocks:
        revised = (
            everything.revised if stock.is_group else revisions.years(["escapements"], [stock])
        )
        versions = [*map(everything.before, revised), everything.versions[-1]]
        own = [version.get((stock.name, stock.species), nothing) for version in versions]
        recorded = np.concatenate([[years[0], years[-1]], *(rows.year for rows in own)])
        axis = np.arange(recorded.min() - OLDEST, recorded.max() + 2)
        ages = sorted({age for rows in own for age in rows.age[rows.is_return]}, key=age_order)
        counts = [rows.laid_out(axis, ages) for rows in own]
        histories[stock] = History(stock, axis, ages, *counts[-1], Vintages(revised, counts))
    return histories


class _Rows(NamedTuple):
    """One stock's returns and spawners, as they come from the query."""

    year: np.ndarray
    age: np.ndarray
    fish: Floats
    is_return: Flags

    def laid_out(self, axis: np.ndarray, ages: list[str]) -> Counts:
        counts = Counts(np.full((len(axis), len(ages)), np.nan), np.full(len(axis), np.nan))
        place, returned = self.year - axis[0], self.is_return
        columns = [ages.index(age) for age in self.age[returned]]
        counts.fish[place[returned], columns] = self.fish[returned]
        counts.spawners[place[~returned]] = self.fish[~returned]
        return counts


def _by_stock(rows: pd.DataFrame) -> dict[Any, _Rows]:
    year, fish = rows["year"].to_numpy(int), rows["fish"].to_numpy(float)
    age, is_return = rows["age"].to_numpy(object), rows["age"].notna().to_numpy()
    places = rows.groupby(["stock", "species"]).indices
    return {key: _Rows(year[at], age[at], fish[at], is_return[at]) for key, at in places.items()}


def age_order(age: str) -> tuple[int, int, int]:
    """Ocean age, then freshwater age, as brood tables and forecasts list them."""
    parsed = parse_age(age)
    return (OLDEST if parsed.ocean is None else parsed.ocean, parsed.total or OLDEST + 1, not age)
