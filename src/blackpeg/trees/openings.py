"""The top of a search: each possible first guess, with what is known about the branches below it."""

import threading
from dataclasses import dataclass

import numpy as np

from blackpeg._native import growing
from blackpeg._native.growing import INFEASIBLE
from blackpeg.consistency.listing import Codes, all_secrets, guess_space, native_board
from blackpeg.game import Game
from blackpeg.trees.branches import Branch
from blackpeg.trees.rows import Rows, depths_of_wins, joined
from blackpeg.trees.rules import guess_costs
from blackpeg.trees.tree import Tree

FULL_WIDTH = 0
MAX_MEMO_ENTRIES = 1 << 22  # of 16 bytes
CACHE_BYTES = 32 << 20
"""For each thread's rows of the table of all pairs. If not all of them fit, a third of this does as well."""


@dataclass
class Subproblem:
    """A branch, its best subtree so far, and the bounds on its least total."""

    branch: Branch
    lower: int = 0
    upper: int = INFEASIBLE
    rows: Rows | None = None
    solved: bool = False


@dataclass
class Opening:
    """A first guess."""

    game: Game
    node: Rows
    below: list[Subproblem]
    """Largest first."""

    @property
    def lower(self) -> int:
        return min(self.game.secret_count + sum(each.lower for each in self.below), INFEASIBLE)

    @property
    def upper(self) -> int:
        return min(self.game.secret_count + sum(each.upper for each in self.below), INFEASIBLE)

    def tree(self) -> Tree | None:
        """The best tree so far, if every branch has a subtree."""
        pieces = {each.branch.route: each.rows for each in self.below if each.rows is not None}
        return joined(self.game, {(): self.node, **pieces}) if len(pieces) == len(self.below) else None


class Engine:
    """The native search on one game. Its methods may run in many threads at once."""

    def __init__(self, game: Game, first: Codes | None, consistent_only: bool) -> None:
        self._game, self._trunk = game, Branch.trunk(game)
        board, codes = native_board(game), self._trunk.codes
        guesses = all_secrets(guess_space(game))
        distinct = board.representatives(self._trunk.played, codes, len(guesses))
        assert distinct is not None
        most_parts = -int(guess_costs(game, distinct, codes, "most-parts").min())
        memo_entries = min(len(codes) ** 2 // 64, MAX_MEMO_ENTRIES)
        self._space = growing.Space(board, guesses, most_parts, consistent_only, memo_entries)
        self._cache_bytes = CACHE_BYTES if len(codes) * len(guesses) <= CACHE_BYTES else CACHE_BYTES // 3
        self._threads = threading.local()
        if consistent_only and game.distinct_secret:
            distinct = np.arange(game.positions, dtype=np.uint8)[None]
        by_promise = distinct[guess_costs(game, distinct, codes, "entropy").argsort(kind="stable")]
        self._first_guesses = by_promise if first is None else first[None]

    def stop(self) -> None:
        self._space.stop()

    def openings(self, depth: int) -> list[Opening]:
        """One first guess of each symmetry class, the most informative first, for trees of at most `depth` guesses."""
        openings = []
        for guess in self._first_guesses:
            node, branches = self._trunk.split(self._game, guess)
            branches.sort(key=lambda branch: len(branch.codes), reverse=True)
            below = [Subproblem(branch, self._space.least_total(len(branch.codes), depth - 1)) for branch in branches]
            openings.append(Opening(self._game, node, below))
        return openings

    def survey(self, problem: Subproblem, depth: int) -> None:
        """Raise the lower bound by a look at every second guess."""
        problem.lower = self._searcher().bound(problem.branch.played, problem.branch.codes, depth - 1)

    def search(self, problem: Subproblem, depth: int, limit: int, width: int, *, any_total: bool = False) -> None:
        """Look for a subtree with a total below `limit`. At full width, not finding one raises the lower bound."""
        branch = problem.branch
        total, rows = self._searcher().search(branch.played, branch.codes, depth - 1, limit, width, any_total)
        if len(rows):
            problem.rows, problem.upper = rows, int(depths_of_wins(rows).sum(dtype=np.int64))
        if width == FULL_WIDTH:
            problem.lower, problem.solved = total, total < limit

    def _searcher(self) -> growing.Searcher:
        if not hasattr(self._threads, "searcher"):
            self._threads.searcher = growing.Searcher(self._space, self._cache_bytes)
        searcher: growing.Searcher = self._threads.searcher
        return searcher
