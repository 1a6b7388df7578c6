"""The `select` statements that methods declare, cut to what was known at the time.

A plain selection of rows is run once and sliced by `known_year`. Anything that mixes rows (a join,
a sum, a window) could mix in the future, so it is run again for each year, in a scratch database
that holds only that year's knowledge and cannot reach the file system.
"""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import closing
from typing import Any

import duckdb
import numpy as np
import pandas as pd
import sqlglot
from sqlglot import exp

from weirhouse.errors import nearest
from weirhouse.store import Connection
from weirhouse.store.views import sources_of

TIMELESS = ("age_class", "stock_tree", "group_member")
SANDBOX: dict[str, Any] = {
    "enable_external_access": False,
    "autoinstall_known_extensions": False,
    "autoload_known_extensions": False,
    "python_enable_replacements": False,
    "threads": 1,
    "lock_configuration": True,
}
MIXES_ROWS = (exp.AggFunc, exp.Anonymous, exp.Window, exp.Subquery, exp.Exists)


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


class Reads:
    """The data behind some queries, fetched once so that the warehouse file can be closed."""

    def __init__(self, connection: Connection, queries: Iterable[str]) -> None:
        self._columns: dict[str, list[str]] = {}
        self._sliced: dict[str, Table] = {}
        self._rerun: dict[str, list[str]] = {}
        self._sources: dict[str, pd.DataFrame] = {}
        self._refused: dict[str, str] = {}
        self._cache: dict[tuple[Any, ...], Table] = {}
        for query in dict.fromkeys(queries):
            try:
                self._fetch(connection, query)
            except (BadRead, duckdb.Error, sqlglot.errors.SqlglotError) as error:
                self._refused[query] = str(error).splitlines()[0]

    def rows(
        self, query: str, stock: str, species: str, year: int, before: int, held_out: str | None
    ) -> Table:
        """A stock's rows known before the year `before`.

        In cross-validation `before` is later than `year`, and the rows that became known in `year`
        are hidden: those of the age `held_out` if it is one, else all.
        """
        if query in self._refused:
            raise BadRead(self._refused[query])
        if query in self._rerun:
            return _of_stock(self._run_again(query, year, before), stock, species)
        if (query, stock, species) not in self._cache:
            self._cache[query, stock, species] = _of_stock(self._sliced[query], stock, species)
        table = self._cache[query, stock, species]
        hidden = table["known_year"] == year
        if held_out and "age" in table:
            hidden &= table["age"] == held_out
        return table.take((table["known_year"] < before) & ~hidden)

    def _fetch(self, connection: Connection, query: str) -> None:
        statements = sqlglot.parse(query, dialect="duckdb")
        tree, *others = [s for s in statements if not isinstance(s, exp.Semicolon | None)] or [None]
        if others or not isinstance(tree, exp.Query) or tree.find(exp.DML, exp.DDL, exp.Into):
            raise BadRead("it must be one select statement")
        sources = sources_of(tree)
        readable = self._readable(connection)
        for name in sources:
            if name not in readable:
                raise BadRead(f'a method cannot read "{name}". {nearest(name, readable)}')
        if isinstance(tree, exp.Select) and _selects_rows(tree, sources):
            added = [
                name
                for name in ("stock", "species", "known_year")
                if name in readable[sources[0]] and not tree.is_star
            ]
            kept = [column for column in tree.selects if column.alias_or_name not in added]
            tree = tree.select(*kept, *added, append=False)
            self._sliced[query] = Table.of(connection.execute(tree.sql("duckdb")).df())
        else:
            self._rerun[query] = sources
            for name in set(sources) - set(self._sources):
                self._sources[name] = connection.execute(f"select * from {name} order by all").df()

    def _readable(self, connection: Connection) -> dict[str, list[str]]:
        """Weirhouse's own views that say when each row became known, with their columns."""
        if not self._columns:
            listed = connection.execute(
                "select table_name, list(column_name) from duckdb_columns()"
                " where table_name in (select name from warehouse_view union select 'age_class')"
                " group by table_name"
            ).fetchall()
            self._columns = {
                name: columns
                for name, columns in listed
                if "known_year" in columns or name in TIMELESS
            }
        return self._columns

    def _run_again(self, query: str, year: int, before: int) -> Table:
        if (query, year, before) not in self._cache:
            with closing(duckdb.connect(config=SANDBOX)) as scratch:
                for name in self._rerun[query]:
                    rows = self._sources[name]
                    if name not in TIMELESS:
                        rows = rows[(rows["known_year"] < before) & (rows["known_year"] != year)]
                    scratch.register(name, rows)
                try:
                    wanted = scratch.extract_statements(query)[0].named_parameters
                    result = scratch.execute(query, {"year": year} if wanted else None).df()
                except duckdb.Error as error:
                    raise BadRead(str(error).splitlines()[0]) from error
            self._cache[query, year, before] = Table.of(result)
        return self._cache[query, year, before]


def _selects_rows(tree: exp.Select, sources: list[str]) -> bool:
    """Whether each row of the result depends on one row of one view, and on nothing else."""
    clauses = {name.rstrip("_") for name, value in tree.args.items() if value}
    plain_star = all(not any(star.args.values()) for star in tree.find_all(exp.Star))
    return (
        clauses <= {"expressions", "from", "where", "order"}
        and len(list(tree.find_all(exp.Table))) == len(sources) == 1
        and sources[0] not in TIMELESS
        and len(list(tree.find_all(exp.Select))) == 1
        and plain_star
        and not tree.find(*MIXES_ROWS, exp.Placeholder, exp.Parameter, exp.TableSample, exp.Pivot)
    )


def _of_stock(table: Table, stock: str, species: str) -> Table:
    """The stock's own rows, and those that belong to no one stock."""
    keep = np.ones(len(table), dtype=bool)
    for column, value in (("stock", stock), ("species", species)):
        if column in table:
            keep &= (table[column] == value) | pd.isna(table[column])
    return table.take(keep)
