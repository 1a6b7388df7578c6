"""Runs a query that cannot be trusted with the user's files, such as one typed in a browser."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from weirhouse.store.database import Connection, Database, blank
from weirhouse.store.quoting import literal
from weirhouse.store.schema import CONFIG

LIMITS = {
    "autoload_known_extensions": False,
    "python_enable_replacements": False,
    "memory_limit": "1GB",
    "threads": 1,  # So that rows come in the same order for each page, and others get a core.
}


@contextmanager
def confined(database: Database, writable: Path | None = None) -> Iterator[Connection]:
    """A read-only connection that reaches no file, but for those in the folder `writable`.

    It reads a copy: DuckDB's settings hold for every connection to a file, and a long query
    would keep writers waiting.
    """
    with ExitStack() as stack:
        copy = stack.enter_context(blank())
        if database.exists():
            database.copy_to(copy)
        spill = {"temp_directory": str(copy.path.parent / "spill")}
        connection = stack.enter_context(database.in_memory(CONFIG | LIMITS | spill))
        folders = [literal(str(writable.absolute()))] if writable else []
        connection.execute(
            f"attach {literal(str(copy.path))} as warehouse (read_only); use warehouse;"
            f" set allowed_directories = [{', '.join(folders)}];"
            " set enable_external_access = false; set lock_configuration = true"
        )
        yield connection
