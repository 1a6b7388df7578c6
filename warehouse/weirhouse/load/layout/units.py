"""The units of a table's counts: those the user gave, else those its headers or title state."""

from __future__ import annotations

import re

import numpy as np
import pandas as pd

from weirhouse.load import fields
from weirhouse.load.kind import Kind
from weirhouse.load.layout.headings import Heading
from weirhouse.load.layout.surroundings import texts_in
from weirhouse.load.layout.table import Table
from weirhouse.load.spelling.units import units_in
from weirhouse.wording import listed

LONGEST_CAPTION = 35
IN_NUMBERS = re.compile(r"\bin (numbers|fish)\b|\((numbers|fish)\b", re.IGNORECASE)
SAY_WHICH = "Say which with --units fish, --units thousands or --units millions."


def count_units(kind: Kind, table: Table) -> dict[str, str]:
    """The units of each field that counts fish."""
    groups = {
        name: [table.header.columns[name]] if name in table.header.columns else []
        for name in kind.read_by(*fields.COUNTS)
    }
    if kind.value and kind.value.name in groups and table.header.across:
        run = table.header.shares_of
        groups[kind.value.name] = [run] if run else list(table.header.labels)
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
    """A header speaks for its own columns, and a title for the rest."""
    grid, header = table.grid, table.header
    general: set[str] = set()
    own: dict[str, set[str]] = {name: set() for name in groups}
    for row in (*table.above, header.row):
        for column in table.span:
            if not (units := units_in(text := grid.cell(row, column))):
                continue
            under = [one for one in header.headings if text in one.parts]
            under = [one for one in under if grid.shown(row, one.column) == text]
            if row < header.row and _is_title(table, row, column, under):
                general |= units | ({"fish"} if IN_NUMBERS.search(text) else set())
            else:
                for name in (name for name in groups if set(groups[name]) & set(under)):
                    own[name] |= units
    if not (general or any(own.values()) or table.options.units):
        _refuse_units_in_notes(table)
    return {name: units or general for name, units in own.items()}


def _is_title(table: Table, row: int, column: int, under: list[Heading]) -> bool:
    if not any(heading.sample for heading in under) or column <= min(
        (one.column for one in table.header.used), default=0
    ):
        return True
    texts = texts_in(table.grid, row, table.span)
    return len(texts) == 1 and len(texts[0]) > LONGEST_CAPTION


def _refuse_units_in_notes(table: Table) -> None:
    for row in table.body.notes[:50]:
        for text in filter(units_in, texts_in(table.grid, row, table.span)):
            cause = f'the note "{text}" may give the units'
            table.source.findings.problem(table.grid.place(row), cause, SAY_WHICH)


def warn_of_fractions(table: Table, counts: pd.Series) -> None:
    """Counts in thousands are small, and seldom whole."""
    seen = counts[counts > 0].to_numpy(float)
    is_rounded = np.allclose(seen, seen.round(3), rtol=0, atol=1e-9)
    is_small = len(seen) >= 10 and np.quantile(seen, 0.9) < 5_000
    if is_small and (seen % 1 > 0).mean() > (0.5 if is_rounded else 0.9):
        table.warn("its counts are small and seldom whole. If they are thousands, pass --units.")
