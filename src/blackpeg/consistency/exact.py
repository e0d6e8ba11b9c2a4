"""Which codes fit the clues, on a board too large to list. The question is NP-complete, so CP-SAT answers it."""

import itertools
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, TypeAlias

import numpy as np
from numpy.typing import NDArray

from blackpeg.consistency.cp_sat import new_solver, run_solver
from blackpeg.errors import UnsupportedGame
from blackpeg.game import Clue, Game

if TYPE_CHECKING:
    from ortools.sat.python import cp_model

MAX_CELLS = 250_000
"""The most pairs of a position and a color that a model may hold."""

MAX_CLUE_PEGS = 2_000_000

Choices: TypeAlias = list[dict[int, "cp_model.IntVar"]]
"""For each position and each color still possible there: whether the secret has it."""


@dataclass(frozen=True, eq=False)
class Solutions:
    """Codes that fit the clues, one a row, in lexicographic order.

    `complete` says that there are no others. No codes and not `complete` means that the search gave up.
    `count` codes fit: exactly so many if `count_is_exact`, and otherwise at least so many.
    """

    codes: NDArray[np.int64]
    count: int
    count_is_exact: bool

    @property
    def complete(self) -> bool:
        return self.count_is_exact and self.count == len(self.codes)


def search(
    game: Game,
    clues: Sequence[Clue],
    *,
    limit: int = 100,
    candidates: NDArray[np.bool_] | None = None,
    time_limit: float | None = None,
    effort: float | None = None,
) -> Solutions:
    """Up to `limit` codes that fit the clues, in whose guesses a negative peg is a blank.

    `candidates` (positions × colors) says where to look. `time_limit` bounds the search in seconds. `effort` bounds
    it by CP-SAT's count of work, in units of roughly a second, so that every machine gets the same result.
    The search goes on to look for one code past the limit, to tell whether the list is complete.

    >>> from blackpeg import Answer
    >>> clues = [(np.array([0, 0]), Answer(1)), (np.array([1, -1]), Answer(1))]
    >>> found = search(Game(2, 3, black_only=True), clues)
    >>> found.codes, found.complete
    (array([[1, 0]]), True)
    """
    check_size(game, clues, candidates)
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    choices = _add_secret(model, game, open_cells(game, clues) & (True if candidates is None else candidates))
    _add_clues(model, game, choices, clues)
    codes, exhausted = _enumerate(model, choices, limit + 1, time_limit, effort)
    kept = np.array(sorted(codes[:limit]), dtype=np.int64).reshape(-1, game.positions)
    return Solutions(kept, len(codes), exhausted)


def check_size(game: Game, clues: Sequence[Clue], candidates: NDArray[np.bool_] | None = None) -> None:
    """Refuse a question whose model would be too large."""
    cells = game.positions * game.colors if candidates is None else int(candidates.sum())
    if cells > MAX_CELLS:
        raise UnsupportedGame(f"{game} is too large to solve: the limit is {MAX_CELLS:,} for positions × colors")
    if len(clues) * game.positions > MAX_CLUE_PEGS:
        raise UnsupportedGame(f"{len(clues):,} clues are too many: the limit is {MAX_CLUE_PEGS:,} pegs in all")


def open_cells(game: Game, clues: Iterable[Clue]) -> NDArray[np.bool_]:
    """Positions × colors: what the answers of zero leave possible."""
    cells = np.ones((game.positions, game.colors), dtype=bool)
    for guess, (black, white) in clues:
        if black == 0:
            cells[np.flatnonzero(guess >= 0), guess[guess >= 0]] = False
        if black == white == 0 and not game.black_only:
            cells[:, guess[guess >= 0]] = False
    return cells


def _add_secret(model: "cp_model.CpModel", game: Game, cells: NDArray[np.bool_]) -> Choices:
    choices = [{color: model.new_bool_var("") for color in np.flatnonzero(row).tolist()} for row in cells]
    for position in choices:
        model.add_exactly_one(position.values())
    if game.distinct_secret:
        for places in _by_color(choices).values():
            model.add_at_most_one(places)
    return choices


def _by_color(choices: Choices) -> dict[int, list["cp_model.IntVar"]]:
    places: dict[int, list[cp_model.IntVar]] = {}
    for position in choices:
        for color, chosen in position.items():
            places.setdefault(color, []).append(chosen)
    return places


def _add_clues(model: "cp_model.CpModel", game: Game, choices: Choices, clues: Sequence[Clue]) -> None:
    from ortools.sat.python.cp_model import LinearExpr

    for guess, answer in clues:
        hits = [position[color] for position, color in zip(choices, guess.tolist(), strict=True) if color in position]
        model.add(LinearExpr.sum(hits) == answer.black)
    if game.black_only:
        return
    tallies = {color: _add_tally(model, places) for color, places in _by_color(choices).items()}
    for guess, answer in clues:
        colors, played = np.unique(guess, return_counts=True)
        shared = [peg for color, most in zip(colors, played, strict=True) for peg in tallies.get(color, [])[:most]]
        model.add(LinearExpr.sum(shared) == answer.black + answer.white)


def _add_tally(model: "cp_model.CpModel", places: list["cp_model.IntVar"]) -> list["cp_model.IntVar"]:
    """A color's count in unary. Its first m digits add up to min(count, m), which is what a guess earns."""
    from ortools.sat.python.cp_model import LinearExpr

    digits = [model.new_bool_var("") for _ in places]
    for fewer, more in itertools.pairwise(digits):
        model.add_implication(more, fewer)
    model.add(LinearExpr.sum(digits) == LinearExpr.sum(places))
    return digits


def _enumerate(
    model: "cp_model.CpModel", choices: Choices, most: int, time_limit: float | None, effort: float | None
) -> tuple[list[list[int]], bool]:
    """At most `most` solutions, and whether the solver proved that there are no more."""
    from ortools.sat.python import cp_model

    codes: list[list[int]] = []
    pegs = [cp_model.LinearExpr.weighted_sum(list(position.values()), list(position)) for position in choices]

    class Collector(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self) -> None:
            if len(codes) < most:
                codes.append([self.value(peg) for peg in pegs])
            if len(codes) == most:
                self.stop_search()

    solver = new_solver(time_limit)
    solver.parameters.enumerate_all_solutions = True
    if effort is not None:
        solver.parameters.max_deterministic_time = effort
    status = run_solver(solver, model, Collector())
    return codes, len(codes) < most and status in (cp_model.OPTIMAL, cp_model.INFEASIBLE)
