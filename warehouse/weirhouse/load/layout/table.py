"""A file being read, and one table's layout laid over its cells."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from weirhouse.findings import MOST_LISTED, Choice, Findings, Way
from weirhouse.load import fields
from weirhouse.load.formats.grid import Column, Grid
from weirhouse.load.layout.headings import Heading
from weirhouse.load.layout.model import Guess, Role, TableLayout
from weirhouse.load.options import Options
from weirhouse.load.spelling.numbers import BLANK_TEXTS, BLANK_VALUES, LONE_FOOTNOTE, as_float

if TYPE_CHECKING:
    from weirhouse.load.kind import Kind

PLACE = ["source_table", "source_row", "source_column"]
MOST_SKIPPED = 25
MOST_ROWS = 400
SECOND = "where the other is blank"
"""The `part` of a column of names that stands in for another."""


@dataclass
class Source:
    """A file or frame. `tables[n]` holds the rows whose `source_table` is `n`."""

    name: str
    options: Options
    stored_stocks: Callable[[], list[tuple[str, str]]] = list
    """Gives the name and species of each stock in the warehouse."""
    findings: Findings = field(default_factory=Findings)
    tables: list[Table] = field(default_factory=list)
    understood: list[str] = field(default_factory=list)
    """What is to be said in the account of the table that is being read."""
    vouched: set[tuple[int, int]] = field(default_factory=set)
    """Each table and row whose values add up to its total."""
    marked: set[str] = field(default_factory=set)
    """The marks for no value that some cell has."""

    def place(self, row: Any, beside: Any = None) -> str:
        """Where a checked row came from, in short if that is the sheet of `beside`."""
        grid = self.tables[row.source_table].grid
        is_near = beside is not None and grid is self.tables[beside.source_table].grid
        return (grid.address if is_near else grid.place)(row.source_row, row.source_column)

    def refuse(self, rows: pd.DataFrame, cause: str, *ways: Way) -> None:
        """Record a problem for these rows. The cause may name the first's columns: `{age}`."""
        for _, own in rows.groupby("source_table"):
            first = next(own.itertuples())
            self.tables[first.source_table].refuse(
                own["source_row"].to_numpy(),
                own["source_column"].to_numpy(),
                cause.format(**first._asdict()),
                *ways,
            )


