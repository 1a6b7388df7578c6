"""Says what was understood of a table, and what was skipped."""

from __future__ import annotations

import re

import pandas as pd

from weirhouse.load import fields
from weirhouse.load.formats.grid import letters
from weirhouse.load.kind import Kind
from weirhouse.load.layout.table import Table
from weirhouse.load.layout.vocabulary import plain
from weirhouse.wording import counted, listed, spans

NAMED = ("stock", "site", "name", "species", "fishery")


def describe(kind: Kind, table: Table, rows: pd.DataFrame) -> str:
    lines = [
        f"{table.grid.name}: {_subjects(rows)}{_years(kind, table, rows)}",
        *_contents(kind, rows),
        *_columns(table),
        *dict.fromkeys(table.understood),
        *_skipped(table),
    ]
    return "\n  ".join(lines)


def _subjects(rows: pd.DataFrame) -> str:
    named = ((name, rows[name].dropna().unique()) for name in NAMED if name in rows)
    return "; ".join(f"{name} {listed(values)}" for name, values in named if len(values))


def _years(kind: Kind, table: Table, rows: pd.DataFrame) -> str:
    for name in (*kind.read_by(fields.day), *kind.read_by(fields.year)):
        if name in rows and (table.has(name) or kind.columns[name].read is fields.day):
            values = rows[name].dropna().unique()
            if len(values) and not kind.columns[name].carried:
                first, last = (re.split(r"[ .]", str(end(values)))[0] for end in (min, max))
                return f"; {name.replace('_', ' ')}s {first} to {last}"
    return ""


def _contents(kind: Kind, rows: pd.DataFrame) -> list[str]:
    lines = []
    for name in kind.read_by(fields.age):
        if any(ages := rows[name].dropna().unique()):
            lines.append(f"ages: {listed(sorted(age or 'unaged' for age in ages), 30)}")
    for name in kind.read_by(*fields.COUNTS):
        own = rows if kind.columns[name] is kind.value else rows.drop_duplicates("source_row")
        if (counts := own[name].dropna().astype(float)).any():
            lines.append(f"{name}: {counted(len(counts), 'value')}, up to {counts.max():,.0f}")
    return lines


def _columns(table: Table) -> list[str]:
    header = table.header
    found = [
        f"{name} from {heading}"
        for name, heading in header.columns.items()
        if plain(heading.last) != plain(name) and not (header.parts and name == "fish")
    ]
    if header.across:
        first, *_, last = [letters(heading.column) for heading in header.labels] * 2
        found.append(f"{header.across.field.name} across {first} to {last}")
    if table.body.carried:
        found.append(f"{listed(table.body.carried)} carried down into blank cells")
    return [f"columns: {listed(found)}"] if found else []


def _skipped(table: Table) -> list[str]:
    header, body = table.header, table.body
    used = {*header.used, *header.totals}
    unused = [one for one in header.headings if one not in used and one.sample]
    lines = [f"skipped columns: {listed(unused, 20)}"] if unused else []
    for what, rows in (("totals and means", body.summaries), ("notes", body.notes)):
        if rows:
            lines.append(f"skipped as {what}: rows {spans([row + 1 for row in rows])}")
    return lines
