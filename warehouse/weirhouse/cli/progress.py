"""Shows long work as progress bars, on a terminal only."""

from __future__ import annotations

import logging
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from weirhouse.calls import Call, Progress

PATIENCE_SECONDS = 0.5
"""A task that is over sooner gets no bar."""
BAR = "{desc} {percentage:3.0f}% |{bar}| {elapsed}"


class Bars:
    """A bar for each unfinished task. Messages are printed above them."""

    def __init__(self, cleanup: ExitStack) -> None:
        self.cleanup = cleanup
        self.started: dict[str, float] = {}
        self.bars: dict[str, Any] = {}
        self.holds_log = False

    def __call__(self, progress: Progress) -> None:
        task, done, total = progress
        waited = time.monotonic() - self.started.setdefault(task, time.monotonic())
        if done >= total:
            del self.started[task]
            if task in self.bars:
                self.bars.pop(task).close()
        elif task in self.bars:
            self.bars[task].update(done - self.bars[task].n)
        elif waited >= PATIENCE_SECONDS:
            self.bars[task] = self._bar(progress)

    def _bar(self, progress: Progress) -> Any:
        from tqdm import tqdm
        from tqdm.contrib.logging import logging_redirect_tqdm

        if not self.holds_log:
            self.holds_log = True
            self.cleanup.enter_context(logging_redirect_tqdm([logging.getLogger("weirhouse")]))
        task, done, total = progress
        bar = tqdm(desc=task, initial=done, total=total, leave=False, bar_format=BAR)
        return self.cleanup.enter_context(bar)


@contextmanager
def progress_bars() -> Iterator[None]:
    with ExitStack() as cleanup, Call(Bars(cleanup) if sys.stderr.isatty() else None):
        yield
