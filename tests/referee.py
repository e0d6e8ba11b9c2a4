"""A codemaker for tests that shares no code with the package."""

from collections import Counter

import numpy as np

import blackpeg


def plain_score(secret, guess):
    secret, guess = np.asarray(secret).tolist(), np.asarray(guess).tolist()
    black = sum(a == b for a, b in zip(secret, guess, strict=True))
    return black, (Counter(secret) & Counter(guess)).total() - black


class Referee:
    """Keeps the secret, refuses illegal guesses and counts the rest."""

    def __init__(self, game, secret, limit=1_000_000):
        self.game, self.secret, self.limit = game, np.asarray(secret), limit
        self.guesses, self.won = 0, False

    def __call__(self, guess):
        assert not self.won, "a guess came after the winning one"
        assert guess.shape == self.secret.shape
        assert 0 <= guess.min() <= guess.max() < self.game.colors
        assert not self.game.distinct_guesses or len(set(guess.tolist())) == len(guess)
        self.guesses += 1
        assert self.guesses <= self.limit, "the game does not end"
        black = int((guess == self.secret).sum())
        self.won = black == len(guess)
        return black if self.game.black_only else plain_score(self.secret, guess)


def play(game, secret, strategy="auto", seed=0, **keywords):
    """Crack the secret, and check the result against the referee."""
    referee = Referee(game, secret)
    result = blackpeg.crack(game, referee, strategy, seed, **keywords)
    assert referee.won
    assert result.secret.tolist() == list(secret)
    assert result.guesses == referee.guesses == sum(phase.guesses for phase in result.phases)
    return result
