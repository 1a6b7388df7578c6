"""Short-lived connections to one warehouse file.

Across processes a DuckDB reader blocks a writer and a writer blocks everyone, so no connection
outlives the `with` block that needs it.
"""

from __future__ import annotations

import logging
import os
import shutil
import tempfile
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

import duckdb

from weirhouse.errors import WeirhouseError
from weirhouse.files import replacing
from weirhouse.store import schema
from weirhouse.store.empty import empty_warehouse
from weirhouse.store.quoting import quote
from weirhouse.store.schema import CONFIG

if TYPE_CHECKING:
    import pandas as pd

Connection = duckdb.DuckDBPyConnection
log = logging.getLogger("weirhouse")

LOCK_WAIT_SECONDS = 5.0
HELD_BY_ANOTHER = (
    "could not set lock",
    "conflicting lock",
    "being used by another process",
    "already open in",
    "different configuration",
)


class Database:
    """One warehouse file. It is created by the first write, and upgraded when it is opened."""

    def __init__(self, path: Path) -> None:
        self.path = path

    def exists(self) -> bool:
        return self.path.exists()

    def require(self) -> None:
        """Refuse a missing file: a mistyped path must not read as an empty warehouse."""
        if not self.exists():
            raise WeirhouseError(
                f"There is no warehouse at {self.path}. "
                "Make one with `weirhouse load`, or name another with --db."
            )

    @contextmanager
    def read(self) -> Iterator[Connection]:
        """A read-only connection."""
        self.require()
        with closing(self._open_current()) as connection:
            yield connection

    @contextmanager
    def write(self, *, commit: bool = True) -> Iterator[Connection]:
        """One transaction. With `commit=False` it is a rehearsal that leaves no trace."""
        if not (commit or self.exists()):
            with blank() as stand_in, stand_in.write(commit=False) as connection:
                yield connection
            return
        if self.exists():
            self._open_current().close()
        else:
            self._create()
        with closing(self._connect(read_only=False)) as connection:
            connection.begin()  # Closing rolls back whatever is not committed.
            yield connection
            if commit:
                connection.commit()

    def _create(self) -> None:
        with replacing(self.path, overwrite=False) as scratch:
            scratch.write_bytes(empty_warehouse())
            if not self.exists():  # A deleted file's log must not be replayed into the new one.
                self.path.with_name(f"{self.path.name}.wal").unlink(missing_ok=True)

    def _open_current(self) -> Connection:
        """Open read-only, first upgrading an older file. Any other file is refused untouched."""
        connection = self._connect(read_only=True)
        version, views_are_current = schema.state(connection)
        newest = schema.newest_format()
        if version == newest and views_are_current:
            return connection
        connection.close()
        if version is None:
            raise self._not_a_warehouse()
        if version > newest:
            raise WeirhouseError(
                f"{self.path} has format {version}, from a newer Weirhouse; this one reads up to "
                f"format {newest}. Upgrade Weirhouse. The file was not changed."
            )
        if version < newest:
            self._back_up(version)
        with closing(self._connect(read_only=False)) as writer:
            try:
                schema.upgrade(writer)
            except duckdb.Error as error:
                raise WeirhouseError(
                    f"{self.path} cannot be brought up to date, and was not changed: {error}"
                ) from error
        return self._connect(read_only=True)

    def _back_up(self, version: int) -> None:
        backup = self.path.with_name(f"{self.path.name}.format{version}.bak")
        self._connect(read_only=False).close()  # Folds any write-ahead log into the file.
        with closing(self._connect(read_only=True)) as reader:
            if schema.state(reader)[0] != version:
                return  # Another command has just upgraded it, and made the backup.
            with replacing(backup) as scratch:
                shutil.copyfile(self.path, scratch)
        log.info("Upgrading %s from format %d. The old file is %s.", self.path, version, backup)

    def _connect(self, *, read_only: bool) -> Connection:
        if read_only:
            self._check_signature()
        deadline = time.monotonic() + LOCK_WAIT_SECONDS
        while True:
            try:
                return duckdb.connect(str(self.path.absolute()), read_only, CONFIG)
            except duckdb.Error as error:
                if not any(sign in str(error).lower() for sign in HELD_BY_ANOTHER):
                    raise WeirhouseError(f"{self.path} cannot be opened: {error}") from error
                if time.monotonic() > deadline:
                    raise WeirhouseError(
                        f"{self.path} is in use by another program, such as R, DBeaver or another "
                        "Weirhouse command. Close it there and try again."
                    ) from error
                time.sleep(0.1)

    def _check_signature(self) -> None:
        """DuckDB would open a CSV or SQLite file as if it were a database."""
        if self.path.is_dir():
            raise self._not_a_warehouse()
        try:
            with self.path.open("rb") as file:
                signature = file.read(12)[8:]
        except OSError:
            return  # On Windows a held file cannot be read; connecting reports that.
        if signature != b"DUCK":
            raise self._not_a_warehouse()

    def _not_a_warehouse(self) -> WeirhouseError:
        return WeirhouseError(
            f"{self.path} is not a Weirhouse warehouse, and was not changed. "
            "Name another file with --db."
        )


@contextmanager
def blank() -> Iterator[Database]:
    """An empty warehouse that lasts as long as the block."""
    with tempfile.TemporaryDirectory() as folder:
        database = Database(Path(folder) / "blank.duckdb")
        database.path.write_bytes(empty_warehouse())
        yield database


def default_path() -> Path:
    return Path(os.environ.get("WEIRHOUSE_DB") or "weirhouse.duckdb")


def records(connection: Connection, query: str, parameters: Any = None) -> list[dict[str, Any]]:
    """A query's rows as dictionaries, with None for null."""
    cursor = connection.execute(query, parameters)
    names = [column[0] for column in cursor.description]
    return [dict(zip(names, row, strict=True)) for row in cursor.fetchall()]


def insert(connection: Connection, table: str, frame: pd.DataFrame) -> None:
    """Add a frame's rows by column name; NaN becomes null. Far faster than `executemany`."""
    if len(frame):
        connection.register("inserted_rows", frame)
        connection.execute(f"insert into {quote(table)} by name select * from inserted_rows")
        connection.unregister("inserted_rows")
