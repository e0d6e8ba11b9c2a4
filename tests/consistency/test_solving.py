import numpy as np
import pytest
from hypothesis import assume, given, settings
from puzzles import brute_force, plain_answer, puzzles, random_clues

import blackpeg
from blackpeg import Answer, Game, InvalidInput
from blackpeg.consistency import diagnosis
from blackpeg.consistency.diagnosis import diagnose


@given(puzzles())
def test_agrees_with_brute_force(puzzle):
    found, expected = blackpeg.solve(*puzzle, limit=10), brute_force(*puzzle)
    assert found.codes.tolist() == expected[:10]
    assert (found.count, found.count_is_exact, found.complete) == (len(expected), True, len(expected) <= 10)


def test_known_counts():
    assert blackpeg.solve(Game(4, 6), [([0, 0, 1, 1], (1, 0))]).count == 256
    assert blackpeg.solve(Game(2, 2), [([0, 1], (0, 0))]).count == 0
    assert [0, 1, 2, 3] in blackpeg.solve(Game(4, 4), [([0, -1, 1, -1], (1, 1))]).codes.tolist()
    assert blackpeg.solve(Game(2, 3, black_only=True), [([0, 1], 1)]).count == 4


def test_proves_a_solution_unique_on_a_board_that_cannot_be_listed():
    game, rng = Game(11, 12), np.random.default_rng(0)
    secret = game.random_secret(rng)
    clues = random_clues(game, secret, 35, rng)
    found = blackpeg.solve(game, clues)
    assert (found.codes.tolist(), found.complete) == ([secret.tolist()], True)
    many = blackpeg.solve(game, clues[:2], limit=5)
    assert (len(many.codes), many.count, many.count_is_exact) == (5, 6, False)


@pytest.mark.parametrize(
    "clue",
    [([0, 1], (0, 0)), ([0, 1, 2, 6], (0, 0)), ([0, 1, 2, -2], (0, 0)), ("1122", (0, 0)), [0, 1, 2, 3], None]
    + [([0, 1, 2, 3], answer) for answer in (1, (-1, 0), (1.5, 0), (0, 0, 0), (9, 0))],
)
def test_refuses_a_malformed_clue(clue):
    with pytest.raises(InvalidInput, match="clue 1"):
        blackpeg.solve(Game(4, 6), [clue])


@pytest.mark.parametrize(("listed", "examples"), [(True, 25), (False, 8)])
def test_suspects_agree_with_brute_force(listed, examples, monkeypatch):
    monkeypatch.setattr(diagnosis, "can_list", lambda game: listed)
    monkeypatch.setattr(diagnosis, "_CODES_A_SEARCH", 2)

    @settings(max_examples=examples)
    @given(puzzles())
    def check(puzzle):
        game, clues = puzzle
        assume(not brute_force(game, clues))
        expected = {
            row: {plain_answer(game, code, guess) for code in brute_force(game, clues[:row] + clues[row + 1 :])}
            for row, (guess, _) in enumerate(clues)
        }
        found = diagnose(game, clues, time_limit=None)
        assert {each.row: set(each.answers) for each in found.suspects} == {r: a for r, a in expected.items() if a}
        assert found.complete

    check()


def test_names_the_rules_under_which_the_clues_fit():
    def fits(game, *clues):
        found = diagnose(game, [(np.array(guess), Answer(*answer)) for guess, answer in clues])
        return found.fits_with_repeats, found.fits_swapped, found.fits_with_more_colors

    assert fits(Game(3, 4, distinct_secret=True), ([0, 0, 0], (2, 0))) == (True, False, False)
    assert fits(Game(3, 4), ([0, 0, 0], (0, 2))) == (False, True, False)
    assert fits(Game(2, 2), ([0, 1], (0, 0))) == (False, False, True)


def test_a_diagnosis_that_runs_out_of_time_says_so():
    zeros = np.zeros(12, dtype=np.int64)
    assert not diagnose(Game(12, 12), [(zeros, Answer(1)), (zeros, Answer(2))], time_limit=0).complete


def test_many_clues_give_a_code_even_when_the_solver_has_no_time():
    game, rng = Game(60, 6, black_only=True), np.random.default_rng(0)
    secret, guesses = game.random_secret(rng), rng.integers(6, size=(400, 60))
    found = blackpeg.solve(game, [(guess, (guess == secret).sum()) for guess in guesses], time_limit=0)
    assert (found.codes.tolist(), found.complete) == ([secret.tolist()], False)
