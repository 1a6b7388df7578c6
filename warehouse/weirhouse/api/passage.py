"""The missed passage and age, sex and length methods of `Warehouse`."""

from pathlib import Path

from weirhouse.store import Database


class Passage:
    database: Database
    plugins: Path | None
