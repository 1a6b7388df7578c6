"""Counts, lists and spans of years, as messages and reports write them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from weirhouse.errors import WeirhouseError

YEARS = range(1800, 2201)
SMALL_NUMBERS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")


def listed(items: Iterable[object], most: int = 12) -> str:
    texts = [str(item) for item in items]
    more = f" and {len(texts) - most:,} more" if len(texts) > most else ""
    return ", ".join(texts[:most]) + more


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def spans(numbers: Sequence[int]) -> str:
    """`1-3, 7` for 1, 2, 3 and 7."""
    runs: list[list[int]] = []
    for number in sorted(set(numbers)):
        if runs and runs[-1][-1] == number - 1:
            runs[-1][1:] = [number]
        else:
            runs.append([number])
    return listed("-".join(map(str, run)) for run in runs)


def figure(value: object) -> str:
    """A value as a message shows it."""
    if isinstance(value, float):
        return "blank" if value != value else f"{value:,.6f}".rstrip("0").rstrip(".")
    return "blank" if value is None or value == "" else str(value)


def counted_in_prose(number: int, singular: str, plural: str | None = None) -> str:
    """ "one stock", "nine stocks", "11 stocks"."""
    noun = singular if number == 1 else plural or f"{singular}s"
    return f"{SMALL_NUMBERS[number] if number < len(SMALL_NUMBERS) else f'{number:,}'} {noun}"


def listed_in_prose(items: Iterable[Any]) -> str:
    """ "A, B and C"."""
    *others, last = [str(item) for item in items] or [""]
    return f"{', '.join(others)} and {last}" if others else last


def year_list(years: Iterable[int]) -> str:
    """Years as "1961, 1963-1965"."""
    spans: list[list[int]] = []
    for year in sorted(set(years)):
        if spans and year == spans[-1][1] + 1:
            spans[-1][1] = year
        else:
            spans.append([year, year])
    return ", ".join(str(a) if a == b else f"{a}–{b}" for a, b in spans)


def require_year(year: int) -> int:
    if year not in YEARS:
        raise WeirhouseError(f"{year!r} is not a year between {YEARS[0]} and {YEARS[-1]}.")
    return year


def year_span(years: Iterable[int] | str) -> range:
    """From the first of these years to the last."""
    try:
        parts = years.replace("–", "-").split("-") if isinstance(years, str) else years
        given = [require_year(int(part)) for part in parts]
        if given != sorted(given):
            raise ValueError
        return range(given[0], given[-1] + 1)
    except (ValueError, IndexError, TypeError):
        raise WeirhouseError(f"{years} is not a range of years such as 2005-2023.") from None
