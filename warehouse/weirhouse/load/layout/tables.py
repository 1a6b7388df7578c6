"""Finds every table of one kind in a file."""

from __future__ import annotations

import re
from collections.abc import Iterator

from weirhouse.errors import WeirhouseError, nearest
from weirhouse.load.formats.grid import Grid, column_number
from weirhouse.load.kind import Kind
from weirhouse.load.layout.body import find_body
from weirhouse.load.layout.header import Header
from weirhouse.load.layout.search import find_header
from weirhouse.load.layout.side_tables import panels
from weirhouse.load.layout.surroundings import texts_in
from weirhouse.load.layout.table import Source, Table
from weirhouse.load.spelling.numbers import is_number
from weirhouse.wording import listed, spans

MOST_TITLES = 12


def find_tables(kind: Kind, grids: list[Grid], source: Source) -> list[Table]:
    """A sheet without such a table is skipped, unless it was asked for or all are like it."""
    tables: list[Table] = []
    misses: list[tuple[Grid, Header]] = []
    for grid in grids:
        rows, columns = _window(grid, source.options.range)
        header = find_header(kind, grid, rows, columns, source.options)
        if header.lacks:
            misses.append((grid, header))
        elif len(beside := panels(header.headings, columns)) == 1:
            tables += _stacked(kind, grid, header, rows, columns, source)
        else:
            tables += _side_by_side(kind, grid, rows, beside, source)
    if misses and (source.options.sheet or not tables):
        raise _no_table(kind, *max(misses, key=lambda miss: miss[1].score), source)
    for grid, header in misses:
        if header.has("spawners") and header.across and header.has("age"):
            raise _no_table(kind, grid, header, source)  # Too like the others to pass over.
        if _has_numbers(grid):
            source.findings.warn(
                grid.name, f"skipped: it has no column for {listed(header.lacks)}."
            )
        else:
            source.findings.note(f"{grid.name}: skipped, as it holds no table.")
    return tables


def _window(grid: Grid, cells: str | None) -> tuple[range, range]:
    if not cells:
        return range(grid.height), range(grid.width)
    match = re.fullmatch(r"([A-Z]*)(\d*):([A-Z]*)(\d*)", cells.upper().replace("$", ""))
    if not match:
        raise WeirhouseError(f"--range {cells} is not of the form B4:T60.")
    left, top, right, bottom = match.groups()
    return (
        range(grid.height)[max(int(top or 1), 1) - 1 : int(bottom) if bottom else None],
        range(grid.width)[column_number(left or "A") : column_number(right) + 1 or None],
    )


def _stacked(
    kind: Kind, grid: Grid, header: Header, rows: range, columns: range, source: Source
) -> Iterator[Table]:
    """The tables of one sheet, each under its own header."""
    while True:
        body = find_body(kind, grid, header, rows.stop, columns)
        above = range(rows.start, header.row)[-MOST_TITLES:]
        yield Table(source, grid, header, body, columns, above)
        if body.rest is None:
            return
        rows = range(body.rest, rows.stop)
        header = find_header(kind, grid, rows, columns, source.options)
        passed = range(rows.start, rows.stop if header.lacks else header.row)
        numbered = [row + 1 for row in passed[:1000] if _numbers_in(grid, row, columns) > 1]
        if numbered:
            source.findings.warn(
                grid.name,
                f"skipped rows {spans(numbered)}, under a header that is not one of {kind.name}.",
            )
        if header.lacks:
            return


def _side_by_side(
    kind: Kind, grid: Grid, rows: range, beside: list[range], source: Source
) -> Iterator[Table]:
    """The panels of one table, which share its titles."""
    for columns in beside:
        header = find_header(kind, grid, rows, columns, source.options)
        if header.lacks:
            raise _no_table(kind, grid, header, source)
        for table in _stacked(kind, grid, header, rows, columns, source):
            table.span = range(beside[0].start, beside[-1].stop)
            yield table


def _numbers_in(grid: Grid, row: int, columns: range) -> int:
    return sum(map(is_number, texts_in(grid, row, columns)))


def _has_numbers(grid: Grid) -> bool:
    rows = range(min(grid.height, 100))
    return sum(_numbers_in(grid, row, range(grid.width)) for row in rows) >= 6


def _no_table(kind: Kind, grid: Grid, header: Header, source: Source) -> WeirhouseError:
    named = [heading.last for heading in header.headings if heading.parts]
    if not named:
        return WeirhouseError(f"{grid.name} has no table.")
    for name, text in source.options.map.items():
        if name in header.lacks:
            return WeirhouseError(f'{grid.name} has no column "{text}". {nearest(text, named)}')
    if kind.value and kind.value.name in header.lacks and "age" in kind.across:
        header.lacks[header.lacks.index(kind.value.name)] += " or for each age"
    first = header.lacks[0].split(" or ")[0]
    way = f"give one value for all rows with --set {first}=VALUE"
    if kind.value and first == kind.value.name:
        way = f"add several up with --map {first}=HEADER+HEADER"
    return WeirhouseError(
        f"{grid.name} has no column for {', nor for '.join(header.lacks)}. The likeliest header,"
        f" {grid.address(header.row)}, has: {listed(named, 30)}. Name the column with"
        f" --map {first}=HEADER, or {way}."
    )
