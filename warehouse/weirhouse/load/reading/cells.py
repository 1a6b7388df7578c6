"""Reads the cells of a table, field by field, into a long frame."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from weirhouse.findings import MOST_LISTED, Unreadable
from weirhouse.load import fields
from weirhouse.load.fields import Field, Reader
from weirhouse.load.formats.grid import Column
from weirhouse.load.kind import Kind
from weirhouse.load.layout.headings import Heading
from weirhouse.load.layout.table import Table
from weirhouse.load.layout.units import count_units
from weirhouse.load.options import Options
from weirhouse.load.spelling.numbers import (
    BLANK_TEXTS,
    BLANK_VALUES,
    LONE_FOOTNOTE,
    decimal_mark,
    without_footnote,
)
from weirhouse.wording import counted

WORDED = (fields.text, fields.species)


class Cells:
    """A table in long form: one entry for each row or, if it is wide, for each cell of values."""

    def __init__(self, kind: Kind, table: Table) -> None:
        self.kind, self.table = kind, table
        self.rows = table.body.rows
        self.texts = dict(table.body.cells)
        self.columns: dict[str, Any] = {n: h.column for n, h in table.header.columns.items()}
        if table.header.across:
            self._lengthen()
        self.texts = {name: self._blanked(name, column) for name, column in self.texts.items()}
        for name, value in table.given.items():
            column = self.texts.get(name, Column.constant("", len(self.rows)))
            self.texts[name] = column.map(lambda cell, value=value: cell or value)  # type: ignore[misc]
        self.units = count_units(kind, table)
        self.has_value = self._has_value()
        self._decimals: dict[bool, str | None] = {}

    def _lengthen(self) -> None:
        across, height = self.table.header.across, len(self.rows)
        assert across and self.kind.value
        again = np.tile(np.arange(height), len(across.labels))
        self.texts = {name: column.take(again) for name, column in self.texts.items()}
        places = np.repeat(np.arange(len(across.labels)), height)
        self.texts[across.field.name] = Column(places, list(across.labels.values()))
        numbers = [heading.column for heading in across.labels]
        cells = (self.table.grid.column(number).take(self.rows) for number in numbers)
        self.texts[self.kind.value.name] = Column.stacked(cells)
        self.columns[self.kind.value.name] = self.columns[across.field.name] = np.array(numbers)[
            places
        ]
        self.rows = self.rows[again]

    def _blanked(self, name: str, column: Column) -> Column:
        """Every way of writing a missing value, as an empty text."""
        field, marks = self.kind.columns[name], self.table.options.missing
        is_part = name in ("freshwater_age", "ocean_age")
        blanks = BLANK_TEXTS if field.read in WORDED and not is_part else BLANK_VALUES
        is_count = field.read in fields.COUNTS
        numbers = {_as_float(mark) for mark in marks} - {None}

        def is_blank(cell: str) -> bool:
            if cell.lower() in blanks or cell in marks or (numbers and _as_float(cell) in numbers):
                return True
            return is_count and bool(LONE_FOOTNOTE.fullmatch(cell))

        is_label = self.table.header.across and field is self.table.header.across.field
        if is_count and (
            marked := column.where(
                lambda cell: cell != without_footnote(cell) and cell.lower() not in blanks
            ).sum()
        ):
            self.table.understood.append(
                f"set aside the footnote marks of {counted(marked, 'cell')}"
            )
        return column if is_label else column.map(lambda cell: "" if is_blank(cell) else cell)

    def _has_value(self) -> np.ndarray:
        """A row without its value is a missing observation, which may lack a key as well."""
        if not any(field.role == "value" for field in self.kind.fields):
            return np.ones(len(self.rows), bool)
        found = np.zeros(len(self.rows), bool)
        for name, column in self.texts.items():
            field = self.kind.columns[name]
            if field.role == "value" or field.read in fields.COUNTS:
                found |= column.where(bool)
        return found

    def options(self, name: str) -> Options:
        """The user's options, with the units and decimal mark of this field's cells."""
        options, units = self.table.options, self.units.get(name)
        of_whole_fish = units == "fish" or self.kind.columns[name].read is fields.whole
        if of_whole_fish not in self._decimals:
            skipped = (*WORDED, fields.age, fields.day, fields.year)
            columns = (c for n, c in self.texts.items() if self.kind.columns[n].read not in skipped)
            cells = (cell for column in columns for cell in column.values)
            found = options.decimal or decimal_mark(cells, self.table.grid.delimiter, of_whole_fish)
            self._decimals[of_whole_fish] = found
            if found == "comma":
                self.table.understood.append("decimal commas")
        return replace(options, units=units or options.units, decimal=self._decimals[of_whole_fish])

    def read(self, field: Field) -> Column:
        if field.name not in self.texts:
            return Column.constant(field.default, len(self.rows))
        options, words = self.options(field.name), dict(field.words)

        def read(cell: str) -> Any:
            if not cell:
                return self.blank(field)
            return words[cell.lower()] if cell.lower() in words else field.read(cell, options)

        return self.checked(field, self.texts[field.name], read)

    def values_under(self, heading: Heading, read: Reader | None = None) -> np.ndarray:
        """A column of the table read as the kind's value, with NaN for a blank."""
        field, rows = self.kind.value, self.table.body.rows
        assert field
        options = self.options(field.name)
        column = self._blanked(field.name, self.table.grid.column(heading.column).take(rows))
        values = np.full(len(column.values), np.nan)
        for place, cell in enumerate(column.values):
            try:
                values[place] = (read or field.read)(cell, options) if cell else np.nan
            except ValueError as error:
                bad = rows[column.codes == place]
                causes = [error] * min(len(bad), MOST_LISTED)
                self.table.cell_problems(bad, np.full(len(bad), heading.column), causes)
        return values[column.codes]

    def blank(self, field: Field) -> Any:
        if field.role == "key":
            raise Unreadable(f"{field.name} is blank")
        return field.default

    def checked(
        self, field: Field, column: Column, read: Callable[[Any], Any], at: str = ""
    ) -> Column:
        """Each distinct cell read once. One that cannot be is a problem wherever it stands."""
        values: list[Any] = []
        errors: dict[int, ValueError] = {}
        for place, cell in enumerate(column.values):
            try:
                values.append(read(cell))
            except ValueError as error:
                values.append(None)
                errors[place] = error
        if errors:
            failed = np.isin(column.codes, list(errors))
            bad = np.flatnonzero(failed & (self.has_value | (field.read in fields.COUNTS)))
            columns = np.broadcast_to(self.columns.get(at or field.name, -1), len(self.rows))
            rows = self.rows
            if self.table.header.across and field is self.table.header.across.field and not at:
                rows = np.full(len(rows), self.table.header.row)
            causes = [errors[code] for code in column.codes[bad[: 20 * MOST_LISTED]]]
            self.table.cell_problems(rows[bad], columns[bad], causes)
        return Column(column.codes, values)

    def frame(self, values: dict[str, Column]) -> pd.DataFrame:
        name = self.kind.value.name if self.kind.value else ""
        place = {
            "source_table": len(self.table.source.grids) - 1,
            "source_row": self.rows,
            "source_column": self.columns.get(name, -1),
        }
        arrays = {name: column.array() for name, column in values.items()}
        return pd.DataFrame(arrays | place, copy=False)


def _as_float(cell: str) -> float | None:
    with suppress(ValueError):
        return float(cell.replace("−", "-"))
    return None
