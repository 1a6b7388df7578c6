"""Reads a table's dates, which may be spread over columns of days, months and years."""

from __future__ import annotations

import re
from datetime import date
from typing import Any

from weirhouse.load.cells import Cells
from weirhouse.load.fields import Field
from weirhouse.load.findings import Unreadable, listed
from weirhouse.load.grid import Column
from weirhouse.load.spelling.dates import Parts, as_date, date_order, date_parts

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
    written = {cell: _parts_or_none(cell, order) for cell in texts.values}
    known = [parts for parts in written.values() if parts]
    if any(re.match(r"\d\d?[-/.]\d", cell) for cell in written) and order:
        table.understood.append(f"dates: {order}")
    bare_days = [parts.day for parts in known if parts.month is None]
    in_month = "month" in cells.texts and max(bare_days, default=0) <= 31
    if bare_days and not in_month:
        table.understood.append("dates: days of the year")
        if max(bare_days) <= 31 and not DAY_OF_YEAR.search(table.heading(name)):
            table.problem(
                "its dates are numbers up to 31, and it has no column of months",
                "Name that column with --map month=HEADER, or pass --set month=NUMBER.",
            )
    # A spreadsheet gives 6/14 the year in which it was typed.
    own_years = {parts.year for parts in known} - {None}
    stated_years = set(years.values) - {None}
    is_grid = table.header.across is not None and table.header.across.field.name in (
        "year",
        field.name,
    )
    is_stand_in = len(own_years) == 1 and own_years != stated_years and table.header.has("year")
    months_seen = [parts.month for parts in known if parts.month]
    is_late_season = (
        own_years == {year + 1 for year in stated_years} and max(months_seen) <= SPRING
        if own_years
        else False
    )
    year_leads = bool(own_years and stated_years) and (
        is_grid or (is_stand_in and not is_late_season)
    )
    if year_leads and not is_grid:
        table.warn(
            f"all its dates are in {listed(own_years)}, and were moved to their rows' years."
        )
    is_seasonal = is_grid or "year" not in table.header.columns
    runs_on = is_seasonal and bool(months_seen) and months_seen[-1] <= SPRING < months_seen[0]
    runs_on = runs_on and 12 in months_seen[: months_seen.index(min(months_seen))]
    if runs_on and (year_leads or not own_years):
        table.understood.append("dates: a season runs on into the next year")
    assumed = table.body.assumed_year
    if assumed and known and not own_years:
        table.understood.append(f"year {assumed} from the sheet's name or title")

    def read(entry: tuple[str, Any, Any]) -> date | None:
        cell, year, month = entry
        if not cell:
            return cells.blank(field)
        parts = date_parts(cell, order)
        if parts.month is None and in_month:
            parts = parts._replace(month=month or 0)
        if parts.year is None or (year_leads and year):
            year = year or assumed
            is_next = runs_on and parts.month is not None and parts.month < months_seen[0]
            parts = parts._replace(year=year and year + is_next)
        elif year and not 0 <= parts.year - year <= 1:  # A season may run into January.
            raise Unreadable(f"{cell} is not in its row's year, {year}")
        return as_date(cell, parts)

    return cells.checked(field, Column.zipped([texts, years, months]), read, at=name)


def _parts_or_none(cell: str, order: str | None) -> Parts | None:
    try:
        return date_parts(cell, order)
    except Unreadable:
        return None
