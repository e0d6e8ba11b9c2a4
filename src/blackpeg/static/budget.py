"""How long a search may go on."""

import math
import time

from blackpeg.arguments import check_time_limit


class Budget:
    """A number of steps of work, and a deadline. Without a deadline, every machine gets the same result.

    A step is a nanosecond or two of work.
    """

    def __init__(self, steps: float = math.inf, deadline: float = math.inf) -> None:
        self.steps, self.deadline = steps, deadline

    def spend(self, steps: float) -> None:
        self.steps -= steps

    def share(self, part: float) -> "Budget":
        """A new budget with this part of the steps, and of the time that is left."""
        now = time.monotonic()
        return Budget(part * self.steps, now + part * (self.deadline - now))

    @property
    def is_spent(self) -> bool:
        return self.steps <= 0 or time.monotonic() >= self.deadline


def deadline_after(seconds: float) -> float:
    """The reading of the clock when the seconds are over."""
    check_time_limit(seconds)
    return time.monotonic() + seconds
