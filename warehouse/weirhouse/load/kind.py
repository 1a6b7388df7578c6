"""Kinds of file. Each module of `weirhouse.load.kinds` lists its own in `KINDS`."""

from __future__ import annotations

import importlib
import pkgutil
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from typing import TYPE_CHECKING

from weirhouse.load import fields, kinds
from weirhouse.load.fields import Field, Reader

if TYPE_CHECKING:
    import pandas as pd

    from weirhouse.load.layout.table import Source, Table
    from weirhouse.store import Connection
from weirhouse.store.ledger.batch import Batch

PARTS: dict[Reader, tuple[Field, ...]] = {
    fields.day: (
        Field("year", fields.year, "optional", ("return_year", "sample_year")),
        Field("month", fields.month, "optional"),
        Field("day", fields.text, "optional", ("day_of_month",)),
    ),
    fields.age: (
        Field("freshwater_age", fields.text, "optional"),
        Field("ocean_age", fields.text, "optional"),
    ),
}
"""The columns over which a date or an age may be spread."""


class FileBatch(Batch):
    """The batch of one file, for a kind that must know where its rows came from."""

    def __init__(self, connection: Connection, file: Source) -> None:
        super().__init__(connection, file.name, file.findings, file.options.replace, defer=True)
        self.file = file
        self.summed: pd.DataFrame | None = None
        """The rows as they were stored, if the kind added some up."""


@dataclass(frozen=True)
class Kind:
    """A layout, and how its checked rows are stored.

    Two rows that agree on the `unique` columns must agree on the rest. A folder's files load in
    rising `order`, so that stocks and sites come before their counts.

    The values of an `across` field may be the headers of a wide table, whose cells are then the
    kind's value. A table must have a column for one field of each group in `needs`.

    Each of `wholes` names parts, from `layout.vocabulary`, whose columns add up to the value.

    With `adds_up`, rows that repeat may be parts, which `--sum-repeats all` sums. `rules` are the
    options that only this kind heeds. `detect` makes the guesses that are its own.

    `refine` reshapes the rows of each table, and `settle` those of the whole file. The rows have a
    column for each field, and `source_table`, `source_row` and `source_column` to place them.
    """

    name: str
    summary: str
    fields: tuple[Field, ...]
    unique: tuple[str, ...]
    store: Callable[[FileBatch, pd.DataFrame], None]
    order: int = 50
    across: tuple[str, ...] = ()
    needs: tuple[tuple[str, ...], ...] = ()
    wholes: tuple[tuple[str, ...], ...] = ()
    refine: Callable[[pd.DataFrame, Table], pd.DataFrame] | None = None
    settle: Callable[[pd.DataFrame, Source], pd.DataFrame] | None = None
    detect: Callable[[Table], Table] | None = None
    adds_up: bool = False
    rules: tuple[str, ...] = ()

    @cached_property
    def columns(self) -> dict[str, Field]:
        """The fields by name, with the parts of its date and its age."""
        own = {field.name: field for field in self.fields}
        parts = (part for field in self.fields for part in PARTS.get(field.read, ()))
        return own | {part.name: part for part in parts if part.name not in own}

    @cached_property
    def value(self) -> Field | None:
        """The field that the cells of a wide table fill."""
        values = (field for field in self.fields if field.role == "value")
        return self.columns.get("fish") or next(values, None)

    @property
    def layout(self) -> str:
        """The columns in a line: `a, b or c, [d]`, where d is optional."""
        groups = {name: " or ".join(group) for group in self.needs for name in group}
        names = (
            groups.get(field.name)
            or (f"[{field.name}]" if field.role == "optional" else field.name)
            for field in self.fields
        )
        return ", ".join(dict.fromkeys(names))

    def read_by(self, *readers: Reader) -> list[str]:
        return [name for name, field in self.columns.items() if field.read in readers]


def stock_rows(table: str, *keys: str) -> Callable[[Batch, pd.DataFrame], None]:
    """Stores rows in a table whose key is the stock and `keys`, column for column."""

    def store(batch: Batch, rows: pd.DataFrame) -> None:
        batch.merge(table, batch.with_stock_ids(rows), ("stock_id", *keys))

    return store


@cache
def all_kinds() -> dict[str, Kind]:
    found = pkgutil.walk_packages(kinds.__path__, f"{kinds.__name__}.")
    modules = (importlib.import_module(module.name) for module in found)
    return {kind.name: kind for module in modules for kind in getattr(module, "KINDS", ())}
