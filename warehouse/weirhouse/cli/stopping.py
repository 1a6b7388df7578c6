"""Ctrl-C. A command has a moment to unwind, and is then ended wherever it is.

That is safe because a transaction or a file takes effect only when it is whole.
"""

from __future__ import annotations

import io
import os
import signal
import socket
import sys
import threading
import time
import weakref
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from weirhouse.files import abandon_unfinished
from weirhouse.store.work import stop_all

GRACE_SECONDS = 0.8
TIDYING_SECONDS = 0.6
STATUS = 130
SENTENCE = b"\nStopped by Ctrl-C. Nothing was left half-written.\n"


class Stopped(BaseException):
    """In place of KeyboardInterrupt, which click would answer itself."""


def _tidy() -> None:
    """Not every `atexit` function is run, since some wait for the work that is being left."""
    sys.stderr = io.StringIO()
    abandon_unfinished()
    weakref.finalize._exitfunc()  # type: ignore[attr-defined]  # Removes temporary folders.


@contextmanager
def stopping_on_ctrl_c() -> Iterator[None]:
    pressed, said = threading.Event(), threading.Lock()

    def say() -> None:
        if said.acquire(blocking=False):
            with suppress(OSError):
                os.write(2, SENTENCE)

    def unwind(*_: object) -> None:
        if not pressed.is_set():  # A second press must not cut the tidying short.
            pressed.set()
            sys.stderr = io.StringIO()  # What fails from here on fails because it was stopped.
            raise Stopped

    def watch(heard: socket.socket, _kept_open: socket.socket) -> None:
        """Python runs `unwind` only once the main thread is back from a library's own code."""
        while heard.recv(1)[0] != signal.SIGINT:
            pass
        try:
            stop_all()
            time.sleep(GRACE_SECONDS)
            say()
            tidying = threading.Thread(target=_tidy, daemon=True)
            tidying.start()
            tidying.join(TIDYING_SECONDS)
        finally:
            os._exit(STATUS)

    heard, told = socket.socketpair()  # Windows can signal to a socket, but not to a pipe.
    told.setblocking(False)
    signal.set_wakeup_fd(told.fileno(), warn_on_full_buffer=False)
    threading.Thread(target=watch, args=(heard, told), daemon=True).start()
    signal.signal(signal.SIGINT, unwind)
    try:
        yield
    finally:
        if pressed.is_set():
            say()
            sys.exit(STATUS)
