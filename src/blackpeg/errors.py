"""Every error that blackpeg raises on purpose."""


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
