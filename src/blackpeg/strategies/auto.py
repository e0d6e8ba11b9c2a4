"""The default: whichever strategy needs the fewest guesses. benchmarks/crossovers.py measures where that changes."""

import numpy as np

from blackpeg.consistency.listing import can_list
from blackpeg.game import Answer, Code, Game
from blackpeg.relay import relay
from blackpeg.strategies.bisect import bisect, needs_palette
from blackpeg.strategies.bisect.palette import with_palette
from blackpeg.strategies.one_step import entropy
from blackpeg.strategies.protocol import Guessing, Play, Strategy
from blackpeg.strategies.registry import register
from blackpeg.strategies.report import Report
from blackpeg.strategies.sampled import sampled, too_large_to_sample
from blackpeg.strategies.sieve import sieve
from blackpeg.strategies.tree import optimal, too_slow_to_optimize

ENTROPY_UP_TO = 100_000
SIEVE_FROM_POSITIONS = 150
SIEVE_FROM_SHARE = 0.25


def _refusal(game: Game) -> str | None:
    if game.distinct_guesses and not can_list(game) and (limits := too_large_to_sample(game)):
        return f"where guesses may not repeat a color, {limits}"
    return None


@register(
    "auto",
    plays="every board; where guesses may not repeat a color, those that `sampled` or `entropy` plays",
    guarantee="that of the strategy that it picks",
    source="blackpeg",
    refusal=_refusal,
)
def auto(game: Game, rng: np.random.Generator, report: Report) -> Play:
    """Pick, by the board, the strategy that needs the fewest guesses."""
    return _CHOICES[choice_for(game)](game, rng, report)


def choice_for(game: Game) -> str:
    if not too_slow_to_optimize(game):
        return "optimal"
    if can_list(game, ENTROPY_UP_TO):
        return "entropy"
    if not too_large_to_sample(game):
        return "sampled"
    if can_list(game):
        return "entropy"
    if needs_palette(game):
        return "palette"
    return "sieve or bisect" if game.colors == 2 and game.positions >= SIEVE_FROM_POSITIONS else "bisect"


def _two_colors(game: Game, rng: np.random.Generator, report: Report) -> Play:
    """`sieve` spends as much on a lopsided coin as on a fair one. Both strategies open alike, so look first."""
    report.begin("counting colors")
    report.expose(bits_left=lambda: game.bits)
    opening = np.zeros(game.positions, dtype=np.int64)
    known = yield opening

    def ask(guess: Code) -> Guessing[Answer]:
        return (yield guess) if guess.any() else known

    is_balanced = min(known.black, game.positions - known.black) >= SIEVE_FROM_SHARE * game.positions
    return (yield from relay((sieve if is_balanced else bisect)(game, rng, report), ask))


_CHOICES: dict[str, Strategy] = {
    "optimal": optimal,
    "entropy": entropy,
    "sampled": sampled,
    "palette": with_palette(auto),
    "sieve or bisect": _two_colors,
    "bisect": bisect,
}
