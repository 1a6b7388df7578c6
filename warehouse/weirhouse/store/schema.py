"""Numbered migrations, and the ledger of what a file has had.

Each folder of `sql/migrations` is one format. Views are not migrated: they are rebuilt whenever
the shipped ones differ from those the file was given.
"""

from __future__ import annotations

import hashlib
import re
from pathlib import Path

import duckdb

from weirhouse.resources import shipped


def migrations() -> dict[int, Path]:
    folders = (shipped("sql") / "migrations").iterdir()
    return dict(sorted((int(f.name), f) for f in folders if f.name.isdigit()))


def newest_format() -> int:
    return max(migrations())


def view_sources() -> dict[str, str]:
    paths = sorted((shipped("sql") / "views").rglob("*.sql"))
    return {path.stem: path.read_text(encoding="utf-8") for path in paths}


def checksum(source: str) -> str:
    return hashlib.sha256(source.encode()).hexdigest()[:16]


def state(connection: duckdb.DuckDBPyConnection) -> tuple[int | None, bool]:
    """The file's format (None if it is no warehouse), and whether it has the shipped views."""
    try:
        [(version,)] = connection.execute("select max(format) from warehouse_format").fetchall()
        built = dict(connection.execute("select name, checksum from warehouse_view").fetchall())
    except (duckdb.CatalogException, duckdb.BinderException):
        return None, False
    return version, built == {name: checksum(source) for name, source in view_sources().items()}


def upgrade(connection: duckdb.DuckDBPyConnection) -> None:
    """Apply the migrations that the file lacks and rebuild its views, in one transaction."""
    from weirhouse.store.views import build_views

    version = state(connection)[0] or 0
    connection.begin()
    for number, folder in migrations().items():
        if number > version:
            for path in sorted(folder.glob("*.sql")):
                source = path.read_text(encoding="utf-8")
                connection.execute(source)
                _describe_table(connection, source)
            connection.execute(f"insert into warehouse_format (format) values ({number})")
    build_views(connection, view_sources())
    connection.commit()


def heading(source: str) -> str:
    """The comment lines that open a SQL file, as one paragraph."""
    match = re.match(r"(?:--.*\n)*", source)
    lines = match[0].splitlines() if match else []
    return " ".join(line.removeprefix("--").strip() for line in lines)


def comment(connection: duckdb.DuckDBPyConnection, target: str, text: str) -> None:
    escaped = text.replace("'", "''")
    connection.execute(f"comment on {target} is '{escaped}'")


def _describe_table(connection: duckdb.DuckDBPyConnection, source: str) -> None:
    """Copy a `create table` file's comments into the database, where any client shows them."""
    if match := re.search(r"^create table (\w+)", source, re.MULTILINE):
        comment(connection, f"table {match[1]}", heading(source))
        for column, text in re.findall(r"^    (\w+) .*?-- (.+)$", source, re.MULTILINE):
            comment(connection, f'column {match[1]}."{column}"', text.strip())
