"""Short-lived connections to one warehouse file.

Across processes a DuckDB reader blocks a writer and a writer blocks everyone, so no connection
outlives the `with` block that needs it. Within a process, threads take turns (`turns.py`).
"""

from __future__ import annotations

import os
import shutil
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

import duckdb

from weirhouse.calls import note
from weirhouse.errors import WeirhouseError
from weirhouse.files import (
    OPENING,
    copy_database,
    descriptor_of,
    is_database,
    lack_of_room,
    refuse_read_only,
    replacing,
    writing_to,
)
from weirhouse.store import schema
from weirhouse.store.empty import empty_warehouse
from weirhouse.store.quoting import quote
from weirhouse.store.schema import CONFIG
from weirhouse.store.turns import POLL_SECONDS, Queue
from weirhouse.store.work import Interrupted, Work

if TYPE_CHECKING:
    import pandas as pd

Connection = duckdb.DuckDBPyConnection

LOCK_WAIT_SECONDS = 5.0
HELD_BY_ANOTHER = (
    "could not set lock",
    "conflicting lock",
    "being used by another process",
    "already open in",
    "different configuration",
)


class Unopenable(WeirhouseError):
    """The file is damaged, or not ours to open."""


class Database:
    """One warehouse file. It is created by the first write, and upgraded when it is opened.

    Any number of threads may use it, through one `Database` or several.
    """

    def __init__(self, path: Path) -> None:
        self.path = path
        self._works: set[Work] = set()
        self._is_retired = False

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
        with self._work() as work:
            queue = Queue.of(self.path)
            while True:
                with self._turn(queue, work, alone=False), self._open(queue, work) as connection:
                    if self._outdated_format(connection) is None:
                        with work.using(connection):
                            yield connection
                        return
                with self._turn(queue, work, alone=True):
                    self._bring_up_to_date(queue, work)

    @contextmanager
    def write(self, *, commit: bool = True) -> Iterator[Connection]:
        """One transaction, alone on the file. With `commit=False` it leaves no trace."""
        if not (commit or self.exists()):
            with (
                blank() as stand_in,
                self._work() as work,
                stand_in.write(commit=False) as connection,
                work.using(connection),
            ):
                yield connection
            return
        queue = Queue.of(self.path)
        with self._work() as work, self._turn(queue, work, alone=True):
            if self.exists():
                self._bring_up_to_date(queue, work)
            else:
                self._create(queue.path)
            with self._open(queue, work, read_only=False) as connection:
                connection.begin()  # Closing rolls back whatever is not committed.
                with work.using(connection):
                    yield connection
                work.check()
                if commit:
                    _commit(connection)

    @contextmanager
    def in_memory(self, config: dict[str, Any] = CONFIG) -> Iterator[Connection]:
        """A connection to no file, which is interrupted with the others."""
        with (
            self._work() as work,
            closing(duckdb.connect(config=config)) as connection,
            work.using(connection),
        ):
            yield connection

    def interrupt(self, thread: threading.Thread | None = None) -> None:
        """Stop the reads and writes under way or waiting through this object, or one thread's.

        It returns at once. Each of them raises `Interrupted`, and a write is rolled back.
        """
        for work in self._works.copy():
            if thread in (None, work.thread):
                work.stop()

    def retire(self) -> None:
        """Interrupt, and refuse all later work too. This ends a job of many steps."""
        self._is_retired = True
        self.interrupt()

    def copy_to(self, other: Database) -> None:
        """Put a copy of this warehouse in the place of another, unless that one is in use."""
        queue = Queue.of(other.path)
        with other._work() as work, other._turn(queue, work, alone=True):
            if is_database(queue.path):
                with suppress(Unopenable), other._open(queue, work, read_only=False):
                    pass  # Folds in its log, so that it is whole should the copy fail.
            with self.read():
                _copy(Queue.of(self.path).path, queue.path)

    @contextmanager
    def _work(self) -> Iterator[Work]:
        work = Work()
        try:
            self._works.add(work)
            if self._is_retired:
                raise Interrupted
            with work.explained(self.path):
                yield work
        finally:
            self._works.discard(work)

    @contextmanager
    def _turn(self, queue: Queue, work: Work, *, alone: bool) -> Iterator[None]:
        is_nested = queue.is_mine()
        with queue.turn(alone=alone, check=work.check):
            if not is_nested:
                queue.give_way(LOCK_WAIT_SECONDS, work.check)
            yield

    def _create(self, path: Path) -> None:
        with replacing(path, overwrite=False) as scratch:
            scratch.write_bytes(empty_warehouse())
            if not self.exists():  # A deleted file's log must not be replayed into the new one.
                _log_of(path).unlink(missing_ok=True)

    def _outdated_format(self, connection: Connection) -> int | None:
        """The file's format, if it needs upgrading. Any other file is refused untouched."""
        version, views_are_current = schema.state(connection)
        newest = schema.newest_format()
        if version is None:
            raise self._not_a_warehouse()
        if version > newest:
            raise WeirhouseError(
                f"{self.path} has format {version}, from a newer Weirhouse; this one reads up to "
                f"format {newest}. Upgrade Weirhouse. The file was not changed."
            )
        return None if views_are_current else version

    def _bring_up_to_date(self, queue: Queue, work: Work) -> None:
        with self._open(queue, work) as reader:
            version = self._outdated_format(reader)
        if version is None:
            return
        if version < schema.newest_format():
            self._back_up(queue, work, version)
        with self._open(queue, work, read_only=False) as writer, work.using(writer):
            try:
                schema.upgrade(writer)
            except duckdb.Error as error:
                raise WeirhouseError(
                    f"{self.path} cannot be brought up to date, and was not changed: "
                    f"{lack_of_room(error) or error}"
                ) from error

    def _back_up(self, queue: Queue, work: Work, version: int) -> None:
        backup = self.path.with_name(f"{self.path.name}.format{version}.bak")
        with self._open(queue, work, read_only=False):
            pass  # Folds any write-ahead log into the file.
        with self._open(queue, work) as reader:
            if schema.state(reader)[0] != version:
                return  # Another command has just upgraded it, and made the backup.
            _copy(queue.path, backup)
        note(f"Upgrading {self.path} from format {version}. The old file is {backup}.")

    @contextmanager
    def _open(self, queue: Queue, work: Work, *, read_only: bool = True) -> Iterator[Connection]:
        """A connection, once no other program is in the way."""
        if is_database(queue.path) is False:  # DuckDB would open a CSV or SQLite file.
            raise self._not_a_warehouse()
        if not read_only:
            refuse_read_only(self.path)
        deadline = time.monotonic() + LOCK_WAIT_SECONDS
        with ExitStack() as waiting:
            while not (connection := self._connect(queue, read_only=read_only)):
                waiting.callback(queue.stop_asking)
                queue.ask_others_to_wait()
                work.check()
                if time.monotonic() > deadline:
                    raise WeirhouseError(
                        f"{self.path} is in use by another program, such as R, DBeaver or another "
                        "Weirhouse command. Close it there and try again."
                    )
                time.sleep(POLL_SECONDS)
        try:
            yield connection
        finally:
            with queue.connecting:
                queue.connections -= 1
                connection.close()

    def _connect(self, queue: Queue, *, read_only: bool) -> Connection | None:
        """None if the file is held elsewhere."""
        with queue.connecting, OPENING:
            if not queue.connections and descriptor_of(queue.path) is not None:
                return None  # The caller's own connection, whose lock ours would drop.
            try:
                connection = duckdb.connect(str(queue.path), read_only, CONFIG)
            except duckdb.Error as error:
                if any(sign in str(error).lower() for sign in HELD_BY_ANOTHER):
                    return None
                cause = lack_of_room(error) or error
                raise Unopenable(f"{self.path} cannot be opened: {cause}") from error
            queue.connections += 1
            return connection

    def _not_a_warehouse(self) -> WeirhouseError:
        return WeirhouseError(
            f"{self.path} is not a Weirhouse warehouse, and was not changed. "
            "Name another file with --db."
        )


