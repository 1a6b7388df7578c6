"""Keeps a method's prints out of the rows on standard output, and leaves other threads' alone."""

from __future__ import annotations

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

_lock = threading.Lock()
_threads: list[int] = []


class _ByThread:
    """Stands for `sys.stdout` while any thread is inside a method."""

    def __init__(self, stdout: Any) -> None:
        self.stdout = stdout

    def __getattr__(self, name: str) -> Any:
        return getattr(sys.stderr if threading.get_ident() in _threads else self.stdout, name)


@contextmanager
def prints_to_stderr() -> Iterator[None]:
    with _lock:
        _threads.append(threading.get_ident())
        if sys.stdout is not None and not isinstance(sys.stdout, _ByThread):
            sys.stdout = _ByThread(sys.stdout)
    try:
        yield
    finally:
        with _lock:
            _threads.remove(threading.get_ident())
            if not _threads and isinstance(sys.stdout, _ByThread):
                sys.stdout = sys.stdout.stdout
