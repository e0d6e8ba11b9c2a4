"""Answers, parts and costs on a board whose codes can be listed. Codes are rows of bytes, and 255 is a blank."""

import enum

import numpy as np
from numpy.typing import NDArray

def paths() -> list[str]:
    """The instruction sets that this machine can run, fastest first."""

class Kind(enum.Enum):
    FIRST_CODE = 0
    LARGEST_PART = 1
    MOST_PARTS = 2
    SUM_OVER_PARTS = 3

class Rule:
    def __init__(self, kind: Kind, part_costs: NDArray[np.int64] | None = None) -> None: ...

class Board:
    def __init__(
        self, positions: int, colors: int, black_only: bool, distinct_guesses: bool, path: str | None = None
    ) -> None: ...
    def answers(self, guess: NDArray[np.uint8], codes: NDArray[np.uint8]) -> NDArray[np.uint8]:
        """Each code's answer, numbered black + t(t + 1)/2, where t = black + white, or 0 without white pegs."""

    def costs(self, rule: Rule, guesses: NDArray[np.uint8], codes: NDArray[np.uint8]) -> NDArray[np.int64]:
        """What the rule charges each guess for the way it splits the codes."""

    def representatives(
        self, played: NDArray[np.uint8], codes: NDArray[np.uint8], limit: int
    ) -> NDArray[np.uint8] | None:
        """The first of each class of equivalent guesses, in order, or None after looking at `limit` guesses."""
