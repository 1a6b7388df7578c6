"""The rows of a method's query."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd

from weirhouse.errors import nearest

TIMELESS = ("age_class", "stock_tree", "group_member")
"""The relations that a method may read though their rows have no `known_year`."""


class BadRead(Exception):
    """A method's query is not one that the host can run."""


class Table:
    """Rows as one numpy array per column. A null is NaN in a number, and None in text."""

    def __init__(self, columns: dict[str, np.ndarray]) -> None:
        self.columns = columns

    @classmethod
    def of(cls, frame: pd.DataFrame) -> Table:
        def array(column: pd.Series) -> np.ndarray:
            if not pd.api.types.is_numeric_dtype(column):
                return column.astype(object).where(column.notna(), None).to_numpy()
            return column.to_numpy(float, na_value=np.nan) if column.hasnans else column.to_numpy()

        return cls({name: array(frame[name]) for name in frame.columns})

    def __getitem__(self, column: str) -> np.ndarray:
        if column not in self.columns:
            raise KeyError(f'there is no column "{column}". {nearest(column, self.columns)}')
        return self.columns[column]

    def __contains__(self, column: str) -> bool:
        return column in self.columns

    def __len__(self) -> int:
        return len(next(iter(self.columns.values())))

    def take(self, rows: np.ndarray) -> Table:
        """A copy of the rows that a mask or an index picks."""
        return Table({name: values[rows] for name, values in self.columns.items()})

    def where(self, **equal: Any) -> Table:
        """The rows whose columns have these values."""
        keep = np.ones(len(self), dtype=bool)
        for column, value in equal.items():
            keep &= self[column] == value
        return self.take(keep)
