"""Subtrees by a rule, and by search. `played` holds the guesses so far, and `codes` all that fit them, in order."""

import numpy as np
from numpy.typing import NDArray

from blackpeg._native.scoring import Board, Rule

INFEASIBLE: int
ANY_DEPTH: int
MAX_GUESSES: int

class Stopped(Exception): ...

class Builder:
    def __init__(self, board: Board, rule: Rule, consistent_only: bool) -> None: ...
    def choose(self, played: NDArray[np.uint8], codes: NDArray[np.uint8]) -> NDArray[np.uint8]: ...
    def grow(self, played: NDArray[np.uint8], codes: NDArray[np.uint8]) -> NDArray[np.int16]: ...
    def stop(self) -> None: ...

class Space:
    def __init__(
        self, board: Board, guesses: NDArray[np.uint8], most_parts: int, consistent_only: bool, memo_entries: int
    ) -> None: ...
    def least_total(self, size: int, depth: int, /) -> int: ...
    def stop(self) -> None: ...

class Searcher:
    """For one thread at a time."""

    def __init__(self, space: Space, cache_bytes: int) -> None: ...
    def search(
        self, played: NDArray[np.uint8], codes: NDArray[np.uint8], depth: int, limit: int, width: int, any_total: bool
    ) -> tuple[int, NDArray[np.int16]]:
        """The least total and its tree if that is below `limit`, or else a bound and no rows. Width 0 tries all."""

    def bound(self, played: NDArray[np.uint8], codes: NDArray[np.uint8], depth: int) -> int: ...
