"""The search for a guess that splits a sample of codes well, where there are too many guesses to try them all."""

import numpy as np
from numpy.typing import NDArray

from blackpeg._native.climbing import climb
from blackpeg.consistency.listing import Codes
from blackpeg.game import Code, Game

_UNIT = 1024
"""Costs are whole numbers of 1/1024 bit, so that every machine ranks alike."""

_GUESS_BITS = 4.0
"""What one more guess is worth, and so what a chance to win is."""
_PART_BITS = 1.0
"""With white pegs, a code that is alone in its part is found sooner than its information suggests."""
_BLACK_WEIGHT = 0.5
"""White pegs stop telling once the colors are known, so what black ones tell counts for this much more."""
_CURIOSITY_BITS = 0.25
"""The reward for a guess of untried pegs. Without it, the last positions are left to be searched color by color."""

_ROUNDS = 8
_WORK = 200_000
_MOST_STARTS = 40


def splitting_guess(
    game: Game, codes: Codes, untried: NDArray[np.bool_], rng: np.random.Generator, *, complete: bool
) -> Code:
    """A guess whose answer tells the most about which of the codes is the secret.

    `untried` (positions × colors) marks the pegs that no guess has held. If the codes are all that fit, they are
    `complete`, and a chance to win counts too.
    """
    costs = [np.rint(each * _UNIT).astype(np.int64) for each in _costs(game, len(codes), untried, complete)]

    def climbed(starts: Codes, rounds: int) -> tuple[Codes, NDArray[np.int64]]:
        return climb(starts, codes, costs[0], costs[1], costs[2], not game.black_only, game.distinct_guesses, rounds)

    count = int(np.clip(_WORK // (game.positions * (len(codes) + 10 * game.colors)), 2, _MOST_STARTS))
    starts = _legal(game, codes[rng.permutation(len(codes))[: 10 * count if complete else count]], rng)
    if complete:  # the best guesses that could win, and some that owe nothing to them
        likely = starts[climbed(starts, 0)[1].argsort(kind="stable")[: count // 2]]
        starts = np.concatenate([likely, [game.random_secret(rng) for _ in range(count // 2)]]).astype(np.uint8)
    guesses, totals = climbed(starts, _ROUNDS)
    guess: Code = guesses[totals.argmin()].astype(np.int64)
    return guess


def _costs(game: Game, count: int, untried: NDArray[np.bool_], complete: bool) -> list[NDArray[np.floating]]:
    """In bits, over all the codes: of a part by its size, of the codes that share a black count, and of a peg."""
    sizes = np.arange(count + 1)
    bits = sizes * np.log2(sizes.clip(1))
    if complete:
        return [bits + _GUESS_BITS * sizes - _PART_BITS * (sizes > 0) * (not game.black_only), 0 * bits, 0.0 * untried]
    if game.black_only:
        return [bits, 0 * bits, -_CURIOSITY_BITS * count / game.positions * untried]
    return [bits, _BLACK_WEIGHT * bits, 0.0 * untried]


def _legal(game: Game, codes: Codes, rng: np.random.Generator) -> Codes:
    """Near misses may repeat a color where a guess must not."""
    if not game.distinct_guesses:
        return codes
    return np.array([code if len(set(code)) == len(code) else game.random_secret(rng) for code in codes], np.uint8)
