"""The two schemes that know no bound on a single coin."""

import itertools
import math
from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from blackpeg import InconsistentAnswers, InvalidInput
from blackpeg.weighing import bounded_total, random_subsets, run
from blackpeg.weighing.random_subsets import CONSTANT, determined_weights, weighing_count

each_scheme = pytest.mark.parametrize("scheme", [bounded_total, random_subsets])


def weighings_needed(scheme, weights, **keywords):
    weights, seen = np.array(weights, dtype=int), []

    def scale(chosen):
        assert (chosen.dtype, chosen.shape) == (bool, weights.shape)
        seen.append(chosen)
        return weights[chosen].sum()

    assert run(scheme(len(weights), **keywords), scale).tolist() == weights.tolist()
    return len(seen)


def instances(coins, total):
    """Every way to spread the total over the coins."""
    spreads = itertools.combinations_with_replacement(range(coins), total)
    return np.array([np.bincount(np.array(spread, dtype=int), minlength=coins) for spread in spreads])


@pytest.mark.parametrize(("scheme", "heaviest"), [(bounded_total, 4), (random_subsets, 3)])
@pytest.mark.parametrize("coins", range(1, 9))
def test_decodes_every_small_instance(scheme, heaviest, coins):
    for total in range(heaviest + 1):
        for weights in instances(coins, total):
            weighings_needed(scheme, weights)


@each_scheme
@given(st.lists(st.sampled_from([0, 0, 0, 0, 1, 1, 2, 7, 1000]), max_size=40))
def test_decodes_uneven_weights(scheme, weights):
    weighings_needed(scheme, weights)


@each_scheme
def test_a_known_total_saves_one_weighing(scheme):
    weights = [0, 3, 0, 0, 1, 0, 2]
    assert weighings_needed(scheme, weights, total=6) == weighings_needed(scheme, weights) - 1


@pytest.mark.parametrize("coins", [16, 100, 1024, 5000])
@pytest.mark.parametrize("shape", ["random", "even", "one heavy coin"])
def test_half_as_much_weight_as_coins_takes_m_over_log_m_weighings(coins, shape):
    total = coins // 2
    holders = {
        "random": np.random.default_rng(0).integers(coins, size=total),
        "even": np.arange(total) * 2,
        "one heavy coin": np.full(total, 5),
    }[shape]
    needed = weighings_needed(bounded_total, np.bincount(holders, minlength=coins), total=total)
    assert needed <= 5 * coins / math.log2(coins)


@pytest.mark.parametrize("coins", [4, 16, 128])
def test_f_of_m_random_weighings_mostly_suffice(coins):
    """Algorithm 1 counts on a chance of one half."""
    rng = np.random.default_rng(0)
    rounds = [weights for weights in rng.poisson(1 / 4, (20, coins)) if weights.sum() <= coins / 2]
    decided = 0
    for weights in rounds:
        subsets = rng.integers(2, size=(weighing_count(coins, CONSTANT), coins), dtype=bool)
        if (found := determined_weights(subsets, list(subsets @ weights), weights.sum())) is not None:
            assert found.tolist() == weights.tolist()
            decided += 1
    assert decided >= len(rounds) / 2


def test_sums_that_two_instances_share_are_never_decided():
    everything = instances(7, 3)
    outcomes = Counter()
    for seed in range(2):
        subsets = np.random.default_rng(seed).integers(2, size=(5, 7), dtype=bool)
        all_sums = everything @ subsets.T
        for weights, sums in zip(everything, all_sums, strict=True):
            found = determined_weights(subsets, list(sums), 3)
            assert found is None or found.tolist() == weights.tolist()
            outcomes["shared" if (all_sums == sums).all(axis=1).sum() > 1 else "own", found is not None] += 1
    assert outcomes["shared", True] == 0
    assert min(outcomes["shared", False], outcomes["own", True]) > 20


@each_scheme
@pytest.mark.parametrize("reading", [-1, 4])
def test_impossible_readings_are_refused(scheme, reading):
    with pytest.raises(InconsistentAnswers):
        run(scheme(20, total=3), lambda chosen: reading)


@each_scheme
@pytest.mark.parametrize(("coins", "total"), [(-1, 0), (2.5, 1), (10**7, 1), (3, -1), (3, 1.5), (3, 10**20), (0, 1)])
def test_refuses_wrong_arguments(scheme, coins, total):
    with pytest.raises(InvalidInput):
        next(scheme(coins, total=total))
