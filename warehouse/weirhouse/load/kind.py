"""Kinds of file. Each module of `weirhouse.load.kinds` lists its own in `KINDS`."""

from __future__ import annotations

import importlib
import pkgutil
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING

from weirhouse.load import kinds
from weirhouse.load.fields import Field

if TYPE_CHECKING:
    import pandas as pd

    from weirhouse.load.batch import Batch


@dataclass(frozen=True)
class Kind:
    """A layout, and how its checked rows are stored.

    Two rows that agree on the `unique` columns must agree on the rest. A folder's files load in
    rising `order`, so that stocks and sites come before their counts.
    """

    name: str
    summary: str
    fields: tuple[Field, ...]
    unique: tuple[str, ...]
    store: Callable[[Batch, pd.DataFrame], None]
    order: int = 50
    across: tuple[str, ...] = ()


def stock_rows(table: str, *keys: str) -> Callable[[Batch, pd.DataFrame], None]:
    """Stores rows in a table whose key is the stock and `keys`, column for column."""

    def store(batch: Batch, rows: pd.DataFrame) -> None:
        batch.merge(table, batch.with_stock_ids(rows), ("stock_id", *keys))

    return store


@cache
def all_kinds() -> dict[str, Kind]:
    modules = (
        importlib.import_module(f"{kinds.__name__}.{module.name}")
        for module in pkgutil.iter_modules(kinds.__path__)
    )
    return {kind.name: kind for module in modules for kind in module.KINDS}
