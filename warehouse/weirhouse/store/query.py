"""Users' own SQL: given as text, as a file, or by the name of a saved query, table or view."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import Any, TypeVar

import duckdb

from weirhouse.calls import note
from weirhouse.errors import WeirhouseError, choose, nearest
from weirhouse.files import lack_of_room, read_text
from weirhouse.store import schema
from weirhouse.store.database import Connection, Database
from weirhouse.store.quoting import quote
from weirhouse.store.saved import saved_queries

T = TypeVar("T")
COMMENTS = re.compile(r"--[^\n]*|/\*.*?\*/", re.DOTALL)
READS = re.compile(
    r"\s*(explain\s+(analy[sz]e\s+)?)?(\(|$|(select|from|with|values|table|(un)?pivot|desc(ribe)?"
    r"|show|summarize|pragma|set\s+variable|create\s+(or\s+replace\s+)?temp(orary)?)\b)",
    re.IGNORECASE,
)
NEEDS_WRITE = "That statement does more than read. To allow it, pass --write."
NAMES = {
    "stock": "select stock from stock_tree",
    "species": "select species from stock union select species from sample"
    " union select species from daily_count",
    "fishery": "select name from fishery",
    "site": "select name from site",
}
"""Parameters of saved queries that must match a name in the warehouse."""


def run_query(
    database: Database,
    query: str | Path,
    parameters: Any,
    write: bool,
    fetch: Callable[[Connection], T],
    *,
    into: str | None = None,
    confinement: AbstractContextManager[Connection] | None = None,
) -> T:
    """Run `query` and fetch its result. Without `write` it can change neither tables nor files.

    With `into`, the result is put in a temporary table of that name. With a `confinement`
    it is run there, and never names a file.
    """
    text = str(query).strip() if confinement else _text_of(query)
    with confinement or (_writing(database) if write else _reading(database)) as connection:
        try:
            if re.fullmatch(r"\w+", text):
                text, parameters = _by_name(database, connection, text, parameters)
            return fetch(_execute(connection, text, parameters, write, into))
        except duckdb.Error as error:
            if isinstance(error, duckdb.CatalogException):
                database.require()
            raise _refusal(error, None if write else connection) from error


@contextmanager
def _reading(database: Database) -> Iterator[Connection]:
    """A query that reads no table needs no file."""
    with database.read() if database.exists() else database.in_memory() as opened:
        yield opened


@contextmanager
def _writing(database: Database) -> Iterator[Connection]:
    """A transaction that may change any rows, but not the shape of Weirhouse's own objects."""
    if not database.exists():
        note(f"Making a new warehouse, {database.path}.")
    with database.write() as connection:
        before = _own_definitions(connection)
        yield connection
        after = _own_definitions(connection)
        if changed := [name for name in before if before[name] != after.get(name)]:
            raise WeirhouseError(
                f"{changed[0]} is Weirhouse's own, and cannot be dropped or redefined. Give yours "
                "another name. Nothing was changed."
            )


def _own_definitions(connection: Connection) -> dict[str, str]:
    own = {*schema.table_sources(), *schema.view_sources()}
    rows = connection.execute(
        "select table_name, sql from (select database_name, schema_name, table_name, sql"
        " from duckdb_tables() union all select database_name, schema_name, view_name, sql"
        " from duckdb_views()) where schema_name = 'main' and database_name = current_database()"
    ).fetchall()
    return {name: definition for name, definition in rows if name in own}


def _text_of(query: str | Path) -> str:
    text = str(query).strip()
    is_file = text.lower().endswith(".sql") and not re.match(r"(select|from|with|--)\s", text, re.I)
    return read_text(Path(query)) if is_file or isinstance(query, Path) else text


