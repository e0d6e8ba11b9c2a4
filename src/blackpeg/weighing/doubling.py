"""Doubling: m signed weighings answer m questions of any size, and about m/2 · log₂ m bits besides.

To learn a and b, weigh a + b and a − b. The two readings have the same parity, so a coin c of weight 0 or 1 can ride
along in one of them for free (Cantor and Mills). Doing this d times over gives a Hadamard matrix, and each time half
a bit more per weighing.

It is written here in the closed form of `lindstrom`, which takes any m and riders of any radix. Weighings and slots
are numbered 0 to m − 1. The riders are the coins of Lindström's slots. The question of slot a is added in weighing x
if x ∩ a has odd size, and subtracted otherwise. That doubles its place value, and makes it one more digit on top.
"""

import functools
import itertools
import math
import operator
from collections.abc import Generator, Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from blackpeg.errors import InconsistentAnswers
from blackpeg.weighing.subsets import mobius, rank_among_odd, sign_by_size, subset_ranks, subsets_of

Signs: TypeAlias = NDArray[np.int8]
"""For each item, whether it is added (+1), subtracted (−1) or left out (0)."""


def spare_room(slot: int) -> int:
    """The greatest product of radices that can ride in a slot."""
    return 1 << slot.bit_count()


def doubling(radices: Sequence[Sequence[int]]) -> Generator[Signs, int, list[list[int]]]:
    """Find, with one weighing a slot, each slot's riders (from 0 to below their radices) and then its question.

    The signs list the items in that order too, slot after slot. A rider is never subtracted.

    >>> from blackpeg.weighing import run
    >>> run(doubling([[], [2]]), lambda signs: signs @ np.array([-7, 1, 30]))
    [[-7], [1, 30]]
    """
    slots = len(radices)
    if slots == 1:
        return [[(yield np.ones(1, dtype=np.int8))]]
    place_values = [_place_values(slot, riders) for slot, riders in enumerate(radices)]
    slot_of = np.repeat(np.arange(slots), [len(riders) + 1 for riders in radices])
    place_value = np.array([value for values in place_values for value in (*values, 0)], dtype=np.int16)
    questions = np.flatnonzero(place_value == 0)
    rider_ranks, question_signs = _tables(1 << (slots - 1).bit_length())
    readings = []
    for weighing in range(slots):
        signs = (rider_ranks[weighing, slot_of] < place_value).view(np.int8)
        signs[questions] = question_signs[weighing, :slots]
        readings.append((yield signs))

    spectrum = mobius(np.array(readings))
    found = []
    for slot in reversed(range(slots)):
        found.append(_digits(int(spectrum[slot]), radices[slot], spare_room(slot)))
        spectrum[subsets_of(slot)] -= found[-1] @ _spectra(spare_room(slot), place_values[slot])
    return found[::-1]


@functools.cache
def _tables(size: int) -> tuple[NDArray[np.int16], Signs]:
    """Weighings × slots: the place value above which a rider takes part, and the question's sign."""
    rider_ranks, question_signs = np.empty((size, size), dtype=np.int16), np.empty((size, size), dtype=np.int8)
    for weighing in range(size):
        ranks = subset_ranks(weighing, np.arange(size))
        rider_ranks[weighing], question_signs[weighing] = rank_among_odd(ranks).clip(max=size), sign_by_size(ranks)
    return rider_ranks, question_signs


@functools.lru_cache(maxsize=1024)
def _spectra(room: int, place_values: tuple[int, ...]) -> NDArray[np.int64]:
    """What a unit of each item of a slot adds to the spectrum, at the slot's subsets."""
    ranks = np.arange(room)
    columns = [(rank_among_odd(ranks) < value).astype(np.int64) for value in place_values] + [sign_by_size(ranks)]
    return np.array([mobius(column) for column in columns])


def _place_values(slot: int, radices: Sequence[int]) -> tuple[int, ...]:
    if math.prod(radices) > spare_room(slot) or min(radices, default=2) < 2:
        raise ValueError(f"slot {slot} cannot hold the radices {radices}")
    return tuple(itertools.accumulate(radices, operator.mul, initial=1))[:-1]


def _digits(value: int, radices: Sequence[int], room: int) -> list[int]:
    question, value = divmod(value, room)
    digits = []
    for radix in radices:
        value, digit = divmod(value, radix)
        digits.append(digit)
    if value:
        raise InconsistentAnswers("no weights give these sums")
    return [*digits, question]
