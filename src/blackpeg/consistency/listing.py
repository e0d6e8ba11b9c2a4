"""Boards whose codes can be written down one by one."""

import math
from collections.abc import Iterable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from blackpeg.errors import UnsupportedGame
from blackpeg.game import Clue, Game

MAX_LISTED = 1 << 22
MAX_LISTED_COLORS = 255

Codes: TypeAlias = NDArray[np.uint8]
"""One code a row."""


def can_list(game: Game) -> bool:
    return game.colors <= MAX_LISTED_COLORS and game.bits <= math.log2(MAX_LISTED) + 1e-9


def all_secrets(game: Game) -> Codes:
    """Every secret of the game, in lexicographic order."""
    if not can_list(game):
        raise UnsupportedGame(f"{game} is too large to list: the limit is {MAX_LISTED:,} codes")
    codes = np.zeros((1, 0), dtype=np.uint8)
    for _ in range(game.positions):
        allowed = np.ones((len(codes), game.colors), dtype=bool)
        if game.distinct_secret:
            np.put_along_axis(allowed, codes, False, axis=1)
        prefix, color = np.nonzero(allowed)
        codes = np.column_stack([codes[prefix], color.astype(np.uint8)])
    return codes


def fitting(game: Game, codes: Codes, clues: Iterable[Clue]) -> Codes:
    """The codes that would have given every clue its answer. A negative peg in a guess is a blank."""
    for guess, answer in clues:
        codes = codes[(codes == guess).sum(axis=1) == answer.black]
        if not game.black_only:
            pegs = np.zeros(len(codes), dtype=np.int64)
            for color, played in zip(*np.unique(guess[guess >= 0], return_counts=True), strict=True):
                pegs += np.minimum((codes == color).sum(axis=1), played)
            codes = codes[pegs == answer.black + answer.white]
    return codes
