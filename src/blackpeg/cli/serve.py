"""`blackpeg serve`."""

from typing import Annotated

import typer

from blackpeg.errors import InvalidInput

_WEB_EXTRA = ("fastapi", "pydantic", "starlette", "uvicorn")


def command(
    port: Annotated[
        int, typer.Option("--port", min=0, max=65535, metavar="PORT", help="0 takes any free port.")
    ] = 8046,
) -> None:
    """Start the web page: get help with your game, play one, or watch a large board being cracked.

    Only this computer can reach it. Ctrl-C stops it.
    """
    try:
        from blackpeg.web.server import serve
    except ModuleNotFoundError as error:
        if str(error.name).partition(".")[0] not in _WEB_EXTRA:
            raise
        raise InvalidInput("the page needs the extra `web`; add it with: pip install fastapi uvicorn") from None
    serve(port, lambda address: print(f"Open {address} in a browser. Ctrl-C stops the server.", flush=True))
