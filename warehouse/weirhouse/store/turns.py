"""Whose turn it is to have a warehouse file: among threads, and among Weirhouse's processes."""

from __future__ import annotations

import os
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import ClassVar
from weakref import WeakSet

POLL_SECONDS = 0.03
FRESH_SECONDS = 2.0
"""A notice older than this was left by a process that has died."""


@dataclass(eq=False)
class Turn:
    thread: threading.Thread
    alone: bool


class Queue:
    """First come, first served. Readers go together, but none passes a writer that is waiting."""

    _all: ClassVar[WeakSet[Queue]] = WeakSet()
    _finding = threading.Lock()

    def __init__(self, path: Path) -> None:
        self.path = path
        """The one spelling that DuckDB is given, so that it opens the file once."""
        self.connections = 0
        self.connecting = threading.Lock()
        self._turns: list[Turn] = []
        self._moved = threading.Condition()
        self._notice = path.parent / f".{path.name}.waiting"

    @classmethod
    def of(cls, path: Path) -> Queue:
        """The file's queue, whichever link or spelling leads to it."""
        real = Path(os.path.realpath(path))
        with cls._finding:
            for queue in cls._all:
                with suppress(OSError):
                    if queue.path == real or queue.path.samefile(real):
                        return queue
            cls._all.add(queue := cls(real))
            return queue

    def is_mine(self) -> bool:
        """Whether this thread is in the middle of a turn."""
        with self._moved:
            return any(turn.thread is threading.current_thread() for turn in self._turns)

    @contextmanager
    def turn(self, *, alone: bool, check: Callable[[], None]) -> Iterator[None]:
        """Wait for the file. `check` may raise, to give up. A read within a read has its turn."""
        turn = Turn(threading.current_thread(), alone)
        try:
            with self._moved:
                own = [other for other in self._turns if other.thread is turn.thread]
                if own and (alone or own[0].alone):
                    raise RuntimeError(
                        f"This thread has {self.path} open, and would wait for ever."
                    )
                self._turns.insert(self._turns.index(own[0]) if own else len(self._turns), turn)
                while any(alone or other.alone for other in self._turns[: self._turns.index(turn)]):
                    check()
                    self._moved.wait(0.1)  # Windows hears Ctrl-C only between waits.
            yield
        finally:
            with self._moved:
                self._turns = [other for other in self._turns if other is not turn]
                self._moved.notify_all()

    def ask_others_to_wait(self) -> None:
        """DuckDB's lock has no queue, so a process that is kept out leaves a notice by the file."""
        with suppress(OSError):
            self._notice.touch()

    def stop_asking(self) -> None:
        with suppress(OSError):
            self._notice.unlink()

    def give_way(self, seconds: float, check: Callable[[], None]) -> None:
        """Let a process that is already waiting go first."""
        deadline = time.monotonic() + seconds
        with suppress(OSError):
            while (
                abs(time.time() - self._notice.stat().st_mtime) < FRESH_SECONDS
                and time.monotonic() < deadline
            ):
                check()
                time.sleep(POLL_SECONDS)
