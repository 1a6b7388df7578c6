"""What a call tells its caller beside its result: findings, the ids of what it stored, progress.

Code at any depth speaks through `note`, `warn`, `stored` and `steps`. They reach the `Call`s that
are open on the same thread, so two requests that run at once never hear each other.
"""

from __future__ import annotations

import logging
from collections.abc import Callable, Collection, Iterator
from contextvars import ContextVar
from typing import NamedTuple, TypeVar

log = logging.getLogger("weirhouse")
Item = TypeVar("Item")
LEVELS = {"note": logging.INFO, "warning": logging.WARNING, "error": logging.ERROR}


class Finding(NamedTuple):
    """Something that the user should know. `place` is a file and cell, a stock and year, or ""."""

    severity: str  # note, warning or error
    place: str
    sentence: str

    def __str__(self) -> str:
        return f"{self.place}: {self.sentence}" if self.place else self.sentence

    def __deepcopy__(self, memo: object) -> Finding:
        return self  # pandas copies a frame's attrs at every operation.


class Progress(NamedTuple):
    """How far a task has come. Its last report has `done == total`."""

    task: str
    done: int
    total: int


OnProgress = Callable[[Progress], object]
_open: ContextVar[tuple[Call, ...]] = ContextVar("calls", default=())


class Call:
    """Gathers what is said within its `with` block, even if the block ends in a refusal.

    `progress` is called with each `Progress`; whatever it raises stops the work. With `quiet`,
    findings are gathered and not logged.
    """

    def __init__(self, progress: OnProgress | None = None, *, quiet: bool = False) -> None:
        self.progress, self.quiet = progress, quiet
        self.findings: list[Finding] = []
        self.ids: dict[str, int] = {}

    def __enter__(self) -> Call:
        self._token = _open.set((*_open.get(), self))
        return self

    def __exit__(self, *exception: object) -> None:
        _open.reset(self._token)


def tell(finding: Finding, shown: str | None = None) -> None:
    """Pass a finding to the caller and the log. `shown` is the log's text, or "" for none."""
    calls = _open.get()
    for call in calls:
        call.findings.append(finding)
    if shown != "" and not any(call.quiet for call in calls):
        log.log(LEVELS[finding.severity], "%s", shown or finding)


def note(sentence: str, place: object = "") -> None:
    tell(Finding("note", str(place), sentence))


def warn(sentence: str, place: object = "") -> None:
    tell(Finding("warning", str(place), sentence))


def stored(**ids: int) -> None:
    """Name what has just been committed, as in `stored(run_id=3)`."""
    for call in _open.get():
        call.ids.update(ids)


def advance(task: str, done: int, total: int) -> None:
    for call in _open.get():
        if call.progress:
            call.progress(Progress(task, done, total))


def steps(task: str, items: Collection[Item]) -> Iterator[Item]:
    """The items, with progress reported before each and after the last."""
    for done, item in enumerate(items):
        advance(task, done, len(items))
        yield item
    advance(task, len(items), len(items))
