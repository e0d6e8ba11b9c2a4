import numpy as np
import pytest

from blackpeg._native import belief as kernel
from blackpeg.consistency.belief import decode_by_belief, eliminate_by_zeros


def random_game(n, k, guesses, seed=0):
    rng = np.random.default_rng(seed)
    secret, played = rng.integers(k, size=n), rng.integers(k, size=(guesses, n), dtype=np.uint8)
    return secret, played, (played == secret).sum(axis=1), np.ones((n, k), dtype=bool)


@pytest.mark.parametrize(("n", "k", "guesses"), [(256, 2, 160), (256, 16, 750), (128, 128, 1000), (5, 200, 1200)])
def test_decodes_random_guesses(n, k, guesses):
    secret, *clues = random_game(n, k, guesses)
    assert decode_by_belief(*clues).tolist() == secret.tolist()


def test_keeps_to_the_candidates():
    rng = np.random.default_rng(1)
    colors = rng.permuted(np.tile(np.arange(100), (100, 1)), axis=1)[:, :4]
    candidates = np.zeros((100, 100), dtype=bool)
    np.put_along_axis(candidates, colors, True, axis=1)
    secret, guesses = colors[:, 0], colors[np.arange(100), rng.integers(4, size=(140, 100))]
    assert decode_by_belief(guesses, (guesses == secret).sum(axis=1), candidates).tolist() == secret.tolist()


def test_a_blank_matches_nothing():
    secret, guesses, _, candidates = random_game(40, 5, 200)
    guesses = np.where(np.random.default_rng(2).random(guesses.shape) < 0.5, -1, guesses.astype(int))
    assert decode_by_belief(guesses, (guesses == secret).sum(axis=1), candidates).tolist() == secret.tolist()


def test_returns_no_code_that_contradicts_a_clue():
    _, guesses, blacks, candidates = random_game(64, 4, 200)
    blacks[-1] += 1
    assert decode_by_belief(guesses, blacks, candidates) is None


def test_without_clues_any_code_of_candidates_fits():
    candidates = np.array([[False, True], [True, False]])
    nothing = np.zeros((0, 2), dtype=int), np.zeros(0, dtype=int)
    assert decode_by_belief(*nothing, candidates).tolist() == [1, 0]
    assert decode_by_belief(*nothing, candidates & [[True], [False]]) is None


def test_a_zero_answer_strikes_its_pegs():
    left = eliminate_by_zeros(np.array([[0, -1], [1, 1]]), np.array([0, 1]), np.ones((2, 2), dtype=bool))
    assert left.tolist() == [[False, True], [True, True]]


def numpy_sweep(starts, cells, blacks, position_of, ratios, weights, doubt):
    for start, end, black in zip(starts, starts[1:], blacks, strict=False):
        cell, ratio = cells[start:end], ratios[start:end]
        own = weights[cell] / ratio
        chance = own / (own + np.bincount(position_of, weights)[position_of[cell]] - weights[cell])
        spread = chance * (1 - chance)
        mean, variance, skew = (each.sum() - each for each in (chance, spread, spread * (1 - 2 * chance)))
        hit, excess = (0.5 - 0.5 * skew / variance).clip(0, 1), black - mean
        above, below = (variance + (1 - hit) * excess).clip(0), (variance - hit * (excess - 1)).clip(0)
        ratio[:] = np.sqrt(ratio * (above + doubt) / (below + doubt))
        weights[cell] = own * ratio


def sweep_arguments(n=12, k=3, guesses=15):
    _, played, blacks, _ = random_game(n, k, guesses)
    return {
        "starts": np.arange(guesses + 1) * n,
        "cells": (played + k * np.arange(n)).astype(np.int32).ravel(),
        "blacks": blacks,
        "position_of": np.arange(n, dtype=np.int32).repeat(k),
        "ratios": np.ones(guesses * n, dtype=np.float32),
        "weights": np.ones(n * k),
        "doubt": 0.01,
    }


def test_the_kernel_agrees_with_its_numpy_twin():
    native, twin = sweep_arguments(), sweep_arguments()
    for _ in range(3):
        kernel.sweep(**native)
        numpy_sweep(**twin)
    assert native["weights"] == pytest.approx(twin["weights"], rel=1e-4)
    assert native["weights"].std() > 0.1


@pytest.mark.parametrize("name", ["starts", "cells", "position_of"])
@pytest.mark.parametrize("spoil", [lambda array: array[:-1], lambda array: array - 1, lambda array: array + 1000])
def test_the_kernel_refuses_wrong_arrays(name, spoil):
    arguments = sweep_arguments()
    with pytest.raises(ValueError, match=r"must|range"):
        kernel.sweep(**arguments | {name: spoil(arguments[name])})
