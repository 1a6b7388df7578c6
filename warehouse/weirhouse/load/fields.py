"""The columns that a kind of file may have, and how each cell is read."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from typing import Any

from weirhouse.ages import parse_age
from weirhouse.findings import Choice, Unreadable
from weirhouse.load.options import UNITS, Options
from weirhouse.load.spelling.dates import as_date, date_parts, month_number
from weirhouse.load.spelling.numbers import if_missing, read_number
from weirhouse.species import species_name

Reader = Callable[[str, Options], Any]
"""Reads a cell that is not blank, or raises ValueError with the cause.

The options hold the units, decimal mark and date order that the table was found to have.
"""

MOST_FISH = 1e12
MOST_WINTERS_AT_SEA = 7
GROUPING = (
    *("stock", "species", "fishery", "site"),
    *("year", "brood_year", "return_year", "month", "date"),
)
"""Fields that a table may give once for a group of rows."""


ANY = Options(decimal="point", dates="month-first")


@dataclass(frozen=True)
class Field:
    """One column of a layout.

    `role` says what a blank means. A `key` must have a value. A row whose `value` is blank is a
    missing observation, and is skipped. An `optional` column may be blank or absent.

    `aliases` are its other headers, best first, besides those in `layout.vocabulary`. A `picky`
    field takes an alias's column only if it can read the cells. A `carried` field's value holds
    for the blank cells below it. `words` are cells that stand for a value without being read.

    Detection takes a word that begins like one of the `stems` to have that stem's meaning. A date
    that `spans` may be a period, which stands for its middle day.
    """

    name: str
    read: Reader
    role: str = "key"
    aliases: tuple[str, ...] = ()
    default: Any = None
    picky: bool = False
    carried: bool = False
    words: tuple[tuple[str, Any], ...] = ()
    stems: tuple[tuple[str, str], ...] = ()
    spans: bool = False

    def stem_of(self, text: str) -> str | None:
        text = text.replace("_", " ")
        found = (meaning for meaning, form in self.stems if re.search(rf"(?i)\b({form})", text))
        return next(found, None)

    def knows(self, cell: str) -> bool:
        return self.can_read(cell.replace(",", "")) or bool(self.stem_of(cell))

    def can_read(self, cell: str) -> bool:
        try:
            self.read(cell, ANY)
        except ValueError:
            return False
        return True


def text(cell: str, options: Options) -> str:
    return cell


def species(cell: str, options: Options) -> str:
    name = species_name(cell)
    if not any(map(str.isalpha, name)):
        raise Unreadable(
            f"{cell} is not a species", "Name it with --species, and --ignore its column."
        )
    return name


def number(cell: str, options: Options) -> float:
    return read_number(cell, options.decimal)


def whole(cell: str, options: Options) -> int:
    value = number(cell, options)
    if not value.is_integer() or abs(value) >= 2**31:
        raise ValueError(f"{cell} is not a whole number in range")
    return int(value)


def share(cell: str, options: Options) -> float:
    is_percent = cell.endswith("%")
    value = (
        round(number(cell[:-1].strip(), options) / 100, 12) if is_percent else number(cell, options)
    )
    if not 0 <= value <= 1:
        raise ValueError(f"{cell} is not a share between 0 and 1")
    return value


def portion(cell: str, options: Options) -> float:
    """A share or a percentage. The sum of its fellows tells which."""
    if (value := share(cell, options) if cell.endswith("%") else number(cell, options)) < 0:
        raise Unreadable(f"{cell} is not a share", if_missing(cell))
    return value


def signed_fish(cell: str, options: Options) -> float:
    value = round(number(cell, options) * UNITS[options.units or "fish"], 6)
    if abs(value) > MOST_FISH:
        raise Unreadable(f"{cell} is too many fish", if_missing(cell))
    return value + 0.0  # Never minus zero.


def fish(cell: str, options: Options) -> float:
    value = signed_fish(cell, options)
    if value < 0:
        raise Unreadable(f"{cell} is not a number of fish", if_missing(cell))
    return value


def year(cell: str, options: Options) -> int:
    cell = re.sub(r"^[BR]Y ?(?=\d{4})", "", cell)
    try:
        value = read_number(cell, "comma" if cell[1:2] == "." and len(cell) == 5 else "point")
    except ValueError:
        value = 0.0
    if not (value.is_integer() and 1800 <= value <= 2200):
        raise ValueError(f"{cell} is not a year")
    return int(value)


def month(cell: str, options: Options) -> int:
    value = month_number(cell) or whole(cell, options)
    if not 0 <= value <= 12:
        raise ValueError(f"{cell} is not a month")
    return value


def day(cell: str, options: Options) -> date:
    """In a table, the year, or the month and the day, may also be in columns of their own."""
    return as_date(cell, date_parts(cell, options.dates))


def age(cell: str, options: Options) -> str:
    """In a table, the age may also be in freshwater and ocean columns."""
    try:
        at_sea = options.ages == "ocean" and cell.isdecimal()
        read = parse_age(f"x.{cell}" if at_sea else cell, options.ages == "gilbert-rich")
        if (read.ocean or 0) > MOST_WINTERS_AT_SEA:  # Such as 18, a scale reader's error code.
            raise ValueError(f"{cell} is not a possible age for a salmon")
        return read.label
    except ValueError as error:
        unaged = Choice("it is a fish that was not aged", means={f"age:{cell}": ""})
        raise Unreadable(str(error), unaged, "Name another notation with --ages.") from None


class Unknown(Unreadable):
    """A word that the user can give one of several meanings."""

    def __init__(self, cell: str, choices: tuple[str, ...]) -> None:
        ways = (Choice(f"it means {choice}", means={cell: choice}) for choice in choices)
        super().__init__(f"{cell} is not one of {', '.join(choices)}", *ways)


def one_of(*choices: str, **synonyms: str) -> Reader:
    """One of the choices in any case, or a synonym of one."""
    meanings = {choice: choice for choice in choices} | synonyms

    def read(cell: str, options: Options) -> str:
        word = cell.lower().rstrip(".")
        if word not in meanings:
            raise Unknown(cell, choices)
        return meanings[word]

    return read


COUNTS = (fish, signed_fish)
"""The readers to which --units applies."""

OF_STOCK = (
    Field("stock", text),
    Field("species", species),
    Field("fishery", text, "optional"),
)
"""The columns that say which stock a row is about."""
