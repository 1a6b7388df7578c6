"""Reads a file or a frame into checked rows of one kind. Every problem is reported at once."""

from __future__ import annotations

import re

import pandas as pd

from weirhouse.errors import WeirhouseError, choose
from weirhouse.findings import MOST_LISTED
from weirhouse.load import fields
from weirhouse.load.formats.grid import Column, Grid
from weirhouse.load.kind import Kind
from weirhouse.load.layout.stand_ins import settle_names
from weirhouse.load.layout.table import Source, Table
from weirhouse.load.layout.tables import find_tables
from weirhouse.load.layout.units import warn_of_fractions
from weirhouse.load.reading.account import describe
from weirhouse.load.reading.age_columns import read_ages
from weirhouse.load.reading.cells import Cells
from weirhouse.load.reading.date_columns import read_dates
from weirhouse.load.reading.repeats import without_repeats
from weirhouse.load.reading.shares import shares_of_run, tables_of_fish
from weirhouse.load.reading.sums import sum_of_parts
from weirhouse.load.reading.totals import check_totals
from weirhouse.load.spelling.ages import age_token
from weirhouse.wording import counted, spans

NAMES = ("stock", "fishery", "site", "name", "issuer")


def read_rows(kind: Kind, grids: list[Grid], source: Source) -> pd.DataFrame:
    """A frame with a column for each field, and three that place each row in its file."""
    findings = source.findings
    _check_field_names(kind, source)
    tables = settle_names(kind, tables_of_fish(kind, find_tables(kind, grids, source)))
    frames = [_read_table(kind, table) for table in tables if len(table.body.rows)]
    frames = [frame for frame in frames if len(frame)]
    if frames:
        rows = _spelt_alike(pd.concat(frames, ignore_index=True) if frames[1:] else frames[0])
        if kind.settle:
            rows = kind.settle(rows, source)
        if not any(table.header.doubts for table in tables):  # Their repeats would bury the cause.
            rows = without_repeats(rows, kind.unique, source)
    findings.refuse_problems()
    if not frames or rows.empty:
        findings.say()
        raise WeirhouseError(f"{source.name} has no rows of {kind.name}.")
    return rows.reset_index(drop=True)


def _check_field_names(kind: Kind, source: Source) -> None:
    options = source.options
    has_ages = bool(kind.read_by(fields.age))
    mapped = [name for name in options.map if not (has_ages and age_token(name))]
    for name in (*mapped, *options.set, *filter(None, [options.across])):
        if choose(f"{kind.name} field", name, kind.columns) != name:
            raise WeirhouseError(f'Write the field "{name}" in lower case.')


def _read_table(kind: Kind, table: Table) -> pd.DataFrame:
    table.source.grids.append(table.grid)
    _report_layout(table)
    cells = Cells(kind, table)
    values: dict[str, Column] = {}
    for field in kind.fields:
        if field is kind.value and table.header.parts:
            values[field.name] = sum_of_parts(cells)
        elif field is kind.value and table.header.shares_of:
            values[field.name] = shares_of_run(cells)
        elif field.read not in (fields.day, fields.age):
            values[field.name] = cells.read(field)
    for field in kind.fields:
        if field.read is fields.day:
            years, months = (
                values.get(n) or cells.read(kind.columns[n]) for n in ("year", "month")
            )
            values[field.name] = read_dates(cells, field, years, months)
        elif field.read is fields.age:
            values[field.name] = read_ages(cells, field, values)
    rows = cells.frame({field.name: values[field.name] for field in kind.fields})
    check_totals(cells, rows)
    if kind.value and cells.units.get(kind.value.name) == "fish" and not table.options.units:
        warn_of_fractions(table, rows[kind.value.name].astype(float))
    rows = _with(rows, [field.name for field in kind.fields if field.role == "key"])
    read = rows
    if kind.refine and len(rows):
        rows = kind.refine(rows.copy(deep=False), table)
    whole = _with(rows, [field.name for field in kind.fields if field.role == "value"])
    if len(whole) < len(rows) and not table.header.across:
        table.understood.append(f"skipped {counted(len(rows) - len(whole), 'row')} with no value")
    table.source.findings.note(describe(kind, table, whole if set(read) <= set(whole) else read))
    return whole


def _with(rows: pd.DataFrame, names: list[str]) -> pd.DataFrame:
    """The rows that have all these columns filled."""
    filled = rows[[name for name in names if name in rows]].notna().all(axis="columns")
    return rows if filled.all() else rows[filled]


def _report_layout(table: Table) -> None:
    header, body = table.header, table.body
    for doubt in header.doubts:
        table.problem(doubt)
    for caution in header.cautions:
        table.warn(caution)
    if body.strays:
        rows = spans([row + 1 for row in body.strays])
        table.warn(f"skipped rows {rows}, which lie below the table and have no year or date.")
    stocks = header.columns.get("stock")
    is_each_own = stocks and len(body.cells["stock"].values) > max(4, 0.9 * len(body.rows))
    if stocks and is_each_own and stocks.is_numeric and "stock" not in table.options.map:
        hint = f'Say what they are with --map spawners="{stocks.last}", or --map stock.'
        table.problem(f"{stocks} holds numbers, not names", hint)
    if table.grid.delimiter:
        _refuse_long_lines(table)


def _refuse_long_lines(table: Table) -> None:
    """An unquoted 1,234 moves every later value of its line into the wrong column."""
    grid, rows = table.grid, table.body.rows
    lengths = grid.lengths()
    usual = max([lengths[table.header.row], *(one.column + 1 for one in table.header.used)])
    is_padded = (lengths[rows] > usual).all()
    for row in rows[lengths[rows] > usual][:MOST_LISTED].tolist():
        cells = [grid.cell(row, column) for column in range(lengths[row])]
        is_split = re.search(r"(^|,)\d{1,3},\d{3}\b", ",".join(cells))
        if any(cells[usual:]) or (is_split and not is_padded):
            table.source.findings.problem(
                grid.place(row),
                f"it has {lengths[row]} fields, and the header has {usual}",
                "Put quotation marks around any number or text that holds the separator.",
            )


def _spelt_alike(rows: pd.DataFrame) -> pd.DataFrame:
    """Names that differ only in case, or by a final full stop, take their commonest spelling."""
    for name in rows.columns.intersection(NAMES):
        if len(distinct := rows[name].dropna().unique()) == len({_fold(one) for one in distinct}):
            continue
        spellings: dict[str, str] = {}
        for one in rows[name].value_counts().index:
            spellings.setdefault(_fold(one), one)
        rows[name] = rows[name].map({one: spellings[_fold(one)] for one in distinct})
    return rows


def _fold(name: str) -> str:
    return name.casefold().rstrip(".")
