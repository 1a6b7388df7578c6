"""Tells a table's rows of data from the totals, notes and other tables around them."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from weirhouse.findings import MOST_LISTED
from weirhouse.load import fields
from weirhouse.load.formats.grid import Column, Grid
from weirhouse.load.kind import Kind
from weirhouse.load.layout.header import Header
from weirhouse.load.layout.headings import Heading
from weirhouse.load.layout.vocabulary import NAMES_A_SUM, SUMMARY, TOTAL_WORD, is_derived
from weirhouse.load.spelling.dates import looks_like_date
from weirhouse.load.spelling.numbers import BLANK_VALUES, is_number

TOTALLED = ("stock", "species", "fishery", "site", "age", "sex", "month", "kind")
"""A row with "Total" for one of these adds up other rows."""
CARRIED = (
    *("stock", "species", "fishery", "site"),
    *("year", "brood_year", "return_year", "month", "date"),
)
TIME_WORD = re.compile(
    r"((brood|return|run|parent)[ _]?)?(year|yr|date|day)s?\.?|by", re.IGNORECASE
)
OTHER_SUBJECT = re.compile(r"^.{0,20}(forecast|project|predict|percent|proportion)", re.IGNORECASE)
PERIOD = re.compile(r"(\d{4}) ?[-–] ?(\d{4}|\d\d)(?![-\d])")
"""A row for several years is their mean."""
MOST_INSPECTED = 50 * MOST_LISTED


@dataclass
class Body:
    """Rows of the grid. `rest` is the row at which another table may begin."""

    rows: np.ndarray
    cells: dict[str, Column]
    summaries: list[int] = field(default_factory=list)
    notes: list[int] = field(default_factory=list)
    strays: list[int] = field(default_factory=list)
    carried: list[str] = field(default_factory=list)
    rest: int | None = None
    assumed_year: int | None = None

    def keep(self, wanted: np.ndarray) -> None:
        self.rows = self.rows[wanted]
        self.cells = {name: column.take(wanted) for name, column in self.cells.items()}


def find_body(kind: Kind, grid: Grid, header: Header, end: int, columns: range) -> Body:
    """Rows that fit nowhere stay among the data, where reading them names the problem."""
    rows = np.arange(header.row + 1, end)
    cells = {name: _cells(kind, name, one, rows) for name, one in header.columns.items()}
    wide = [grid.column(heading.column).take(rows) for heading in header.labels]
    filled = sum(
        (column.where(_is_filled) for column in [*cells.values(), *wide]),
        np.zeros(len(rows), np.int16),
    )
    body = Body(rows, cells)
    _carry_down(kind, body, filled > 0)

    anchors = _anchors(kind, header)
    is_data = np.zeros(len(rows), bool) if anchors else filled >= min(2, len(header.used))
    for name, test in anchors.items():
        is_data |= cells[name].where(test)
    is_total = np.zeros(len(rows), bool)
    for name in cells.keys() & TOTALLED:
        words = dict(kind.columns[name].words)
        is_total |= cells[name].where(lambda c: TOTAL_WORD.fullmatch(c) and c.lower() not in words)  # noqa: B023
    if "age" in cells and header.across:
        is_total |= cells["age"].where(is_derived)
    if "site" in cells and not (sums := cells["site"].where(NAMES_A_SUM.search))[is_data].all():
        is_total |= sums
    body.summaries = rows[is_total].tolist()
    is_data &= ~is_total

    keep = is_data.copy()
    odd = np.flatnonzero(~is_data & ~is_total & (filled > 0))
    keep[odd[MOST_INSPECTED:]] = True
    data = np.flatnonzero(is_data)
    first, last = (data[0], data[-1]) if len(data) else (len(rows), len(rows))
    sorter = _Sorter(kind, grid, header, list(anchors), columns)
    for place in odd[:MOST_INSPECTED]:
        row = int(rows[place])
        if first < place < last and sorter.is_header(row):
            body.rest = int(rows[data[data < place][-1]]) + 1
            keep[place:] = False
            break
        if sorter.is_summary(row):
            body.summaries.append(row)
        elif not sorter.has_numbers(row):
            body.notes.append(row)
        elif place > last and (not keep[place - 1] or sorter.is_unlabelled(row)):
            body.strays.append(row)
        else:
            keep[place] = True
    body.keep(keep)
    body.summaries = sorted(row for row in body.summaries if row < (body.rest or end))
    return body


def _is_filled(cell: str) -> bool:
    return cell.lower() not in BLANK_VALUES


def _cells(kind: Kind, name: str, heading: Heading, rows: np.ndarray) -> Column:
    """A label merged down several rows holds for each. A count does not."""
    grid, sources = heading.grid, rows
    if grid.merged and (name in CARRIED or kind.columns[name].role == "key"):
        firsts = (grid.merged.get((row, heading.column), (row, 0))[0] for row in rows.tolist())
        sources = np.fromiter(firsts, int, len(rows))
        sources = np.where(sources > heading.row, sources, rows)
    return grid.column(heading.column).take(sources)


def _carry_down(kind: Kind, body: Body, in_use: np.ndarray) -> None:
    """Fill a column that names each group of rows once, at its top, as a pivot table does."""
    has_detail = len(body.cells.keys() & {*CARRIED, "age", "day", "ocean_age"}) > 1
    for name, column in body.cells.items():
        always = kind.columns[name].carried
        if not (always or (name in CARRIED and has_detail)):
            continue
        given = column.where(_is_filled if always else bool)
        gaps = in_use & ~given
        if not (gaps.any() and given[in_use][0]):
            continue
        named = column.codes[given]
        if always or (gaps.sum() >= 0.4 * in_use.sum() and (named[1:] != named[:-1]).all()):
            above = np.maximum.accumulate(np.where(given, np.arange(len(given)), 0))
            body.cells[name] = Column(
                np.where(gaps, column.codes[above], column.codes), column.values
            )
            body.carried += [] if always else [name]


def _anchors(kind: Kind, header: Header) -> dict[str, Callable[[str], object]]:
    """The columns of years or dates, each with the test that a row of data passes."""
    dated = [name for name in (*kind.read_by(fields.day), "day") if name in header.columns]
    years = [name for name in kind.read_by(fields.year) if name in header.columns]
    years = [name for name in years if not kind.columns[name].carried]
    needs_date = any(kind.columns[name].role == "key" for name in kind.read_by(fields.day))
    anchors: dict[str, Callable[[str], object]] = dict.fromkeys(dated[:1], looks_like_date)
    if not (anchors and needs_date):
        keys = [name for name in years if kind.columns[name].role == "key"]
        anchors |= {name: kind.columns[name].can_read for name in (keys or years)[:1]}
    return anchors


class _Sorter:
    """Questions about a row whose year or date cannot be read."""

    def __init__(
        self, kind: Kind, grid: Grid, header: Header, anchors: list[str], columns: range
    ) -> None:
        self.grid, self.columns = grid, columns
        self.anchors = [header.columns[name] for name in anchors]
        self.keys = [
            heading
            for name, heading in header.columns.items()
            if name in anchors
            or kind.columns[name].read in (fields.text, fields.species, fields.age)
        ]
        self.values = [heading for heading in header.used if heading not in self.keys]

    def _texts(self, row: int, headings: list[Heading]) -> list[str]:
        cells = (self.grid.cell(row, heading.column) for heading in headings)
        return [cell for cell in cells if _is_filled(cell)]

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
        cells = (self.grid.cell(row, column) for column in self.columns)
        for heading in self.anchors:
            span = PERIOD.match(self.grid.cell(row, heading.column))
            if span and (int(span[2]) - int(span[1])) % 100 > 1:
                return True
        label = next((cell for cell in cells if _is_filled(cell) and not is_number(cell)), "")
        return any(
            SUMMARY.search(text) and len(text) < 60
            for text in [label, *self._texts(row, self.anchors)]
        )

    def has_numbers(self, row: int) -> bool:
        """A row of one fish may have no value but its age."""
        if len(self._texts(row, self.keys)) > 1 and any(
            map(is_number, self._texts(row, self.keys))
        ):
            return True
        return any(is_number(cell) for cell in self._texts(row, self.values))

    def is_unlabelled(self, row: int) -> bool:
        return not self._texts(row, self.keys)
