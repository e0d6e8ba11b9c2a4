"""A codebreaking engine for Mastermind at every size.

>>> import blackpeg
>>> game = blackpeg.Game(positions=4, colors=6)
>>> result = blackpeg.crack(game, lambda guess: blackpeg.score([2, 0, 5, 5], guess))
>>> result.secret
array([2, 0, 5, 5])
"""

import importlib
from types import ModuleType

from blackpeg.codebreaker import Codebreaker
from blackpeg.consistency.exact import Solutions
from blackpeg.consistency.solving import solve
from blackpeg.cracking import Result, crack
from blackpeg.errors import BlackpegError, CodemakerFailed, InconsistentAnswers, InvalidInput, UnsupportedGame
from blackpeg.game import Answer, Game, score
from blackpeg.strategies.report import Phase, Report
from blackpeg.version import __version__

__all__ = [
    "Answer",
    "BlackpegError",
    "Codebreaker",
    "CodemakerFailed",
    "Game",
    "InconsistentAnswers",
    "InvalidInput",
    "Phase",
    "Report",
    "Result",
    "Solutions",
    "UnsupportedGame",
    "__version__",
    "crack",
    "score",
    "solve",
]

_PUBLIC_MODULES = ("bounds", "static", "trees", "weighing")


def __getattr__(name: str) -> ModuleType:
    if name in _PUBLIC_MODULES:
        return importlib.import_module(f"blackpeg.{name}")
    raise AttributeError(f"module 'blackpeg' has no attribute {name!r}")
