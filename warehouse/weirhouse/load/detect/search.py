"""Finds a table's header among the rows of a grid, and gives each column its role."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from weirhouse.findings import Choice
from weirhouse.load import fields
from weirhouse.load.detect.matching import match_fields, named
from weirhouse.load.detect.parts import as_parts, sum_columns
from weirhouse.load.detect.wide import find_series, label_columns
from weirhouse.load.kind import PARTS
from weirhouse.load.layout.headings import called, headings
from weirhouse.load.layout.model import IGNORE, Role
from weirhouse.load.layout.table import Table
from weirhouse.load.layout.vocabulary import is_derived, is_qualifier, plain, spellings
from weirhouse.load.spelling.ages import age_token
from weirhouse.load.spelling.dates import has_month, looks_like_date
from weirhouse.load.spelling.numbers import is_number
from weirhouse.wording import listed

SEARCHED_ROWS = 100
MOST_TITLES = 12
STAND_INS = ("stock", "species", "fishery", "site", "name")
"""Fields that a sheet's name or title may give, so that a header need not have them."""


def at_header(blank: Table, first: int, row: int, columns: Sequence[int]) -> Table:
    """The table whose header ends at this row, with no roles yet."""
    found = headings(blank.grid, first, row, columns)
    table = replace(blank, headings=found, above=range(first, row)[-MOST_TITLES:], span=columns)
    return table.saying(header_row=row, columns=tuple(Role(one.column, one.text) for one in found))


def find_header(blank: Table, rows: range, columns: Sequence[int]) -> Table:
    """The first header that has what the kind needs, with all its rows; else the nearest miss."""
    best, top, searched = blank, rows.start, 0
    for row in rows[: 10 * SEARCHED_ROWS]:
        cells, is_found = blank.grid.texts(row, columns), not lacking(best)
        searched += bool(cells)
        if searched > SEARCHED_ROWS or (is_found and _is_data(best, row)):
            break
        if best.headings and _is_data(best, row, surely=True):
            top = row + 1  # A row of data is no part of a header.
        elif cells or is_found:
            table = _with_roles(at_header(blank, top, row, columns))
            only_units = bool(cells) and all(is_qualifier(c) or is_derived(c) for c in cells)
            if (
                score(table) > score(best)
                or not best.headings
                or (only_units and not lacking(table))
            ):
                best = table
            elif is_found:
                return _doubt_divided_columns(best, row)
    return best


def score(table: Table) -> tuple[bool, int]:
    keys = {role.field for role in table.used if not role.labels}
    labelled = {tuple(role.labels.values()) for role in table.values if role.labels}
    return not lacking(table), len(keys) + (len(labelled) + 2) * bool(keys and labelled)


def _is_data(table: Table, row: int, surely: bool = False) -> bool:
    """Whether the row has a year or a date where the header leads one to expect it."""
    grid, kind = table.grid, table.kind
    cells = grid.texts(
        row, (r.column for r in table.roles(*kind.read_by(fields.year, fields.day), "day"))
    )
    if not surely:
        return any(is_number(cell) or looks_like_date(cell) for cell in cells)
    below = min(row + 1, grid.height - 1)
    return any(re.fullmatch(r"(19|20)\d\d", cell) or has_month(cell) for cell in cells) or any(
        has_month(grid.cell(row, column)) and has_month(grid.cell(below, column))
        for column in table.span[:5]
        if below > row
    )


def _doubt_divided_columns(table: Table, row: int) -> Table:
    """Wild and Hatchery under one Escapement: the first of the two is not the whole."""
    nameless = {one.column: one for one in table.spare if not one.parts}
    for role in table.used:
        beside = nameless.get(role.column + 1)
        if beside and any(map(is_number, beside.sample)) and not role.is_given:
            parts = [table.grid.cell(row, column) for column in (role.column, beside.column)]
            if all(re.search(r"[a-zA-Z]", part) and not is_number(part) for part in parts):
                name = role.labels.get("age", role.field)
                both = Choice("they add up", map={name: f"{table.under(role).name}+{beside.name}"})
                first = Choice(f"{parts[0]} is the whole", map={name: table.under(role).name})
                table = table.guessing(
                    "open", f"{role} is divided into {listed(parts)}", both, first
                )
    return table


