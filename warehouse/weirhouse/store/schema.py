"""Numbered migrations, and the ledger of what a file has had.

Each folder of `sql/migrations` is one format. Views are not migrated: they are rebuilt whenever
the shipped ones differ from those the file was given.
"""

from __future__ import annotations

import hashlib
import re
from collections.abc import Collection
from functools import cache
from pathlib import Path
from typing import Any

import duckdb

from weirhouse.calls import warn
from weirhouse.resources import shipped
from weirhouse.store.quoting import literal, quote

CONFIG: dict[str, Any] = {
    # Analysts open the file from R and DBeaver, which may carry DuckDB 1.4.
    "storage_compatibility_version": "v1.4.0",
    "autoinstall_known_extensions": False,
}
LEDGERS = ("warehouse_format", "warehouse_view")
CREATES_TABLE = re.compile(r"^create table (\w+)", re.MULTILINE)


def migrations() -> dict[int, Path]:
    folders = (shipped("sql") / "migrations").iterdir()
    return dict(sorted((int(f.name), f) for f in folders if f.name.isdigit()))


def newest_format() -> int:
    return max(migrations())


def _steps(folder: Path) -> list[str]:
    return [path.read_text(encoding="utf-8") for path in sorted(folder.glob("*.sql"))]


def table_sources() -> dict[str, str]:
    """Weirhouse's own tables, each with the migration file that made it."""
    sources = (source for folder in migrations().values() for source in _steps(folder))
    return {name: source for source in sources for name in CREATES_TABLE.findall(source)}


@cache
def view_sources() -> dict[str, str]:
    paths = sorted((shipped("sql") / "views").rglob("*.sql"))
    return {path.stem: path.read_text(encoding="utf-8") for path in paths}


def checksum(source: str) -> str:
    return hashlib.sha256(source.encode()).hexdigest()[:16]


def state(connection: duckdb.DuckDBPyConnection) -> tuple[int | None, bool]:
    """The file's format (None if it is no warehouse), and whether it has the shipped views."""
    try:
        [(version,)] = connection.execute("select max(format) from warehouse_format").fetchall()
    except (duckdb.CatalogException, duckdb.BinderException):
        return None, False
    if version != newest_format():
        return version, False
    built = dict(  # A view that another program has dropped is not built.
        connection.execute(
            "select name, checksum from warehouse_view"
            " semi join duckdb_views() on view_name = name and schema_name = 'main'"
        ).fetchall()
    )
    return version, built == {name: checksum(source) for name, source in view_sources().items()}


def upgrade(connection: duckdb.DuckDBPyConnection) -> None:
    """Apply the migrations that the file lacks and rebuild its views, in one transaction."""
    from weirhouse.store.views import build_views

    version = state(connection)[0] or 0
    connection.begin()
    if version:
        for (name,) in connection.execute("select name from warehouse_view").fetchall():
            connection.execute(f"drop view if exists {name}")
        connection.execute("delete from warehouse_view")
    for number, folder in migrations().items():
        if number > version:
            steps = _steps(folder)
            _move_aside(connection, CREATES_TABLE.findall("\n".join(steps)))
            for source in steps:
                connection.execute(source)
                connection.execute(_table_comments(source))
            connection.execute(f"insert into warehouse_format (format) values ({number})")
    _move_aside(connection, view_sources())
    build_views(connection, view_sources())
    connection.commit()
    _refresh_own_views(connection)


def heading(source: str) -> str:
    """The comment lines that open a SQL file, as one paragraph."""
    return " ".join(heading_lines(source))


def heading_lines(source: str) -> list[str]:
    match = re.match(r"(?:--.*\n)*", source)
    return [line.removeprefix("--").strip() for line in match[0].splitlines()] if match else []


def comment(target: str, text: str) -> str:
    """The statement that stores a description in the database, where any client shows it."""
    return f"comment on {target} is {literal(text)};"


def _table_comments(source: str) -> str:
    match = CREATES_TABLE.search(source)
    if not match:
        return ""
    columns = re.findall(r"^    (\w+) .*?-- (.+)$", source, re.MULTILINE)
    return comment(f"table {match[1]}", heading(source)) + "".join(
        comment(f'column {match[1]}."{column}"', text.strip()) for column, text in columns
    )


def _move_aside(connection: duckdb.DuckDBPyConnection, needed: Collection[str]) -> None:
    """Rename an analyst's table or view whose name a newer release needs."""
    existing = dict(
        connection.execute(
            "select lower(table_name), 'table' from duckdb_tables() where schema_name = 'main'"
            " union all select lower(view_name), 'view' from duckdb_views()"
            " where schema_name = 'main' and not internal"
        ).fetchall()
    )
    for name in sorted(set(needed) & set(existing)):
        free = name_aside(name, existing[name], existing)
        connection.execute(f"alter {existing[name]} {name} rename to {free}")


def name_aside(name: str, kind: str, taken: Collection[str]) -> str:
    """The new name of an analyst's table or view, of which they are told."""
    free = f"{name}_own"
    while free in taken:
        free += "_own"
    warn(
        f"Weirhouse now uses the name {name}. Your {kind} is now {free}; "
        "change any query that reads it."
    )
    return free


def _refresh_own_views(connection: duckdb.DuckDBPyConnection) -> None:
    """Make analysts' views again: DuckDB 1.4 refuses a `select *` whose source has new columns."""
    views = connection.execute(
        "select schema_name, view_name, view_oid, sql, comment from duckdb_views()"
        " anti join warehouse_view on name = view_name and schema_name = 'main'"
        " where not internal and contains(sql, '*') order by view_oid"
    ).fetchall()
    for home, name, oid, definition, text in views:
        target = f"{quote(home)}.{quote(name)}"
        connection.begin()
        try:
            columns = connection.execute(
                "select column_name, comment from duckdb_columns()"
                f" where table_oid = {oid} and comment is not null"
            ).fetchall()
            connection.execute(definition.replace("CREATE", "CREATE OR REPLACE", 1))
            notes = [(f"column {target}.{quote(column)}", note) for column, note in columns]
            for what, note in [(f"view {target}", text), *notes]:
                if note:
                    connection.execute(comment(what, note))
            connection.commit()
        except duckdb.Error as error:
            connection.rollback()
            warn(f"Your view {name} is kept, but fails: {str(error).splitlines()[0]}")
