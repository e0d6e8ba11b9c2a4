"""The routes, and the server that runs them on loopback."""

import errno
import mimetypes
import socket
from collections.abc import Callable
from http import HTTPStatus
from pathlib import Path

import uvicorn
from fastapi import FastAPI, Request, Response
from fastapi.responses import JSONResponse
from fastapi.staticfiles import StaticFiles
from starlette.requests import ClientDisconnect

from blackpeg.errors import BlackpegError, InvalidInput
from blackpeg.strategies import registry
from blackpeg.web.guard import OwnPageOnly, Refusal, error_response, limited_body
from blackpeg.web.jobs import JOBS
from blackpeg.web.messages import Board, Table, read_message
from blackpeg.web.table import describe_board, is_won
from blackpeg.web.workers import Workers

HOST = "127.0.0.1"


def serve(port: int, announce: Callable[[str], None]) -> None:
    """Serve until interrupted. `announce` gets the address, once the port is ours; port 0 is any free one."""
    with _listener(port) as listener:
        workers = Workers()
        try:
            registry.entries()  # imports the strategies now, and not during the first request
            config = uvicorn.Config(
                _app(workers), log_level="warning", lifespan="off", ws="none", timeout_graceful_shutdown=1
            )
            announce(f"http://{HOST}:{listener.getsockname()[1]}/")
            _Server(config, workers).run([listener])
        finally:
            workers.close()


def _listener(port: int) -> socket.socket:
    try:
        listener = socket.create_server((HOST, port))
    except OSError as error:
        problem = "is taken" if error.errno == errno.EADDRINUSE else f"cannot be used ({error.strerror})"
        raise InvalidInput(
            f"port {port} {problem}; choose another with --port, or any free one with --port 0"
        ) from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # or each reply's body waits 40 ms for an ACK
    return listener


def _app(workers: Workers) -> FastAPI:
    app = FastAPI(openapi_url=None)
    app.add_middleware(OwnPageOnly)

    @app.exception_handler(BlackpegError)
    @app.exception_handler(ClientDisconnect)
    async def refuse(request: Request, error: Exception) -> Response:
        return error_response(error)

    @app.post("/api/board")
    async def board(request: Request) -> Response:
        return JSONResponse(describe_board(read_message(Board, await limited_body(request))))

    @app.post("/api/table")
    async def table(request: Request) -> Response:
        return JSONResponse({"won": is_won(read_message(Table, await limited_body(request)))})

    @app.post("/api/{job}")
    async def compute(job: str, request: Request) -> Response:
        if job not in JOBS:
            raise Refusal(HTTPStatus.NOT_FOUND, "there is no such job")
        message = read_message(JOBS[job][0], await limited_body(request))
        status, reply = await workers.run(job, message, request.receive)  # after the body, only a disconnect can come
        return Response(reply, status, media_type="application/json")

    mimetypes.add_type("text/javascript", ".js")  # browsers run no module of another type, whatever the system says
    app.mount("/", StaticFiles(directory=Path(__file__).with_name("page"), html=True))
    return app


class _Server(uvicorn.Server):
    """Ends the jobs on Ctrl-C, where Uvicorn would wait for them."""

    def __init__(self, config: uvicorn.Config, workers: Workers) -> None:
        super().__init__(config)
        self._workers = workers

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        self._workers.close()
        await super().shutdown(sockets)
