"""Keeps other sites away from the server, and the page away from other sites."""

import re
from http import HTTPStatus

from fastapi import Request
from fastapi.responses import JSONResponse
from starlette.datastructures import Headers
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from blackpeg.errors import BlackpegError

MAX_BODY_BYTES = 256_000

_LOOPBACK = re.compile(r"(127\.0\.0\.1|localhost|\[::1\])(:[0-9]{1,5})?", re.IGNORECASE)
"""Any port will do, so that the page also works through a tunnel."""

_HEADERS = [
    (b"content-security-policy", b"default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"),
    (b"cross-origin-resource-policy", b"same-origin"),
    (b"x-content-type-options", b"nosniff"),
    (b"cache-control", b"no-cache"),
]


class Refusal(BlackpegError):
    """A request that is not served, for another reason than its content."""

    def __init__(self, status: HTTPStatus, reason: str) -> None:
        super().__init__(reason)
        self.status = status


def error_response(error: Exception) -> JSONResponse:
    return JSONResponse({"error": str(error)}, error.status if isinstance(error, Refusal) else HTTPStatus.BAD_REQUEST)


class OwnPageOnly:
    """Middleware. A foreign Host is a name that was rebound to this computer; a foreign Origin is another site."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                message["headers"] = [*message["headers"], *_HEADERS]
            await send(message)

        headers = Headers(scope=scope)
        host = headers.get("host", "")
        app = self._app
        if not _LOOPBACK.fullmatch(host) or headers.get("origin") not in (None, f"http://{host}"):
            app = error_response(Refusal(HTTPStatus.FORBIDDEN, "only blackpeg's own page is served, on this computer"))
        await app(scope, receive, send_with_headers)


async def limited_body(request: Request) -> bytes:
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > MAX_BODY_BYTES:
            raise Refusal(HTTPStatus(413), f"that is too much text: the limit is {MAX_BODY_BYTES // 1000} kB")
    return bytes(body)
