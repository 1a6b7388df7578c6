"""Serves the app to this computer alone."""

from __future__ import annotations

import mimetypes
import os
import secrets
import socket
import tempfile
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import shiny
import uvicorn
from starlette.applications import Starlette
from starlette.responses import FileResponse
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles
from starlette.types import ASGIApp

from weirhouse.api.warehouse import Warehouse
from weirhouse.errors import WeirhouseError
from weirhouse.resources import shipped
from weirhouse.web.guard import Guard
from weirhouse.web.page import page
from weirhouse.web.shelf import Shelf
from weirhouse.web.tab import Tab

HOST = "127.0.0.1"
USUAL_PORT = 8642
TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
"""Windows' registry often gives these other types, which a browser would refuse."""


def serve(warehouse: Warehouse, port: int | None, on_ready: Callable[[str], object]) -> None:
    """Run until stopped. `on_ready` is given the link. With no port: the usual one, if free."""
    with _listener(port) as listener, tempfile.TemporaryDirectory(prefix="weirhouse") as folder:
        token, port = secrets.token_urlsafe(24), listener.getsockname()[1]
        guarded = _application(warehouse, Shelf(Path(folder)), token, port)
        config = uvicorn.Config(guarded, log_level="error", timeout_graceful_shutdown=1)
        config.load()
        threading.Thread(target=warehouse.methods, daemon=True).start()  # Imports take a second.
        on_ready(f"http://{HOST}:{port}/{token}/")
        uvicorn.Server(config).run([listener])


def _listener(port: int | None) -> socket.socket:
    if port is None:
        with suppress(WeirhouseError):
            return _listener(USUAL_PORT)
    try:
        return socket.create_server((HOST, port or 0))
    except OSError as error:
        raise WeirhouseError(
            f"Port {port} cannot be used: {os.strerror(error.errno or 0)}. "
            "Pass --port 0 to take any free one."
        ) from error


def _application(warehouse: Warehouse, shelf: Shelf, token: str, port: int) -> ASGIApp:
    def connect(input: shiny.Inputs, output: shiny.Outputs, session: shiny.Session) -> None:
        Tab(partial(Warehouse, warehouse.path, warehouse.plugins), shelf, session)

    for suffix, kind in TYPES.items():
        mimetypes.add_type(kind, suffix)
    plotly = find_spec("plotly")  # Only its script is used, so it is not imported.
    script = Path(str(plotly and plotly.origin)).with_name("package_data") / "plotly.min.js"
    app: Any = shiny.App(page(warehouse.path), connect)
    routes = [
        *shelf.routes,
        Route("/plotly.min.js", lambda request: FileResponse(script)),
        Mount("/static", StaticFiles(directory=shipped("templates") / "web" / "static")),
        Mount("/", app),
    ]
    return Guard(Starlette(routes=[Mount(f"/{token}", routes=routes)]), token, port, app.ui["html"])
