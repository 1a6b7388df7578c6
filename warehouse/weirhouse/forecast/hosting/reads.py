"""The `select` statements that methods declare, cut to what was known at the time.

A plain selection of rows is run once and sliced by `known_year`. Anything that mixes rows (a join,
a sum, a window) could mix in the future, so it is run again for each year, in a scratch database
that holds only that year's knowledge and cannot reach the file system. Either is read in each
vintage of the views that later years revise.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import Any

import duckdb
import numpy as np
import pandas as pd

from weirhouse.forecast.hosting.table import TIMELESS, BadRead, Table
from weirhouse.forecast.hosting.vintages import REVISING_VIEWS, Revisions, Vintages
from weirhouse.store import Connection
from weirhouse.store.database import in_memory

SANDBOX: dict[str, Any] = {
    "enable_external_access": False,
    "autoinstall_known_extensions": False,
    "autoload_known_extensions": False,
    "python_enable_replacements": False,
    "threads": 1,
    "lock_configuration": True,
}


class Reads:
    """The data behind some queries, fetched once so that the warehouse file can be closed."""

    def __init__(
        self, connection: Connection, queries: Iterable[str], hindsight: Collection[str] = ()
    ) -> None:
        revisions = Revisions(connection, hindsight)
        self._columns: dict[str, list[str]] = {}
        self._texts: dict[str, str] = {}
        self._sliced: dict[str, Vintages[Table]] = {}
        self._rerun: dict[str, list[str]] = {}
        self._sources: dict[str, Vintages[pd.DataFrame]] = {}
        self._refused: dict[str, str] = {}
        self._cache: dict[tuple[Any, ...], Table] = {}
        for query in dict.fromkeys(queries):
            try:
                self._fetch(revisions, query)
            except (BadRead, duckdb.Error) as error:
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
        key = query, stock, species, self._sliced[query].number(before)
        if key not in self._cache:
            self._cache[key] = _of_stock(self._sliced[query].before(before), stock, species)
        table = self._cache[key]
        hidden = table["known_year"] == year
        if held_out and "age" in table:
            hidden &= table["age"] == held_out
        return table.take((table["known_year"] < before) & ~hidden)

    def _fetch(self, revisions: Revisions, query: str) -> None:
        from weirhouse.forecast.hosting.query_check import check, over_known_rows, reaches

        def read(text: str, source: str) -> Vintages[pd.DataFrame]:
            kinds = [
                kind
                for kind, view in REVISING_VIEWS.items()
                if revisions.years([kind]) and reaches(source, view)
            ]
            return revisions.read(revisions.years(kinds), lambda: connection.execute(text).df())

        connection = revisions.connection
        self._texts[query] = over_known_rows(query)
        sources, sliceable = check(self._texts[query], self._readable(connection), TIMELESS)
        if sliceable:
            rows = read(sliceable, sources[0])
            self._sliced[query] = Vintages(rows.revised, [*map(Table.of, rows.versions)])
        else:
            self._rerun[query] = sources
            for name in set(sources) - set(self._sources):
                self._sources[name] = read(f"select * from {name} order by all", name)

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
            with in_memory(SANDBOX) as scratch:
                for name in self._rerun[query]:
                    rows = self._sources[name].before(before)
                    if name not in TIMELESS:
                        rows = rows[(rows["known_year"] < before) & (rows["known_year"] != year)]
                    scratch.register(name, rows)
                try:
                    text = self._texts[query]
                    wanted = scratch.extract_statements(text)[0].named_parameters
                    result = scratch.execute(text, {"year": year} if wanted else None).df()
                except duckdb.Error as error:
                    raise BadRead(str(error).splitlines()[0]) from error
            self._cache[query, year, before] = Table.of(result)
        return self._cache[query, year, before]


def _of_stock(table: Table, stock: str, species: str) -> Table:
    """The stock's own rows, and those that belong to no one stock."""
    keep = np.ones(len(table), dtype=bool)
    for column, value in (("stock", stock), ("species", species)):
        if column in table:
            keep &= (table[column] == value) | pd.isna(table[column])
    return table.take(keep)