def _commit(connection: Connection) -> None:
    try:
        connection.commit()
    except duckdb.Error as error:
        if "is durable" not in str(error):  # It is in the log, and only folding that in failed.
            raise


def _log_of(path: Path) -> Path:
    return path.with_name(f"{path.name}.wal")


def _copy(source: Path, target: Path) -> None:
    """Copy a warehouse that is open for reading, with its log."""
    with ExitStack() as placed:
        if _log_of(source).exists():
            shutil.copyfile(_log_of(source), placed.enter_context(replacing(_log_of(target))))
        copy_database(source, placed.enter_context(replacing(target, database=True)))
        _log_of(target).unlink(missing_ok=True)


@contextmanager
def blank() -> Iterator[Database]:
    """An empty warehouse that lasts as long as the block."""
    with ExitStack() as stack:
        with writing_to("A temporary warehouse"):
            folder = stack.enter_context(tempfile.TemporaryDirectory())
            database = Database(Path(folder) / "blank.duckdb")
            database.path.write_bytes(empty_warehouse())
        yield database


@contextmanager
def in_memory(config: dict[str, Any] = CONFIG) -> Iterator[Connection]:
    """A connection to no file, for brief work that belongs to no warehouse."""
    with closing(duckdb.connect(config=config)) as connection:
        yield connection


def default_path() -> Path:
    return Path(os.environ.get("WEIRHOUSE_DB") or "weirhouse.duckdb")


def records(connection: Connection, query: str, parameters: Any = None) -> list[dict[str, Any]]:
    """A query's rows as dictionaries, with None for null."""
    cursor = connection.execute(query, parameters)
    names = [column[0] for column in cursor.description]
    return [dict(zip(names, row, strict=True)) for row in cursor.fetchall()]


def next_id(connection: Connection, table: str, column: str) -> int:
    """The first unused id. Ask within `Database.write`, where no one else can take it."""
    query = f"select coalesce(max({quote(column)}), 0) + 1 from {quote(table)}"
    return int(connection.execute(query).fetchall()[0][0])


def insert(connection: Connection, table: str, frame: pd.DataFrame) -> None:
    """Add a frame's rows by column name; NaN becomes null. Far faster than `executemany`."""
    if len(frame):
        connection.register("inserted_rows", frame)
        connection.execute(f"insert into {quote(table)} by name select * from inserted_rows")
        connection.unregister("inserted_rows")