@dataclass(frozen=True, eq=False)
class Table:
    """`rows` are its rows of data, and `above` those of its titles, which lie across `span`."""

    source: Source
    kind: Kind
    grid: Grid
    layout: TableLayout
    headings: Sequence[Heading] = ()
    above: range = range(0)
    span: Sequence[int] = ()
    rows: np.ndarray = field(default_factory=lambda: np.arange(0))

    @property
    def options(self) -> Options:
        return self.source.options

    @cached_property
    def titles(self) -> list[str]:
        return [text for row in self.above for text in self.grid.texts(row, self.span)]

    @cached_property
    def given(self) -> dict[str, str]:
        return {**self.layout.implied, **self.layout.set}

    def roles(self, *names: str) -> list[Role]:
        return [role for role in self.layout.columns if role.field in names]

    def role(self, name: str) -> Role | None:
        return min(self.roles(name), key=lambda role: role.part == SECOND, default=None)

    @cached_property
    def values(self) -> list[Role]:
        return self.roles(self.kind.value.name) if self.kind.value else []

    @cached_property
    def used(self) -> list[Role]:
        return self.roles(*self.kind.columns)

    @cached_property
    def across(self) -> list[str]:
        """The fields whose values head the columns."""
        return list(dict.fromkeys(name for role in self.values for name in role.labels))

    @cached_property
    def spare(self) -> list[Heading]:
        """The columns that have no role yet."""
        return [self.under(role) for role in self.roles("")]

    def under(self, role: Role) -> Heading:
        return next(one for one in self.headings if one.column == role.column)

    def numbers(self, one: Heading | Role, evenly: bool = False) -> np.ndarray:
        """A column's numbers in the first rows of data, or in some from all the way down."""
        rows = self.rows[:: len(self.rows) // MOST_ROWS + 1] if evenly else self.rows[:MOST_ROWS]
        return (self.under(one) if isinstance(one, Role) else one).numbers(rows)

    def has(self, name: str) -> bool:
        return bool(self.roles(name)) or name in self.across or name in self.given

    def heading(self, name: str) -> str:
        """The header of a field's column, or nothing if it has none."""
        return role.header if (role := self.role(name)) and not role.labels else ""

    def is_given(self, name: str) -> bool:
        return any(role.is_given for role in self.roles(name))

    def column(self, role: Role, rows: np.ndarray | None = None, carry: bool = True) -> Column:
        """The cells of the data rows. A label merged down several rows holds for each."""
        rows, top = self.rows if rows is None else rows, self.layout.header_row
        column, own = self.grid.column(role.column), self.kind.columns.get(role.field)
        if self.grid.merged and own and (own.name in fields.GROUPING or own.role == "key"):
            firsts = [
                self.grid.merged.get((row, role.column), (row, 0))[0] for row in rows.tolist()
            ]
            rows = np.where(np.array(firsts, int) > top, np.array(firsts, int), rows)
        if carry and own and own.name in (self.layout.carried or ()):
            is_named = column.where(lambda c: c.lower() not in BLANK_VALUES if own.carried else c)
            places = np.arange(len(is_named))
            above = np.maximum.accumulate(np.where(is_named & (places > top), places, 0))[rows]
            rows = np.where(above > top, above, rows)
        return column.take(rows)

    def cells(self, role: Role, name: str = "") -> Column:
        """A column as a field's cells: words as what they mean, and no value as an empty text."""
        own = self.kind.columns[name or role.field]
        is_worded = own.read in (fields.text, fields.species) and not own.name.endswith("_age")
        blanks, means = BLANK_TEXTS if is_worded else BLANK_VALUES, self.meanings(own.name)
        marks = {mark: as_float(mark) for mark in self.layout.missing}

        def meant(cell: str) -> str:
            if (word := cell.lower()) in means:
                return means[word]
            same = ({cell, as_float(cell)} - {None}) if marks else set()
            self.source.marked.update(found := [m for m, n in marks.items() if same & {m, n}])
            is_note = own.read in fields.COUNTS and LONE_FOOTNOTE.fullmatch(cell)
            return "" if word in blanks or found or is_note else cell

        return self.column(role).map(meant)

    def meanings(self, name: str) -> dict[str, str]:
        """What the layout says of `WORD`, and of `FIELD:WORD` for this field."""
        means = {key.lower(): meaning for key, meaning in self.layout.means.items()}
        own = (key for key in means if key.startswith(f"{name}:"))
        return means | {key.removeprefix(f"{name}:"): means[key] for key in own}

    def written(self, name: str) -> list[str]:
        """A field's distinct texts, from its column or from the headers."""
        cells = [cell for role in self.roles(name) for cell in self.cells(role).values]
        labels = [role.labels.get(name, "") for role in self.values]
        means = self.meanings(name)
        labels = [means.get(label.lower(), label) for label in labels]
        return [text for text in dict.fromkeys([*cells, *labels]) if text]

    # Detection never changes a table. It makes another.

    def saying(self, **changes: Any) -> Table:
        return replace(self, layout=replace(self.layout, **changes))

    def guessing(self, level: str, evidence: str, *rivals: Way, **changes: Any) -> Table:
        guess = Guess(level, evidence, rivals, next(iter(changes), ""))
        return self.saying(guesses=(*self.layout.guesses, guess), **changes)

    def meaning(self, name: str, words: Mapping[str, str]) -> Table:
        said = {f"{name}:{word}": meaning for word, meaning in words.items()}
        return self.saying(means={**self.layout.means, **said}) if said else self

    def assigning(self, columns: Iterable[Heading | Role], **changes: Any) -> Table:
        return self.changing({one.column: changes for one in columns})

    def changing(self, changes: Mapping[int, Mapping[str, Any]]) -> Table:
        """With these changes to the roles of these columns."""
        roles = self.layout.columns
        new = (replace(r, **changes[r.column]) if r.column in changes else r for r in roles)
        return self.saying(columns=tuple(new)) if changes else self

    # Reading reports.

    def note(self, text: str) -> None:
        self.source.understood.append(text)

    def warn(self, text: str, *ways: Way, cells: Sequence[str] = ()) -> None:
        self.source.findings.warn(self.grid.place(), text, *ways, cells=cells)

    def problem(self, cause: str | ValueError, *ways: Way) -> None:
        self.source.findings.problem(self.grid.place(), cause, *ways)

    def refuse(self, rows: np.ndarray, columns: Any, cause: str | ValueError, *ways: Way) -> None:
        """A problem at these cells. A few rows can always be skipped."""
        if not len(rows):
            return
        cells = pd.unique(rows.astype(np.int64) << 16 | (np.asarray(columns) + 1))
        places = [self.grid.place(n >> 16, (n & 0xFFFF) - 1) for n in cells[:MOST_LISTED].tolist()]
        lines = set((cells >> 16).tolist()) if len(cells) <= MOST_LISTED else set()
        has_choice = any(isinstance(way, Choice) for way in (*ways, *getattr(cause, "ways", ())))
        if (
            0 < len(lines) <= MOST_SKIPPED
            and not has_choice
            and self.layout.header_row not in lines
        ):
            sheet = f"{self.grid.sheet}!" if self.grid.sheet else ""
            skipped = [sheet + ",".join(str(row + 1) for row in sorted(lines))]
            label = "that row is" if len(lines) == 1 else "those rows are"
            ways = (*ways, Choice(f"{label} to be left out", skip_rows=skipped))
        self.source.findings.problem_at(places, len(cells), cause, *ways)
