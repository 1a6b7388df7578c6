"""Compares what was read with the columns that say the same thing: totals and day numbers."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import pandas as pd

from weirhouse.findings import MOST_LISTED
from weirhouse.load.layout.model import DAY_NUMBER, RUNNING, SUMMAND, TOTAL, Role
from weirhouse.load.layout.vocabulary import part_named
from weirhouse.load.options import UNITS
from weirhouse.load.reading.cells import Cells
from weirhouse.wording import counted

MOST_SHOWN = 20


def compare_witnesses(cells: Cells, rows: pd.DataFrame) -> None:
    table = cells.table
    if not table.values:
        return
    values = rows[table.values[0].field].to_numpy(float).reshape(len(cells.groups), -1)
    _compare_totals(cells, values)
    if parts := table.roles(SUMMAND):
        sums = np.nansum([_witness(cells, role) for role in parts], axis=0)
        is_off = (sums > 0) & (np.abs(values[0] - sums) > len(parts) + 0.002 * sums)
        form = "it is {:,.0f}, and its parts add up to {:,.0f}"
        _report(cells, table.values[0], is_off, form, values[0], sums)
    for role in table.roles(RUNNING):
        own = [n for n, (labels, _) in enumerate(cells.groups) if labels == role.labels]
        totals = _witness(cells, role)
        rises, daily = np.diff(totals, prepend=np.nan), values[own].sum(axis=0)
        is_off = (np.abs(rises - daily) > 1.5) & (np.abs(totals - daily) > 1.5)
        form = "it rises by {:,.0f}, and the day's count is {:,.0f}"
        _report(cells, role, is_off, form, rises, daily)
    for role in table.roles(DAY_NUMBER) if "date" in rows else ():
        days = pd.to_datetime(rows["date"][: len(table.rows)]).dt.day_of_year.to_numpy(float)
        said = table.under(role).numbers(table.rows)
        form = "it says day {:.0f}, and the date is day {:.0f}"
        _report(cells, role, np.abs(said - days) > 0, form, said, days)


def _witness(cells: Cells, role: Role) -> np.ndarray:
    return cells.numbers(
        replace(role, units=role.units or cells.table.values[0].units), quietly=True
    )


def _report(cells: Cells, role: Role, is_off: np.ndarray, form: str, *figures: np.ndarray) -> None:
    """List the differences between two series, the largest first."""
    table, gaps = cells.table, np.abs(figures[0] - figures[1])
    order = np.flatnonzero(is_off)[np.argsort(-gaps[is_off], kind="stable")][:MOST_LISTED]
    places = [table.grid.place(table.rows[place], role.column) for place in order]
    lines = [
        f"\n  {cell.address}: {form.format(*(series[place] for series in figures))}"
        for cell, place in zip(places, order[:MOST_SHOWN], strict=False)
    ]
    if lines:
        what = (
            "dates" if role.field == DAY_NUMBER else "ages" if "age" in table.across else "counts"
        )
        other = "their parts" if role in table.values else role
        differ = f"the {what} differ from {other} in {counted(is_off.sum(), 'row')}"
        table.warn(f"{differ}. The {what} are what is loaded.{''.join(lines)}", cells=places)


def _compare_totals(cells: Cells, values: np.ndarray) -> None:
    """Of several columns of totals, the one that agrees best is taken to be that of the values."""
    table = cells.table
    found = [(role, _witness(cells, role)) for role in table.roles(TOTAL)]
    if (parts := len({role.part for role in table.values})) > 1 and table.across == ["age"]:
        own = found[:parts]  # Where every part has its own total, these count as one.
        summed = (
            [(own[-1][0], np.sum([totals for _, totals in own], axis=0))]
            if len(own) == parts
            else []
        )
        found = (
            found[parts:] + summed if summed else [x for x in found if not part_named(x[0].header)]
        )
    sums, terms = np.nansum(values, axis=0), np.isfinite(values).sum(axis=0)
    unit, results = UNITS[table.values[0].units or table.layout.units or "fish"], []
    for role, totals in found:
        step = max(_rounding(np.append(values, totals) / unit) * unit, 1)
        is_off = (totals > 0) & (
            np.abs(totals - sums) > np.maximum((terms + 1) * step / 2, 1e-6 * sums)
        )
        if compared := (totals > 0).sum():
            results.append((is_off.sum() / compared, role, totals, is_off))
    if results:
        _, role, totals, is_off = min(results, key=lambda result: result[0])
        what = "ages" if "age" in table.across else "parts"
        form = f"the total is {{:,.0f}}, and the {what} add up to {{:,.0f}}"
        _report(cells, role, is_off, form, totals, sums)
        table.source.vouched |= {
            (len(table.source.tables) - 1, row)
            for row in table.rows[(totals > 0) & ~is_off].tolist()
        }
        table.note(
            f"the {what} add up to {role} in {counted(((totals > 0) & ~is_off).sum(), 'row')}"
        )


def _rounding(numbers: np.ndarray) -> float:
    """The step to which the table was rounded, in its own units."""
    numbers = numbers[np.isfinite(numbers)]
    steps = (1, 0.1, 0.01)
    return next(
        (s for s in steps if np.allclose(numbers / s, np.round(numbers / s), 0, 1e-6)), 0.001
    )
