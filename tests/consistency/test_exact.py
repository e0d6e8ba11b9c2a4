import numpy as np
import pytest
from hypothesis import given, settings
from puzzles import brute_force, puzzles, random_clues

from blackpeg import Game, UnsupportedGame
from blackpeg.consistency.exact import search


@settings(max_examples=60)
@given(puzzles())
def test_agrees_with_brute_force(puzzle):
    found = search(*puzzle, limit=256)
    assert found.codes.tolist() == brute_force(*puzzle)
    assert found.complete


@pytest.mark.parametrize(("limit", "complete"), [(0, False), (8, False), (9, True), (10, True)])
def test_says_whether_the_limit_cut_the_list(limit, complete):
    found = search(Game(2, 3), [], limit=limit)
    assert (len(found.codes), found.complete) == (min(limit, 9), complete)


def test_looks_only_among_the_candidates():
    candidates = np.array([[True, False, True], [False, True, False]])
    assert search(Game(2, 3), [], candidates=candidates).codes.tolist() == [[0, 1], [2, 1]]
    candidates[1] = False
    found = search(Game(2, 3), [], candidates=candidates)
    assert (found.count, found.complete) == (0, True)


@pytest.mark.parametrize("bound", [{"time_limit": 0}, {"effort": 0.001}])
def test_giving_up_proves_nothing(bound):
    game, rng = Game(30, 10, black_only=True), np.random.default_rng(0)
    found = search(game, random_clues(game, game.random_secret(rng), 40, rng), **bound)
    assert (found.count, found.complete) == (0, False)


def test_refuses_a_huge_model():
    with pytest.raises(UnsupportedGame, match="limit"):
        search(Game(1000, 1000), [])
