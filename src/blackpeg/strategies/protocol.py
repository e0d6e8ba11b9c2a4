"""What a strategy is."""

from collections.abc import Callable, Generator
from typing import TypeAlias, TypeVar

import numpy as np

from blackpeg.game import Answer, Code, Game
from blackpeg.strategies.report import Report

T = TypeVar("T")

Guessing: TypeAlias = Generator[Code, Answer, T]
"""A part of a game: it yields guesses, is sent their answers, and returns what it found out."""

Play: TypeAlias = Guessing[Code | None]
"""A whole game. It may return the secret, which the codebreaker then plays as the winning guess.

A win ends it wherever it stands, so it never sees a winning answer. Returning None says that no code fits.
A yielded array is copied, and may be reused.
"""

Strategy: TypeAlias = Callable[[Game, np.random.Generator, Report], Play]
"""Keyword-only parameters with defaults, after these three, are the strategy's options."""
