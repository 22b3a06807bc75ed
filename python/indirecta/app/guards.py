"""Refuse requests that do not come from the app's own page, and uploads that are too large."""

import re
from base64 import b64encode
from hashlib import sha256
from typing import Any

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse

from indirecta.files.limits import MOST_BYTES

# The browser itself then refuses to load anything from elsewhere, or to run a script in the page.
_POLICY = (
    "default-src 'self'; connect-src 'self' ws://{host}; img-src 'self' data:; "
    "script-src 'self' {scripts}; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'"
)


class Guarded:
    """Any site that is open in the browser can send requests to this machine's ports."""

    def __init__(self, app: Any, port: int) -> None:
        self.app = app
        shinys_own = re.findall(r"<script>(.*?)</script>", app.ui["html"], re.DOTALL)
        digests = [b64encode(sha256(code.encode()).digest()).decode() for code in shinys_own]
        self.scripts = " ".join(f"'sha256-{digest}'" for digest in digests)
        self.hosts = [name + f":{port}" * (port != 80) for name in ("127.0.0.1", "localhost")]

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        if scope["type"] == "lifespan":
            return await self.app(scope, receive, send)
        headers = Headers(scope=scope)
        refusal = self._refusal(headers)
        if refusal and scope["type"] == "websocket":
            return await send({"type": "websocket.close"})
        if refusal:
            return await refusal(scope, receive, send)

        async def with_policy(message: Any) -> None:
            if message["type"] == "http.response.start":
                policy = _POLICY.format(host=headers["host"], scripts=self.scripts)
                MutableHeaders(scope=message)["Content-Security-Policy"] = policy
            await send(message)

        await self.app(scope, receive, with_policy)

    def _refusal(self, headers: Headers) -> PlainTextResponse | None:
        host = headers.get("host")
        if host not in self.hosts or headers.get("origin") not in (None, f"http://{host}"):
            return PlainTextResponse("The app answers only its own page.", 403)
        if "transfer-encoding" in headers or int(headers.get("content-length", 0)) > MOST_BYTES:
            return PlainTextResponse(f"The file is over {MOST_BYTES // 10**6} MB.", 413)
        return None