def _by_name(
    database: Database, connection: Connection, name: str, parameters: Any
) -> tuple[str, Any]:
    database.require()
    saved = saved_queries()
    name = choose("saved query, table or view", name, [*saved, *relations(connection)])
    if name not in saved:
        return f"from {quote(name)}", parameters
    values = saved[name].filled(parameters or {})
    for key in NAMES:
        if values.get(key):
            known = (row[0] for row in connection.execute(NAMES[key]).fetchall())
            values[key] = choose(key, str(values[key]), known)
    return saved[name].sql, values


def relations(connection: Connection) -> list[str]:
    """The names of all tables and views."""
    return [name for (name,) in connection.execute("show tables").fetchall()]


def _execute(
    connection: Connection, text: str, parameters: Any, write: bool, into: str | None
) -> Connection:
    statements = connection.extract_statements(text)
    if not statements:
        raise WeirhouseError("The query is empty.")
    for statement in statements:
        if write and statement.type == duckdb.StatementType.TRANSACTION:
            raise WeirhouseError("Leave out begin and commit: the whole query is one transaction.")
        if not write and not READS.match(COMMENTS.sub(" ", statement.query)):
            raise WeirhouseError(NEEDS_WRITE)
    if into:
        start = max(0, text.rfind(statements[-1].query or text))
        text = f"{text[:start]}create temp table {into} as {text[start:]}"
        statements = connection.extract_statements(text)
    if not isinstance(parameters, Mapping) and parameters is not None:
        return connection.execute(text, parameters)
    given = {key.lower(): value for key, value in (parameters or {}).items()}
    wanted = [{key.lower() for key in statement.named_parameters} for statement in statements]
    _match_parameters(set().union(*wanted), given)
    if not given:
        return connection.execute(text)
    for statement, keys in zip(statements, wanted, strict=True):
        connection.execute(statement, {key: given[key] for key in keys})
    return connection


def _match_parameters(wanted: set[str], given: Mapping[str, Any]) -> None:
    for key in given:
        if key not in wanted:
            hint = nearest(key, wanted) if wanted else "It takes none."
            raise WeirhouseError(f'The query has no parameter "{key}". {hint}')
    if lacking := sorted(wanted - set(given)):
        raise WeirhouseError(f"The query needs a value for ${lacking[0]}: -p {lacking[0]}=VALUE.")


def _refusal(error: duckdb.Error, connection: Connection | None) -> WeirhouseError:
    """DuckDB's complaint, with the way out where one is known."""
    cause = re.sub(r"^[\w ]+ Error: ", "", str(error)).strip()
    if isinstance(error, duckdb.IOException) and (full := lack_of_room(error)):
        return WeirhouseError(f"The query failed: {full}")
    if isinstance(error, duckdb.PermissionException) and "by configuration" in cause:
        return WeirhouseError("A query here reads the warehouse, and no other file.")
    if "read-only mode" in cause:
        return WeirhouseError(NEEDS_WRITE)
    place = "".join(re.findall(r"\n\nLINE .*", cause, re.DOTALL))
    if connection and (table := re.match(r"Table with name (.+) does not exist", cause)):
        hint = nearest(table[1], relations(connection), "`weirhouse describe` lists them.")
        return WeirhouseError(f'There is no table or view "{table[1]}". {hint}{place}')
    column = re.search(r'(?:Referenced column|column named) "(.+?)"', cause)
    if connection and column:
        hint = nearest(column[1], _columns_near(connection, cause), "")
        hint = hint or "Text goes in 'single quotes'. `weirhouse describe NAME` lists columns."
        return WeirhouseError(f'There is no column "{column[1]}". {hint}{place}')
    if "STRING_LITERAL" in cause:
        cause = cause.replace(place, "") + "\nFor sums, make a parameter a number: $year::integer."
    return WeirhouseError(f"The query failed: {cause}")


def _columns_near(connection: Connection, cause: str) -> list[str]:
    """The columns that DuckDB offers, else all there are."""
    if offered := re.search(r"Candidate bindings:(.*)", cause):
        return re.findall(r'"(.+?)"', offered[1])
    query = "select distinct column_name from duckdb_columns() where not internal"
    return [name for (name,) in connection.execute(query).fetchall()]
