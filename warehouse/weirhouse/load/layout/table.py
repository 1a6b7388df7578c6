"""A file being read, and one table within it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from weirhouse.findings import MOST_LISTED, Findings
from weirhouse.load.formats.grid import Grid
from weirhouse.load.layout.body import Body
from weirhouse.load.layout.header import Header
from weirhouse.load.layout.surroundings import texts_in
from weirhouse.load.options import Options

PLACE = ["source_table", "source_row", "source_column"]


@dataclass
class Source:
    """A file or frame. `grids[n]` holds the rows whose `source_table` is `n`."""

    name: str
    options: Options
    stored_stocks: Callable[[], list[tuple[str, str]]] = list
    """Gives the name and species of each stock in the warehouse."""
    findings: Findings = field(default_factory=Findings)
    grids: list[Grid] = field(default_factory=list)

    def place(self, row: Any, beside: Any = None) -> str:
        """Where a checked row came from, in short if that is the sheet of `beside`."""
        grid = self.grids[row.source_table]
        is_near = beside is not None and grid is self.grids[beside.source_table]
        return (grid.address if is_near else grid.place)(row.source_row, row.source_column)

    def refuse(self, rows: pd.DataFrame, cause: str, hint: str = "") -> None:
        """Record a problem for each row. The cause may name its columns, as in `{age}`."""
        for row in rows.head(MOST_LISTED).itertuples():
            self.findings.problem(self.place(row), cause.format(**row._asdict()), hint)
        self.findings.unlisted += max(len(rows) - MOST_LISTED, 0)


@dataclass
class Table:
    """`span` is its columns, and `above` the rows of its titles. `given` holds for every row."""

    source: Source
    grid: Grid
    header: Header
    body: Body
    span: range
    above: range
    given: dict[str, str] = field(default_factory=dict)
    understood: list[str] = field(default_factory=list)

    @property
    def options(self) -> Options:
        return self.source.options

    @cached_property
    def titles(self) -> list[str]:
        return [text for row in self.above for text in texts_in(self.grid, row, self.span)]

    def has(self, name: str) -> bool:
        return self.header.has(name) or name in self.given

    def heading(self, name: str) -> str:
        """The header of a field's column, or nothing if it has none."""
        return self.header.columns[name].text if name in self.header.columns else ""

    def warn(self, text: str) -> None:
        self.source.findings.warn(self.grid.name, text)

    def problem(self, cause: str | ValueError, hint: str = "") -> None:
        self.source.findings.problem(self.grid.name, cause, hint)

    def cell_problems(self, rows: np.ndarray, columns: np.ndarray, causes: list[Any]) -> None:
        for row, column, cause in zip(rows.tolist(), columns.tolist(), causes, strict=False):
            self.source.findings.problem(self.grid.place(row, column), cause)
        self.source.findings.unlisted += len(rows) - len(causes)
