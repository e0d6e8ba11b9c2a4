"""Means and confidence intervals."""

import math
import statistics
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from blackpeg.experiments.trials import Contender, Outcome
from blackpeg.game import Game


class Estimate(NamedTuple):
    """A mean, and half the width of its 95% interval by Student's t. One value has no interval."""

    mean: float
    margin: float | None


def estimate(values: Sequence[float]) -> Estimate:
    from scipy.special import stdtrit

    if len(values) == 1:
        return Estimate(values[0], None)
    standard_error = statistics.stdev(values) / math.sqrt(len(values))
    return Estimate(statistics.fmean(values), float(stdtrit(len(values) - 1, 0.975)) * standard_error)


@dataclass(frozen=True)
class Summary:
    """The games of one contender on one board. Estimates are over those that were won, so there must be one."""

    game: Game
    contender: Contender
    outcomes: list[Outcome]

    @property
    def won(self) -> list[Outcome]:
        return [outcome for outcome in self.outcomes if outcome.status == "ok"]

    @property
    def guesses(self) -> Estimate:
        return estimate([outcome.guesses or 0 for outcome in self.won])

    @property
    def seconds(self) -> float:
        return statistics.fmean(outcome.seconds for outcome in self.won)

    @property
    def phases(self) -> dict[str, Estimate]:
        longest_first = sorted(self.won, key=lambda outcome: -len(outcome.phases))
        names = dict.fromkeys(name for outcome in longest_first for name in outcome.phases)
        return {name: estimate([outcome.phases.get(name, 0) for outcome in self.won]) for name in names}


def summarize(outcomes: Iterable[Outcome]) -> list[Summary]:
    """From the smallest board up."""
    groups = defaultdict(list)
    for outcome in outcomes:
        groups[outcome.trial.game, outcome.trial.contender].append(outcome)
    summaries = [Summary(game, contender, group) for (game, contender), group in groups.items()]
    return sorted(summaries, key=lambda each: (each.game.positions, each.game.colors, str(each.game), each.contender))
