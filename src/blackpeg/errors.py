"""Every error that blackpeg raises on purpose."""

import contextlib
from collections.abc import Iterator


class BlackpegError(Exception):
    """The base of all of them."""


class InvalidInput(BlackpegError, ValueError):
    """A board, code, option or file is wrong, or past a stated limit."""


class UnsupportedGame(InvalidInput):
    """The game is valid, but this strategy or tool cannot take it."""


class InconsistentAnswers(BlackpegError):
    """No secret could give these answers."""


class CodemakerFailed(BlackpegError):
    """The codemaker broke off, or replied with something that is not an answer."""


@contextlib.contextmanager
def blamed_on(place: object) -> Iterator[None]:
    """Put the file, line or guess that is concerned before the message of an error. The file `-` is standard input."""
    try:
        yield
    except (InvalidInput, InconsistentAnswers) as error:
        raise type(error)(f"{'standard input' if str(place) == '-' else place}: {error}") from None
