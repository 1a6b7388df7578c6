"""Finds a table's header among the rows of a grid."""

from __future__ import annotations

import re

from weirhouse.findings import Unreadable
from weirhouse.load import fields
from weirhouse.load.fields import Field
from weirhouse.load.formats.grid import Grid
from weirhouse.load.kind import PARTS, Kind
from weirhouse.load.layout.header import Header
from weirhouse.load.layout.headings import Heading, headings
from weirhouse.load.layout.matching import called, match_fields
from weirhouse.load.layout.parts import sum_columns
from weirhouse.load.layout.transposed import name_rows_and_years
from weirhouse.load.layout.vocabulary import is_derived, is_qualifier
from weirhouse.load.layout.wide import check_spare_columns, find_labels, find_series
from weirhouse.load.options import Options
from weirhouse.load.spelling.dates import looks_like_date
from weirhouse.load.spelling.numbers import is_number
from weirhouse.wording import listed

SEARCHED_ROWS = 100
STAND_INS = ("stock", "species", "fishery", "site", "name")
"""Fields that a sheet's name or title may give, so that a header need not have them."""


def find_header(kind: Kind, grid: Grid, rows: range, columns: range, options: Options) -> Header:
    """The first header that has what the kind needs, with all its rows; else the nearest miss."""
    best = Header(rows.start, [], lacks=["any field"])
    searched = 0
    for row in rows:
        cells = [cell for column in columns if (cell := grid.cell(row, column))]
        searched += bool(cells)
        if searched > SEARCHED_ROWS or row > rows.start + 10 * SEARCHED_ROWS:
            break
        if not cells and best.lacks:
            continue
        if not best.lacks and _is_data(kind, best, row):
            break
        header = _read(kind, headings(grid, rows.start, row, columns), row, options)
        only_units = bool(cells) and all(is_qualifier(c) or is_derived(c) for c in cells)
        if header.score > best.score or not best.headings or (only_units and not header.lacks):
            best = header
        elif not best.lacks:
            _doubt_divided_columns(best, row, options)
            break
    return best


def _is_data(kind: Kind, header: Header, row: int) -> bool:
    """Whether the row has a year or a date where the header leads one to expect it."""
    names = header.columns.keys() & {*kind.read_by(fields.year, fields.day), "day"}
    cells = (one.grid.cell(row, one.column) for one in map(header.columns.__getitem__, names))
    return any(is_number(cell) or looks_like_date(cell) for cell in cells)


def _doubt_divided_columns(header: Header, row: int, options: Options) -> None:
    """Wild and Hatchery under one Escapement: the first of the two is not the whole."""
    nameless = {heading.column: heading for heading in header.headings if not heading.parts}
    named = {heading: name for name, heading in header.columns.items()}
    for heading in header.used:
        beside = nameless.get(heading.column + 1)
        if beside and any(map(is_number, beside.sample)) and named.get(heading) not in options.map:
            parts = [heading.grid.cell(row, one.column) for one in (heading, beside)]
            if all(re.search(r"[a-zA-Z]", part) and not is_number(part) for part in parts):
                hint = f"Name the column to load with --map {named.get(heading, 'AGE')}=LETTER."
                header.doubts.append(Unreadable(f"{heading} is divided into {listed(parts)}", hint))


def _read(kind: Kind, found: list[Heading], row: int, options: Options) -> Header:
    ignored = [heading for name in options.ignore for heading in called(found, name)]
    header = Header(row, [heading for heading in found if heading not in ignored])
    usable = find_labels(kind, header, options)
    wanted = [one for one in kind.columns.values() if not header.has(one.name)]
    if header.across:
        settled = (kind.value, *PARTS.get(header.across.field.read, ())[-2:])
        wanted = [one for one in wanted if one not in settled]
    for name, candidates in match_fields(wanted, usable, options.map).items():
        header.columns[name] = _one_of(kind.columns[name], candidates, header)
    name_rows_and_years(kind, header, usable)
    spare = [heading for heading in usable if heading not in header.columns.values()]
    if not header.across:
        header.across = find_series(kind, header, spare, options)
    elif header.across.field.read is fields.age:
        check_spare_columns(header, spare)
    if not header.across:
        sum_columns(kind, header, usable, options)
    header.lacks = _lacking(kind, header, options)
    return header


def _one_of(wanted: Field, candidates: list[Heading], header: Header) -> Heading:
    first = candidates[0]
    alike = all(other.sample == first.sample for other in candidates)
    beside_ages = wanted.name == "return_year" and header.across is not None
    if not alike and not beside_ages:
        header.doubts.append(
            Unreadable(
                f"{wanted.name} could be {listed(candidates)}",
                f"Choose with --map {wanted.name}=HEADER, or with the column's letter.",
            )
        )
    return first


def _lacking(kind: Kind, header: Header, options: Options) -> list[str]:
    def has(name: str) -> bool:
        reader = kind.columns[name].read
        return (
            header.has(name)
            or options.stand_in(name) is not None
            or (header.across is not None and kind.columns[name] is kind.value)
            or (reader is fields.day and header.has("day"))
            or (reader is fields.age and header.has("ocean_age"))
        )

    required = [(one.name,) for one in kind.fields if one.role != "optional"]
    groups = [group for group in (*required, *kind.needs) if group[0] not in STAND_INS]
    groups += [(name,) for name in options.map if name in kind.columns]
    lacks = [" or ".join(group) for group in dict.fromkeys(groups) if not any(map(has, group))]
    if lacks or header.columns:
        return lacks
    return [header.across.field.name if header.across else kind.fields[0].name]
