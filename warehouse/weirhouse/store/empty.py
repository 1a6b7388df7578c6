"""The bytes of an empty warehouse, from which every new one starts.

Building the views takes over a second, so the result is kept in the user's cache folder. The copy
there is used only if it came from the same SQL, code and DuckDB, and is never needed.
"""

from __future__ import annotations

import hashlib
import os
import tempfile
import zlib
from contextlib import closing, suppress
from functools import cache
from pathlib import Path

import duckdb

from weirhouse.errors import WeirhouseError
from weirhouse.files import replacing
from weirhouse.store import schema


@cache
def empty_warehouse() -> bytes:
    key = _recipe()
    with suppress(OSError, RuntimeError, zlib.error):  # Some users have no home folder.
        kept = _cache_file().read_bytes()
        if kept.startswith(key):
            return zlib.decompress(kept[len(key) :])
    built = _build()
    with suppress(RuntimeError, WeirhouseError), replacing(_cache_file()) as scratch:
        scratch.write_bytes(key + zlib.compress(built, 1))
    return built


def _build() -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "empty.duckdb"
        with closing(duckdb.connect(str(path), config=schema.CONFIG)) as connection:
            schema.upgrade(connection)
            connection.execute("checkpoint")  # On a full disk, closing would fail in silence.
        return path.read_bytes()


def _recipe() -> bytes:
    """A checksum of everything that the empty warehouse is made from."""
    files = [Path(__file__).with_name(name) for name in ("schema.py", "views.py")]
    files += [
        path for folder in schema.migrations().values() for path in sorted(folder.glob("*.sql"))
    ]
    parts = (duckdb.__version__, schema.view_sources(), [path.read_bytes() for path in files])
    return hashlib.sha256(repr(parts).encode()).digest()


def _cache_file() -> Path:
    folder = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    return (Path(folder) if folder else Path.home() / ".cache") / "weirhouse" / "empty_warehouse"
