"""One block of work on the warehouse: how it is stopped, and what is said when it fails."""

from __future__ import annotations

import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import duckdb

from weirhouse.errors import WeirhouseError
from weirhouse.files import lack_of_room


class Interrupted(WeirhouseError):
    """The work was stopped by `Database.interrupt`."""

    def __init__(self, message: str = "The work was stopped before it finished.") -> None:
        super().__init__(message)


_under_way: set[Work] = set()


def stop_all() -> None:
    """Stop the work on every warehouse in this process."""
    for work in _under_way.copy():
        work.stop()


class Work:
    def __init__(self) -> None:
        self.thread = threading.current_thread()
        self.connection: duckdb.DuckDBPyConnection | None = None
        self._is_stopped = False
        self._over = threading.Event()
        self._using = threading.Lock()

    def check(self) -> None:
        if self._is_stopped:
            raise Interrupted

    def stop(self) -> None:
        if not self._is_stopped:
            self._is_stopped = True
            threading.Thread(target=self._keep_interrupting, daemon=True).start()

    def _keep_interrupting(self) -> None:
        """DuckDB forgets an interruption that comes between two statements."""
        while not self._over.is_set():
            with self._using, suppress(duckdb.Error):
                if self.connection:
                    self.connection.interrupt()
            self._over.wait(0.02)

    @contextmanager
    def using(self, connection: duckdb.DuckDBPyConnection) -> Iterator[None]:
        """Queries on the connection can be stopped until the block ends."""
        self.connection = connection
        try:
            self.check()
            yield
        except BaseException:
            with suppress(duckdb.Error):
                connection.interrupt()  # Or closing would wait for DuckDB's threads to finish.
            raise
        finally:
            with self._using:
                self.connection = None

    @contextmanager
    def explained(self, path: Path) -> Iterator[None]:
        """Turn a stop, a full disk or a failing one into a sentence."""
        try:
            _under_way.add(self)
            yield
        except Exception as error:
            if isinstance(error, RuntimeError) and str(error) == "Query interrupted":
                raise KeyboardInterrupt from None  # DuckDB's word for Ctrl-C.
            if self._is_stopped:
                raise Interrupted from None
            if isinstance(error, duckdb.Error | OSError) and (cause := lack_of_room(error)):
                raise WeirhouseError(f"{path} cannot be written: {cause}") from error
            if isinstance(
                error, duckdb.IOException | duckdb.FatalException | duckdb.OutOfMemoryException
            ):
                cause = str(error).splitlines()[0].rstrip(".")
                raise WeirhouseError(f"The work on {path} could not finish: {cause}.") from error
            raise
        finally:
            _under_way.discard(self)
            self._over.set()
