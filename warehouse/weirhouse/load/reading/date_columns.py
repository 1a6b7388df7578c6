"""Reads a table's dates, which may be spread over columns of days, months and years."""

from __future__ import annotations

import re
from datetime import date
from typing import Any

from weirhouse.findings import Unreadable
from weirhouse.load import fields
from weirhouse.load.fields import Field
from weirhouse.load.formats.grid import Column
from weirhouse.load.layout.table import Table
from weirhouse.load.reading.cells import Cells
from weirhouse.load.spelling.dates import Parts, as_date, date_order, date_parts
from weirhouse.wording import listed

SPRING = 4
"""The last month into which an autumn season may run."""
DAY_OF_YEAR = re.compile(r"year|doy|jul|^[jy]_?da|ordinal", re.IGNORECASE)


def read_dates(cells: Cells, field: Field, years: Column, months: Column) -> Column:
    table = cells.table
    name = field.name if field.name in cells.texts else "day"
    if name not in cells.texts:
        return cells.read(field)
    texts = cells.texts[name]
    order = table.options.dates or date_order(texts.values)
    if order and any(re.match(r"\d\d?[-/.]\d", cell) for cell in texts.values):
        table.understood.append(f"dates: {order}")
    written = [parts for cell in texts.values if (parts := _parts_or_none(cell, order))]
    in_month = _are_days_of_months(table, name, written)
    years_lead = _do_years_lead(table, written, set(years.values) - {None})
    first_month = _start_of_winter_season(table, written)

    def read(entry: tuple[str, Any, Any]) -> date | None:
        cell, year, month = entry
        if not cell:
            return cells.blank(field)
        parts = date_parts(cell, order)
        if parts.month is None and in_month:
            parts = parts._replace(month=month or 0)
        if parts.year is None or (years_lead and year):
            year = year or table.body.assumed_year
            is_after_new_year = parts.month is not None and parts.month < first_month
            parts = parts._replace(year=year and year + is_after_new_year)
        elif year and not _is_in_season(parts, year):
            raise Unreadable(f"{cell} is not in its row's year, {year}")
        return as_date(cell, parts)

    return cells.checked(field, Column.zipped([texts, years, months]), read, at=name)


def _is_in_season(parts: Parts, year: int) -> bool:
    return parts.year == year or (parts.year == year + 1 and (parts.month or 0) <= SPRING)


def _are_days_of_months(table: Table, name: str, written: list[Parts]) -> bool:
    """Whether bare numbers are days of a month, rather than of the year."""
    last = max((parts.day for parts in written if parts.month is None), default=0)
    if not last or (last <= 31 and table.has("month")):
        return True
    table.understood.append("dates: days of the year")
    if last <= 31 and not DAY_OF_YEAR.search(table.heading(name)):
        table.problem(
            "its dates are numbers up to 31, and it has no column of months",
            "Name that column with --map month=HEADER, or pass --set month=NUMBER.",
        )
    return False


def _do_years_lead(table: Table, written: list[Parts], years: set[int]) -> bool:
    """A spreadsheet gives 6/14 the year in which it was typed. The table's own years are right."""
    dated = [parts for parts in written if parts.year]
    own = {parts.year for parts in dated}
    if (assumed := table.body.assumed_year) and written and not dated:
        table.understood.append(f"year {assumed} from the sheet's name or title")
    elif assumed and len(own) == 1 and not _is_in_season(dated[0], assumed):
        table.warn(
            f"it speaks of {assumed}, but its dates are in {listed(own)}. --year moves them."
        )
    if _is_grid(table) or len(own) != 1:
        return _is_grid(table)
    if all(_is_in_season(parts, year) for year in years for parts in dated):
        return False
    table.warn(f"all its dates are in {listed(own)}, and were moved to their rows' years.")
    return True


def _start_of_winter_season(table: Table, written: list[Parts]) -> int:
    """The first month, if days listed under one year run past December. Otherwise 0."""
    months = [parts.month for parts in written if parts.month]
    if not months or ("year" in table.header.columns and not _is_grid(table)):
        return 0
    if months[-1] <= SPRING < months[0] and 12 in months[: months.index(min(months))]:
        table.understood.append("dates: a season runs on into the next year")
        return months[0]
    return 0


def _is_grid(table: Table) -> bool:
    across = table.header.across
    return across is not None and across.field.read in (fields.year, fields.day)


def _parts_or_none(cell: str, order: str | None) -> Parts | None:
    try:
        return date_parts(cell, order)
    except Unreadable:
        return None
