"""Numbers read as the sets of their binary digits: the arithmetic behind Lindström's weighings and doubling."""

import functools

import numpy as np
from numpy.typing import NDArray

Numbers = NDArray[np.int64]


@functools.lru_cache(maxsize=4096)
def subsets_of(number: int) -> Numbers:
    """All subsets of the number, in rising order.

    >>> subsets_of(0b101)
    array([0, 1, 4, 5])
    """
    return np.flatnonzero(np.arange(number + 1) & ~number == 0)


def subset_ranks(number: int, sets: Numbers) -> Numbers:
    """For each set, where its intersection with `number` stands in `subsets_of` that set."""
    ranks = np.zeros_like(sets)
    for bit in range(number.bit_length()):
        if number >> bit & 1:
            ranks |= (sets >> bit & 1) << np.bitwise_count(sets & ((1 << bit) - 1))
    return ranks


def sign_by_size(sets: Numbers) -> Numbers:
    """+1 for each set of odd size, and −1 for each of even size."""
    return 2 * (np.bitwise_count(sets) & 1).astype(np.int64) - 1


def rank_among_odd(ranks: Numbers) -> Numbers:
    """From a subset's rank among all subsets to that among those of odd size. The even ones come last."""
    return np.where(np.bitwise_count(ranks) & 1, ranks >> 1, np.iinfo(np.int64).max)


def mobius(values: Numbers) -> Numbers:
    """For every set, the sum of the values on its odd subsets less that on its even ones."""
    spectrum = np.zeros(1 << (len(values) - 1).bit_length(), dtype=np.int64)
    spectrum[: len(values)] = -values
    for bit in range(len(spectrum).bit_length() - 1):
        pairs = spectrum.reshape(-1, 2, 1 << bit)
        np.subtract(pairs[:, 0], pairs[:, 1], out=pairs[:, 1])
    return spectrum[: len(values)]
