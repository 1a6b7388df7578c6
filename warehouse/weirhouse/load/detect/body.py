"""Tells a table's rows of data from the totals, notes and other tables around them."""

from __future__ import annotations

import re
from collections.abc import Callable

import numpy as np

from weirhouse.findings import MOST_LISTED
from weirhouse.load import fields
from weirhouse.load.layout.model import Role
from weirhouse.load.layout.table import Table
from weirhouse.load.layout.vocabulary import NAMES_A_SUM, SUMMARY, TOTAL_WORD, is_derived
from weirhouse.load.reading.selection import asked_to_skip, is_filled, with_rows
from weirhouse.load.spelling.dates import looks_like_date, middle_of, serial
from weirhouse.load.spelling.numbers import is_number
from weirhouse.wording import spans

TOTALLED = ("stock", "species", "fishery", "site", "age", "sex", "month", "kind", "maturity")
"""A row with "Total" for one of these adds up other rows."""
TIME_WORD = re.compile(
    r"((brood|return|run|parent)[ _]?)?(year|yr|date|day)s?\.?|by", re.IGNORECASE
)
OTHER_SUBJECT = re.compile(r"^.{0,20}(forecast|project|predict|percent|proportion)", re.IGNORECASE)
PERIOD = re.compile(r"(\d{4}) ?[-–] ?(\d{4}|\d\d)(?![-\d])")
"""A row for several years is their mean."""
MOST_INSPECTED = 50 * MOST_LISTED
SUMS, NOTES, STRAYS = "totals and means", "notes", "rows with no year or date"


def find_body(table: Table, end: int) -> tuple[Table, int | None]:
    """The table with its rows, and the row at which another may begin.

    Rows that fit nowhere stay among the data, where reading them names the problem.
    """
    rows = np.arange(table.layout.header_row + 1, end)
    rows = rows[~asked_to_skip(table, rows)]
    filled = np.zeros(len(rows), np.int16)
    for role in table.used:
        filled += table.column(role, rows, carry=False).where(is_filled)
    if table.layout.carried is None:
        table = _carry_down(table, rows[filled > 0])
    anchors = _anchors(table)
    is_data = np.zeros(len(rows), bool) if anchors else filled >= min(2, len(table.used))
    for role, test in anchors:
        is_data |= table.column(role, rows).where(test) & (filled > 0)
    is_total = _are_totals(table, rows, is_data) & (filled > 0)
    is_kept = np.isin(rows + 1, table.layout.keep_rows)
    skipped = dict.fromkeys(rows[is_total & ~is_kept].tolist(), SUMS)
    data = rows[(is_data & ~is_total) | is_kept]
    first, last = (data[0], data[-1]) if len(data) else (end, end)
    sorter, rest = _Sorter(table, [role for role, _ in anchors], data), None
    for row in rows[~(is_data | is_total | is_kept) & (filled > 0)][:MOST_INSPECTED].tolist():
        if first < row < last and sorter.is_header(row):
            rest = end = int(data[data < row][-1]) + 1
            break
        is_apart = row - 1 in skipped or not table.grid.texts(max(row - 1, 0), table.span)
        if sorter.is_summary(row):
            skipped[row] = SUMS
        elif not sorter.has_numbers(row):
            skipped[row] = NOTES
        elif len(data) and (
            (row > last and is_apart) or (not first < row < last and sorter.is_stray(row))
        ):
            skipped[row] = STRAYS
    skipped = {row: why for row, why in sorted(skipped.items()) if row < end}
    table = table.saying(skipped=skipped, last_row=end - 1)
    if strays := [row + 1 for row, why in skipped.items() if why == STRAYS]:
        cause = f"skipped rows {spans(strays)}, which have numbers but no year or date"
        table = table.guessing("warning", cause)
    return with_rows(table), rest


def _are_totals(table: Table, rows: np.ndarray, is_data: np.ndarray) -> np.ndarray:
    is_total = np.zeros(len(rows), bool)
    for role in table.roles(*TOTALLED):
        cells, words = table.column(role, rows), dict(table.kind.columns[role.field].words)
        is_total |= cells.where(lambda c: TOTAL_WORD.fullmatch(c) and c.lower() not in words)  # noqa: B023
        if role.field == "age" and table.across:
            is_total |= cells.where(is_derived)
        if role.field == "site" and not (sums := cells.where(NAMES_A_SUM.search))[is_data].all():
            is_total |= sums
    return is_total


