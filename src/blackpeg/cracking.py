"""A whole game in one call."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from blackpeg.codebreaker import Codebreaker
from blackpeg.errors import CodemakerFailed
from blackpeg.game import Code, Game
from blackpeg.strategies.protocol import Strategy
from blackpeg.strategies.report import Phase

Codemaker: TypeAlias = Callable[[Code], int | Sequence[int]]
"""From a guess to `black`, or to `(black, white)`."""


@dataclass(frozen=True, eq=False)
class Result:
    """A finished game. `guesses` includes the winning one."""

    secret: Code
    guesses: int
    phases: list[Phase]


def crack(
    game: Game,
    codemaker: Codemaker,
    strategy: str | Strategy = "auto",
    seed: int = 0,
    *,
    options: Mapping[str, object] | None = None,
    observer: Callable[[Codebreaker], object] | None = None,
) -> Result:
    """Find the codemaker's secret. `observer` is shown the codebreaker before each guess, and after the win.

    >>> secret = np.array([1, 0, 0, 1, 1])
    >>> crack(Game(5, 2, black_only=True), lambda guess: (guess == secret).sum()).secret
    array([1, 0, 0, 1, 1])
    """
    breaker = Codebreaker(game, strategy, seed, options=options)
    while breaker.secret is None:
        guess = breaker.ask()
        if observer:
            observer(breaker)
        breaker.tell(*_pegs(codemaker(guess), breaker.guesses + 1))
    if observer:
        observer(breaker)
    return Result(breaker.secret, breaker.guesses, breaker.phases)


def _pegs(reply: object, number: int) -> Sequence[int]:
    if isinstance(reply, np.ndarray | np.generic):
        reply = reply.tolist()
    pegs = reply if isinstance(reply, tuple | list) else (reply,)
    if len(pegs) not in (1, 2) or not all(isinstance(count, int | np.integer) for count in pegs):
        raise CodemakerFailed(f"guess {number}: the reply {reply!r:.60} is neither black nor (black, white)")
    return [int(count) for count in pegs]
