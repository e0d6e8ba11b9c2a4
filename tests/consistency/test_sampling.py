import itertools

import numpy as np
import pytest
from hypothesis import given, settings
from puzzles import brute_force, plain_answer, puzzles, random_clues

import blackpeg
from blackpeg import Game
from blackpeg._native.sampling import shake
from blackpeg.consistency.sampling import Population
from blackpeg.consistency.sums import Sums, backtracked


def every_code(game):
    return np.array(list(itertools.product(range(game.colors), repeat=game.positions)), dtype=np.uint8)


def plain_misses(game, clues, code):
    misses = 2 * (len(code) - len(set(code))) if game.distinct_secret else 0
    for guess, answer in clues:
        black, white = plain_answer(game, code, guess)
        misses += abs(black - answer.black) + (0 if game.black_only else abs(black + white - sum(answer)))
    return misses


@settings(max_examples=40)
@given(puzzles())
def test_the_kernel_counts_misses_as_its_twin_does(puzzle):
    game, clues = puzzle
    sums, codes = Sums(game, clues * 30), every_code(game)  # enough sums for masks of several words
    codes = codes[sums.allows(codes)]
    shaken, misses = sums.shaken(codes, odds=0.9, sweeps=2, seed=0)
    expected = [30 * plain_misses(game, clues, code) - 29 * plain_misses(game, [], code) for code in shaken]
    assert misses.tolist() == expected


@given(puzzles())
def test_backtracking_agrees_with_brute_force(puzzle):
    assert backtracked(*puzzle).tolist() == brute_force(*puzzle)


def test_backtracking_gives_up_at_its_bounds():
    assert len(backtracked(Game(3, 4), [], most=64, steps=84)) == 64
    assert backtracked(Game(3, 4), [], most=63) is None
    assert backtracked(Game(3, 4), [], steps=83) is None
    assert backtracked(Game(16, 16), []) is None


@pytest.mark.parametrize("rules", [{}, {"black_only": True}, {"distinct_secret": True}])
def test_the_walk_ends_up_with_the_right_chances(rules):
    game, rng = Game(3, 4, **rules), np.random.default_rng(3)
    clues = random_clues(game, [0, 1, 2], 6, rng)
    sums, codes = Sums(game, clues), every_code(game)
    chances = 0.6 ** np.array([plain_misses(game, clues, code) for code in codes]) * sums.allows(codes)
    walkers, _ = sums.shaken(np.zeros((40_000, 3), dtype=np.uint8), odds=0.6, sweeps=15, seed=1)
    seen = np.bincount(walkers @ [16, 4, 1], minlength=64)
    assert np.abs(seen / seen.sum() - chances / chances.sum()).sum() < 0.03


@settings(max_examples=40)
@given(puzzles())
def test_a_large_population_finds_every_code_that_fits(puzzle):
    game, clues = puzzle
    population = Population(game, np.random.default_rng(0), 4000)
    population.learn(clues)
    sample = population.sample()
    assert (sample.codes.tolist() if sample.fits else []) == brute_force(game, clues)


@pytest.mark.parametrize("game", [Game(6, 9), Game(6, 9, black_only=True), Game(7, 9, distinct_secret=True)])
@pytest.mark.parametrize("copies", [1, 60])
def test_estimates_the_number_of_codes(game, copies):
    rng = np.random.default_rng(0)
    clues = random_clues(game, game.random_secret(rng), 2, rng)
    population = Population(game, rng, 2000)
    population.learn(clues * copies)
    assert population.sample().estimate == pytest.approx(blackpeg.solve(game, clues).count, rel=0.3)


@pytest.mark.parametrize(
    ("index", "wrong"),
    [
        (0, np.full((1, 2), 3, np.uint8)),
        (0, np.zeros((1, 5), np.uint8)),
        (1, np.zeros((2, 3, 3), np.uint64)),
        (2, np.zeros((2, 3, 1), np.uint64)),
        (3, np.zeros(65, np.uint8)),
        (3, np.full(1, 200, np.uint8)),
        (4, np.ones((3, 2), bool)),
        (5, 0.0),
    ],
)
def test_the_kernel_refuses_wrong_arguments(index, wrong):
    tables = np.zeros((2, 3, 1), np.uint64), np.zeros((3, 2, 1), np.uint64), np.zeros(1, np.uint8)
    arguments = [np.zeros((1, 2), np.uint8), *tables, np.ones((2, 3), bool), 0.5, 1, 0, True]
    shake(*arguments)
    arguments[index] = wrong
    with pytest.raises(ValueError, match=r"must|range|target"):
        shake(*arguments)
