"""Static play: all guesses are fixed beforehand, and their answers must identify the secret.

>>> from blackpeg import Game
>>> game = Game(200, 4, black_only=True)
>>> guesses = design(game).guesses
>>> secret = [0, 1, 2, 3] * 50
>>> decode(game, guesses, answers(game, guesses, secret)).secret.tolist() == secret
True
"""

from blackpeg.static.checking import Verdict, check
from blackpeg.static.codes import answers
from blackpeg.static.decoding import Decoding, decode
from blackpeg.static.designing import GuessSet, design

__all__ = ["Decoding", "GuessSet", "Verdict", "answers", "check", "decode", "design"]
