"""What every registered strategy must do."""

import itertools

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from referee import Referee, play

import blackpeg
from blackpeg import Game
from blackpeg.strategies.registry import entries

pytestmark = pytest.mark.parametrize("name", entries())

RULES = [
    {"black_only": black_only, "distinct_secret": repeats < 2, "distinct_guesses": repeats < 1}
    for black_only in (True, False)
    for repeats in (2, 1, 0)
]


def games_of(name, boards):
    games = [Game(n, k, **rules) for n, k in boards for rules in RULES if k >= n or not rules["distinct_secret"]]
    return [game for game in games if entries()[name].refusal(game) is None]


def shaped_secret(game, shape, rng):
    n, k = game.positions, game.colors
    if shape == "one color" and not game.distinct_secret:
        return np.full(n, rng.integers(k))
    if shape == "permutation" and k >= n:
        return rng.permutation(n)
    secret = game.random_secret(rng)
    return np.sort(secret) if shape == "sorted" else secret


def test_declares_itself(name):
    entry = entries()[name]
    assert all([entry.summary, entry.plays, entry.guarantee, entry.source])


def test_finds_every_secret_of_tiny_boards(name):
    games = games_of(name, [(1, 1), (1, 3), (3, 1), (2, 2), (2, 3), (3, 2), (3, 3)])
    assert games
    for game in games:
        for secret in itertools.product(range(game.colors), repeat=game.positions):
            if not game.distinct_secret or len(set(secret)) == len(secret):
                play(game, secret, name)


BOARDS = [
    (1, 1),
    (1, 2),
    (1, 37),
    (7, 1),
    (9, 2),
    (13, 2),
    (2, 40),
    (3, 19),
    (4, 6),
    (5, 5),
    (6, 3),
    (7, 7),
    (21, 3),
]


@settings(max_examples=20)
@given(st.data(), st.sampled_from(["random", "one color", "sorted", "permutation"]), st.integers(0, 99))
def test_finds_secrets_of_any_shape(name, data, shape, seed):
    game = data.draw(st.sampled_from(games_of(name, BOARDS)))
    play(game, shaped_secret(game, shape, np.random.default_rng(seed)), name, seed)


def test_a_seed_fixes_the_guesses(name):
    def guesses(game):
        seen = []
        secret = game.random_secret(np.random.default_rng(1))
        play(
            game,
            secret,
            name,
            seed=5,
            observer=lambda breaker: breaker.done or seen.append(list(breaker.ask())),
        )
        return seen

    for game in games_of(name, [(4, 5)])[:2]:
        assert guesses(game) == guesses(game)


def test_never_rules_out_the_true_color(name):
    for game in games_of(name, [(5, 4), (3, 9)]):
        secret = game.random_secret(np.random.default_rng(2))

        def look(breaker, game=game, secret=secret):
            if (candidates := breaker.candidates()) is not None:
                assert candidates.shape == (game.positions, game.colors)
                assert candidates[np.arange(game.positions), secret].all()
            assert breaker.progress() is None or 0 <= breaker.progress() <= 1

        play(game, secret, name, observer=look)


@settings(max_examples=25)
@given(st.data(), st.integers(0, 999))
def test_one_wrong_answer_never_gives_a_wrong_secret(name, data, seed):
    game = data.draw(st.sampled_from(games_of(name, [(2, 7), (4, 4), (5, 3), (11, 2)])))
    secret = game.random_secret(np.random.default_rng(seed))
    honest_guesses = play(game, secret, name, seed).guesses
    when = data.draw(st.integers(1, honest_guesses))
    black = data.draw(st.integers(0, game.positions - 1))
    lie = black if game.black_only else (black, data.draw(st.integers(0, game.positions - black)))
    referee = Referee(game, secret, limit=20 * honest_guesses + 1000)

    def liar(guess):
        truth = referee(guess)
        if referee.guesses != when:
            return truth
        assume(lie != truth)
        referee.won = False
        return lie

    try:
        found = blackpeg.crack(game, liar, name, seed).secret
    except blackpeg.InconsistentAnswers:
        return
    assert found.tolist() == secret.tolist()
