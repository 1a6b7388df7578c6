"""Loads a full export into an empty warehouse, table for table, in one transaction."""

from __future__ import annotations

import json
import re
import zipfile
from pathlib import Path
from typing import Any

import duckdb
import pandas as pd

from weirhouse.calls import warn
from weirhouse.errors import WeirhouseError
from weirhouse.files import is_database, lack_of_room, read_text, refuse_database
from weirhouse.store import schema
from weirhouse.store.database import Connection, Database, blank
from weirhouse.store.full_export import MANIFEST, Manifest, qualified
from weirhouse.store.quoting import quote
from weirhouse.store.table_files import reading_query


def is_export(path: Path) -> bool:
    """Whether `weirhouse export all` wrote this folder or workbook."""
    if path.suffix.lower() != ".xlsx" or path.is_dir():
        return (path / f"{MANIFEST}.json").is_file()
    if is_database(path):
        return False
    try:
        with zipfile.ZipFile(path) as archive, archive.open("xl/workbook.xml") as listing:
            return f'name="{MANIFEST}"'.encode() in listing.read(1 << 20)
    except (OSError, KeyError, zipfile.BadZipFile):
        return False


def restore(database: Database, path: Path, *, dry_run: bool = False) -> pd.DataFrame:
    """Returns a row for each table that had any, as a load's summary does for each file."""
    where = str(path)
    try:
        source = _Folder(path) if path.is_dir() else _Workbook(path)
        if source.manifest["format"] > schema.newest_format():
            raise WeirhouseError(f"{path} was written by a newer Weirhouse. Upgrade Weirhouse.")
        _move_aside(source.manifest)
        tables, views = source.manifest["tables"], _workable_views(source.manifest)
        with database.write(commit=not dry_run) as connection:
            _require_empty(connection, database)
            for table in tables:
                where = f"{path}, {table['file']},"
                _fill(connection, source, table)
            for view in views:
                _create(connection, "view", view)
    except (duckdb.Error, OSError, ValueError, KeyError, TypeError) as error:
        if full := lack_of_room(error):
            raise WeirhouseError(f"{database.path} cannot be written: {full}") from error
        cause = f"it lacks {error}" if isinstance(error, KeyError) else str(error).splitlines()[0]
        raise WeirhouseError(f"{where} cannot be loaded: {cause.rstrip('.')}.") from error
    rows = [(table["file"], "export", table["rows"], 0, 0) for table in tables if table["rows"]]
    return pd.DataFrame(rows, columns=["file", "kind", "added", "changed", "unchanged"])


class _Folder:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.manifest: Manifest = json.loads(read_text(path / f"{MANIFEST}.json"))

    def rows(self, connection: Connection, file: str) -> str:
        path = self.path / Path(file).name
        if not path.is_file():
            raise ValueError("the file is missing")
        refuse_database(path)
        return reading_query(path)


class _Workbook:
    def __init__(self, path: Path) -> None:
        from python_calamine import CalamineError, CalamineWorkbook

        try:
            with CalamineWorkbook.from_path(path) as book:
                self.sheets = {n: book.get_sheet_by_name(n).to_python() for n in book.sheet_names}
        except CalamineError as error:
            raise ValueError(str(error)) from error
        pieces = (str(row[0]) for row in self.sheets[MANIFEST][1:])
        self.manifest: Manifest = json.loads("".join(pieces))

    def rows(self, connection: Connection, file: str) -> str:
        header, *cells = self.sheets[file]
        texts = [[*map(self._text, row)] for row in cells]
        connection.register("sheet", pd.DataFrame(texts, columns=header, dtype=object))
        return "select columns(*)::varchar from sheet"

    def _text(self, cell: Any) -> str | None:
        if isinstance(cell, float) and cell.is_integer():
            return str(int(cell))
        return None if cell == "" else self.manifest["stand_ins"].get(cell, str(cell))


def _move_aside(manifest: Manifest) -> None:
    """Rename an analyst's table or view whose name is now Weirhouse's, as an upgrade would."""
    needed = {*schema.table_sources(), *schema.view_sources()}
    entries = [e for e in (*manifest["tables"], *manifest["views"]) if e["schema"] == "main"]
    taken = {entry["name"].lower() for entry in entries}
    for entry in entries:
        name = entry["name"].lower()
        if "sql" in entry and name in needed:
            kind = "table" if "file" in entry else "view"
            entry["name"] = schema.name_aside(name, kind, taken)
            opening = rf'(?i)^(create {kind} )(main\.)?"?{name}"?'
            entry["sql"] = re.sub(opening, rf"\g<1>{entry['name']}", entry["sql"])


def _require_empty(connection: Connection, database: Database) -> None:
    """Tables that a migration fills, such as `age_class`, do not count."""
    for name, source in schema.table_sources().items():
        is_seeded = name in schema.LEDGERS or f"insert into {name}" in source
        if not is_seeded and connection.execute(f"from {name} limit 1").fetchall():
            raise WeirhouseError(
                f"A full export loads only into an empty warehouse, and {database.path} has data. "
                "Name a new file with --db."
            )


def _fill(connection: Connection, source: _Folder | _Workbook, table: dict[str, Any]) -> None:
    name = qualified(table)
    if "sql" in table:
        _create(connection, "table", table)
    connection.execute(f"delete from {name}")
    if not table["rows"]:
        return
    query = source.rows(connection, table["file"])
    matched = "by position" if "sql" in table else "by name"
    [(count,)] = connection.execute(f"insert into {name} {matched} {query}").fetchall()
    if count != table["rows"]:
        raise ValueError(f"it has {count:,} rows, and {table['rows']:,} were exported")


def _create(connection: Connection, kind: str, entry: dict[str, Any]) -> None:
    """An analyst's own table or view, from a definition that may do nothing else."""
    statements = connection.extract_statements(entry["sql"])
    if len(statements) != 1 or not entry["sql"].lower().startswith(f"create {kind} "):
        raise ValueError(f"the definition of {entry['name']} is not that of a {kind}")
    connection.execute(f"create schema if not exists {quote(entry['schema'])}")
    connection.execute(entry["sql"])
    if entry["comment"]:
        connection.execute(schema.comment(f"{kind} {qualified(entry)}", entry["comment"]))


def _workable_views(manifest: Manifest) -> list[dict[str, Any]]:
    """Analysts' views, each after those it reads. One that no longer works is left out.

    They are tried in a scratch file, because an error would end the load's transaction.
    """
    waiting = manifest["views"]
    made: list[dict[str, Any]] = []
    if not waiting:
        return []
    with blank() as scratch, duckdb.connect(str(scratch.path), config=schema.CONFIG) as connection:
        for table in manifest["tables"]:
            if "sql" in table:
                _create(connection, "table", table)
        for view in waiting * len(waiting):
            try:
                if view not in made:
                    _create(connection, "view", view)
                    made.append(view)
            except duckdb.Error as error:
                view["cause"] = str(error).splitlines()[0]
    for view in waiting:
        if view not in made:
            warn(f"Your view {view['name']} is left out: {view['cause']}")
    return made
