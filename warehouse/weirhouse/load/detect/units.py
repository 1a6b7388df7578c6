"""The units of a table's counts: those the user gave, else those its headers or title state."""

from __future__ import annotations

import re

import numpy as np

from weirhouse.findings import Choice
from weirhouse.load import fields
from weirhouse.load.detect.body import NOTES
from weirhouse.load.layout.headings import Heading
from weirhouse.load.layout.model import RUN
from weirhouse.load.layout.table import Table
from weirhouse.load.options import UNITS
from weirhouse.load.spelling.numbers import decimal_mark
from weirhouse.load.spelling.units import units_in
from weirhouse.wording import listed

LONGEST_CAPTION = 35
IN_NUMBERS = re.compile(r"\bin (numbers|fish)\b|\((numbers|fish)\b", re.IGNORECASE)
WHICH = [Choice(f"the counts are in {unit}", units=unit) for unit in UNITS]


def find_units(table: Table) -> Table:
    groups = {name: table.roles(name) for name in table.kind.read_by(*fields.COUNTS)}
    if table.values and (run := table.roles(RUN)):
        groups[table.values[0].field] = run
    groups = {name: roles for name, roles in groups.items() if roles}
    asked, (general, own) = table.layout.units, _stated(table)
    used: dict[str, str] = {}
    for name, roles in groups.items():
        if all(role.units for role in roles):
            continue
        units = {unit for role in roles for unit in own.get(role.column, ())} or general
        stating = {role.part for role in roles if own.get(role.column)}
        if asked and units - {asked}:
            table = table.guessing(
                "warning", f"it speaks of {listed(sorted(units))}, but is loaded as {asked}"
            )
        elif len(units) > 1:
            table = table.guessing(
                "open", f"it speaks of both {' and '.join(sorted(units))}", *WHICH
            )
        elif not asked and set() < stating < {role.part for role in roles}:
            table = table.guessing("open", "the parts of its counts are in different units", *WHICH)
        used[name] = asked or min(units or ["fish"])
        if used[name] != (asked or "fish"):
            table = table.assigning([role for role in roles if not role.units], units=used[name])
    if len(set(used.values())) > 1:
        return table.guessing(
            "warning", f"its units differ: {listed(f'{n} in {u}' for n, u in used.items())}"
        )
    if not used:
        return table
    unit = min(used.values())
    table = table.guessing(
        "note", f"units: {unit}{'' if asked or unit == 'fish' else ', as it states'}"
    )
    return table if asked or general or unit != "fish" else _doubt_whole_fish(table)


def _stated(table: Table) -> tuple[set[str], dict[int, set[str]]]:
    """What the titles say, and what each column's header says for itself."""
    general: set[str] = set()
    own: dict[int, set[str]] = {}
    grid, header = table.grid, table.layout.header_row
    for row in (*table.above, header) if header >= 0 else ():
        for column in table.span:
            if not (units := units_in(text := grid.cell(row, column))):
                continue
            under = [one for one in table.headings if text in one.parts]
            under = [one for one in under if grid.shown(row, one.column) in (text, "")]
            if row < header and _is_title(table, row, column, under):
                general |= units | ({"fish"} if IN_NUMBERS.search(text) else set())
            else:
                own |= {one.column: own.get(one.column, set()) | units for one in under}
    return general, own


def _is_title(table: Table, row: int, column: int, under: list[Heading]) -> bool:
    first = min((role.column for role in table.used), default=0)
    texts = table.grid.texts(row, table.span)
    is_long = len(texts) == 1 and len(texts[0]) > LONGEST_CAPTION
    return is_long or column <= first or not any(heading.sample for heading in under)


def _doubt_whole_fish(table: Table) -> Table:
    """A note may give the units. And counts in thousands are small, and seldom whole."""
    for row in [row for row, why in table.layout.skipped.items() if why == NOTES][:50]:
        for text in filter(units_in, table.grid.texts(row, table.span)):
            return table.guessing("open", f'the note "{text}" may give the units', *WHICH)
    counts = table.kind.read_by(*fields.COUNTS)
    if table.roles(RUN) or not (table.values and table.values[0].field in counts):
        return table
    seen = np.concatenate([table.numbers(role, evenly=True) for role in table.values])
    seen = seen[(seen > 0) & (seen < fields.MOST_FISH)]
    if (seen < 1).sum() >= 5 and seen.max() <= 1:
        cause = "none of its counts is above 1, so they look like shares"
        return table.guessing("open", cause, "Load shares of ages as age_shares.", *WHICH)
    is_rounded = np.allclose(seen, seen.round(3), rtol=0, atol=1e-9)
    is_small = len(seen) >= 10 and np.quantile(seen, 0.9) < 5_000
    if is_small and (seen % 1 > 0).mean() > (0.5 if is_rounded else 0.9):
        return table.guessing("warning", "its counts are small and seldom whole", WHICH[1])
    return table


def find_decimal_mark(table: Table) -> Table:
    if table.layout.decimal:
        return table
    worded = table.kind.read_by(fields.text, fields.species, fields.age, fields.day, fields.year)
    roles = [role for role in table.used if role.field not in worded]
    counts = table.roles(*table.kind.read_by(*fields.COUNTS))
    is_whole = all((role.units or table.layout.units or "fish") == "fish" for role in counts)
    cells = (cell for role in roles for cell in table.cells(role).values)
    found = decimal_mark(
        cells, table.grid.delimiter, is_whole and bool(counts or table.roles("fish"))
    )
    if found == "comma":
        return table.guessing(
            "note",
            "decimal commas",
            Choice("decimals follow a point", decimal="point"),
            decimal=found,
        )
    return table.saying(decimal=found)
