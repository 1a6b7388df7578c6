"""Files on their way from the browser or to it. None is kept under a name that a user gave."""

from __future__ import annotations

import re
import secrets
import shutil
from pathlib import Path

from starlette.requests import ClientDisconnect, Request
from starlette.responses import FileResponse, JSONResponse, PlainTextResponse, Response
from starlette.routing import Route

from weirhouse.api.warehouse import Warehouse
from weirhouse.errors import WeirhouseError

GONE = "That file is no longer at hand. Choose it again."
AS_A_PAGE = "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:"


def plain_name(name: str) -> str:
    """A file's name as it is shown, without any folder or control character."""
    return re.sub(r"[\x00-\x1f]", "", re.split(r"[/\\]", name)[-1])[-200:] or "file"


class Shelf:
    """Each file has a random key, and a folder to itself."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._files: dict[str, tuple[Path, str]] = {}
        self.routes = [
            Route("/upload", self._upload, methods=["GET", "POST"]),
            Route("/files/{key}", self._download),
        ]

    def place(self, name: str, suffix: str = "") -> tuple[str, Path]:
        """A key and a path for a new file, which is called `name` in the browser."""
        key = secrets.token_hex(16)
        (self.folder / key).mkdir()
        self._files[key] = self.folder / key / f"file{suffix}", name
        return key, self._files[key][0]

    def find(self, key: str) -> tuple[Path, str]:
        if key not in self._files:
            raise WeirhouseError(GONE)
        return self._files[key]

    def discard(self, key: str) -> None:
        if self._files.pop(key, None):
            shutil.rmtree(self.folder / key, ignore_errors=True)

    async def _upload(self, request: Request) -> Response:
        """A GET asks whether a file of that `size` would be taken, and a POST brings it."""
        name, is_asking = plain_name(request.query_params.get("name", "")), request.method != "POST"
        size = (
            request.query_params.get("size") if is_asking else request.headers.get("content-length")
        )
        if not (size or "").isdecimal():
            return JSONResponse({"refusal": f"The size of {name} is not known."}, 411)
        try:
            Warehouse.require_size(name, int(size or 0))
        except WeirhouseError as error:
            return JSONResponse({"refusal": str(error)}, 200 if is_asking else 413)
        if is_asking:
            return JSONResponse({})
        key, path = self.place(name)
        try:
            with path.open("wb") as file:
                async for chunk in request.stream():
                    file.write(chunk)
        except (OSError, ClientDisconnect) as error:
            self.discard(key)
            return JSONResponse({"refusal": f"{name} could not be received: {error}"}, 507)
        return JSONResponse({"key": key})

    async def _download(self, request: Request) -> Response:
        path, name = self._files.get(request.path_params["key"], (None, ""))
        if not (path and path.suffix and path.is_file()):
            return PlainTextResponse(GONE, 404)
        if "preview" in request.query_params:
            return FileResponse(path, headers={"content-security-policy": AS_A_PAGE})
        return FileResponse(path, filename=name)
