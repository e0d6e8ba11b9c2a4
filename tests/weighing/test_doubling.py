import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from blackpeg import InconsistentAnswers
from blackpeg.weighing import Design, run
from blackpeg.weighing.doubling import doubling, spare_room
from blackpeg.weighing.grouped import grouped


def weighed(radices, values):
    """What doubling finds, and the signs that it used."""
    flat, rows = np.array([*itertools.chain(*values)]), []
    found = run(doubling(radices), lambda signs: rows.append(signs) or int(signs @ flat))
    return found, np.array(rows)


@pytest.mark.parametrize("depth", range(6))
def test_serves_what_cantor_and_mills_promise(depth):
    radices = [[2] * slot.bit_count() for slot in range(2**depth)]
    rng = np.random.default_rng(depth)
    values = [[*rng.integers(2, size=len(riders)).tolist(), int(rng.integers(-99, 99))] for riders in radices]
    found, signs = weighed(radices, values)
    assert found == values
    assert signs.shape == (2**depth, 2**depth + depth * 2**depth // 2)

    is_question = np.isin(np.arange(signs.shape[1]), np.cumsum([len(each) for each in values]) - 1)
    hadamard = signs[:, is_question].astype(int)
    assert (hadamard.T @ hadamard == 2**depth * np.eye(2**depth)).all()
    assert (signs[:, ~is_question] >= 0).all()


@given(st.integers(1, 70), st.integers(0, 999))
def test_takes_any_number_of_slots_and_mixed_radices(slots, seed):
    rng = np.random.default_rng(seed)
    radices = []
    for slot in range(slots):
        drawn = rng.integers(2, 6, size=6)
        radices.append(drawn[drawn.cumprod() <= spare_room(slot)].tolist())
    values = [[*(int(rng.integers(radix)) for radix in riders), int(rng.integers(-50, 50))] for riders in radices]
    assert weighed(radices, values)[0] == values


def test_notices_a_rider_out_of_its_range():
    with pytest.raises(InconsistentAnswers):
        weighed([[], [], [], [3]], [[0], [0], [0], [3, 0]])


def test_refuses_riders_that_do_not_fit():
    with pytest.raises(ValueError, match="slot 1"):
        weighed([[], [3]], [[0], [0, 0]])


def grouped_weighings(weights, seed=0):
    weights, asked = np.array(weights, dtype=int), []
    scheme = grouped(len(weights), np.random.default_rng(seed))
    found = run(scheme, lambda chosen: asked.append(chosen) or int(weights[chosen].sum()))
    assert found.tolist() == weights.tolist()
    return len(asked)


@pytest.mark.parametrize("coins", [0, 1, 2, 7])
def test_grouped_decodes_every_small_instance(coins):
    assert max(map(grouped_weighings, itertools.product((0, 1), repeat=coins))) <= coins


@pytest.mark.parametrize("share", [0.0, 0.05, 0.5, 1.0])
def test_grouped_beats_fixed_weighings(share):
    weights = np.random.default_rng(1).random(500) < share
    assert grouped_weighings(weights) < len(Design(500))
