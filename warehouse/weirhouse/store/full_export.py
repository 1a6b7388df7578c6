"""Writes the whole warehouse: a file or a sheet for each table, and a manifest that lists them."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from weirhouse.calls import steps, warn
from weirhouse.errors import WeirhouseError
from weirhouse.files import read_text, replacing, replacing_folder
from weirhouse.store import schema
from weirhouse.store.database import Connection, records
from weirhouse.store.quoting import quote
from weirhouse.store.table_files import column_types, copy_table

MANIFEST = "weirhouse_export"
"""The name of the manifest: a JSON file in a folder, or the last sheet of a workbook."""
NATIVE_TO_EXCEL = ("BOOLEAN", "INTEGER", "BIGINT", "DOUBLE", "DATE")
EMPTY = "[empty]"
Manifest = dict[str, Any]


def export_all(connection: Connection, out: Path, form: str) -> int:
    """Write a workbook, or a folder of `form` files. Returns the number of rows."""
    manifest = _manifest(connection)
    if form == "xlsx":
        _write_workbook(connection, manifest, out)
    else:
        _require_replaceable(out)
        with replacing_folder(out) as folder:
            for table in steps("Exporting", manifest["tables"]):
                table["file"] += f".{form}"
                copy_table(connection, qualified(table), folder / table["file"])
            text = json.dumps(manifest, indent=2)
            (folder / f"{MANIFEST}.json").write_text(text, encoding="utf-8")
    return sum(table["rows"] for table in manifest["tables"])


def qualified(entry: dict[str, Any]) -> str:
    return f"{quote(entry['schema'])}.{quote(entry['name'])}"


def _manifest(connection: Connection) -> Manifest:
    """The tables, and the definitions of whatever an analyst has added."""
    shipped = {*schema.table_sources(), *schema.view_sources()}
    listing = (
        'select schema_name as "schema", {0}_name as name, sql, comment from duckdb_{0}s()'
        " where database_name = current_database() and not internal order by all"
    )

    def is_shipped(entry: dict[str, Any]) -> bool:
        return bool(entry["schema"] == "main" and entry["name"] in shipped)

    tables: list[dict[str, Any]] = []
    for table in records(connection, listing.format("table")):
        if is_shipped(table):
            if table["name"] in schema.LEDGERS:
                continue
            del table["sql"], table["comment"]
        file = re.sub(r"[^a-z0-9]", "_", table["name"].lower())[:31]
        if file in (MANIFEST, *(other["file"] for other in tables)):
            file = f"{file[:26]}_{len(tables)}"
        [(rows,)] = connection.execute(f"select count(*) from {qualified(table)}").fetchall()
        tables.append({**table, "file": file, "rows": rows})
    views = [view for view in records(connection, listing.format("view")) if not is_shipped(view)]
    for (name,) in connection.execute(
        "select function_name from duckdb_functions() where not internal"
        " union select sequence_name from duckdb_sequences()"
    ).fetchall():
        warn(f"{name} is not exported: only tables and views are.")
    return {"format": schema.newest_format(), "tables": tables, "views": views}


def _require_replaceable(folder: Path) -> None:
    """Only an earlier export is overwritten, and only if nothing has been put beside it."""
    if not folder.exists():
        return
    try:
        manifest = json.loads(read_text(folder / f"{MANIFEST}.json"))
        exported = {f"{MANIFEST}.json", *(table["file"] for table in manifest["tables"])}
    except (WeirhouseError, ValueError, KeyError, TypeError):
        exported = set()
    if not folder.is_dir() or any(path.name not in exported for path in folder.iterdir()):
        raise WeirhouseError(
            f"{folder} holds other files, which are left alone. Name a new folder."
        )


def _write_workbook(connection: Connection, manifest: Manifest, out: Path) -> None:
    """Text that a cell cannot hold exactly is shown by a stand-in, which the manifest explains."""
    from weirhouse.store import workbook

    for table in manifest["tables"]:
        workbook.require_room(f"The table {table['name']}", table["rows"])
    stand_ins = manifest["stand_ins"] = {EMPTY: ""}
    altered = re.compile(
        rf"{workbook.UNWRITABLE.pattern}|_x[0-9A-Fa-f]{{4}}_|^\s|\s$|\[empty]|\[text "
    )

    def shown(value: Any) -> Any:
        if isinstance(value, str) and (len(value) > 16_000 or altered.search(value)):
            start = " ".join(altered.sub(" ", value[:200]).split())
            stand_in = f"{start} [text {schema.checksum(value)}]".strip()
            stand_ins[stand_in] = value
            return stand_in
        return EMPTY if value == "" else value

    def sheets() -> Iterator[workbook.Sheet]:
        for table in steps("Exporting", manifest["tables"]):
            types = column_types(connection, qualified(table))
            columns = ", ".join(
                quote(name) + ("" if data_type in NATIVE_TO_EXCEL else "::varchar")
                for name, data_type in types.items()
            )
            rows = connection.execute(f"select {columns} from {qualified(table)}").fetchall()
            yield table["file"], list(types), ([*map(shown, row)] for row in rows)
        text = json.dumps(manifest, separators=(",", ":")).replace("_x", r"\u005fx")
        pieces = re.findall(".{1,30000}", text.replace(" ", r"\u0020"))
        yield MANIFEST, ["What `weirhouse load` needs to read this workbook"], zip(pieces)

    with replacing(out) as scratch:
        workbook.write_workbook(scratch, sheets())
