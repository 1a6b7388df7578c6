"""The querying methods of `Warehouse`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from weirhouse.store.database import Connection, Database
from weirhouse.store.query import run_query

if TYPE_CHECKING:
    import pandas as pd


class Querying:
    database: Database

    def sql(self, query: str, parameters: Any = None, *, write: bool = False) -> pd.DataFrame:
        """Run a query, read-only unless `write`. Parameters fill `?` or `$name`."""
        return run_query(self.database, query, parameters, write, Connection.df)

    def sql_rows(
        self, query: str, parameters: Any = None, *, write: bool = False
    ) -> tuple[list[str], list[tuple[Any, ...]]]:
        """As `sql`, but gives column names and plain rows, without the cost of importing pandas."""

        def fetch(cursor: Connection) -> tuple[list[str], list[tuple[Any, ...]]]:
            return [column[0] for column in cursor.description or []], cursor.fetchall()

        return run_query(self.database, query, parameters, write, fetch)
