import itertools
import math
from collections import Counter

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from referee import plain_score, play

from blackpeg import Answer, Game, InconsistentAnswers, InvalidInput
from blackpeg.consistency.listing import all_secrets, fitting, part_sizes
from blackpeg.trees import rules
from blackpeg.trees.rules import best_guess

PLAIN_RULES = {
    "knuth": max,
    "most-parts": lambda sizes: -len(sizes),
    "entropy": lambda sizes: math.prod(size**size for size in sizes),
    "expected-size": lambda sizes: sum(size**2 for size in sizes),
}
GAMES = [
    Game(n, k, black_only=black_only, distinct_secret=repeats < 2, distinct_guesses=repeats < 1)
    for n, k in [(2, 7), (3, 5), (4, 3), (4, 4), (7, 2)]
    for black_only in (False, True)
    for repeats in ((0, 1, 2) if k >= n else (2,))
]


def answer_in(game, secret, guess):
    black, white = plain_score(secret, guess)
    return Answer(black, 0 if game.black_only else white)


@settings(max_examples=120)
@given(st.data(), st.sampled_from(GAMES), st.sampled_from(list(PLAIN_RULES)), st.booleans())
def test_picks_what_trying_every_guess_picks(data, game, rule, consistent_only):
    secret = data.draw(st.sampled_from(all_secrets(game).tolist()))
    any_guess = st.lists(st.integers(-1, game.colors - 1), min_size=game.positions, max_size=game.positions)
    played = data.draw(st.lists(any_guess, min_size=1, max_size=2))
    clues = [(np.array(guess), answer_in(game, secret, guess)) for guess in played]
    codes = fitting(game, all_secrets(game), clues)
    fits = set(map(tuple, codes.tolist()))
    legal = itertools.product(range(game.colors), repeat=game.positions)
    legal = [guess for guess in legal if not game.distinct_guesses or len(set(guess)) == len(guess)]

    def rank(guess):
        return PLAIN_RULES[rule](part_sizes(game, codes, guess).values()), guess not in fits, guess

    expected = min(fits if consistent_only else legal, key=rank)
    assert tuple(best_guess(game, clues, codes, rule, consistent_only=consistent_only)) == expected


def test_knuth_finds_6556_as_in_his_table():
    guesses = []

    def note(breaker):
        if not breaker.done:
            guesses.append("".join(map(str, breaker.ask() + 1)))

    play(Game(), [5, 4, 4, 5], "knuth", observer=note)
    assert list(Counter(guesses)) == ["1122", "3345", "6646", "5656", "6556"]


@pytest.mark.parametrize("consistent_only", [False, True])
@pytest.mark.parametrize("game", [Game(4, 6), Game(4, 7, distinct_secret=True, distinct_guesses=True)], ids=str)
def test_samples_when_a_move_would_take_too_long(monkeypatch, game, consistent_only):
    for limit, value in {"MAX_EFFORT": 1, "MAX_GUESSES": 40, "SAMPLED_GUESSES": 16, "SAMPLED_CODES": 20}.items():
        monkeypatch.setattr(rules, limit, value)
    for seed in range(10):
        secret = game.random_secret(np.random.default_rng(seed))
        assert play(game, secret, "entropy", options={"consistent_only": consistent_only}).guesses <= 8


def test_says_when_there_is_no_rule_or_no_code():
    with pytest.raises(InvalidInput, match="choose from knuth"):
        best_guess(Game(), [], all_secrets(Game()), "minimax")
    with pytest.raises(InconsistentAnswers):
        best_guess(Game(), [], all_secrets(Game())[:0], "knuth")
