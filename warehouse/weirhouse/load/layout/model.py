"""All that reading needs to know of a file. Rows and columns are counted from zero."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from dataclasses import field as default
from typing import Any, NamedTuple

from weirhouse.findings import Way
from weirhouse.load.formats.grid import letters
from weirhouse.load.options import Rules

IGNORE, RUN = "ignore", "run of shares"
TOTAL, SUMMAND, RUNNING, DAY_NUMBER = WITNESSES = (
    "total",
    "summand",
    "running total",
    "day number",
)
"""Columns that are not stored, but are compared with what is."""


class Guess(NamedTuple):
    """What detection made of something, and the rival readings. An open guess stops the load."""

    level: str  # note, warning or open
    evidence: str
    rivals: tuple[Way, ...] = ()
    about: str = ""  # The key of the layout that it set.


@dataclass(frozen=True)
class Role:
    """What one column holds: a field, one of the constants above, or "" if that is not known.

    `labels` are the values that its header gives, such as its age. Columns of one count with the
    same labels are added up, and `part` then names each. `is_given` is true if the user said so.
    """

    column: int
    header: str = ""
    field: str = ""
    labels: Mapping[str, str] = default(default_factory=dict)
    part: str = ""
    units: str = ""
    evidence: str = ""
    rivals: tuple[Way, ...] = ()
    is_given: bool = False

    def __str__(self) -> str:
        letter = letters(self.column)
        return f'"{self.header}" ({letter})' if self.header else f"column {letter}"


@dataclass(frozen=True)
class TableLayout(Rules):
    """One table. `set` holds for every row, as does `implied`, which comes from its surroundings.

    A `carried` field's value holds for the blank cells below it. `season` is the year of dates
    that have none, which begins with `first_month`. With `row_years`, a row's year overrides that
    of its date. `skipped` gives the reason for each row that is not data.
    """

    sheet: str | None = None
    header_row: int = -1
    last_row: int | None = None
    columns: tuple[Role, ...] = ()
    implied: Mapping[str, str] = default(default_factory=dict)
    carried: tuple[str, ...] | None = None
    season: int | None = None
    first_month: int | None = None
    row_years: bool | None = None
    keep_rows: tuple[int, ...] = ()
    skipped: Mapping[int, str] = default(default_factory=dict)
    guesses: tuple[Guess, ...] = ()


@dataclass(frozen=True)
class Layout:
    """`options` hold for the whole file. With no `tables`, detection finds them."""

    kind: str | None = None
    options: Mapping[str, Any] = default(default_factory=dict)
    tables: tuple[TableLayout, ...] = ()
