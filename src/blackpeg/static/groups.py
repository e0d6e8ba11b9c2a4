"""Guess sets for few positions and many colors, made of a set for each small group of colors.

To guesses that keep to g colors, all other colors look alike. So they play on a board of g + 1 colors, which may be
small enough to list. If they identify every secret there, they locate their g colors on the whole board.
"""

import itertools
import math

import numpy as np

from blackpeg.consistency.listing import can_list
from blackpeg.game import Game
from blackpeg.static.budget import Budget
from blackpeg.static.codes import Guesses
from blackpeg.static.hashing import confused_pair
from blackpeg.static.local_search import LocalSearch

MAX_GROUP_CODES = 1 << 19
MAX_POSITIONS = int(math.log(MAX_GROUP_CODES, 3))
"""Up to here, a group can have two colors."""

_MAX_GROUP = 32


def grouped_set(game: Game, rng: np.random.Generator, budget: Budget) -> Guesses:
    """The groups are of nearly equal size, and those of one size share a set."""
    sizes = _group_sizes(game)
    sets = {}
    for size in sorted(set(sizes)):
        share = budget if size == max(sizes) else budget.share(0.25)
        sets[size] = LocalSearch(_board_of(game, size), rng, playable=size).shrink(0, share).astype(np.int32)
    parts = [sets[size] + first for size, first in zip(sizes, itertools.accumulate(sizes, initial=0), strict=False)]
    return np.concatenate([np.zeros((0, game.positions), dtype=np.int32), *parts])


def _group_sizes(game: Game) -> list[int]:
    """The last color needs no group, unless another would be left alone: guesses of one color locate nothing."""
    largest = max(size for size in range(2, _MAX_GROUP + 1) if can_list(_board_of(game, size), MAX_GROUP_CODES))
    count = math.ceil((game.colors - 1) / largest)
    return [max(2, (game.colors - 1 + index) // count) for index in reversed(range(count))]


def locates_colors_by_groups(game: Game, guesses: Guesses, budget: Budget) -> bool:
    """Whether the set falls into groups that locate all colors but one. False proves nothing."""
    if not len(guesses) or not can_list(_board_of(game, 1)):
        return False
    located, verdicts = 0, {}
    for group in _groups(guesses):
        colors = np.unique(group)
        board, renamed = _board_of(game, len(colors)), np.searchsorted(colors, group).astype(np.int32)
        if (key := renamed.tobytes()) not in verdicts:
            verdicts[key] = can_list(board) and not budget.is_spent and confused_pair(board, renamed) is None
        located += len(colors) * verdicts[key]
    return located >= game.colors - 1


def _board_of(game: Game, size: int) -> Game:
    return Game(game.positions, size + 1, black_only=game.black_only)


def _groups(guesses: Guesses) -> list[Guesses]:
    """The guesses in as many parts as possible, such that no two parts share a color."""
    from scipy.sparse import coo_array, csgraph

    colors = np.unique(guesses)
    pegs = np.searchsorted(colors, guesses)
    first_to_each = (pegs[:, 0].repeat(pegs.shape[1]), pegs.ravel())
    links = coo_array((np.ones(pegs.size), first_to_each), shape=(len(colors), len(colors)))
    labels = csgraph.connected_components(links, directed=False)[1][pegs[:, 0]]
    return np.split(guesses[labels.argsort(kind="stable")], np.bincount(labels).cumsum()[:-1])
