"""Says what was understood of a table, and what was skipped."""

from __future__ import annotations

import re

import pandas as pd

from weirhouse.findings import flags
from weirhouse.load import fields
from weirhouse.load.formats.grid import letters
from weirhouse.load.kind import Kind
from weirhouse.load.layout.model import IGNORE
from weirhouse.load.layout.table import Table
from weirhouse.load.layout.vocabulary import plain
from weirhouse.wording import counted, listed, spans

NAMED = ("stock", "site", "name", "species", "fishery")


def describe(table: Table, rows: pd.DataFrame) -> str:
    kind = table.kind
    lines = [
        f"{table.grid.name}: {_subjects(rows)}{_years(kind, table, rows)}",
        *_contents(kind, rows),
        *_columns(table),
        *dict.fromkeys(table.source.understood),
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
    found = [
        f"{role.field} from {role}"
        for role in table.used
        if not (role.labels or role.part) and plain(table.under(role).last) != plain(role.field)
    ]
    if table.across:
        first, last = (letters(table.values[end].column) for end in (0, -1))
        found.append(f"{' and '.join(table.across)} across {first} to {last}")
    if carried := [n for n in table.layout.carried or () if not table.kind.columns[n].carried]:
        found.append(f"{listed(carried)} carried down into blank cells")
    return [f"columns: {listed(found)}"] if found else []


def _skipped(table: Table) -> list[str]:
    layout = table.layout
    unused = [role for role in table.roles("", IGNORE) if table.under(role).sample]
    lines = [f"skipped columns: {listed(unused, 20)}"] if unused else []
    for why in dict.fromkeys(layout.skipped.values()):
        rows = [row + 1 for row, own in layout.skipped.items() if own == why]
        lines.append(f"skipped as {why}: rows {spans(rows)}")
    asked = {name: value for name in ("skip_rows", "where") if (value := getattr(layout, name))}
    return [*lines, f"skipped the rows that {flags(asked)} leaves out"] if asked else lines
