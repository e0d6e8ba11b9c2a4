"""The tree with the least total or the least worst case, by branch and bound, for as long as the caller allows."""

import math
import time
from collections.abc import Callable
from concurrent import futures
from dataclasses import dataclass
from typing import Literal, TypeAlias

from numpy.typing import ArrayLike

from blackpeg._native.growing import ANY_DEPTH, INFEASIBLE, MAX_GUESSES
from blackpeg.arguments import check_time_limit, thread_count, whole_number
from blackpeg.errors import BlackpegError, InvalidInput
from blackpeg.game import Game
from blackpeg.trees.branches import check_size, checked_opening, workers
from blackpeg.trees.building import build
from blackpeg.trees.goals import Goal, LeastTotal, LeastWorst
from blackpeg.trees.openings import Engine
from blackpeg.trees.tree import Tree

MAX_SEARCH_CODES = MAX_GUESSES

_REPORT_SECONDS = 0.2

GoalName: TypeAlias = Literal["total", "worst"]


class NoTree(BlackpegError):
    """No tree wins within `max_depth` guesses, or none was found in time."""


@dataclass(frozen=True)
class Optimum:
    """The best tree that a search has found, and a proved lower bound on the total or the worst case of any tree."""

    tree: Tree
    lower_bound: int
    proved: bool
    """Whether the tree meets the bound. If not, the search was cut short."""
    interrupted: bool = False
    """Whether Ctrl-C cut it short."""


def optimize(
    game: Game,
    goal: GoalName = "total",
    *,
    max_depth: int | None = None,
    first: ArrayLike | None = None,
    consistent_only: bool = False,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: Callable[[Optimum], None] | None = None,
) -> Optimum:
    """Search for the best tree among those that the options allow. A finished search always gives the same tree.

    After `time_limit` seconds, or on Ctrl-C, it returns the best so far. `progress` sees that a few times a second.
    """
    check_size(game, MAX_SEARCH_CODES, "a search")
    _check_options(goal, max_depth, time_limit)
    deadline = time.monotonic() + (math.inf if time_limit is None else time_limit)
    engine = Engine(game, checked_opening(game, first, consistent_only), bool(consistent_only))
    rule = "entropy" if goal == "total" and max_depth is None else "knuth"
    start = build(game, rule, first=first, consistent_only=consistent_only, threads=threads)
    search = (LeastTotal if goal == "total" else LeastWorst)(engine, start, min(max_depth or ANY_DEPTH, ANY_DEPTH))

    def report() -> None:
        if progress and (optimum := _so_far(search)):
            progress(optimum)

    try:
        with workers(thread_count(threads), engine.stop) as pool:
            _run(search, pool, deadline, report)
    except KeyboardInterrupt:
        if optimum := _so_far(search, interrupted=True):
            return optimum
        raise
    if optimum := _so_far(search):
        return optimum
    if search.lower_bound() >= INFEASIBLE:
        raise NoTree(f"no tree wins within {max_depth} guesses")
    raise NoTree(f"no tree that wins within {max_depth} guesses was found in time, but there may be one")


def _run(search: Goal, pool: futures.Executor, deadline: float, report: Callable[[], None]) -> None:
    next_report = time.monotonic() + _REPORT_SECONDS
    for tasks in search.rounds():
        pending = {pool.submit(task) for task in tasks}
        while pending:
            now = time.monotonic()
            if now >= deadline:
                return
            if now >= next_report:
                next_report = now + _REPORT_SECONDS
                report()
            done, pending = futures.wait(pending, min(deadline, next_report) - now)
            for future in done:
                future.result()


def _so_far(search: Goal, *, interrupted: bool = False) -> Optimum | None:
    tree, bound = search.best(), search.lower_bound()
    return Optimum(tree, bound, bound == search.value(tree), interrupted) if tree else None


def _check_options(goal: str, max_depth: int | None, time_limit: float | None) -> None:
    if goal not in ("total", "worst"):
        raise InvalidInput(f"the goal must be 'total' or 'worst', not {goal!r:.40}")
    if max_depth is not None and whole_number(max_depth, "the greatest depth") < 1:
        raise InvalidInput(f"the greatest depth must be at least 1, not {max_depth}")
    if time_limit is not None:
        check_time_limit(time_limit)
