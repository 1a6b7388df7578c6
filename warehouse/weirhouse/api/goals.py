"""The escapement goal methods of `Warehouse`."""

from pathlib import Path

from weirhouse.store import Database


class Goals:
    database: Database
    plugins: Path | None
