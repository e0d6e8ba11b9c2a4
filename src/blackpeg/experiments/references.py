"""The known bounds that figures can show, by name."""

import math
from collections.abc import Callable
from typing import NamedTuple

from blackpeg import bounds
from blackpeg.bounds.adaptive import chen_cunha_homer_bound
from blackpeg.game import Game


class Reference(NamedTuple):
    label: str
    guesses: Callable[[Game], float | None]


def _erdos_renyi(game: Game) -> float | None:
    return 2 * game.positions / math.log2(game.positions) if game.colors == 2 and game.positions > 1 else None


REFERENCES = {
    "goodrich": Reference("Goodrich's upper bound", bounds.goodrich_bound),
    "jager-peczarski": Reference("Jäger–Peczarski upper bound", bounds.jager_peczarski_bound),
    "chen-cunha-homer": Reference("Chen–Cunha–Homer upper bound", chen_cunha_homer_bound),
    "erdos-renyi": Reference("2n / log₂ n", _erdos_renyi),
    "static-lower": Reference("lower bound for static play", bounds.static_lower_bound),
    "counting": Reference("counting lower bound", bounds.counting_bound),
}
USUAL = ("jager-peczarski", "erdos-renyi", "counting")
