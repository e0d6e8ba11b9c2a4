"""Every vector path that this machine has, against a NumPy twin."""

import numpy as np
import pytest

from blackpeg._native import scoring

BOARDS = [(1, 1), (2, 255), (3, 4), (4, 6), (5, 8), (6, 3), (9, 2), (16, 2), (21, 2), (21, 30)]


def twin_answers(guesses, codes, colors, black_only):
    """Guesses × codes."""
    black = (guesses[:, None] == codes).sum(axis=2)
    played, held = ((each[..., None] == np.arange(colors)).sum(axis=1, dtype=np.uint8) for each in (guesses, codes))
    pegs = np.minimum(played[:, None], held).sum(axis=2, dtype=np.int64)
    return black if black_only else black + pegs * (pegs + 1) // 2


def near_codes(rng, count, n, k):
    """Codes at every distance from one code, so that high answers occur too."""
    changed = rng.random((count, n)) < rng.random((count, 1))
    return np.where(changed, rng.integers(k, size=(count, n)), np.arange(n) % k).astype(np.uint8)


@pytest.mark.parametrize("black_only", [False, True])
@pytest.mark.parametrize(("n", "k"), BOARDS)
@pytest.mark.parametrize("code_count", [1, 16, 255, 300])
def test_every_path_agrees_with_numpy(n, k, black_only, code_count):
    rng = np.random.default_rng(n * k)
    guesses, codes = near_codes(rng, 260, n, k), near_codes(rng, code_count, n, k)
    answers = twin_answers(guesses, codes, k, black_only)
    sizes = np.array([np.bincount(row, minlength=253) for row in answers])
    expected = [
        (scoring.Rule(scoring.Kind.LARGEST_PART), sizes.max(axis=1)),
        (scoring.Rule(scoring.Kind.MOST_PARTS), -np.count_nonzero(sizes, axis=1)),
        (scoring.Rule(scoring.Kind.SUM_OVER_PARTS, np.arange(code_count + 1) ** 3), (sizes**3).sum(axis=1)),
    ]
    for path in scoring.paths():
        board = scoring.Board(n, k, black_only, False, path)
        assert board.answers(codes[0], guesses).tolist() == answers[:, 0].tolist(), path
        for rule, costs in expected:
            assert board.costs(rule, guesses, codes).tolist() == costs.tolist(), path


def test_the_portable_path_is_always_there():
    assert scoring.paths()[-1] == "portable"


@pytest.mark.parametrize(
    "board",
    [
        (0, 6, False, False),
        (22, 2, False, False),
        (4, 256, False, False),
        (4, 3, False, True),
        (4, 6, False, False, "mmx"),
    ],
)
def test_refuses_wrong_boards(board):
    with pytest.raises(ValueError, match=r"must be|too few|no such path"):
        scoring.Board(*board)


def test_refuses_wrong_arrays():
    board, good = scoring.Board(4, 6, False, False), np.zeros((3, 4), dtype=np.uint8)
    rule = scoring.Rule(scoring.Kind.MOST_PARTS)
    for wrong in (good[:, :3].copy(), good + 6, good + 255, good.astype(np.int64), good[0], None):
        with pytest.raises((ValueError, TypeError)):
            board.answers(good[0], wrong)
        with pytest.raises((ValueError, TypeError)):
            board.costs(rule, wrong, good)
        with pytest.raises((ValueError, TypeError)):
            board.representatives(good, wrong, 10)
    with pytest.raises(ValueError, match="a size has no cost"):
        board.costs(scoring.Rule(scoring.Kind.SUM_OVER_PARTS, np.arange(3)), good, good)
