import itertools

import numpy as np
import pytest
from referee import plain_score

from blackpeg import Answer, Game, UnsupportedGame
from blackpeg.consistency.listing import all_secrets, can_list, fitting, part_sizes, partition


@pytest.mark.parametrize(("n", "k"), [(1, 1), (1, 255), (3, 3), (3, 5), (4, 4)])
def test_lists_in_lexicographic_order(n, k):
    assert list(map(tuple, all_secrets(Game(n, k)))) == list(itertools.product(range(k), repeat=n))
    assert list(map(tuple, all_secrets(Game(n, k, distinct_secret=True)))) == list(itertools.permutations(range(k), n))


@pytest.mark.parametrize("game", [Game(7, 9), Game(22, 1), Game(1, 256), Game(10**6, 10**8)], ids=str)
def test_refuses_boards_past_the_limit(game):
    assert not can_list(game)
    with pytest.raises(UnsupportedGame, match="4,194,304 codes"):
        all_secrets(game)


def test_1122_answered_one_black_leaves_256_codes():
    assert len(fitting(Game(), all_secrets(Game()), [(np.array([0, 0, 1, 1]), Answer(1, 0))])) == 256


@pytest.mark.parametrize("answer", [Answer(0, 0), Answer(3, 0), Answer(-1, 0)])
def test_an_impossible_answer_leaves_no_code(answer):
    assert fitting(Game(2, 2), all_secrets(Game(2, 2)), [(np.array([0, 1]), answer)]).shape == (0, 2)


@pytest.mark.parametrize("guess", [[0, 0, 1, 2], [0, -1, 1, -1], [-1, -1, -1, -1]])
@pytest.mark.parametrize("black_only", [False, True])
def test_parts_hold_the_codes_that_give_their_answer(guess, black_only):
    game = Game(4, 5, black_only=black_only)
    codes, expected = all_secrets(game), {}
    for code in codes.tolist():
        black, white = plain_score(code, guess)
        expected.setdefault((black, 0 if black_only else white), []).append(code)
    assert {answer: part.tolist() for answer, part in partition(game, codes, guess).items()} == expected
    assert part_sizes(game, codes, guess) == {answer: len(part) for answer, part in expected.items()}
    for answer, part in expected.items():
        assert fitting(game, codes, [(np.array(guess), answer)]).tolist() == part
