"""Lists loads, and undoes the last one."""

from __future__ import annotations

import json

import pandas as pd

from weirhouse.calls import note, stored, warn
from weirhouse.errors import WeirhouseError
from weirhouse.store import Connection, Database, quote

LISTING = """
    select load_id, batch_id, loaded_at, kind, file, rows_added, rows_changed, undone_at
    from load_log
"""
LEDGERS = ("load_log", "revision")


def list_loads(database: Database) -> pd.DataFrame:
    with database.read() as connection:
        return connection.execute(f"{LISTING} order by load_id").df()


def undo_last(database: Database, dry_run: bool) -> pd.DataFrame:
    """Take back the files of the last command that still stands, newest first."""
    database.require()
    with database.write(commit=not dry_run) as connection:
        [(batch_id,)] = connection.execute(
            "select max(batch_id) from load_log where undone_at is null"
        ).fetchall()
        if batch_id is None:
            raise WeirhouseError("There is no load to undo.")
        loads = connection.execute(
            f"{LISTING} where batch_id = ? order by load_id", [batch_id]
        ).df()
        tables = _loaded_tables(connection)
        for load_id in reversed(loads["load_id"].tolist()):
            _undo(connection, tables, load_id)
        [(later,)] = connection.execute(
            "select count(*) from forecast_run where created_at > ?", [loads["loaded_at"].min()]
        ).fetchall()
    if not dry_run:
        stored(batch_id=batch_id)
    note("This would be undone:" if dry_run else "Undone:")
    if later:
        warn("Warning: forecasts made since that load are kept. Make them again.")
    return loads.drop(columns="undone_at")


def _loaded_tables(connection: Connection) -> list[str]:
    """Weirhouse's own tables of observations. An analyst's copy of one is left alone."""
    from weirhouse.store.schema import table_sources

    found = connection.execute(
        "select table_name from duckdb_columns() where column_name = 'load_id'"
        " and schema_name = 'main' and database_name = current_database()"
    ).fetchall()
    return sorted({name for (name,) in found} & table_sources().keys() - set(LEDGERS))


def _undo(connection: Connection, tables: list[str], load_id: int) -> None:
    """A replaced row carries the id of the load that replaced it, so it goes with the new ones."""
    revised = connection.execute(
        "select distinct table_name from revision where load_id = ?", [load_id]
    ).fetchall()
    for table in tables:
        connection.execute(f"delete from {table} where load_id = ?", [load_id])
        if (table,) in revised:
            types = {row[0]: row[1] for row in connection.execute(f"describe {table}").fetchall()}
            connection.execute(
                f"insert into {quote(table)} by name select unnest(from_json(old_row, $types))"
                " from revision where load_id = $load and table_name = $table"
                " and (old_row ->> 'load_id')::integer <> $load",
                {"types": json.dumps(types), "load": load_id, "table": table},
            )
    connection.execute("delete from revision where load_id = ?", [load_id])
    connection.execute("update load_log set undone_at = now() where load_id = ?", [load_id])
