"""A guess set built from Lindström's weighings: for any n, and decoded in polynomial time.

The colors are located two at a time. One guess is all a. The others put b on the positions of a weighing and a
elsewhere, so that a position adds +1 if the secret has b there, −1 if it has a, and 0 otherwise: a coin of three
weights. The last color is wherever no other is. If k is even, color k − 2 is left over, and is weighed alone, against
color 0, as coins of two weights.
"""

import itertools
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from blackpeg.game import Code, Game
from blackpeg.static.codes import Guesses
from blackpeg.weighing import Design


class ExplicitSet:
    """The guesses are made when they are due.

    >>> len(ExplicitSet(Game(1000, 2)))
    253
    """

    def __init__(self, game: Game) -> None:
        self._positions, self._colors = game.positions, game.colors
        self._pairs = (game.colors - 1) // 2
        self._ternary = Design(game.positions if self._pairs else 0, most=2)
        self._binary = Design(game.positions if game.colors % 2 == 0 else 0)

    def __len__(self) -> int:
        if self._colors == 2:
            return 1 + len(self._binary)
        return self._pairs * (1 + len(self._ternary)) + len(self._binary)

    def __iter__(self) -> Iterator[Code]:
        if self._colors == 2:
            yield np.zeros(self._positions, dtype=np.int64)
        for color in range(0, 2 * self._pairs, 2):
            yield np.full(self._positions, color)
            yield from (np.where(chosen, color + 1, color) for chosen in self._ternary)
        yield from (np.where(chosen, max(self._colors - 2, 1), 0) for chosen in self._binary)

    def as_array(self) -> Guesses:
        return np.fromiter(self, dtype=(np.int32, (self._positions,)), count=len(self))

    def find_in(self, guesses: Guesses) -> list[int] | None:
        """Where each guess of this set stands among `guesses`, or None if one is missing."""
        if len(guesses) < len(self):
            return None
        rows = {guess.tobytes(): row for row, guess in enumerate(guesses)}
        wanted = (guess.astype(guesses.dtype).tobytes() for guess in self)
        found = [rows[guess] for guess in itertools.takewhile(rows.__contains__, wanted)]
        return found if len(found) == len(self) else None

    def decode(self, blacks: NDArray[np.int64]) -> Code:
        """The only code that can have earned these black pegs. Check it: wrong answers may give a wrong code."""
        if self._colors == 2:
            return self._binary.decode((blacks[1:] - blacks[0] + _coins_on_scale(self._binary)) // 2)
        secret = np.full(self._positions, self._colors - 1)
        in_pairs, alone = np.split(blacks, [len(self) - len(self._binary)])
        coins = _coins_on_scale(self._ternary)
        for pair, readings in enumerate(in_pairs.reshape(self._pairs, 1 + len(self._ternary))):
            weights = self._ternary.decode(readings[1:] - readings[0] + coins)
            secret[weights == 0], secret[weights == 2] = 2 * pair, 2 * pair + 1
        if len(alone):
            zeros_matched = [np.count_nonzero(secret[~chosen] == 0) for chosen in self._binary]
            secret[self._binary.decode(alone - zeros_matched) == 1] = self._colors - 2
        return secret


def _coins_on_scale(design: Design) -> NDArray[np.int64]:
    return np.array([np.count_nonzero(chosen) for chosen in design], dtype=np.int64)
