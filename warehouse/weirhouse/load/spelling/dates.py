"""Dates in common spellings, as Excel serials, as days of the year, or without their year."""

from __future__ import annotations

import calendar
import re
from collections.abc import Iterable
from datetime import date, timedelta
from typing import NamedTuple

from weirhouse.findings import Unreadable
from weirhouse.load.spelling.numbers import without_footnote

MONTHS = "january february march april may june july august september october november december"
EXCEL_EPOCH = date(1899, 12, 30)
SERIALS = range(10_000, 80_000)
CLOCK = re.compile(r"[ T]+\d{1,2}:\d\d(:\d\d(\.\d+)?)? ?([ap]m|z|utc|[-+]\d\d:?\d\d)?$", re.I)
WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +", re.I)
NUMERIC = re.compile(r"(\d{1,2})([-/.])(\d{1,2})(?:\2(\d{4}|\d\d)|\.)?")


class Parts(NamedTuple):
    """A date as written. With no month, `day` is the day of the year."""

    year: int | None
    month: int | None
    day: int


def month_number(cell: str) -> int | None:
    name = cell.lower().rstrip(".")
    numbered = enumerate(MONTHS.split(), start=1)
    return next((n for n, month in numbered if len(name) >= 3 and month.startswith(name)), None)


def date_order(cells: Iterable[str]) -> str | None:
    """Whether the month or the day comes first, if any of the cells shows it."""
    found = [match for cell in cells if (match := NUMERIC.fullmatch(_bare(cell)))]
    days_first = sum(int(match[1]) > 12 for match in found)
    days_second = sum(int(match[3]) > 12 for match in found)
    if days_first or days_second:
        return "day-first" if days_first > days_second else "month-first"
    return "day-first" if found and all(match[2] == "." and match[4] for match in found) else None


def date_parts(cell: str, order: str | None) -> Parts:
    text = _bare(cell)
    if match := re.fullmatch(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)|(\d{4})(\d\d)(\d\d)", text):
        year, month, day = (int(part) for part in match.groups() if part)
        return Parts(year, month, day)
    if match := re.fullmatch(r"(\d{1,3})(\.0+)?|(\d{5})([.,]\d+)?", text):
        if match[1] and 1 <= int(match[1]) <= 366:
            return Parts(None, None, int(match[1]))
        if match[3] and int(match[3]) in SERIALS:
            return Parts(*(EXCEL_EPOCH + timedelta(int(match[3]))).timetuple()[:3])
    elif match := NUMERIC.fullmatch(text):
        first, second = int(match[1]), int(match[3])
        if order is None and first != second:
            raise Unreadable(
                f"{cell} may have the month or the day first",
                "Say which with --dates month-first or --dates day-first.",
            )
        month, day = (second, first) if order == "day-first" else (first, second)
        return Parts(_full_year(match[4]), month, day)
    elif len(words := re.findall(r"[a-z]{3,}", text.lower())) == 1:
        named, numbers = month_number(words[0]), re.findall(r"\d+", text)
        if named and len(numbers) == 2 and len(numbers[0]) == 4:
            numbers.reverse()
        if named and 1 <= len(numbers) <= 2 and len(numbers[0]) <= 2:
            if len(numbers) == 1:
                return Parts(None, named, int(numbers[0]))
            if not re.match(r"[A-Za-z]+\.? +\d+ ?[-–] ?\d\d?$|\d+ ?[-–] ?\d+ ", text):  # A range.
                return Parts(_full_year(numbers[1]), named, int(numbers[0]))
    raise Unreadable(f"{cell} is not a date")


def looks_like_date(cell: str) -> bool:
    try:
        date_parts(cell, "month-first")
    except Unreadable:
        return False
    return True


def as_date(cell: str, parts: Parts) -> date:
    year, month, day = parts
    if year is None:
        raise Unreadable(f"{cell} has no year", "Add a column of years, or pass --year.")
    try:
        if not 1800 <= year <= 2200 or (month is None and day > 365 + calendar.isleap(year)):
            raise ValueError
        return date(year, 1, 1) + timedelta(day - 1) if month is None else date(year, month, day)
    except ValueError:
        in_year = "" if str(year) in cell else f" in {year}"
        raise Unreadable(f"{cell} is not a date{in_year}") from None


def _bare(cell: str) -> str:
    return WEEKDAY.sub("", without_footnote(CLOCK.sub("", cell)))


def _full_year(digits: str | None) -> int | None:
    """Two digits name the latest such year that is not after next year."""
    if not digits or len(digits) != 2:
        return int(digits) if digits else None
    latest = date.today().year + 1
    return latest - (latest - int(digits)) % 100
