"""Adaptive weighing of many coins of weight 0 or 1: windows under doubling, on a scale that can only add.

Doubling needs to subtract. So first learn the total of each of m small groups of coins: weighing the rest of a group
in place of a subset then subtracts that subset, up to the total. Each group gets a window, and the coins outside
the groups are the riders.
"""

import functools
import itertools
from collections.abc import Generator, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from blackpeg.errors import InconsistentAnswers
from blackpeg.relay import relay
from blackpeg.weighing.doubling import Signs, doubling
from blackpeg.weighing.lindstrom import lindstrom
from blackpeg.weighing.scheme import Scheme, Weighing, Weights
from blackpeg.weighing.window import Prior, Window

GROUP_SIZE = 38
ROUNDS = 14
"""About how many weighings a group of that size takes. It serves only to plan for enough riders."""

T = TypeVar("T")
Weighings: TypeAlias = Generator[Weighing, int, T]


def grouped(coins: int, rng: np.random.Generator) -> Scheme:
    """Weigh coins of weight 0 or 1. It does best where both weights are common."""
    weights = np.zeros(coins, dtype=np.int64)
    waiting = rng.permutation(coins).tolist()
    while waiting:
        queue = iter(waiting)
        members = [_take(queue, size) for size in _group_sizes(len(waiting))]
        totals = yield from _weigh_groups(members, queue, weights)
        groups = [_Group(each, total, weights, rng) for each, total in zip(members, totals, strict=True)]
        while groups := [group for group in groups if group.refill()]:
            yield from _play_round(groups, queue, weights)
        waiting = list(queue)
    return weights


def _group_sizes(coins: int) -> list[int]:
    """As many groups as it takes for the riders to run out when the groups do."""
    groups = planned = 0
    while planned < coins:
        planned += GROUP_SIZE + ROUNDS * groups.bit_count()
        groups += 1
    in_groups = round(groups * GROUP_SIZE * coins / planned)
    return [(in_groups + group) // groups for group in range(groups)]


def _weigh_groups(members: list[list[int]], queue: Iterator[int], weights: Weights) -> Weighings[list[int]]:
    """The groups' totals. They are the top digits of Lindström's slots, and single coins fill the lower ones."""
    singles = _take(queue, sum(slot.bit_count() - 1 for slot in range(1, len(members) + 1)))
    items = [*members, *([coin] for coin in singles)]
    coins, item_of = _flattened(items)

    def weigh(chosen: Weighing) -> Weighings[int]:
        return (yield _weighing(coins[chosen[item_of]], len(weights)))

    found = yield from relay(lindstrom(len(items), [len(item) for item in items]), weigh)
    weights[singles] = found[len(members) :]
    return [int(total) for total in found[: len(members)]]


def _play_round(groups: list["_Group"], queue: Iterator[int], weights: Weights) -> Weighings[None]:
    riders = [_take(queue, slot.bit_count()) for slot in range(len(groups))]
    subsets: list[list[int]] = []
    rests: list[list[int]] = []
    totals: list[int] = []
    for group, its_riders in zip(groups, riders, strict=True):
        subset, rest = group.question()
        subsets += [*([rider] for rider in its_riders), subset]
        rests += [*([] for _ in its_riders), rest]
        totals += [*(0 for _ in its_riders), group.total]
    (added, added_in), (swapped, swapped_in), offsets = _flattened(subsets), _flattened(rests), np.array(totals)

    def weigh(signs: Signs) -> Weighings[int]:
        reading = yield _weighing(np.append(added[signs[added_in] > 0], swapped[signs[swapped_in] < 0]), len(weights))
        return reading - int(offsets @ (signs < 0))

    found = yield from relay(doubling([[2] * len(each) for each in riders]), weigh)
    for group, its_riders, (*digits, total) in zip(groups, riders, found, strict=True):
        weights[its_riders] = digits
        group.observe(total)


@dataclass(slots=True, eq=False)
class _Coin:
    index: int
    prior: Prior
    group: int
    negatable: bool = False


class _Group:
    """A few coins with a known total, and the window that finds their weights."""

    def __init__(self, coins: list[int], total: int, weights: Weights, rng: np.random.Generator) -> None:
        self.total = total
        """Of the coins that are still unknown."""
        self._waiting, self._weights = coins, weights
        self._open: list[_Coin] = []
        self._window: Window[_Coin] = Window(rng)

    def refill(self) -> bool:
        """Admit coins while the window has room. Returns whether any are unknown."""
        while self._waiting:
            prior = _given_total(self.total, len(self._open), len(self._waiting))
            if prior.breadth == 1 and not self._open:
                self._settle(self._waiting.pop(), int(prior.table.argmax()))
            elif self._window.has_room(prior.breadth):
                coin = _Coin(self._waiting.pop(), prior, group=len(self._waiting))
                self._window.admit(coin, given=self._open)
                self._open.append(coin)
            else:
                break
        return bool(self._open)

    def question(self) -> tuple[list[int], list[int]]:
        """The subset to weigh, and the rest of the unknown coins."""
        asked = {coin.index for coin, _ in self._window.question()}
        unknown = [coin.index for coin in self._open] + self._waiting
        return sorted(asked), [coin for coin in unknown if coin not in asked]

    def observe(self, total: int) -> None:
        for coin, weight in self._window.observe(total):
            self._open.remove(coin)
            self._settle(coin.index, weight)

    def _settle(self, coin: int, weight: int) -> None:
        self._weights[coin] = weight
        self.total -= weight


@functools.cache
def _given_total(total: int, open_coins: int, waiting_coins: int) -> Prior:
    """The next waiting coin's prior, for each sum of the open ones."""
    heavy = (total - np.arange(open_coins + 1)) / waiting_coins
    table = np.column_stack([1 - heavy, heavy])
    table[(heavy < 0) | (heavy > 1)] = 0
    if not table.any():
        raise InconsistentAnswers("no weights give these sums")
    return Prior(table, int(np.count_nonzero(table, axis=1).max()))


def _take(queue: Iterator[int], count: int) -> list[int]:
    return list(itertools.islice(queue, count))


def _flattened(items: Sequence[list[int]]) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """All the coins of the items, and for each the index of its item."""
    coins = np.fromiter(itertools.chain.from_iterable(items), dtype=np.int64)
    return coins, np.repeat(np.arange(len(items)), [len(item) for item in items])


def _weighing(chosen: NDArray[np.int64], coins: int) -> Weighing:
    on_scale = np.zeros(coins, dtype=bool)
    on_scale[chosen] = True
    return on_scale
