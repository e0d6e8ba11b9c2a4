"""Finding the secrets that a set confuses, on a board whose codes can be listed."""

import itertools
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from blackpeg.consistency.listing import MAX_LISTED, Codes, all_secrets, answer_numbers, as_bytes, native_board
from blackpeg.game import Code, Game
from blackpeg.static.codes import Guesses

Hashes: TypeAlias = NDArray[np.uint64]
"""For each secret, the sum over the guesses of its answer times a random number. Equal answers give equal hashes."""

Pairs: TypeAlias = NDArray[np.intp]
"""Two rows of indices of secrets: a pair a column."""

_INDEX_MASK = np.uint64(MAX_LISTED - 1)


def confused_pair(game: Game, guesses: Guesses) -> tuple[Code, Code] | None:
    """Two secrets with the same answers, or None if there are none."""
    secrets = all_secrets(game)
    for seed in itertools.count():
        rng, hashes = np.random.default_rng(seed), np.zeros(len(secrets), dtype=np.uint64)
        for guess in guesses:
            hashes += hash_term(game, secrets, guess, random_factor(rng))
        # Among millions of hashes a few collide by chance. Only the suspects are hashed again.
        suspects = colliding_pairs(hashes)
        if not suspects.size:
            break
        one, other = secrets[suspects[:, suspects[1].argmin()]]
        if np.array_equal(*answer_table(game, np.stack([one, other]), as_bytes(guesses))):
            return one.astype(np.int64), other.astype(np.int64)
        secrets = secrets[np.unique(suspects)]
    return None


def hash_term(game: Game, secrets: Codes, guess: ArrayLike, factor: np.uint64) -> Hashes:
    """What one guess adds to the hashes."""
    return answer_numbers(game, secrets, guess) * factor


def random_factor(rng: np.random.Generator) -> np.uint64:
    return rng.integers(1 << 64, dtype=np.uint64)


def colliding_pairs(hashes: Hashes, reach: int = 1) -> Pairs:
    """Pairs with equal hashes: among those that share one, each is paired with the next `reach`."""
    keys = hashes & ~_INDEX_MASK | np.arange(len(hashes), dtype=np.uint64)
    keys.sort()  # several times faster than argsort
    starts, pairs = np.flatnonzero(keys[1:] ^ keys[:-1] <= _INDEX_MASK), []
    for distance in range(1, reach + 1):
        starts = starts[starts + distance < len(keys)]
        starts = starts[keys[starts] ^ keys[starts + distance] <= _INDEX_MASK]
        pairs.append(np.stack([keys[starts], keys[starts + distance]]))
    return np.asarray(np.concatenate(pairs, axis=1) & _INDEX_MASK, dtype=np.intp)


def answer_table(game: Game, rows: Codes, columns: Codes) -> NDArray[np.uint8]:
    """The number of the answer for each row and column. It does not matter which of them are the guesses."""
    if len(columns) < len(rows):
        return answer_table(game, columns, rows).T
    board = native_board(game)
    return np.array([board.answers(row, columns) for row in rows], dtype=np.uint8).reshape(len(rows), len(columns))
