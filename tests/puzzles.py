"""Made-up clues for property tests, and their solutions by brute force."""

import itertools

import numpy as np
from hypothesis import strategies as st
from referee import plain_score

from blackpeg import Answer, Game


def plain_answer(game, secret, guess):
    black, white = plain_score(secret, guess)
    return Answer(black, 0 if game.black_only else white)


def brute_force(game, clues):
    return [
        list(code)
        for code in itertools.product(range(game.colors), repeat=game.positions)
        if not game.distinct_secret or len(set(code)) == len(code)
        if all(plain_answer(game, code, guess) == answer for guess, answer in clues)
    ]


@st.composite
def puzzles(draw, *, honest=False):
    """A small game and clues with blanks. Unless `honest`, some answers are about another secret."""
    positions, colors = draw(st.integers(1, 4)), draw(st.integers(1, 4))
    distinct = colors >= positions and draw(st.booleans())
    game = Game(positions, colors, black_only=draw(st.booleans()), distinct_secret=distinct)
    rng = np.random.default_rng(draw(st.integers(0, 9999)))
    secret, clues = game.random_secret(rng), []
    for _ in range(draw(st.integers(0, 5))):
        guess = rng.integers(-1, colors, positions)
        scored = secret if honest or rng.random() < 0.7 else game.random_secret(rng)
        clues.append((guess, plain_answer(game, scored, guess)))
    return game, clues


def random_clues(game, secret, count, rng):
    guesses = rng.integers(game.colors, size=(count, game.positions))
    return [(guess, plain_answer(game, secret, guess)) for guess in guesses]
