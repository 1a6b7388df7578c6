"""Reads tables into checked rows of one kind. Every problem is recorded, to be reported at once."""

from __future__ import annotations

from dataclasses import replace

import pandas as pd

from weirhouse.load import fields
from weirhouse.load.kind import Kind
from weirhouse.load.layout.table import Source, Table
from weirhouse.load.reading.account import describe
from weirhouse.load.reading.cells import Cells
from weirhouse.load.reading.oddities import doubt_ages, doubt_codes, refuse_long_lines
from weirhouse.load.reading.repeats import summed, without_repeats
from weirhouse.load.reading.witnesses import compare_witnesses
from weirhouse.wording import counted

NAMES = ("stock", "fishery", "site", "name", "issuer")


def read_rows(kind: Kind, tables: list[Table], source: Source) -> pd.DataFrame:
    """A frame with a column for each field, and three that place each row in its file."""
    for table in tables:
        for guess in table.layout.guesses:
            if guess.level == "open":
                table.problem(guess.evidence, *guess.rivals)
            elif guess.level == "warning":
                table.warn(f"{guess.evidence}.", *guess.rivals)
    is_settled = not source.findings.problems
    frames = [frame for table in tables if len(table.rows) and len(frame := _read_table(table))]
    rows = _spelt_alike(pd.concat(frames, ignore_index=True)) if frames else pd.DataFrame()
    if frames and kind.adds_up and any(table.layout.sum_repeats == "all" for table in tables):
        whole = summed(
            rows, kind.unique, [name for name in kind.read_by(*fields.COUNTS) if name in rows]
        )
        source.findings.note(f"{source.name}: summed {len(rows):,} rows into {len(whole):,}.")
        rows = whole
    if frames and kind.settle:
        rows = kind.settle(rows, source)
    if frames and is_settled:  # The repeats of a misread table would bury the cause.
        rows = without_repeats(rows, kind.unique, source, kind.adds_up)
    if rows.empty and not source.findings.problems:
        source.findings.problem(source.name, f"it has no rows of {kind.name}")
    return rows.reset_index(drop=True)


def on_trial(table: Table) -> pd.DataFrame:
    """The cells as they would be read, for detection to judge. Nothing is reported."""
    return Cells(replace(table, source=Source(table.source.name, table.options))).frame()


def _read_table(table: Table) -> pd.DataFrame:
    kind, source = table.kind, table.source
    source.tables.append(table)
    source.understood = [one.evidence for one in table.layout.guesses if one.level == "note"]
    if table.grid.delimiter:
        refuse_long_lines(table)
    cells = Cells(table)
    rows = cells.frame()
    compare_witnesses(cells, rows)
    doubt_codes(table, rows)
    doubt_ages(table, rows)
    read = rows = _with(rows, [field.name for field in kind.fields if field.role == "key"])
    if kind.refine and len(rows):
        rows = kind.refine(rows.copy(deep=False), table)
    whole = _with(rows, [field.name for field in kind.fields if field.role == "value"])
    if len(whole) < len(rows) and not table.across:
        table.note(f"skipped {counted(len(rows) - len(whole), 'row')} with no value")
    source.findings.note(describe(table, whole if set(read) <= set(whole) else read))
    return whole


def _with(rows: pd.DataFrame, names: list[str]) -> pd.DataFrame:
    """The rows that have all these columns filled."""
    filled = rows[[name for name in names if name in rows]].notna().all(axis="columns")
    return rows if filled.all() else rows[filled]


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
