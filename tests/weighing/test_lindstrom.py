import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from blackpeg import InconsistentAnswers, InvalidInput
from blackpeg.weighing import Design, lindstrom, run


def weighed(weights, most):
    weights = np.array(weights, dtype=int)
    return run(lindstrom(len(weights), most), lambda chosen: weights[chosen].sum()).tolist()


@pytest.mark.parametrize(("coins", "weighings"), [(0, 0), (1, 1), (4, 3), (12, 7), (1000, 252), (10_000, 1879)])
def test_takes_the_published_number_of_weighings(coins, weighings):
    assert len(Design(coins)) == weighings


@pytest.mark.parametrize(("coins", "most"), [(1, 1), (4, 1), (9, 1), (5, 2), (4, 3)])
def test_decodes_every_small_instance(coins, most):
    for weights in itertools.product(range(most + 1), repeat=coins):
        assert weighed(weights, most) == list(weights)


@given(st.lists(st.tuples(st.integers(0, 9), st.integers(0, 3)), max_size=120))
def test_decodes_mixed_bounds(pairs):
    weights = [weight for weight, _ in pairs]
    assert weighed(weights, np.array([weight + slack for weight, slack in pairs], dtype=int)) == weights


def test_decodes_thousands_of_coins():
    weights = np.random.default_rng(0).integers(3, size=3000).tolist()
    assert weighed(weights, 2) == weights


def test_accepts_only_sums_that_some_weights_give():
    design = Design(5)
    matrix = np.array(list(design), dtype=int)
    possible = {tuple(matrix @ weights) for weights in itertools.product((0, 1), repeat=5)}
    for sums in itertools.product(range(5), repeat=len(design)):
        if sums in possible:
            assert tuple(matrix @ design.decode(sums)) == sums
        else:
            with pytest.raises(InconsistentAnswers):
                design.decode(sums)


@pytest.mark.parametrize(("coins", "most"), [(-1, 1), (2.5, 1), (3, -1), (3, [1, 1]), (3, 1.5)])
def test_refuses_wrong_arguments(coins, most):
    with pytest.raises(InvalidInput):
        Design(coins, most)