def _with_roles(table: Table) -> Table:
    ignored = [one for name in table.options.ignore for one in called(table.headings, name)]
    table = table.assigning(ignored, field=IGNORE, evidence="--ignore", is_given=True)
    for step in (label_columns, _match, _name_rows_and_years, find_series, sum_columns):
        table = step(table)
    return table


def _match(table: Table) -> Table:
    """Each field that is still wanted takes the column whose header suits it best."""
    kind, mapped = table.kind, table.options.map
    settled = [
        part for name in table.across for part in PARTS.get(kind.columns[name].read, ())[-2:]
    ]
    wanted = [
        field
        for name, field in kind.columns.items()
        if not (table.roles(name) or name in table.across or field in settled)
    ]
    summed = kind.value.name if kind.value and "+" in mapped.get(kind.value.name, "") else None
    parts = named(table.spare, mapped[summed]) if summed and not table.values else []
    matched = match_fields([one for one in wanted if one.name != summed], table.spare, mapped)
    taken = {one for found in matched.values() for one in found}
    spare, changes = [one for one in table.spare if one not in taken], {}
    for name, found in matched.items():
        is_sum = "+" in mapped.get(name, "") and kind.columns[name].read in fields.COUNTS
        losers = (
            [] if name in mapped else match_fields([kind.columns[name]], spare, {}).get(name, [])
        )
        rivals = [Choice(f"{one} holds the {name}", map={name: one.name}) for one in found + losers]
        for one in found if is_sum else found[:1]:
            changes[one.column] = {
                "field": name,
                "evidence": "--map" if name in mapped else "its header",
                "rivals": tuple(rivals[1:]),
                "is_given": name in mapped,
            }
        is_alike = all(other.sample == found[0].sample for other in found)
        if not (is_alike or is_sum or (name == "return_year" and table.across)):
            if kind.columns[name].read in fields.COUNTS:
                rivals.append(Choice("they add up", map={name: "+".join(x.name for x in found)}))
            table = table.guessing("open", f"{name} could be {listed(found)}", *rivals)
    table = table.changing(changes)
    return as_parts(table, parts, "--map").assigning(parts, is_given=True) if parts else table


def _name_rows_and_years(table: Table) -> Table:
    """With years across, the corner may name the years beside it, and not the ages below it."""
    if table.across != ["year"] or "age" not in table.kind.across:
        return table
    years, first = ("brood_year", "return_year", "year"), table.values[0].column
    corners = [role for role in table.layout.columns if role.column < first]
    corners = [role for role in corners if table.under(role).sample and role.field != IGNORE][-1:]
    said = {plain(text) for role in table.values for text in table.under(role).core[:-1]}
    for corner in corners:
        said.add(plain(table.under(corner).last))
        ages = set(map(age_token, table.under(corner).sample)) - {None, ""}
        if len(ages) > 1 and corner.field in ("", *years) and not table.roles("age"):
            table = table.assigning([corner], field="age", evidence="its cells are ages")
    for name in years[:2]:
        field = table.kind.columns.get(name)
        if field and not table.roles(name) and said & spellings(field).keys():
            return table.changing(
                {r.column: {"labels": {name: r.labels["year"]}} for r in table.values}
            )
    return table


def lacking(table: Table) -> list[str]:
    """The fields that the table should have had."""
    kind, options = table.kind, table.options

    def has(name: str) -> bool:
        last_part = PARTS.get(kind.columns[name].read, ())[-1:]
        return table.has(name) or any(table.has(part.name) for part in last_part)

    required = [(one.name,) for one in kind.fields if one.role != "optional"]
    groups = [group for group in (*required, *kind.needs) if group[0] not in STAND_INS]
    groups += [(name,) for name in options.map if name in kind.columns]
    lacks = [" or ".join(group) for group in dict.fromkeys(groups) if not any(map(has, group))]
    if lacks or any(not role.labels for role in table.used):
        return lacks
    return table.across[:1] or [kind.fields[0].name]
