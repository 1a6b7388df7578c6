"""Exports a query, brood tables or the whole warehouse."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Any

import duckdb

from weirhouse.errors import WeirhouseError, choose
from weirhouse.files import lack_of_room, replacing
from weirhouse.store.brood_table import brood_table_query
from weirhouse.store.confined import confined
from weirhouse.store.database import Connection, Database
from weirhouse.store.full_export import export_all
from weirhouse.store.query import run_query
from weirhouse.store.table_files import copy_table

FORMS = ("csv", "xlsx", "parquet")


def export(
    database: Database,
    what: str | Path,
    out: Path,
    parameters: Any,
    selection: dict[str, str | None],
    form: str | None,
    is_confined: bool = False,
) -> int:
    """Write `what` to `out`, and return the number of rows. `selection` is for brood tables."""
    suffix = out.suffix.lower().removeprefix(".")
    if any(selection.values()) and what != "brood":
        raise WeirhouseError("--stock, --species and --fishery go with `export brood` only.")
    if parameters and what in ("all", "brood"):
        raise WeirhouseError(f"`export {what}` takes no parameters.")
    if form and suffix in FORMS and form != suffix:
        raise WeirhouseError(f"{out} does not agree with --as {form}.")
    if what == "all":
        return _export_all(database, out, "xlsx" if suffix == "xlsx" else form or "csv")
    if suffix not in FORMS:
        raise WeirhouseError(f"{out} must end in .csv, .xlsx or .parquet.")
    if what == "brood":
        with database.read() as connection:
            query = brood_table_query(connection, **selection)
            return _write(out, connection.execute(f"create temp table exported as {query}"))
    confinement = confined(database, out.parent) if is_confined else None
    write = partial(_write, out)
    return run_query(
        database, what, parameters, False, write, into="exported", confinement=confinement
    )


def _export_all(database: Database, out: Path, form: str) -> int:
    if out.suffix.lower() != ".xlsx":
        choose("kind of folder", form, ("csv", "parquet"))
        if out.suffix.lower() in (".csv", ".parquet"):
            raise WeirhouseError(
                "The whole warehouse does not fit one table. Name a folder, with --as "
                f"{out.suffix[1:].lower()}, or an .xlsx file."
            )
    try:
        with database.read() as connection:
            return export_all(connection, out, form)
    except duckdb.Error as error:
        raise WeirhouseError(f"{out} cannot be written: {lack_of_room(error) or error}") from error


def _write(out: Path, connection: Connection) -> int:
    """Write the temporary table `exported`."""
    [(count,)] = connection.execute("select count(*) from exported").fetchall()
    with replacing(out) as scratch:
        if out.suffix.lower() == ".xlsx":
            from weirhouse.store.workbook import require_room, write_workbook

            require_room("The result", count)
            cursor = connection.execute("from exported")
            columns = [column[0] for column in cursor.description]
            write_workbook(scratch, [("Sheet1", columns, cursor.fetchall())])
        else:
            copy_table(connection, "exported", scratch)
    return int(count)
