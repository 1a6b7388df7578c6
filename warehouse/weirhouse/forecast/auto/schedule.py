"""What `auto` forecasts for one stock in each year, as judged from the record before that year."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from weirhouse.ages import parse_age
from weirhouse.forecast.hosting.history import RECENT_YEARS, History, Past
from weirhouse.species import line_step
from weirhouse.stats import Flags, Floats

NEW_AGES = 0.1
"""A run is no test of a forecast if more of it than this is at ages never recorded before."""


@dataclass
class Stretch:
    """Years in which one age, or the whole run, can be hindcast at once from the last one's past.

    Later data can change which old runs count as complete, and which ages stand for others where
    notations are mixed. A year that saw the past differently starts another stretch.
    """

    age: str | None
    last_year: int
    past: Past
    years: Flags

    def agrees_with(self, past: Past) -> bool:
        if past.vintage != self.past.vintage:
            return False
        if self.past.is_mixed and past.ages != self.past.ages:
            return False
        return self.age is not None or np.array_equal(
            past.runs, self.past.runs[: len(past.runs)], equal_nan=True
        )


@dataclass
class Schedule:
    """Each array has an entry for each of `years`."""

    years: np.ndarray
    runs: Floats  # The runs that forecasts are judged by.
    years_on_record: np.ndarray
    lacks_last_run: Flags
    stretches: list[Stretch] = field(default_factory=list)

    @classmethod
    def of(cls, history: History, years: np.ndarray) -> Schedule:
        count, step = len(years), line_step(history.stock.species)
        made = cls(years, np.full(count, np.nan), np.zeros(count, int), np.zeros(count, bool))
        latest: dict[str | None, Stretch] = {}
        for place in reversed(range(count)):
            if years[place] <= (history.first_year or years[-1]):
                break
            past = Past(history, int(years[place]))
            has_value = np.asarray(past.has_value.any(axis=1))
            if not has_value[-RECENT_YEARS:].any():
                continue
            made.years_on_record[place] = has_value[-step::-step].sum()
            made.lacks_last_run[place] = np.isnan(past.runs[-step])
            is_new = ~past.has_value[:-1].any(axis=0)
            if past.counts[-1] @ is_new <= NEW_AGES * past.runs[-1]:
                made.runs[place - 1] = past.runs[-1]
            ages: list[str | None] = [*past.current_ages] or [None]
            for age in ages:
                if age not in latest or not latest[age].agrees_with(past):
                    latest[age] = Stretch(age, int(years[place]), past, np.zeros(count, bool))
                    made.stretches.append(latest[age])
                latest[age].years[place] = True
        return made

    def siblings(self, stretch: Stretch) -> Floats:
        """Each year's brood as it returned a year younger; NaN until that age has had fish."""
        younger = parse_age(stretch.age or "").younger(1)
        if younger is None:
            return np.full(len(self.years), np.nan)
        counts = self.laid_out(stretch.past.returns(younger.label), stretch.last_year)
        return np.where(np.nancumsum(counts) > 0, counts, np.nan)

    def laid_out(self, values: Floats, last_year: int) -> Floats:
        """Values for the years that end with `last_year`, placed along `years`."""
        laid, end = np.full(len(self.years), np.nan), last_year - int(self.years[0]) + 1
        kept = values[-end:]
        laid[end - len(kept) : end] = kept
        return laid
