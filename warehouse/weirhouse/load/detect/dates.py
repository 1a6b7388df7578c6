"""How a table's dates are written."""

from __future__ import annotations

import re
from contextlib import suppress
from datetime import timedelta

from weirhouse.findings import Choice, Unreadable
from weirhouse.load import fields
from weirhouse.load.layout.table import Table
from weirhouse.load.spelling.dates import (
    EPOCHS,
    SPRING,
    Parts,
    date_order,
    date_parts,
    is_in_season,
    middle_of,
    serial,
)
from weirhouse.wording import listed

DAY_OF_YEAR = re.compile(r"year|doy|jul|^[jy]_?da|ordinal", re.IGNORECASE)
FIRST_LIKELY_SERIAL = 23_000
"""Excel's 1962, and R's 2032."""
COUNTED = {"excel": "Excel's", "excel-1904": "Excel's, from 1904", "1970": "from 1970, as in R"}


def find_date_notation(table: Table) -> Table:
    dates = table.kind.read_by(fields.day)
    names = [name for name in dates if table.written(name)] or ["day"] * bool(dates)
    for name in names if any(table.kind.columns[name].spans for name in dates) else ():
        if periods := {text: day for text in table.written(name) if (day := middle_of(text))}:
            table = table.meaning(name, periods).guessing(
                "note", "a period is loaded at its middle day"
            )
    if not (texts := [text for name in names for text in table.written(name)]):
        return table
    if not table.layout.dates and (order := date_order(texts)):
        other = "day-first" if order == "month-first" else "month-first"
        rival = Choice(f"the {other.replace('-', ' comes ')}", dates=other)
        table = table.guessing("note", f"dates: {order}", rival, dates=order)
    years = {
        int(text)
        for text in [*table.written("year"), table.given.get("year", "")]
        if len(text) == 4 and text.isdecimal()
    }
    if not table.layout.day_numbers:
        table = _day_numbers(table, names[0], texts, years)
    written = []
    for text in texts:
        with suppress(Unreadable):
            written.append(date_parts(text, table.layout.dates, table.layout.day_numbers))
    return _winter(_leading_years(table, written, years), written)


def _day_numbers(table: Table, name: str, texts: list[str], years: set[int]) -> Table:
    """What bare numbers count from. Where the table has years, they tell."""
    if serials := list(filter(None, map(serial, texts))):
        firsts = {key: epoch + timedelta(min(serials)) for key, epoch in EPOCHS.items()}
        choices = {key: Choice(f"the first is {firsts[key]}", day_numbers=key) for key in EPOCHS}
        fitting = [
            key for key in (table.grid.epoch, *EPOCHS) if firsts[key].year == min(years, default=0)
        ]
        key = fitting[0] if fitting else table.grid.epoch
        if not fitting and max(serials) < FIRST_LIKELY_SERIAL:
            cause = "its day numbers may be Excel's, or count from 1970 as in R"
            return table.guessing("open", cause, choices["1970"], choices[key])
        rivals = (choice for other, choice in choices.items() if other != key)
        return table.guessing(
            "note", f"dates: day numbers, {COUNTED[key]}", *rivals, day_numbers=key
        )
    days = [float(text) for text in texts if re.fullmatch(r"\d{1,3}(\.0+)?", text)]
    if not days or (max(days) <= 31 and table.has("month")):
        return table.saying(day_numbers="month") if days else table
    if max(days) <= 31 and not DAY_OF_YEAR.search(table.heading(name)):
        return table.guessing(
            "open",
            "its dates are numbers up to 31, and it has no column of months",
            Choice("all are of one month", set={"month": ...}),
            Choice("they are days of the year", day_numbers="year"),
        )
    return table.guessing("note", "dates: days of the year", day_numbers="year")


def _is_grid(table: Table) -> bool:
    return bool(set(table.across) & set(table.kind.read_by(fields.year, fields.day)))


def _leading_years(table: Table, written: list[Parts], years: set[int]) -> Table:
    """A spreadsheet gives 6/14 the year in which it was typed. The table's own years are right."""
    dated = [parts for parts in written if parts.year]
    own, season = {parts.year for parts in dated}, table.layout.season
    if season and written and not dated:
        table = table.guessing("note", f"year {season} from the sheet's name or title")
    elif season and len(own) == 1 and not is_in_season(dated[0], season):
        cause = f"it speaks of {season}, but its dates are in {listed(own)}"
        table = table.guessing("warning", cause, Choice(f"they are of {season}", year=season))
    if table.layout.row_years is not None or not dated:
        return table
    if _is_grid(table):
        return table.saying(row_years=True)
    if len(own) != 1 or all(is_in_season(parts, year) for year in years for parts in dated):
        return table
    cause = f"all its dates are in {listed(own)}, and were moved to their rows' years"
    return table.guessing("warning", cause, row_years=True)


def _winter(table: Table, written: list[Parts]) -> Table:
    """Days listed under one year may run past December."""
    months = [parts.month for parts in written if parts.month]
    if not months or table.layout.first_month or (table.roles("year") and not _is_grid(table)):
        return table
    if months[-1] <= SPRING < months[0] and 12 in months[: months.index(min(months))]:
        return table.guessing(
            "note", "dates: a season runs on into the next year", first_month=months[0]
        )
    return table
