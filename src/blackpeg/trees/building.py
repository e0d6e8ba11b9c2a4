"""The whole tree of a one-step rule."""

from collections.abc import Callable

from numpy.typing import ArrayLike

from blackpeg._native import growing
from blackpeg.arguments import thread_count
from blackpeg.consistency.listing import native_board
from blackpeg.game import Game
from blackpeg.trees.branches import Branch, check_size, checked_opening, workers
from blackpeg.trees.rows import Route, Rows, joined
from blackpeg.trees.rules import rule_named
from blackpeg.trees.tree import Tree

_SMALLEST_SHARE, _LARGEST_SHARE = 2_000, 10_000  # codes in a branch that one thread grows in one go


def build(
    game: Game,
    rule: str = "knuth",
    *,
    first: ArrayLike | None = None,
    consistent_only: bool = False,
    threads: int | None = None,
    progress: Callable[[float], None] | None = None,
) -> Tree:
    """The tree of `knuth`, `most-parts`, `entropy`, `expected-size` or `consistent`, whatever the thread count.

    `first` presets the opening, and `progress` is told the share of the secrets that is done.
    """
    check_size(game)
    opening, threads = checked_opening(game, first, consistent_only), thread_count(threads)
    builder = growing.Builder(native_board(game), rule_named(rule).native(game.secret_count), bool(consistent_only))
    share = min(max(game.secret_count // (2 * threads), _SMALLEST_SHARE), _LARGEST_SHARE)
    pieces: dict[Route, Rows] = {}
    branches = [Branch.trunk(game)]
    if opening is not None:
        pieces[()], branches = branches[0].split(game, opening)
    with workers(threads, builder.stop) as pool:
        while large := [branch for branch in branches if len(branch.codes) > share]:
            branches = [branch for branch in branches if len(branch.codes) <= share]
            guesses = pool.map(lambda branch: builder.choose(branch.played, branch.codes), large)
            for branch, guess in zip(large, guesses, strict=True):
                pieces[branch.route], below = branch.split(game, guess)
                branches += below
        branches.sort(key=lambda branch: len(branch.codes), reverse=True)  # so that the threads finish together
        left = sum(len(branch.codes) for branch in branches)
        subtrees = pool.map(lambda branch: builder.grow(branch.played, branch.codes), branches)
        for branch, rows in zip(branches, subtrees, strict=True):
            pieces[branch.route] = rows
            left -= len(branch.codes)
            if progress:
                progress(1 - left / game.secret_count)
    return joined(game, pieces)
