"""Lets in only this user's own browser tabs."""

from __future__ import annotations

import base64
import hashlib
import re
import secrets

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

REFUSAL = "Open the link that `weirhouse app` printed. It changes each time that the app starts."
POLICY = (
    "default-src 'self'; script-src 'self' {}; style-src 'self' 'unsafe-inline';"
    " img-src 'self' data: blob:; font-src 'self' data:; frame-ancestors 'self'; base-uri 'none'"
)


def _inline_scripts(page: str) -> str:
    """Shiny's own are let run by their checksums, so that no other can."""
    scripts = re.findall(r"<script>(.*?)</script>", page, re.DOTALL)
    sums = (base64.b64encode(hashlib.sha256(text.encode()).digest()).decode() for text in scripts)
    return " ".join(f"'sha256-{each}'" for each in sums)


class Guard:
    """Every address begins with the token. A cookie would also go to other ports of this host."""

    def __init__(self, inner: ASGIApp, token: str, port: int, page: str) -> None:
        self.inner, self.token = inner, token
        self.headers = {
            "content-security-policy": POLICY.format(_inline_scripts(page)),
            "referrer-policy": "same-origin",
            "x-content-type-options": "nosniff",
        }
        suffix = "" if port == 80 else f":{port}"
        self.hosts = {f"127.0.0.1{suffix}", f"localhost{suffix}"}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in self.headers.items():
                    headers.setdefault(name, value)
            await send(message)

        if scope["type"] == "lifespan" or self._admits(scope):
            await self.inner(scope, receive, with_headers)
        elif scope["type"] == "websocket":
            await send({"type": "websocket.close", "code": 1008})
        else:
            await PlainTextResponse(REFUSAL, 403)(scope, receive, with_headers)

    def _admits(self, scope: Scope) -> bool:
        headers = Headers(scope=scope)
        host, given = headers.get("host"), scope["path"].removeprefix("/").partition("/")[0]
        return (
            host in self.hosts
            and headers.get("origin") in (None, f"http://{host}")
            and secrets.compare_digest(given.encode(errors="replace"), self.token.encode())
        )
