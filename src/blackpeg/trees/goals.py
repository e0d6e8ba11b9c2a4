"""How a search goes about each goal.

Narrow passes, which try only the most promising guesses, find good trees early. A last pass tries all, and proves.
A goal yields rounds of tasks, which may run side by side, and can be asked for its best tree at any moment.
"""

import math
from collections.abc import Callable, Generator, Iterator
from functools import partial
from typing import Protocol, TypeAlias

from blackpeg._native.growing import INFEASIBLE
from blackpeg.trees.openings import FULL_WIDTH, Engine, Opening, Subproblem
from blackpeg.trees.tree import Tree

Round: TypeAlias = list[Callable[[], None]]

_OPENINGS_TRIED = 3  # by the first narrow pass; each later one keeps the better half
_WIDENING = 3
_SECRETS_PER_STEP = 2000
_WORST_CASE_WIDTHS = (2, 8)


class Goal(Protocol):
    def rounds(self) -> Iterator[Round]: ...
    def value(self, tree: Tree) -> int: ...
    def best(self) -> Tree | None: ...
    def lower_bound(self) -> int: ...


class LeastTotal:
    """The fewest guesses over all secrets, among the trees of at most `depth` guesses."""

    def __init__(self, engine: Engine, start: Tree, depth: int) -> None:
        self._engine, self._depth = engine, depth
        self._start = start if start.worst <= depth else None
        self._openings = engine.openings(depth)
        self._solved: Opening | None = None

    def value(self, tree: Tree) -> int:
        return tree.total

    def best(self) -> Tree | None:
        # A solved opening wins ties, because only its tree is the same however the threads ran.
        leader = min(self._openings, key=lambda opening: (opening.upper, opening is not self._solved))
        return self._start if self._start and self._start.total < leader.upper else leader.tree()

    def lower_bound(self) -> int:
        return min(opening.lower for opening in self._openings)

    def rounds(self) -> Iterator[Round]:
        yield [partial(self._engine.survey, each, self._depth) for opening in self._openings for each in opening.below]
        yield from self._improving()
        limit = min(self._upper_bound() + 1, INFEASIBLE)
        for opening in self._openings:
            yield from self._proving(opening, limit)
            if opening.lower < limit:
                self._solved, limit = opening, opening.lower

    def _upper_bound(self) -> int:
        return min(self._start.total if self._start else INFEASIBLE, *(opening.upper for opening in self._openings))

    def _improving(self) -> Iterator[Round]:
        """Ever wider passes on ever fewer openings. The larger the board, the more of them pay before a proof."""
        field, width, record = self._openings[:_OPENINGS_TRIED], _WIDENING, INFEASIBLE + 1
        widest = max(_WIDENING, (field[0].game.secret_count // _SECRETS_PER_STEP) ** 2)
        while field[0].upper < record and width <= widest:
            record = field[0].upper
            yield [
                partial(self._engine.search, each, self._depth, each.upper, width)
                for opening in field
                if opening.lower < self._upper_bound()
                for each in opening.below
                if each.lower < each.upper
            ]
            field = sorted(field, key=lambda opening: opening.upper)[: (len(field) + 1) // 2]
            width *= _WIDENING

    def _proving(self, opening: Opening, limit: int) -> Iterator[Round]:
        """Solve the opening, or raise its lower bound to the limit."""
        while opening.lower < limit and (unsolved := [each for each in opening.below if not each.solved]):
            targets = _targets(unsolved, limit - opening.lower if limit < INFEASIBLE else None)
            yield [
                partial(self._engine.search, each, self._depth, min(target, each.upper + 1, INFEASIBLE), FULL_WIDTH)
                for each, target in zip(unsolved, targets, strict=True)
            ]


def _targets(problems: list[Subproblem], missing: int | None) -> list[int]:
    """Lower bounds that would add what is missing, or that are out of reach if there is no total to beat.

    A proof gets much harder as it nears the true total, so each branch is asked to close the same share of its gap.
    """
    if missing is None:
        return [INFEASIBLE] * len(problems)
    gaps = [min(each.upper - each.lower, len(each.branch.codes)) + 1 for each in problems]
    return [each.lower + math.ceil(missing * gap / sum(gaps)) for each, gap in zip(problems, gaps, strict=True)]


class LeastWorst:
    """The fewest guesses for the hardest secret, if that is at most `depth`."""

    def __init__(self, engine: Engine, start: Tree, depth: int) -> None:
        self._engine, self._depth = engine, depth
        self._start = self._best = start
        self._lower = 1
        while all(opening.lower == INFEASIBLE for opening in engine.openings(self._lower)):
            self._lower += 1

    def value(self, tree: Tree) -> int:
        return tree.worst

    def best(self) -> Tree | None:
        return self._best if self._best.worst <= self._depth else None

    def lower_bound(self) -> int:
        return self._lower if self._lower <= self._depth else INFEASIBLE

    def rounds(self) -> Iterator[Round]:
        for width in _WORST_CASE_WIDTHS:
            while self._lower < self._best.worst and (tree := (yield from self._within(self._best.worst - 1, width))):
                self._best = tree
        # Only a full search finds the same tree however the threads ran, so one goes over what the narrow ones found.
        while self._lower < self._start.worst and self._lower <= self._depth:
            if tree := (yield from self._within(self._lower, FULL_WIDTH)):
                self._best = tree
                return
            self._lower += 1

    def _within(self, depth: int, width: int) -> Generator[Round, None, Tree | None]:
        """Any tree of at most `depth` guesses. The largest branch goes first and alone, since it mostly decides."""
        for opening in self._engine.openings(depth):
            tasks: Round = [
                partial(self._engine.search, each, depth, INFEASIBLE, width, any_total=True) for each in opening.below
            ]
            if opening.lower < INFEASIBLE:
                yield tasks[:1]
            if opening.below[0].rows is not None:
                yield tasks[1:]
            if tree := opening.tree():
                return tree
        return None
