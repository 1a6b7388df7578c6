"""Stops at values that were read as the layout says, and cannot be what they seem."""

from __future__ import annotations

import re

import numpy as np
import pandas as pd

from weirhouse.findings import MOST_LISTED, Choice
from weirhouse.load import fields
from weirhouse.load.layout.table import Table
from weirhouse.load.spelling.ages import implausible
from weirhouse.load.spelling.numbers import if_missing
from weirhouse.wording import listed

CODE = re.compile(r"-(9+|8{2,}|7{2,})([.,](9+0*|0+))?|(9{2,}|8{3,})([.,](9+0*|0+))?|-?1[eE]\+?\d\d")
SURE_CODE = re.compile(r"-(99[.,]9|999)[.,90]*")
FEWEST_OTHERS = 8
FAR = 5
"""How many times the largest other count a code stands above it."""


def doubt_codes(table: Table, rows: pd.DataFrame) -> None:
    """A mark for no value is a run of nines, or a repeated number, far from the rest."""
    for name in dict.fromkeys(role.field for role in table.used):
        field = table.kind.columns[name]
        is_count = field.read in fields.COUNTS
        if not (is_count or name in ("value", "length")) or name not in rows:
            continue
        columns = (
            rows["source_column"] if field is table.kind.value else table.roles(name)[0].column
        )
        own = rows[["source_row"]].assign(column=columns, value=rows[name].astype(float))
        for _, series in own.groupby(rows["name"]) if "name" in rows else [("", own)]:
            series = series[series["value"].notna()]
            for end in {series["value"].min(), series["value"].max(), -1} if len(series) else ():
                _doubt(table, name, series, end, is_count)


def _doubt(table: Table, name: str, series: pd.DataFrame, end: float, is_count: bool) -> None:
    is_end = series["value"] == end
    at, rest = series[is_end], series.loc[~is_end, "value"].to_numpy()
    if at.empty:
        return
    cell = table.grid.cell(at["source_row"].iloc[0], at["column"].iloc[0])
    is_code = bool(CODE.fullmatch(cell))
    low, high = (rest.min(), rest.max()) if len(rest) else (0, 0)
    gap, span = max(low - end, end - high), high - low
    if is_count and end < 0:  # A net count has fellows below zero, and is small beside the run.
        is_alone = low > end / 3
        is_odd = (is_code and is_alone) or (-end > max(high, 10) and len(rest) > 0 and is_alone)
        is_odd |= end == -1 and low >= 0 and len(at) >= max(3, 0.1 * len(series))
        is_odd |= bool(SURE_CODE.fullmatch(cell))
    else:
        far = FAR * high if is_count else span / 2 if is_code else 4 * FAR * span
        is_marked = is_code or (len(at) > 1 and not is_count)
        is_odd = is_marked and len(rest) >= FEWEST_OTHERS and gap > far > 0
        is_odd = (is_odd and (end > 9_000 or not is_count)) or bool(SURE_CODE.fullmatch(cell))
    if is_odd and cell.lower() not in table.meanings(name):
        real = Choice("it is a true value", means={f"{name}:{cell}": cell})
        cause = f"{cell} looks like a mark for no value"
        table.refuse(
            at["source_row"].to_numpy(), at["column"].to_numpy(), cause, if_missing(cell), real
        )


def doubt_ages(table: Table, rows: pd.DataFrame) -> None:
    """Most of the fish must be of ages that their species often has."""
    written = table.written("age") if "age" in rows and "species" in rows else []
    if table.layout.ages or not written or any("_" in text for text in written):
        return
    weights = rows[table.values[0].field].abs() if table.values else pd.Series(1, rows.index)
    for species, by_age in weights.groupby([rows["species"], rows["age"]]).sum().groupby(level=0):
        fish = {age: n for (_, age), n in by_age.items() if re.search(r"\d", age) and age != "0.0"}
        if odd := implausible(fish, species):
            table.problem(
                f"as read, the ages {listed(odd)} are implausible for {species}",
                Choice("they are Gilbert-Rich", ages="gilbert-rich"),
                Choice("they are winters at sea", ages="ocean"),
                Choice("they are right as read", ages="european"),
            )


def refuse_long_lines(table: Table) -> None:
    """An unquoted 1,234 moves every later value of its line into the wrong column."""
    grid, rows, lengths = table.grid, table.rows, table.grid.lengths()
    header = max(table.layout.header_row, 0)
    usual = max([lengths[header], *(one.column + 1 for one in table.used)])
    if grid.delimiter == " ":
        cause = "it has too few values, and spaces do not show which are missing"
        filled = np.sum([grid.column(column).where(bool) for column in table.span], axis=0)
        table.refuse(rows[filled[rows] < len(grid.texts(header, table.span))], -1, cause)
    is_padded = (lengths[rows] > usual).all()
    for row in rows[lengths[rows] > usual][:MOST_LISTED].tolist():
        cells = [grid.cell(row, column) for column in range(lengths[row])]
        is_split = re.search(r"(^|,)\d{1,3},\d{3}\b", ",".join(cells))
        if any(cells[usual:]) or (is_split and not is_padded):
            cause = f"it has {lengths[row]} fields, and the header has {usual}"
            hint = "Put quotation marks around any number or text that holds the separator."
            table.refuse(np.array([row]), -1, cause, hint)
