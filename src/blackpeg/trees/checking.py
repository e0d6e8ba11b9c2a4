"""Replaying a tree. It shares no code with the kernels, so that it can vouch for them."""

import itertools
import operator
from collections import Counter
from collections.abc import Callable

from blackpeg.errors import BlackpegError, InvalidInput
from blackpeg.game import Answer, Game
from blackpeg.trees.branches import check_size
from blackpeg.trees.tree import MAX_DEPTH, Node, Tree

Pegs = tuple[int, ...]


class SecretMissed(BlackpegError):
    """A tree has no branch for the last of the `clues` that `secret` gives."""

    def __init__(
        self, secret: Pegs, clues: list[tuple[Pegs, Answer]], *, spell: Callable[[Pegs], str] = str, advice: str = ""
    ) -> None:
        self.secret, self.clues = secret, clues
        route = ", then ".join(f"{spell(guess)} gets {tuple(answer)}" for guess, answer in clues)
        super().__init__(f"the tree misses the secret {spell(secret)}: {route}, and no guess follows{advice}")


def check(game: Game, root: Node) -> Tree:
    """Play every secret through the nodes, and return them as a tree, or raise `SecretMissed` for the first that fails.

    >>> check(Game(1, 2), Node((0,), {Answer(0, 0): Node((1,))})).total
    3
    """
    check_size(game)
    if not isinstance(root, Node):
        raise InvalidInput(f"the root must be a Node, such as a tree's `root`, not {root!r:.40}")
    colors, n = range(game.colors), game.positions
    secrets = itertools.permutations(colors, n) if game.distinct_secret else itertools.product(colors, repeat=n)
    legal: set[Pegs] = set()
    histogram = Counter(_guesses_to_win(game, root, secret, legal) for secret in secrets)
    return Tree(game, tuple(root.guess), histogram, lambda: root)


def _guesses_to_win(game: Game, node: Node, secret: Pegs, legal: set[Pegs]) -> int:
    clues: list[tuple[Pegs, Answer]] = []
    while len(clues) < MAX_DEPTH:
        guess = tuple(node.guess)
        if guess == secret:
            return len(clues) + 1
        if guess not in legal:
            game.checked_guess(guess)
            legal.add(guess)
        answer = _plain_answer(secret, guess, game.black_only)
        clues.append((guess, answer))
        if answer not in node.branches:
            raise SecretMissed(secret, clues)
        node = node.branches[answer]
    raise InvalidInput(f"the tree is too deep: the limit is {MAX_DEPTH} guesses")


def _plain_answer(secret: Pegs, guess: Pegs, black_only: bool) -> Answer:
    """`score` for short tuples, on which NumPy takes ten times as long."""
    black = sum(map(operator.eq, secret, guess))
    if black_only:
        return Answer(black)
    return Answer(black, sum(min(secret.count(color), guess.count(color)) for color in set(guess)) - black)
