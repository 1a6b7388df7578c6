"""Finds every table of one kind in a file, and says all that its layout leaves open."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from weirhouse.errors import WeirhouseError, nearest
from weirhouse.findings import Choice, Way
from weirhouse.load.detect.arithmetic import MOST_PARTS, runs_up, summands
from weirhouse.load.detect.body import find_body
from weirhouse.load.detect.contents import by_contents
from weirhouse.load.detect.dates import find_date_notation
from weirhouse.load.detect.fitting import fit_tables
from weirhouse.load.detect.names import settle_names
from weirhouse.load.detect.search import find_header, lacking, score
from weirhouse.load.detect.side_tables import panels
from weirhouse.load.detect.units import find_decimal_mark, find_units
from weirhouse.load.detect.witnesses import doubt_leftovers, find_witnesses, tables_of_fish
from weirhouse.load.detect.words import find_age_notation, find_meanings
from weirhouse.load.fields import Field
from weirhouse.load.formats.grid import Grid, column_number
from weirhouse.load.kind import Kind
from weirhouse.load.layout.model import TableLayout
from weirhouse.load.layout.table import Source, Table
from weirhouse.load.layout.vocabulary import is_derived
from weirhouse.load.options import Rules
from weirhouse.load.spelling.numbers import is_number
from weirhouse.wording import listed, spans

NOTATIONS = (find_units, find_decimal_mark, find_date_notation, find_age_notation, find_meanings)


def detect(
    kind: Kind, grids: list[Grid], source: Source, given: Sequence[TableLayout] = ()
) -> list[Table]:
    """The file's tables with whole layouts. If it has none, the nearest miss, with a question."""
    rules = source.options.given(Rules)
    rules["set"] = source.options.stand_ins
    blanks = [Table(source, kind, grid, TableLayout(**rules, sheet=grid.sheet)) for grid in grids]
    tables = fit_tables(blanks, given) if given else _find_tables(blanks)
    if misses := [table for table in tables if lacking(table)]:
        return [_no_table(max(misses, key=score))]
    found = []
    for table in settle_names(kind, tables_of_fish([find_witnesses(table) for table in tables])):
        for step in (*NOTATIONS, kind.detect, doubt_leftovers):
            table = step(table) if step and len(table.rows) else table
        found.append(table)
    return found


def first_table(blank: Table) -> Table:
    return by_contents(find_header(blank, *_window(blank.grid, blank.options.range)))


def _find_tables(blanks: list[Table]) -> list[Table]:
    """A sheet without such a table is skipped, unless it was asked for or all are like it."""
    tables, misses = [], []
    for blank in blanks:
        rows, columns = _window(blank.grid, blank.options.range)
        table = first_table(blank)
        if beside := panels(table):
            source = replace(blank.source, options=replace(blank.options, across=None))
            for own, names in beside:
                panel = replace(blank.saying(implied=names), source=source)
                found = _stacked(panel, by_contents(find_header(panel, rows, own)), rows)
                tables += [replace(one, span=columns, source=blank.source) for one in found]
        elif lacking(table):
            misses.append(table)
        else:
            tables += _stacked(blank, table, rows)
    if misses and (blanks[0].options.sheet or not tables):
        return misses
    for miss in misses:
        if miss.has("spawners") and "age" in miss.across:
            return [miss]  # Too like the others to pass over.
        if sum(_numbers_in(miss, row) for row in range(min(miss.grid.height, 100))) >= 6:
            miss.warn(f"skipped: it has no column for {listed(lacking(miss))}.")
        else:
            miss.source.findings.note(f"{miss.grid.name}: skipped, as it holds no table.")
    return tables


def _window(grid: Grid, cells: str | None) -> tuple[range, range]:
    form = r"([A-Z]{0,3})(\d{0,9}):([A-Z]{0,3})(\d{0,9})"
    if not (match := re.fullmatch(form, str(cells or ":").upper().replace("$", ""))):
        raise WeirhouseError(f"--range {cells} is not of the form B4:T60.")
    left, top, right, bottom = match.groups()
    return (
        range(grid.height)[max(int(top or 1), 1) - 1 : int(bottom) if bottom else None],
        range(grid.width)[column_number(left or "A") : column_number(right) + 1 or None],
    )


def _stacked(blank: Table, table: Table, rows: range) -> Iterator[Table]:
    """The tables of one sheet, each under its own header."""
    if lacking(table):
        yield table
    while not lacking(table):
        table, rest = find_body(table, rows.stop)
        yield table
        if rest is None:
            return
        table = find_header(blank, range(rest, rows.stop), table.span)
        table = table if lacking(table) else by_contents(table)
        passed = range(rest, rows.stop if lacking(table) else table.layout.header_row)
        if numbered := [row + 1 for row in passed[:1000] if _numbers_in(table, row) > 1]:
            under = f"under a header that is not one of {table.kind.name}"
            table.warn(f"skipped rows {spans(numbered)}, {under}.")


def _numbers_in(table: Table, row: int) -> int:
    return sum(map(is_number, table.grid.texts(row, table.span)))


def _no_table(table: Table) -> Table:
    kind, lacks = table.kind, lacking(table)
    if not (named := [one.last for one in table.headings if one.parts]) and not table.used:
        return table.guessing("open", "it has no table")
    for name, text in table.options.map.items():
        if name in lacks:
            return table.guessing("open", f'it has no column "{text}"', nearest(text, named))
    ways = [way for lack in lacks for way in _ways_to(table, kind.columns[lack.split(" or ")[0]])]
    ways.append("Or pass --save-layout FILE, and say in that file what each column holds.")
    if kind.value and kind.value.name in lacks and "age" in kind.across:
        lacks[lacks.index(kind.value.name)] += " or for each age"
    line = table.grid.address(table.layout.header_row)
    header = f"The likeliest header, {line}, has: {listed(named, 30)}"
    return table.guessing(
        "open", f"it has no column for {', nor for '.join(lacks)}. {header}", *ways
    )


def _ways_to(table: Table, field: Field) -> list[Way]:
    """The columns that could hold a field, and no sum that would count fish twice."""
    name, spare = field.name, [one for one in table.spare if one.parts and one.sample]
    if field is not table.kind.value:
        spare = [one for one in spare if not one.is_numeric or field.knows(one.sample[0])]
        ways: list[Way] = [Choice(f"all its rows are of one {name}", set={name: ...})]
    else:
        parts = map(table.under, table.roles("", "spawners", "catch"))
        numbers = {x: x.numbers() for x in parts if x.parts and x.is_numeric and not x.is_serial}
        totals = [one for one in list(numbers)[-MOST_PARTS:] if summands(one, numbers)]
        spare = [one for one in spare if one in numbers]
        spare.sort(key=lambda one: (one not in totals, is_derived(one.text)))
        counts, ways = [one for one in numbers if not is_derived(one.text)], []
        near = pairwise(numbers[one] for one in counts)
        if len(counts) > 1 and not any(runs_up(total, daily) for daily, total in near):
            whole = Choice("its columns add up", map={name: "+".join(x.name for x in counts)})
            free = [other for other in table.kind.across if other in ("stock", "site", "kind")]
            ways = [] if totals else [whole]
            ways += [Choice(f"each column is of one {other}", across=other) for other in free]
    return [*(Choice(f"{one} holds the {name}", map={name: one.name}) for one in spare[:10]), *ways]
