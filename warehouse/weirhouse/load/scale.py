"""The units of a table's counts: those the user gave, else those its headers or title state."""

from __future__ import annotations

import re

from weirhouse.load import fields
from weirhouse.load.findings import listed
from weirhouse.load.kind import Kind
from weirhouse.load.layout.headings import Heading
from weirhouse.load.layout.surroundings import texts_in
from weirhouse.load.spelling.units import units_in
from weirhouse.load.table import Table

SAY_WHICH = "Say which with --units fish, --units thousands or --units millions."


def count_units(kind: Kind, table: Table) -> dict[str, str]:
    """The units of each field that counts fish."""
    groups = {
        name: [table.header.columns[name]] if name in table.header.columns else []
        for name in kind.read_by(*fields.COUNTS)
    }
    if kind.value and kind.value.name in groups and table.header.across:
        groups[kind.value.name] = list(table.header.labels)
    present = {name: headings for name, headings in groups.items() if headings}
    stated = _stated(table, present) if present else {}
    asked = table.options.units
    for units in stated.values():
        if asked and units - {asked}:
            table.warn(f"it speaks of {listed(sorted(units))}, but is loaded as {asked}.")
        elif len(units) > 1:
            table.problem(f"it speaks of both {' and '.join(sorted(units))}", SAY_WHICH)
    chosen = {name: asked or min(stated.get(name) or ["fish"]) for name in groups}
    used = {name: chosen[name] for name in present}
    if len(set(used.values())) > 1:
        table.warn(f"its units differ: {listed(f'{n} in {unit}' for n, unit in used.items())}.")
    elif used:
        unit = min(used.values())
        table.understood.append(
            f"units: {unit}{'' if asked or unit == 'fish' else ', as it states'}"
        )
    return chosen


def _stated(table: Table, groups: dict[str, list[Heading]]) -> dict[str, set[str]]:
    """A header speaks for its own columns. A title, or a note below, speaks for the rest."""
    grid, labels = table.grid, table.header.labels
    general: set[str] = set()
    own: dict[str, set[str]] = {name: set() for name in groups}
    above = range(max(table.header.row - 12, 0), table.header.row + 1)
    for row in above:
        cells = texts_in(grid, row, table.span)
        if row < table.header.row and not set(cells) <= set(table.titles):
            continue
        for column in table.span:
            if not (units := units_in(text := grid.cell(row, column))):
                continue
            heads = [
                name
                for name, headings in groups.items()
                if any(one.column == column and text in one.parts for one in headings)
            ]
            is_title = len(cells) == 1 and not any(one.column == column for one in labels)
            if is_title or (not heads and (row < table.header.row - 1 or len(text) > 30)):
                general |= units | (
                    {"fish"} if re.search(r"\bin (numbers|fish)\b", text) else set()
                )
                continue
            covered = [
                name
                for name, headings in groups.items()
                if any(grid.merged.get((row, one.column)) == (row, column) for one in headings)
            ]
            for name in [*heads, *covered]:
                own[name] |= units
    for row in table.body.notes[:50]:
        for text in texts_in(grid, row, table.span):
            if units_in(text) and not general and not any(own.values()) and not table.options.units:
                table.source.findings.problem(
                    grid.place(row), f'the note "{text}" may give the units', SAY_WHICH
                )
    return {name: units or general for name, units in own.items()}
