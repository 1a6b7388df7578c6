"""The columns that a kind of file may have, and how each cell is read."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from typing import Any

from weirhouse.ages import parse_age
from weirhouse.findings import Unreadable
from weirhouse.load.options import UNITS, Options
from weirhouse.load.spelling.dates import as_date, date_parts, month_number
from weirhouse.load.spelling.numbers import missing_hint, read_number
from weirhouse.species import species_name

Reader = Callable[[str, Options], Any]
"""Reads a cell that is not blank, or raises ValueError with the cause.

The options hold the units, decimal mark and date order that the table was found to have.
"""

MOST_FISH = 1e12


@dataclass(frozen=True)
class Field:
    """One column of a layout.

    `role` says what a blank means. A `key` must have a value. A row whose `value` is blank is a
    missing observation, and is skipped. An `optional` column may be blank or absent.

    `aliases` are its other headers, best first, besides those in `layout.vocabulary`. A `picky`
    field takes an alias's column only if it can read the cells. A `carried` field's value holds
    for the blank cells below it. `words` are cells that stand for a value without being read.
    """

    name: str
    read: Reader
    role: str = "key"
    aliases: tuple[str, ...] = ()
    default: Any = None
    picky: bool = False
    carried: bool = False
    words: tuple[tuple[str, Any], ...] = ()

    def can_read(self, cell: str) -> bool:
        try:
            self.read(cell, Options(decimal="point", dates="month-first"))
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


def signed_fish(cell: str, options: Options) -> float:
    value = round(number(cell, options) * UNITS[options.units or "fish"], 6)
    if abs(value) > MOST_FISH:
        raise Unreadable(f"{cell} is too many fish", missing_hint(cell))
    return value + 0.0  # Never minus zero.


def fish(cell: str, options: Options) -> float:
    value = signed_fish(cell, options)
    if value < 0:
        raise Unreadable(f"{cell} is not a number of fish", missing_hint(cell))
    return value


def passage(cell: str, options: Options) -> float:
    """A day's count, which is below zero if more fish went down than up."""
    return (fish if re.fullmatch(r"-9{2,}", cell) else signed_fish)(cell, options)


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
    """In a table, ages are read together, and may be in freshwater and ocean columns."""
    return parse_age(cell, options.ages == "gilbert-rich").label


def one_of(*choices: str, **synonyms: str) -> Reader:
    """One of the choices in any case, or a synonym of one."""
    meanings = {choice: choice for choice in choices} | synonyms

    def read(cell: str, options: Options) -> str:
        word = cell.lower().rstrip(".")
        if word not in meanings:
            raise ValueError(f"{cell} is not one of {', '.join(choices)}")
        return meanings[word]

    return read


COUNTS = (fish, signed_fish, passage)
"""The readers to which --units applies."""

OF_STOCK = (
    Field("stock", text),
    Field("species", species),
    Field("fishery", text, "optional"),
)
"""The columns that say which stock a row is about."""
