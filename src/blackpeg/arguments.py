"""Checks of the arguments that many public functions take."""

import contextlib
import math
import numbers
import operator
import os
from typing import Any

from blackpeg.errors import InvalidInput

MAX_THREADS = 1024


def whole_number(value: Any, name: str) -> int:
    """The value as an int, or `InvalidInput`. Floats and booleans are refused."""
    if not isinstance(value, bool):
        with contextlib.suppress(TypeError):
            return operator.index(value)
    raise InvalidInput(f"{name} must be a whole number, not {value!r:.40}")


def check_seed(seed: int) -> None:
    if whole_number(seed, "the seed") < 0:
        raise InvalidInput(f"the seed must not be negative, but is {seed}")


def check_time_limit(seconds: object) -> None:
    if isinstance(seconds, bool) or not isinstance(seconds, numbers.Real) or not 0 <= float(seconds) < math.inf:
        raise InvalidInput(f"the time limit must be a number of seconds from 0 up, not {seconds!r:.40}")


def thread_count(threads: int | None) -> int:
    """All cores that this process may use, unless a number is given."""
    if threads is None:
        return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    if not 1 <= whole_number(threads, "the number of threads") <= MAX_THREADS:
        raise InvalidInput(f"the number of threads must be from 1 to {MAX_THREADS}, not {threads}")
    return threads
