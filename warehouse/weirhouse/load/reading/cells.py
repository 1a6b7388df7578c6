"""Reads the cells of a table, field by field, into a long frame."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from datetime import date
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from weirhouse.findings import Unreadable
from weirhouse.load import fields
from weirhouse.load.fields import Field, Reader
from weirhouse.load.formats.grid import Column
from weirhouse.load.layout.model import RUN, Role
from weirhouse.load.layout.table import SECOND, Table
from weirhouse.load.options import Options
from weirhouse.load.spelling.dates import as_date, date_parts, is_in_season
from weirhouse.load.spelling.numbers import without_footnote
from weirhouse.wording import spans

ROUNDING = 0.05
MOST_CAUSES = 50


class Cells:
    """A table in long form: its rows once for each set of labels that its values stand under."""

    def __init__(self, table: Table) -> None:
        self.table, self.kind, self.layout = table, table.kind, table.layout
        groups: dict[tuple[tuple[str, str], ...], list[Role]] = {}
        for role in table.values:
            groups.setdefault(tuple(sorted(role.labels.items())), []).append(role)
        self.groups = [(dict(labels), roles) for labels, roles in groups.items()] or [({}, [])]
        self.rows = np.tile(table.rows, len(self.groups))
        firsts = [roles[0].column if roles else -1 for _, roles in self.groups]
        self.columns = np.repeat(np.array(firsts, np.int16), len(table.rows))

    def frame(self) -> pd.DataFrame:
        """A column for each field, and three that place each row in its file."""
        arrays: dict[str, Any] = {}
        for field in self.kind.fields:
            if field.name in self.counts:
                numbers = self.counts[field.name]
                is_default = np.isnan(numbers) & (field.default is not None)
                arrays[field.name] = np.where(is_default, field.default or 0, numbers)
            else:
                readers: dict[Any, Any] = {fields.day: self._dates, fields.age: self._ages}
                arrays[field.name] = readers.get(field.read, self.read)(field).array()
        number = len(self.table.source.tables) - 1
        place = {"source_table": number, "source_row": self.rows, "source_column": self.columns}
        return pd.DataFrame(arrays | place, copy=False)

    @cached_property
    def counts(self) -> dict[str, np.ndarray]:
        """The value and the other counts of fish, with NaN for a blank."""
        table, found = self.table, {}
        for name in self.kind.read_by(*fields.COUNTS):
            if (roles := table.roles(name)) and roles != table.values:
                found[name] = np.tile(self._sums([roles]), len(self.groups))
        if table.values and (run := table.role(RUN)):
            found[table.values[0].field] = self._shares_of(run)
        elif table.values:
            found[table.values[0].field] = self._sums([roles for _, roles in self.groups])
        return found

    def numbers(self, role: Role, read: Reader | None = None, quietly: bool = False) -> np.ndarray:
        """One column, read as its own field or else as the value."""
        field = self.kind.columns.get(role.field) or self.kind.value
        assert field
        options, cells = self._options(role.units), self.table.cells(role, field.name)
        values = np.full(len(cells.values), np.nan)
        for place, cell in enumerate(cells.values):
            try:
                values[place] = (read or field.read)(cell, options) if cell else np.nan
            except ValueError as error:
                if not quietly:
                    self.table.refuse(self.table.rows[cells.codes == place], role.column, error)
        if not quietly and any(cell != without_footnote(cell) for cell in cells.values):
            self.table.note("set aside footnote marks")
        return values[cells.codes]

    def _sums(self, groups: list[list[Role]]) -> np.ndarray:
        """A blank is none within a day or an age. A year that lacks a whole part is not known."""
        if all(len(roles) == 1 and not roles[0].part for roles in groups):
            return np.concatenate([self.numbers(role) for (role,) in groups])
        by_part = [
            {role.part or str(role): self.numbers(role) for role in roles} for roles in groups
        ]
        names = list(dict.fromkeys(name for own in by_part for name in own))
        nothing = np.full(len(self.table.rows), np.nan)
        parts = np.array([[own.get(name, nothing) for own in by_part] for name in names])
        is_given = np.isfinite(parts)
        sums = np.where(is_given.any(axis=0), np.nansum(parts, axis=0).round(6), np.nan)
        if added := dict.fromkeys(name for own in by_part for name in own if len(own) > 1):
            self.table.note(f"each count is the sum of {' and '.join(added)}")
        if "age" in self.kind.columns and self.kind.wholes and all(role.part for role in groups[0]):
            has_part, lines = is_given.any(axis=1), self.table.rows + 1
            is_partial = has_part.any(axis=0) & ~has_part.all(axis=0)
            has_gap = (~is_given.all(axis=0) & (sums > 0)).any(axis=0) & ~is_partial
            if is_partial.any():
                where = (
                    f"rows {spans(lines[is_partial].tolist())}, where {' or '.join(names)} is blank"
                )
                self.table.warn(
                    f"left out the sum in {where}. If there were no such fish, enter 0."
                )
            if has_gap.any():
                gap = f"in rows {spans(lines[has_gap].tolist())}, an age has no figure for"
                self.table.warn(f"{gap} {' or '.join(names)}. That part is taken to be no fish.")
            sums[:, is_partial] = np.nan
        return sums.ravel()

    def _shares_of(self, run: Role) -> np.ndarray:
        """Each age's fish, where a table gives the year's run and each age's share of it."""
        table = self.table
        parts = [[self.numbers(role, fields.portion) for role in own] for _, own in self.groups]
        shares = np.array([np.sum(own, axis=0) for own in parts])
        runs, sums = self.numbers(run), np.nansum(shares, axis=0)
        is_whole = (abs(sums - 1) <= ROUNDING) | (abs(sums / 100 - 1) <= ROUNDING)
        table.refuse(
            table.rows[~is_whole & (sums > 0)], -1, "its shares add up to neither 1 nor 100"
        )
        if len(unaged := table.rows[(sums == 0) & (runs > 0)]):
            table.warn(
                f"left out the runs of rows {spans((unaged + 1).tolist())}, which have no ages."
            )
        table.note(f"each age's fish are its share of {run}")
        return (shares * runs / np.where(is_whole, sums, np.nan)).round(6).ravel()

    @cached_property
    def has_value(self) -> np.ndarray:
        """A row without its value is a missing observation, which may lack a key as well."""
        if not (self.counts and any(field.role == "value" for field in self.kind.fields)):
            return np.ones(len(self.rows), bool)
        return np.asarray(np.isfinite(list(self.counts.values())).any(axis=0))

    def _options(self, units: str = "") -> Options:
        said = self.layout
        units = units or said.units or "fish"
        return Options(units=units, decimal=said.decimal, dates=said.dates, ages=said.ages)

    def texts(self, name: str) -> Column:
        """A field's text in each row: from its label, else its column, else for the whole table."""
        table, means, height = self.table, self.table.meanings(name), len(self.table.rows)
        roles = sorted(table.roles(name), key=lambda role: role.part == SECOND)
        own = Column.constant("", height) if not roles else table.cells(roles[0])
        for role in roles[1:]:
            own = Column.zipped([own, table.cells(role)]).map(lambda pair: pair[0] or pair[1])
        if given := table.given.get(name):
            own = own.map(lambda cell: cell or given)

        def under(labels: Mapping[str, str]) -> Column:
            label = labels.get(name)
            return (
                own if label is None else Column.constant(means.get(label.lower(), label), height)
            )

        columns = [under(labels) for labels, _ in self.groups]
        return Column.stacked(columns) if columns[1:] else columns[0]

    def read(self, field: Field, texts: Column | None = None, at: str = "") -> Column:
        options, words = self._options(), dict(field.words)

        def read(cell: str) -> Any:
            return words[cell.lower()] if cell.lower() in words else field.read(cell, options)

        return self._checked(field, texts or self.texts(field.name), read, at)

    def _checked(self, field: Field, column: Column, read: Callable[[Any], Any], at: str) -> Column:
        """Each distinct cell is read once. One that cannot be is a problem wherever it stands."""
        values: list[Any] = []
        errors: dict[str, tuple[ValueError, list[int]]] = {}
        for place, cell in enumerate(column.values):
            try:
                is_blank = not (cell[0] if isinstance(cell, tuple) else cell)
                if is_blank and field.role == "key" and self.table.has(at or field.name):
                    raise Unreadable(f"{field.name} is blank")
                values.append(field.default if is_blank else read(cell))
            except ValueError as error:
                values.append(None)
                if len(errors) >= MOST_CAUSES and str(error) not in errors:
                    error = Unreadable(f"{field.name} cannot be read")
                errors.setdefault(str(error), (error, []))[1].append(place)
        role = self.table.role(at or field.name)
        for cause, places in errors.values():
            bad = np.flatnonzero(np.isin(column.codes, places) & self.has_value)
            if role or field.name not in self.table.across:
                self.table.refuse(self.rows[bad], role.column if role else -1, cause)
            else:
                self.table.refuse(
                    np.full(len(bad), self.layout.header_row), self.columns[bad], cause
                )
        return Column(column.codes, values)

    def _ages(self, field: Field) -> Column:
        """A fish with only its ocean age is x.3, and one without it was not aged."""
        table, means = self.table, self.table.meanings(field.name)
        if not table.roles("ocean_age") or (
            table.roles(field.name) and not table.roles("freshwater_age")
        ):
            unaged = {"unaged", *(text for text, meaning in means.items() if not meaning)}
            return self.read(field, self.texts(field.name).map(lambda x: "" if x in unaged else x))

        def join(pair: tuple[str, str]) -> str:
            freshwater, ocean = (re.sub(r"[.,]0+$", "", part.strip(".")) for part in pair)
            return f"{freshwater or 'x'}.{ocean}" if ocean else ""

        joined = Column.zipped([self.texts("freshwater_age"), self.texts("ocean_age")]).map(join)
        texts = joined.map(lambda text: means.get(text, text))
        return self._checked(field, texts, lambda text: fields.age(text, fields.ANY), "ocean_age")

    def _dates(self, field: Field) -> Column:
        layout, name = self.layout, field.name if self.table.has(field.name) else "day"
        years, months = (self.read(self.kind.columns[part]) for part in ("year", "month"))

        def read(entry: tuple[str, Any, Any]) -> date:
            cell, year, month = entry
            parts = date_parts(cell, layout.dates, layout.day_numbers)
            if parts.month is None and layout.day_numbers == "month":
                parts = parts._replace(month=month or 0)
            if parts.year is None or (layout.row_years and year):
                year = year or layout.season
                is_after_new_year = (parts.month or 12) < (layout.first_month or 1)
                parts = parts._replace(year=year and year + is_after_new_year)
            elif year and not is_in_season(parts, year):
                raise Unreadable(f"{cell} is not in its row's year, {year}")
            return as_date(cell, parts)

        return self._checked(field, Column.zipped([self.texts(name), years, months]), read, name)
