"""What a strategy tells those who watch it. Nothing here changes its guesses."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Fact: TypeAlias = int | float | str
Candidates: TypeAlias = NDArray[np.bool_]
"""Positions × colors: whether the color is still possible at the position."""


@dataclass
class Phase:
    """A stretch of a game: what it was for, what it cost, and what the strategy noted about it."""

    name: str
    guesses: int = 0
    facts: dict[str, Fact] = field(default_factory=dict)


class Report:
    """The strategy's side of progress bars, `--explain` and the web page."""

    def __init__(self) -> None:
        self.phases: list[Phase] = []
        self.candidates: Callable[[], Candidates] | None = None
        self.bits_left: Callable[[], float] | None = None

    def begin(self, name: str, **facts: Fact) -> None:
        """Start a phase. Guesses count toward it until the next one begins."""
        self.phases.append(Phase(name, facts=facts))

    def note(self, **facts: Fact) -> None:
        """Add or update facts about the current phase."""
        self.phases[-1].facts.update(facts)

    def expose(
        self,
        *,
        candidates: Callable[[], Candidates] | None = None,
        bits_left: Callable[[], float] | None = None,
    ) -> None:
        """Offer views of what is known, in place of earlier ones. They run only when somebody looks."""
        self.candidates, self.bits_left = candidates, bits_left
