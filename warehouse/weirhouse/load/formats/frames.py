"""pandas frames and Parquet files."""

from __future__ import annotations

import hashlib
import re
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd

from weirhouse.errors import WeirhouseError
from weirhouse.load.formats import limits
from weirhouse.load.formats.grid import Column, Grid, as_text
from weirhouse.store.database import in_memory


def frame_grid(name: str, frame: pd.DataFrame) -> Grid:
    """The column names are the header, and a named index counts as columns."""
    limits.check_cells(name, frame.size, frame.shape[1], limits.FILE_CELLS)
    if any(level is not None and level not in frame.columns for level in frame.index.names):
        frame = frame.reset_index()
    grid = Grid(name)
    levels = range(frame.columns.nlevels)
    grid.add([[as_text(label) for label in frame.columns.get_level_values(i)] for i in levels])
    columns = [_column(frame.iloc[:, place]) for place in range(frame.shape[1])]
    grid.add_block(columns, np.full(len(frame), len(columns)))
    return grid


def _column(series: pd.Series) -> Column:
    try:
        codes, values = pd.factorize(series)
    except TypeError:  # Lists and the like cannot be hashed.
        codes, values = pd.factorize(series.astype(str))
    typed = values.to_numpy() if values.dtype.kind == "f" else values
    return Column(codes.astype(np.int32) + 1, ["", *map(as_text, typed)])


def frame_checksum(grid: Grid) -> str:
    digest = hashlib.sha256()
    for column in map(grid.column, range(grid.width)):
        digest.update(column.codes.tobytes() + repr(column.values).encode())
    return digest.hexdigest()


def read_parquet(path: Path, name: str) -> Grid:
    exact_name = re.sub(r"[\[*?]", r"[\g<0>]", str(path.absolute()))
    try:
        with in_memory() as connection:
            rows = connection.read_parquet(exact_name, hive_partitioning=False)
            height, width = rows.shape
            limits.check_cells(name, height * width, width, limits.FILE_CELLS)
            return frame_grid(name, rows.df())
    except duckdb.Error as error:
        cause = str(error).splitlines()[0]
        raise WeirhouseError(f"{name} is not a whole Parquet file: {cause}.") from error
