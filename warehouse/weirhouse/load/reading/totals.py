"""Checks a wide table's ages against its own column of totals."""

from __future__ import annotations

from contextlib import suppress

import numpy as np
import pandas as pd

from weirhouse.load.layout.headings import Heading
from weirhouse.load.layout.vocabulary import part_named
from weirhouse.load.options import UNITS
from weirhouse.load.reading.cells import Cells
from weirhouse.wording import counted

MOST_SHOWN = 20


def check_totals(cells: Cells, rows: pd.DataFrame) -> None:
    """Of several columns of totals, the one that agrees best is taken to be that of the ages."""
    table, value = cells.table, cells.kind.value
    if not (table.header.totals and value):
        return
    by_row = rows[value.name].astype(float).to_numpy().reshape(len(table.header.labels), -1)
    sums, ages = np.nansum(by_row, axis=0), np.isfinite(by_row).sum(axis=0)
    unit = UNITS[cells.units.get(value.name, "fish")]
    results = []
    for name, heading, totals in _candidates(cells):
        step = max(_rounding(np.append(by_row, totals) / unit) * unit, 1)
        allowed = np.maximum(0.5 * (ages + 1) * step, 1e-6 * sums)
        compared = totals > 0
        differs = compared & (np.abs(totals - sums) > allowed)
        if compared.any():
            results.append(
                (differs.sum() / compared.sum(), name, heading, totals, compared, differs)
            )
    if not results:
        return
    _, name, heading, totals, compared, differs = min(results, key=lambda result: result[0])
    table.header.totals = [heading]
    if not differs.any():
        table.understood.append(f"the ages add up to {name} in {counted(compared.sum(), 'row')}")
        return
    lines = [
        f"\n  {table.grid.address(table.body.rows[place], heading.column)}: the total is"
        f" {totals[place]:,.0f}, and the ages add up to {sums[place]:,.0f}"
        for place in np.flatnonzero(differs)[:MOST_SHOWN]
    ]
    table.warn(
        f"the ages differ from {name} in {differs.sum():,} of {counted(compared.sum(), 'row')}."
        " The ages are what is loaded." + "".join(lines)
    )


def _candidates(cells: Cells) -> list[tuple[str, Heading, np.ndarray]]:
    """Each column of totals. Where every part has its own, these count as one."""
    header = cells.table.header
    found = [(str(heading), heading, _totals(cells, heading)) for heading in header.totals]
    if not header.parts:
        return found
    own, others = found[: len(header.parts)], found[len(header.parts) :]
    if len(own) < len(header.parts):
        return [one for one in found if not part_named(one[1].text)]
    name = " plus ".join(name for name, _, _ in own)
    return [*others, (name, own[-1][1], np.sum([totals for _, _, totals in own], axis=0))]


def _totals(cells: Cells, heading: Heading) -> np.ndarray:
    value = cells.kind.value
    assert value
    options = cells.options(value.name)

    def read(cell: str) -> float:
        with suppress(ValueError):
            return float(value.read(cell, options))
        return np.nan

    column = cells.table.grid.column(heading.column).take(cells.table.body.rows).map(read)
    return np.array(column.values, float)[column.codes]


def _rounding(numbers: np.ndarray) -> float:
    """The step to which the table was rounded, in its own units."""
    numbers = numbers[np.isfinite(numbers)]
    for step in (1, 0.1, 0.01):
        if np.allclose(numbers / step, np.round(numbers / step), rtol=0, atol=1e-6):
            return step
    return 0.001
