"""Tries every guess set of a size, up to symmetry, to find one that works or to prove that none does.

Reordering the guesses or the positions and renaming colors turn a set into one that is as good. Of each such family,
the search needs only the member that comes first when read row by row. In that member the rows rise, the columns
rise, and the colors first appear in the order 0, 1, 2, …
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from blackpeg.consistency.listing import Codes, all_secrets, can_list, guess_space
from blackpeg.game import Game
from blackpeg.static.budget import Budget
from blackpeg.static.hashing import Pairs, answer_table

MAX_CODES = 2500

_NODE_STEPS = 20_000  # what Python's overhead for a node is worth


def can_exhaust(game: Game) -> bool:
    return can_list(guess_space(game), MAX_CODES)


class _Node(NamedTuple):
    rows: tuple[int, ...]
    confused: Pairs
    tied: NDArray[np.bool_]
    """For each position but the last, whether its column equals the next so far."""
    seen: NDArray[np.uint8]
    """For each position, how many colors have appeared: there, or anywhere if colors are renamed all together."""


class ExhaustiveSearch:
    def __init__(self, game: Game, budget: Budget) -> None:
        self._game, self._budget = game, budget
        self._renames_by_position = game.black_only and not game.distinct_secret
        self._guesses = all_secrets(guess_space(game))
        if self._renames_by_position and game.colors == 2:  # a guess tells as much as its opposite
            self._guesses = self._guesses[self._guesses[:, 0] == 0]
        self._answers = np.ascontiguousarray(answer_table(game, self._guesses, all_secrets(game)))

    def find(self, size: int) -> Codes | None:
        """A set of at most this size that identifies every secret. None is a proof, unless the budget is spent."""
        n, every_pair = self._game.positions, np.array(np.triu_indices(self._game.secret_count, 1))
        rows = self._complete(_Node((), every_pair, np.ones(n - 1, dtype=bool), np.zeros(n, dtype=np.uint8)), size)
        return None if rows is None else self._guesses[list(rows)]

    def _complete(self, node: _Node, left: int) -> tuple[int, ...] | None:
        if not node.confused.size:
            return node.rows
        first = node.rows[-1] + 1 if node.rows else 0
        for row in self._last_rows(node, first) if left == 1 else self._next_rows(node, first, left):
            if self._budget.is_spent:
                break
            if rows := self._complete(self._child(node, row), left - 1):
                return rows
        return None

    def _child(self, node: _Node, row: int) -> _Node:
        self._budget.spend(_NODE_STEPS + node.confused.size)
        guess, (one, other) = self._guesses[row], self._answers[row].take(node.confused)
        seen = np.maximum(node.seen, (guess if self._renames_by_position else guess.max()) + 1)
        tied = node.tied & (guess[:-1] == guess[1:])
        return _Node((*node.rows, row), node.confused.compress(one == other, axis=1), tied, seen)

    def _next_rows(self, node: _Node, first: int, left: int) -> list[int]:
        """The guesses that keep the set the first of its family."""
        if left <= 0:
            return []
        guesses = self._guesses[first:]
        fine = (guesses[:, :-1] <= guesses[:, 1:])[:, node.tied].all(axis=1)
        if self._renames_by_position:
            fine &= (guesses <= node.seen).all(axis=1)
            # Every position needs all colors but one, and a guess brings it at most one.
            fine &= (np.maximum(node.seen, guesses + 1) >= self._game.colors - left).all(axis=1)
        else:
            newest = np.maximum(node.seen[1:], np.maximum.accumulate(guesses[:, :-1], axis=1) + 1)
            fine &= (guesses[:, 0] <= node.seen[0]) & (guesses[:, 1:] <= newest).all(axis=1)
        return list(first + np.flatnonzero(fine))

    def _last_rows(self, node: _Node, first: int) -> list[int]:
        """The guesses that split a sample of the pairs. Hardly any does."""
        one, other = node.confused[:, :: 1 + node.confused.shape[1] // 64]
        by_secret = self._answers[first:].T
        return list(first + np.flatnonzero((by_secret[one] != by_secret[other]).all(axis=0)))
