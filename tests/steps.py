"""Steps that write, for a test to run in a process that it kills."""

from pathlib import Path

from weirhouse import Warehouse
from weirhouse.store import Database, schema


def load(warehouse, folder):
    warehouse.load(folder / "study")


def forecast(warehouse, folder):
    warehouse.forecast(2020, stock="Sockeye River", method="ricker")


def migration(warehouse, folder):
    migrations = {**schema.migrations(), schema.newest_format() + 1: folder / "migration"}
    schema.migrations = lambda: migrations
    warehouse.sql_rows("select 1")


def run(step, path, pipe):
    """Says when it first opens the file for writing, and when it is done."""
    connect = Database._connect

    def announcing(database, queue, *, read_only):
        connection = connect(database, queue, read_only=read_only)
        if not read_only:
            Database._connect = connect
            pipe.send("writing")
        return connection

    Database._connect = announcing
    step(Warehouse(path), Path(path).parent)
    pipe.send("done")