def _carry_down(table: Table, rows: np.ndarray) -> Table:
    """A column may name each group of rows once, at its top, as a pivot table does."""
    has_detail = len(table.roles(*fields.GROUPING, "age", "day", "ocean_age", "part", "kind")) > 1
    carried = [name for name, field in table.kind.columns.items() if field.carried]
    for role in table.roles(*fields.GROUPING) if has_detail and len(rows) else ():
        column = table.column(role, rows)
        is_named = column.where(bool)
        names = column.codes[is_named]
        if is_named[0] and is_named.mean() <= 0.6 and (names[1:] != names[:-1]).all():
            carried.append(role.field)
    return table.saying(carried=tuple(dict.fromkeys(carried)))


def _anchors(table: Table) -> list[tuple[Role, Callable[[str], object]]]:
    """The columns of years or dates, each with the test that a row of data passes."""
    kind = table.kind
    dates = kind.read_by(fields.day)
    spans = any(kind.columns[name].spans for name in dates)
    since_1970 = table.layout.day_numbers == "1970"

    def is_date(cell: str) -> object:
        is_said = table.layout.means and cell.lower() in table.meanings("date")
        return (
            looks_like_date(cell)
            or is_said
            or (spans and middle_of(cell))
            or serial(cell, since_1970)
        )

    dated = [role for name in (*dates, "day") for role in table.roles(name)][:1]
    anchors: list[tuple[Role, Callable[[str], object]]] = [(role, is_date) for role in dated]
    if not (dated and any(kind.columns[name].role == "key" for name in dates)):
        years = [kind.columns[name] for name in kind.read_by(fields.year) if table.roles(name)]
        years = sorted((one for one in years if not one.carried), key=lambda one: one.role != "key")
        anchors += [(table.roles(one.name)[0], one.can_read) for one in years[:1]]
    return anchors


class _Sorter:
    """Questions about a row whose year or date cannot be read."""

    def __init__(self, table: Table, anchors: list[Role], data: np.ndarray) -> None:
        self.table, self.anchors, self.data = table, anchors, data
        worded = table.kind.read_by(fields.text, fields.species, fields.age)
        self.keys = [role for role in table.used if role in anchors or role.field in worded]
        self.values = [role for role in table.used if role not in self.keys]

    def _texts(self, row: int, roles: list[Role]) -> list[str]:
        return [*filter(is_filled, self.table.grid.texts(row, (role.column for role in roles)))]

    def is_header(self, row: int) -> bool:
        anchors = self._texts(row, self.anchors)
        if any(map(TIME_WORD.fullmatch, anchors)):
            return True
        if anchors and OTHER_SUBJECT.search(anchors[0]) and not self.has_numbers(row):
            return not self._texts(row - 1, self.anchors)
        words = [cell for cell in self._texts(row, self.values) if re.search(r"[a-zA-Z]{2}", cell)]
        is_worded = bool(anchors and words) and not re.search(r"\d", "".join(anchors))
        return is_worded and not self.is_summary(row) and len(words) > len(self.values) / 2

    def is_summary(self, row: int) -> bool:
        anchors = self._texts(row, self.anchors)
        if any((int(m[2]) - int(m[1])) % 100 > 1 for m in map(PERIOD.match, anchors) if m):
            return True
        cells = filter(is_filled, self.table.grid.texts(row, self.table.span))
        label = next((cell for cell in cells if not is_number(cell)), "")
        return any(SUMMARY.search(text) and len(text) < 60 for text in [label, *anchors])

    def has_numbers(self, row: int) -> bool:
        """A row of one fish may have no value but its age."""
        keys = self._texts(row, self.keys)
        return any(map(is_number, [*self._texts(row, self.values), *(keys if keys[1:] else ())]))

    def is_stray(self, row: int) -> bool:
        """It has nothing like a year or date, nor a name that the rows of data have."""
        if any(
            re.search(r"\d", cell) and len(cell) < 12 for cell in self._texts(row, self.anchors)
        ):
            return False
        nearest = int(self.data[0 if row < self.data[0] else -1])
        return not set(self._texts(row, self.keys)) & set(self._texts(nearest, self.keys))
