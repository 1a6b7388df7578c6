"""The columns that a kind of file may have, and how each cell is read."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from typing import Any

from weirhouse.ages import parse_age
from weirhouse.load.options import UNITS, Options

Reader = Callable[[str, Options], Any]
"""Reads a cell that is not blank, or raises ValueError with the cause."""


@dataclass(frozen=True)
class Field:
    """One column of a layout.

    `role` says what a blank means. A `key` must have a value. A row whose `value` is blank is a
    missing observation, and is skipped. An `optional` column may be blank or absent.
    """

    name: str
    read: Reader
    role: str = "key"
    aliases: tuple[str, ...] = ()
    default: Any = None


def text(cell: str, options: Options) -> str:
    return cell


def species(cell: str, options: Options) -> str:
    return cell.lower().removesuffix(" salmon")


def number(cell: str, options: Options) -> float:
    try:
        value = float(cell)
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise ValueError(f"{cell} is not a number")
    return value


def whole(cell: str, options: Options) -> int:
    value = number(cell, options)
    if not value.is_integer():
        raise ValueError(f"{cell} is not a whole number")
    return int(value)


def share(cell: str, options: Options) -> float:
    value = number(cell, options)
    if not 0 <= value <= 1:
        raise ValueError(f"{cell} is not a share between 0 and 1")
    return value


def signed_fish(cell: str, options: Options) -> float:
    return round(number(cell, options) * UNITS[options.units], 6)


def fish(cell: str, options: Options) -> float:
    value = signed_fish(cell, options)
    if value < 0:
        raise ValueError(f"{cell} is not a number of fish")
    return value


def year(cell: str, options: Options) -> int:
    value = whole(cell, options)
    if not 1800 <= value <= 2200:
        raise ValueError(f"{cell} is not a year")
    return value


def day(cell: str, options: Options) -> date:
    try:
        return date.fromisoformat(cell)
    except ValueError:
        raise ValueError(f"{cell} is not a date") from None


def age(cell: str, options: Options) -> str:
    return parse_age(cell, options.ages == "gilbert-rich").label


def one_of(*choices: str) -> Reader:
    def read(cell: str, options: Options) -> str:
        if cell.lower() not in choices:
            raise ValueError(f"{cell} is not one of {', '.join(choices)}")
        return cell.lower()

    return read


OF_STOCK = (
    Field("stock", text),
    Field("species", species),
    Field("fishery", text, "optional"),
)
"""The columns that say which stock a row is about."""
