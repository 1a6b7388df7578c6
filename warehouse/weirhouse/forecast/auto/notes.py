"""What a reader of auto's forecasts should know, and the years in which it holds."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from weirhouse.forecast.auto.schedule import Schedule
from weirhouse.forecast.hosting.history import RECENT_YEARS
from weirhouse.forecast.hosting.regression import FEW_YEARS
from weirhouse.forecast.record import Record, place
from weirhouse.species import cycle
from weirhouse.stats import Flags, Floats
from weirhouse.store.tree import Stock


@dataclass(frozen=True)
class Note:
    years: Flags
    severity: str
    message: str
    member: str | None = None
    age: str | None = None


def record_notes(
    schedule: Schedule, has_answer: Flags, species: str, ended: str | None
) -> Iterator[Note]:
    """Where a stock's record is too short, or stops too early."""
    counts = schedule.years_on_record
    line = " of this line" if cycle(species) else ""
    nothing = f"there are no returns{line} in the {RECENT_YEARS} years before"
    yield Note(~has_answer & (counts == 0), "missing", nothing)
    yield Note(~has_answer & (counts > 0), "missing", "no method could be used")
    stale = f"the latest run{line} is missing or incomplete, so the forecast is less sure"
    yield Note(
        has_answer & schedule.lacks_last_run, "warning", f"{stale}: {ended}" if ended else stale
    )
    for count in range(FEW_YEARS):
        few = (
            f"there {'is only 1 year' if count == 1 else f'are only {count} years'} of returns"
            f"{line}, so the forecast and its interval lean on what is usual in other stocks"
        )
        yield Note(has_answer & (counts == count), "warning", few)


def decline_notes(
    years: np.ndarray, has_answer: Flags, factors: Floats, year: int
) -> Iterator[Note]:
    """A correction that is large enough for a reader to miss the fish."""
    now = has_answer & (years == year)
    for factor in factors[now & (factors <= 0.98)]:
        message = (
            f"the methods' weighted forecast was lowered by {1 - factor:.0%}, because the run has "
            "been falling and they have lagged behind it"
        )
        yield Note(now, "warning", message)


def add_notes(
    record: Record, stock: Stock, years: np.ndarray, notes: Iterable[Note], prefix: str = ""
) -> None:
    """Only the years asked for are noted."""
    is_asked_for = np.isin(years, record.years)
    for note in notes:
        for year in years[note.years & is_asked_for].tolist():
            where = place(stock, year, prefix + note.member if note.member else "auto", note.age)
            record.add("forecast_note", **where, severity=note.severity, message=note.message)
