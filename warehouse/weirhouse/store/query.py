"""Users' own SQL."""

from __future__ import annotations

import re
from collections.abc import Callable
from contextlib import closing
from typing import Any, TypeVar

import duckdb

from weirhouse.errors import WeirhouseError
from weirhouse.store.database import CONFIG, Connection, Database

T = TypeVar("T")
READING = (duckdb.StatementType.SELECT, duckdb.StatementType.EXPLAIN)


def run_query(
    database: Database, query: str, parameters: Any, write: bool, fetch: Callable[[Connection], T]
) -> T:
    """Run `query` and fetch its result. Without `write` it can change neither tables nor files."""
    try:
        if write:
            with database.write() as connection:
                return fetch(connection.execute(query, parameters))
        if not database.exists():
            return _without_warehouse(database, query, parameters, fetch)
        with database.read() as connection:
            return fetch(_read(connection, query, parameters))
    except duckdb.Error as error:
        cause = re.sub(r"^[\w ]+ Error: ", "", str(error))
        raise WeirhouseError(f"The query failed: {cause}") from error


def _read(connection: Connection, query: str, parameters: Any) -> Connection:
    statements = connection.extract_statements(query)
    if not statements:
        raise WeirhouseError("The query is empty.")
    if any(statement.type not in READING for statement in statements):
        raise WeirhouseError("That statement does more than read. To allow it, pass --write.")
    return connection.execute(query, parameters)


def _without_warehouse(
    database: Database, query: str, parameters: Any, fetch: Callable[[Connection], T]
) -> T:
    """A query that reads no table needs no file."""
    with closing(duckdb.connect(config=CONFIG)) as connection:
        try:
            return fetch(_read(connection, query, parameters))
        except duckdb.CatalogException:
            database.require()
            raise
