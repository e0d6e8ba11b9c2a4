"""Middle boards: too many codes to list, but few enough positions to sample those that fit."""

import functools
import math

import numpy as np

from blackpeg.consistency import exact
from blackpeg.consistency.sampling import (
    MAX_SAMPLED_CELLS,
    MAX_SAMPLED_COLORS,
    MAX_SAMPLED_POSITIONS,
    Population,
    Sample,
    can_sample,
)
from blackpeg.errors import InconsistentAnswers, InvalidInput
from blackpeg.game import Game
from blackpeg.strategies.climbing import splitting_guess
from blackpeg.strategies.protocol import Play
from blackpeg.strategies.registry import register
from blackpeg.strategies.report import Report

MAX_EFFORT = 20.0

_POPULATION = 1500
_GUESSES_BEFORE_DOUBT = 3
"""So many guesses in a row are made from near misses before CP-SAT is asked whether any code fits."""

_LIMITS = (
    f"{MAX_SAMPLED_POSITIONS} positions, {MAX_SAMPLED_COLORS} colors and {MAX_SAMPLED_CELLS:,} for positions × colors"
)


def too_large_to_sample(game: Game) -> str | None:
    return None if can_sample(game) else f"the limits are {_LIMITS}, as on 40×40"


@register(
    "sampled",
    plays=f"any rules, up to {_LIMITS}",
    guarantee="none proved; each guess has about the most informative answer, judged on a sample",
    source="blackpeg",
    refusal=too_large_to_sample,
)
def sampled(game: Game, rng: np.random.Generator, report: Report, *, effort: float = 1.0) -> Play:
    """Sample the codes that fit, and search for the guess that splits the sample best."""
    population = Population(game, rng, population_size(game, effort))
    report.begin("splitting samples")
    failures = 0
    while population.sums.candidates.any(axis=1).all():
        sample = population.sample()
        if not sample.fits:
            failures += 1
            sample = _second_try(game, population, failures)
        if sample.fits:
            failures = 0
            report.expose(
                candidates=lambda: population.sums.candidates,
                bits_left=functools.partial(math.log2, sample.estimate),
            )
        guess = splitting_guess(game, sample.codes, population.sums.untried, rng, complete=sample.seems_complete)
        population.learn([(guess, (yield guess))])
    raise InconsistentAnswers("they leave a position without a color")


def population_size(game: Game, effort: float = 1.0) -> int:
    if not 0 < effort <= MAX_EFFORT:
        raise InvalidInput(f"the effort must be above 0 and at most {MAX_EFFORT:g}, not {effort:g}")
    return min(max(round(_POPULATION * effort), 50), 30 * game.secret_count)


def _second_try(game: Game, population: Population, failures: int) -> Sample:
    """No sampled code fits. Either the population has lost the secret, or an answer was wrong."""
    if failures > _GUESSES_BEFORE_DOUBT:
        found = exact.search(game, population.clues, limit=1, effort=2.0 ** (failures - _GUESSES_BEFORE_DOUBT))
        if found.count:
            population.adopt(found.codes.astype(np.uint8))
            return Sample(found.codes.astype(np.uint8), True, True, found.count)
        if found.complete:
            raise InconsistentAnswers("no code fits them all")
    population.restart()
    return population.sample()
