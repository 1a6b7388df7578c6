"""Adds up a count that a table gives in parts, such as catch and escapement."""

from __future__ import annotations

import numpy as np

from weirhouse.load import fields
from weirhouse.load.formats.grid import Column
from weirhouse.load.layout.header import Part
from weirhouse.load.layout.table import Table
from weirhouse.load.reading.cells import Cells
from weirhouse.wording import spans


def sum_of_parts(cells: Cells) -> Column:
    """A blank is none within a day or an age. A year that lacks a whole part is not known."""
    table = cells.table
    parts = np.array([_numbers(cells, part) for part in table.header.parts])
    is_given = np.isfinite(parts)
    sums = np.where(is_given.any(axis=0), np.nansum(parts, axis=0).round(6), np.nan)
    if not cells.kind.read_by(fields.day):
        sums[:, _lacks_a_part(table, is_given, sums)] = np.nan
    names = [part.name for part in table.header.parts]
    table.understood.append(f"each count is the sum of {' and '.join(names)}")
    return Column.of([None if np.isnan(fish) else fish for fish in sums.ravel().tolist()])


def _lacks_a_part(table: Table, is_given: np.ndarray, sums: np.ndarray) -> np.ndarray:
    """The rows that are blank for a whole part. `is_given` is by part, label and row."""
    has_part = is_given.any(axis=1)
    is_partial = np.asarray(has_part.any(axis=0) & ~has_part.all(axis=0))
    has_gap = (~is_given.all(axis=0) & (sums > 0)).any(axis=0) & ~is_partial
    names = " or ".join(part.name for part in table.header.parts)
    if is_partial.any():
        table.warn(
            f"left out the sum in rows {spans((table.body.rows[is_partial] + 1).tolist())}, where"
            f" {names} is blank. If there were no such fish, enter 0."
        )
    if has_gap.any():
        table.warn(
            f"in rows {spans((table.body.rows[has_gap] + 1).tolist())}, an age has no figure for"
            f" {names}. That part is taken to be no fish."
        )
    return is_partial


def _numbers(cells: Cells, part: Part) -> np.ndarray:
    """A line for each of the table's labels, and a column for each of its rows."""
    labels = list(cells.table.header.labels.values()) or [""]
    numbers = np.full((len(labels), len(cells.table.body.rows)), np.nan)
    for line, label in enumerate(labels):
        if label in part.columns:
            numbers[line] = cells.values_under(part.columns[label])
    return numbers
