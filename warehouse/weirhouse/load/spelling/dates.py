"""Dates in common spellings, as Excel serials, as days of the year, or without their year."""

from __future__ import annotations

import calendar
import re
from collections.abc import Iterable
from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple

from weirhouse.findings import Choice, Unreadable
from weirhouse.load.spelling.numbers import without_footnote

MONTHS = "january february march april may june july august september october november december"
EPOCHS = {"excel": date(1899, 12, 30), "excel-1904": date(1904, 1, 1), "1970": date(1970, 1, 1)}
SPRING = 4
"""The last month into which an autumn season may run."""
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


@lru_cache(maxsize=50_000)
def date_parts(cell: str, order: str | None, day_numbers: str | None = None) -> Parts:
    text = _bare(cell)
    if days := serial(text, day_numbers == "1970"):
        epoch = EPOCHS.get(day_numbers or "", EPOCHS["excel"])
        return Parts(*(epoch + timedelta(days)).timetuple()[:3])
    if match := re.fullmatch(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)|(\d{4})(\d\d)(\d\d)", text):
        year, month, day = (int(part) for part in match.groups() if part)
        return Parts(year, month, day)
    if match := re.fullmatch(r"(\d{1,3})(\.0+)?", text):
        if 1 <= int(match[1]) <= 366:
            return Parts(None, None, int(match[1]))
    elif match := NUMERIC.fullmatch(text):
        first, second = int(match[1]), int(match[3])
        if order is None and first != second:
            raise Unreadable(
                "the date may have the month or the day first",
                Choice("6/7 is in June", dates="month-first"),
                Choice("it is in July", dates="day-first"),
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


def serial(cell: str, may_be_short: bool = False) -> int | None:
    """The number of days, if the cell counts them from some epoch."""
    match = re.fullmatch(r"(\d{1,5})([.,]\d+)?", cell)
    return int(match[1]) if match and (may_be_short or int(match[1]) in SERIALS) else None


def middle_of(cell: str) -> str | None:
    """The middle day of a period such as `June 10-15`, `28 Jun-2 Jul 2019` or `6/10 to 6/15`."""
    ends = re.split(r" ?(?:–|—| to | - ) ?", cell)
    ends = ends if len(ends) == 2 else cell.split("-")
    if len(ends) != 2 or not re.search(r"[a-zA-Z]{3}|/|\d-", cell):
        return None
    first, last = ends
    if month := re.match(r"[A-Za-z]{3,}\.? |\d\d?/", first):
        last = month[0] + last if re.fullmatch(r"\d\d?(,? \d{4})?", last) else last
    elif first.isdecimal() and (month := re.search(r" [A-Za-z]{3,}", last)):
        first += month[0]
    try:
        order = date_order([first, last]) or "month-first"
        one, other = date_parts(first, order), date_parts(last, order)
        year = one.year or other.year
        start, end = (date(p.year or year or 2001, p.month or 0, p.day) for p in (one, other))
    except ValueError:
        return None
    middle = start + timedelta((end - start).days // 2)
    named = f"{middle.day} {MONTHS.split()[middle.month - 1][:3].title()}"
    return None if end < start else middle.isoformat() if year else named


def has_month(cell: str) -> bool:
    return not cell[:6].replace(".", "", 1).isdecimal() and looks_like_date(cell)


def looks_like_date(cell: str) -> bool:
    try:
        date_parts(cell, "month-first")
    except Unreadable:
        return False
    return True


def is_in_season(parts: Parts, year: int) -> bool:
    return parts.year == year or (parts.year == year + 1 and (parts.month or 0) <= SPRING)


def as_date(cell: str, parts: Parts) -> date:
    year, month, day = parts
    if year is None:
        raise Unreadable("the date has no year", Choice("all are of one year", year=...))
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
