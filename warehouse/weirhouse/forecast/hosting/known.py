"""What a method is handed: one stock's data as they stood before the year being forecast."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from weirhouse.ages import parse_age
from weirhouse.forecast.hosting.history import History
from weirhouse.forecast.hosting.method import Decline
from weirhouse.forecast.hosting.reads import Reads
from weirhouse.forecast.hosting.table import Table
from weirhouse.species import line_step
from weirhouse.stats import Flags, Floats


@dataclass(frozen=True)
class LeftOut:
    """The years that the plan keeps out of a fit."""

    brood_years: tuple[int, ...] = ()
    return_years: tuple[int, ...] = ()


@dataclass(frozen=True)
class Broods:
    """A brood table. Each array has an entry for each of `Known.years`, read as brood years."""

    spawners: Floats
    recruits: Floats  # NaN until the brood is complete.
    usable: Flags  # False where the plan excludes the brood, and for the one being forecast.
    now: int  # The index of the brood being forecast.


class Known:
    """The question (`stock`, `species`, `age`, `year`) and the data to answer it from.

    Every array has one entry for each of `years`, with NaN where nothing is known, and `now` is
    the index of the year being forecast. `age` is None for the whole run.
    """

    def __init__(
        self,
        history: History,
        year: int,
        age: str | None,
        *,
        before: int | None = None,
        left_out: LeftOut | None = None,
        reads: Reads | None = None,
        queries: Mapping[str, str] | None = None,
    ) -> None:
        self.stock = history.stock.name
        self.species = history.stock.species
        self.year = year
        self.age = age
        self._before = year if before is None else before
        self._past = history.before(self._before)
        self._left_out = left_out or LeftOut()
        self._reads, self._queries = reads, queries or {}
        first = int(history.years[0])
        self.years = np.arange(first, max(year + 1, self._before))
        self.now = year - first

    @property
    def ages(self) -> list[str]:
        """The ages that have any value so far."""
        return list(self._past.ages)

    @property
    def total_age(self) -> int | None:
        """Years from spawning to return for the age being forecast, if that is known."""
        return self._past.total_age(self.age)

    @property
    def generation(self) -> int:
        """`total_age` or, for returns that have none, the older of the species' two usual ages."""
        if self.total_age:
            return self.total_age
        if (ocean := parse_age(self.age or "").ocean) is not None:
            return ocean + (1 if self.species == "chum" else 2)
        return 4 if self.species == "coho" else 5

    @property
    def line_step(self) -> int:
        """Years between the runs of one line: 2 for pink salmon, else 1."""
        return line_step(self.species)

    @property
    def years_ahead(self) -> int:
        """How far the forecast reaches past the data: 1, or more in an outlook."""
        return max(1, self.year - self._before + 1)

    @property
    def usable(self) -> Flags:
        """The return years that a fit may use: not excluded, and not the one being forecast."""
        usable = self.years != self.year
        if self._left_out.return_years:
            usable &= ~self.among(self._left_out.return_years)
        if self._left_out.brood_years and self.total_age:
            usable &= ~self.among(year + self.total_age for year in self._left_out.brood_years)
        return usable

    @property
    def is_excluded(self) -> bool:
        """Whether the plan excludes the year being forecast. Cross-validation passes over it."""
        brood_year = self.year - self.total_age if self.total_age else None
        return self.year in self._left_out.return_years or brood_year in self._left_out.brood_years

    def among(self, years: Iterable[int]) -> Flags:
        """Which of `self.years` are among `years`."""
        flags, first = np.zeros(len(self.years), dtype=bool), self.year - self.now
        flags[[year - first for year in years if 0 <= year - first < len(flags)]] = True
        return flags

    def returns(self, age: str | None = None, lag: int = 0) -> Floats:
        """Returns of one age, or whole runs, `lag` years earlier."""
        values = self._on_axis(self._past.returns(age))
        if age == self.age or age is None or self.age is None:
            values[self.now] = np.nan  # Cross-validation hides the answer, and what contains it.
        return shifted(values, lag)

    def response(self) -> Floats:
        """Past returns of the age being forecast."""
        return self.returns(self.age)

    def usable_response(self, lag: int = 0) -> Floats:
        """Those that a fit may use, `lag` years earlier; NaN for the others."""
        return shifted(np.where(self.usable, self.response(), np.nan), lag)

    def spawners(self, lag: int = 0) -> Floats:
        """Spawners `lag` years earlier."""
        return shifted(self._on_axis(self._past.spawners), lag)

    def sibling(self, years: int = 1) -> str:
        """The age at which this brood returned `years` earlier. Declines if there is none."""
        if not self.age:
            raise Decline("it needs returns by age")
        younger = parse_age(self.age).younger(years)
        if younger is None or not self._past.has_fish(younger.label):
            raise Decline(f"age {self.age} has no younger sibling on record")
        return younger.label

    def broods(self, total_age: int | None = None) -> Broods:
        """The brood table. Give `total_age` for returns that have none: all are taken to be it."""
        lag = self.total_age or total_age
        if not lag:
            raise Decline(
                "the returns have no total age, so their brood year is unknown; "
                "a plan can give the method a total_age"
            )
        if self.total_age:
            recruits, lifespan = self._on_axis(self._past.recruits), self._past.lifespan
        else:
            recruits, lifespan = shifted(self.response(), -lag), range(lag, lag + 1)
        recruits[self.now - lag] = np.nan
        usable = self.years != self.year - lag
        excluded = [year - age for year in self._left_out.return_years for age in lifespan]
        if excluded or self._left_out.brood_years:
            usable &= ~self.among([*excluded, *self._left_out.brood_years])
        return Broods(self.spawners(), recruits, usable, self.now - lag)

    def table(self, name: str) -> Table:
        """The known rows of one of the method's `reads`, for this stock if they name stocks."""
        if self._reads is None or name not in self._queries:
            raise KeyError(f'"{name}" is not in the method\'s reads')
        query = self._queries[name]
        return self._reads.rows(query, self.stock, self.species, self.year, self._before, self.age)

    def by_year(self, years: np.ndarray, values: np.ndarray, lag: int = 0) -> Floats:
        """A table's values laid along `years`, `lag` years earlier. A year may appear once."""
        if len(set(years)) < len(years):
            raise ValueError("by_year was given two values for one year")
        places = years.astype(int) + lag - self.years[0]
        inside = (places >= 0) & (places < len(self.years))
        laid = np.full(len(self.years), np.nan)
        laid[places[inside]] = values[inside]
        return laid

    def _on_axis(self, values: Floats) -> Floats:
        padded = np.empty(len(self.years))
        padded[: len(values)], padded[len(values) :] = values, np.nan
        return padded


def shifted(values: Floats, lag: int) -> Floats:
    """Each entry replaced by the one `lag` places earlier."""
    if not lag:
        return values
    moved = np.empty(len(values))
    if lag > 0:
        moved[:lag], moved[lag:] = np.nan, values[:-lag]
    else:
        moved[:lag], moved[lag:] = values[-lag:], np.nan
    return moved
