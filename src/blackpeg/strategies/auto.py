"""The default strategy."""

import numpy as np

from blackpeg.game import Game
from blackpeg.strategies.protocol import Play
from blackpeg.strategies.registry import needs_repeats, register
from blackpeg.strategies.report import Report
from blackpeg.strategies.scan import scan


@register(
    "auto",
    plays="any board on which guesses may repeat colors",
    guarantee="that of the strategy that it picks",
    source="blackpeg",
    refusal=needs_repeats,
)
def auto(game: Game, rng: np.random.Generator, report: Report) -> Play:
    """Pick a strategy by the board."""
    return (yield from scan(game, rng, report))
