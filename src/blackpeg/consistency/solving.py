"""The codes that fit a list of clues: by listing or backtracking where that is quick, and by CP-SAT elsewhere."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from blackpeg.arguments import check_time_limit, whole_number
from blackpeg.consistency import exact
from blackpeg.consistency.belief import decode_by_belief
from blackpeg.consistency.exact import Solutions
from blackpeg.consistency.listing import all_secrets, can_list, fitting
from blackpeg.consistency.sums import backtracked
from blackpeg.errors import InvalidInput, blamed_on
from blackpeg.game import Answer, Clue, Code, Game, check_game, could_be_secret

MAX_SOLUTIONS = 10_000_000


def solve(
    game: Game,
    clues: Iterable[tuple[ArrayLike, int | Sequence[int]]],
    limit: int = 100,
    *,
    time_limit: float | None = None,
) -> Solutions:
    """Up to `limit` codes that would give each guess its answer. A peg of −1 in a guess is a blank.

    Clues that contradict each other are no error: no code fits them. A search is given up after `time_limit` seconds,
    and its result is then not `complete`.

    >>> found = solve(Game(4, 6), [([0, 0, 1, 1], (1, 0))], limit=2)
    >>> found.codes, found.complete, found.count
    (array([[0, 2, 2, 2],
           [0, 2, 2, 3]]), False, 256)
    """
    check_game(game)
    if not 0 <= whole_number(limit, "the limit") <= MAX_SOLUTIONS:
        raise InvalidInput(f"the limit must be from 0 to {MAX_SOLUTIONS:,}, not {limit:,}")
    if time_limit is not None:
        check_time_limit(time_limit)
    checked = checked_clues(game, clues)
    codes = fitting(game, all_secrets(game), checked) if can_list(game) else backtracked(game, checked)
    if codes is not None:
        return Solutions(codes[:limit].astype(np.int64), len(codes), count_is_exact=True)
    found = exact.search(game, checked, limit=limit, time_limit=time_limit)
    if not found.count and not found.count_is_exact and (code := _believed(game, checked)) is not None:
        return Solutions(code[None][:limit], 1, count_is_exact=False)
    return found


def _believed(game: Game, clues: list[Clue]) -> Code | None:
    """Very many clues are hard for CP-SAT and easy for belief propagation, which proves nothing about other codes."""
    guesses = np.array([guess for guess, _ in clues]).reshape(-1, game.positions)
    blacks = np.array([answer.black for _, answer in clues])
    code = decode_by_belief(guesses, blacks, exact.open_cells(game, clues)) if clues else None
    return code if code is not None and could_be_secret(game, code, clues) else None


def checked_clues(game: Game, clues: Iterable[Any]) -> list[Clue]:
    """The clues as arrays and `Answer`s, or `InvalidInput`. An answer that no code would give is let through."""
    checked = []
    for number, clue in enumerate(clues, start=1):
        with blamed_on(f"clue {number}"):
            if not isinstance(clue, tuple | list) or len(clue) != 2:
                raise InvalidInput("it must be a pair of a guess and an answer")
            checked.append((_checked_guess(game, clue[0]), _checked_answer(game, clue[1])))
    return checked


def _checked_guess(game: Game, guess: Any) -> Code:
    """A clue's guess may hold blanks, and may repeat colors in any game."""
    try:
        pegs = np.asarray(guess)
    except ValueError:
        raise InvalidInput("the guess must be a flat list of whole numbers") from None
    is_blank = pegs == -1 if pegs.dtype.kind == "i" else False
    checked = Game(game.positions, game.colors).checked_guess(pegs + is_blank if np.any(is_blank) else pegs)
    return checked - is_blank


def _checked_answer(game: Game, answer: Any) -> Answer:
    counts = np.asarray(answer, dtype=object).ravel().tolist()
    if len(counts) != 2 and not (game.black_only and len(counts) == 1):
        raise InvalidInput(f"the answer must be {'black' if game.black_only else '(black, white)'}, not {answer!r:.40}")
    pegs = Answer(*(whole_number(count, "a number of pegs") for count in counts))
    if not 0 <= min(pegs) <= max(pegs) <= game.positions:
        raise InvalidInput(f"a number of pegs must be from 0 to {game.positions}, but the answer is {answer!r:.40}")
    return Answer(pegs.black) if game.black_only else pegs
