"""One browser tab: hears its forms, and draws its screens.

Shiny has one lock for all tabs, so every call of `Warehouse` is made on another thread.
"""

from __future__ import annotations

import asyncio
import time
import traceback
from collections import defaultdict
from collections.abc import Callable, Coroutine
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from shiny import Session, reactive, render, ui

from weirhouse.api.warehouse import Warehouse
from weirhouse.calls import Call, Progress
from weirhouse.errors import WeirhouseError
from weirhouse.web.drawing import draw, macro
from weirhouse.web.request import Outcome, Request
from weirhouse.web.screens import SCREENS
from weirhouse.web.screens.screen import Screen
from weirhouse.web.shelf import Shelf

PARTS = ("side", "outcome", "main", "later")
THREADS = ThreadPoolExecutor(32)
PATIENCE_SECONDS = 0.15
BUSY = "Other work is under way in this tab. Wait for it, or cancel it."


class Tab:
    def __init__(self, warehouse: Callable[[], Warehouse], shelf: Shelf, session: Session) -> None:
        self.warehouse, self.shelf, self.session = warehouse, shelf, session
        self.screens = {screen.name: screen(shelf) for screen in SCREENS}
        self.current = self.screens["start"]
        self.kept: dict[str, dict[str, str]] = defaultdict(dict)
        self.outcomes: dict[str, Outcome] = {}
        self.working: Request | None = None
        self.heard = self.drawings = 0
        self.tasks: set[asyncio.Task[None]] = set()
        self.html = {
            f"{name}_{part}": reactive.value("") for name in self.screens for part in PARTS
        }
        for name, value in self.html.items():
            self._bind(name, value)
        session.on_ended(self._close)

        @reactive.effect
        @reactive.event(session.input.events)
        def hear() -> None:
            for event in session.input.events():
                self._hear(event)

    def _bind(self, name: str, value: reactive.Value[str]) -> None:
        @self.session.output(id=name, suspend_when_hidden=False)
        @render.ui
        def part() -> ui.HTML | None:
            return ui.HTML(value()) if value() else None

    def _hear(self, event: dict[str, Any]) -> None:
        """An event opens a screen, cancels work, or submits a form, perhaps with an action."""
        screen, action = self.screens[event["screen"]], event.get("action")
        self.heard = event["number"]
        self.kept[event.get("scope", "")].update(event.get("fields", {}))
        if action == "open":
            self.outcomes.pop(self.current.name, None)
            self.current = screen
        elif action == "cancel":
            if self.working:
                self.working.cancel()
        elif action and self.working:
            self.outcomes[screen.name] = Outcome(event["form"], refusal=BUSY)
        elif action:
            self.working = self._request(event["fields"])
            self._start(self._act(screen, self.working, event))
            return
        else:
            self.outcomes.pop(screen.name, None)
        self._start(self._draw())

    def _request(self, fields: dict[str, str] | None = None) -> Request:
        kept = {scope: dict(values) for scope, values in self.kept.items()}
        return Request(self.warehouse(), self.shelf, fields or {}, kept)

    def _start(self, work: Coroutine[Any, Any, None]) -> None:
        self.tasks.add(task := asyncio.create_task(work))
        task.add_done_callback(self.tasks.discard)

    async def _act(self, screen: Screen, request: Request, event: dict[str, Any]) -> None:
        loop, told = asyncio.get_running_loop(), 0.0
        outcome = request.outcome
        outcome.form = event["form"]

        def report(progress: Progress) -> None:
            nonlocal told
            request.check()
            if time.monotonic() > told + PATIENCE_SECONDS:
                told = time.monotonic()
                asyncio.run_coroutine_threadsafe(self._send("progress", **progress._asdict()), loop)

        def act() -> None:
            with Call(report, quiet=True) as call:
                try:
                    screen.act(event["action"], request)
                except Exception as error:
                    outcome.refusal = sentence(error)
            outcome.findings = [each for each in call.findings if each.severity != "error"]

        await self._send("working", is_working=True)
        await loop.run_in_executor(THREADS, act)
        self.working = None
        if not outcome.refusal and event.get("once"):
            self.kept.pop(event["scope"], None)
        for scope, fields in outcome.chosen.items():
            self.kept[scope].update(fields)
        self.outcomes[screen.name] = outcome
        download = "" if outcome.refusal else outcome.download
        await self._send("working", is_working=False, download=download, go_to=outcome.go_to)
        await self._draw()

    async def _draw(self) -> None:
        """Show the open screen, and then whatever part of it is slow. A newer drawing wins."""
        self.drawings += 1
        number, screen, request = self.drawings, self.current, self._request()
        outcome, loop = self.outcomes.get(screen.name), asyncio.get_running_loop()

        async def show(parts: dict[str, str]) -> None:
            async with reactive.lock():
                if number == self.drawings:
                    with reactive.isolate():
                        for part, html in parts.items():
                            if html != (shown := self.html[f"{screen.name}_{part}"])():
                                shown.set(html)
                    await reactive.flush()

        def drawn(parts: tuple[str, ...], gather: Callable[[Request], Any]) -> dict[str, str]:
            try:
                with Call(quiet=True):
                    return draw(screen.name, parts, request, outcome, gather(request))
            except Exception as error:
                return {parts[-1]: macro("refusal", sentence(error))}

        await show(await loop.run_in_executor(THREADS, drawn, PARTS[:3], screen.gather))
        await self._send("drawn")
        if screen.has_more and number == self.drawings:
            later = loop.run_in_executor(THREADS, drawn, PARTS[3:], screen.more)
            if not (await asyncio.wait([later], timeout=PATIENCE_SECONDS))[0]:
                await show({"later": macro("waiting")})
            await show(await later)
        if number == self.drawings and not self.working:
            await self._send("settled", number=self.heard)

    async def _send(self, kind: str, **message: Any) -> None:
        await self.session.send_custom_message(kind, message)

    def _close(self) -> None:
        """What was confirmed is left to finish. A query that nobody will see is not."""
        if self.working and self.working.is_disposable:
            self.working.cancel()
        elif not self.working:
            for screen in self.screens.values():
                screen.close()


def sentence(error: Exception) -> str:
    if isinstance(error, WeirhouseError):
        return str(error)
    traceback.print_exception(error)
    return f"Weirhouse met a fault of its own ({type(error).__name__}: {error}). Please report it."
