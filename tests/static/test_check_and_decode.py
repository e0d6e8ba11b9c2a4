import itertools

import numpy as np
import pytest
from referee import plain_score

from blackpeg import Game, InconsistentAnswers, InvalidInput, static
from blackpeg.static import groups, hashing, patterns
from blackpeg.static.budget import Budget, deadline_after

GREENWELL = [[int(digit) - 1 for digit in guess] for guess in ("1221", "2354", "3311", "4524", "5656", "6643")]


def assert_confused(game, guesses, pair):
    one, other = (game.checked_secret(code).tolist() for code in pair)
    assert one != other
    for guess in guesses:
        assert plain_score(one, guess)[: 2 - game.black_only] == plain_score(other, guess)[: 2 - game.black_only]


def random_play(game, size, seed=0):
    rng = np.random.default_rng(seed)
    guesses, secret = rng.integers(game.colors, size=(size, game.positions)), game.random_secret(rng)
    return guesses, secret, static.answers(game, guesses, secret)


def test_greenwells_six_guesses_identify_every_secret_and_no_five_of_them_do():
    assert static.check(Game(), GREENWELL).resolves is True
    for five in itertools.combinations(GREENWELL, 5):
        verdict = static.check(Game(), five)
        assert verdict.resolves is False
        assert_confused(Game(), five, verdict.confused)


def test_a_chance_collision_of_hashes_is_not_a_confused_pair(monkeypatch):
    weak, strong = iter([np.uint64(1 << 40)] * 6), hashing.random_factor
    monkeypatch.setattr(hashing, "random_factor", lambda rng: next(weak, None) or strong(rng))
    assert static.check(Game(), GREENWELL).resolves is True


@pytest.mark.parametrize("black_only", [True, False])
@pytest.mark.parametrize("distinct", [True, False])
def test_the_pattern_search_agrees_with_hashing(black_only, distinct):
    game, verdicts = Game(3, 4, black_only=black_only, distinct_secret=distinct), set()
    for size in range(2, 16):
        guesses, _, _ = random_play(game, size, seed=size)
        pair, ended = patterns.search_pattern(game, guesses, deadline_after(60))
        assert ended
        assert (pair is None) == static.check(game, guesses).resolves
        verdicts.add(pair is None)
        for found in filter(None, [pair, patterns.pair_with_unplayed_colors(game, guesses)]):
            assert_confused(game, guesses, found)
    assert verdicts == {True, False}


@pytest.mark.parametrize(
    ("game", "size"),
    [(Game(30, 2, black_only=True), 5), (Game(9, 8), 4), (Game(1000, 1000, black_only=True), 50), (Game(9, 10**8), 0)],
    ids=str,
)
def test_finds_a_confused_pair_on_a_board_too_large_to_list(game, size):
    guesses, _, _ = random_play(game, size)
    verdict = static.check(game, guesses)
    assert verdict.resolves is False
    assert_confused(game, guesses, verdict.confused)


def test_the_verdict_is_unknown_when_time_runs_out():
    game = Game(60, 2, black_only=True)
    verdict = static.check(game, random_play(game, 40)[0], time_limit=0.01)
    assert (verdict.resolves, verdict.confused) == (None, None)


def test_a_set_below_the_lower_bound_fails_even_without_a_pair():
    game = Game(20_000, 3, black_only=True)
    verdict = static.check(game, random_play(game, 40)[0])
    assert (verdict.resolves, verdict.confused) == (False, None)


def test_the_explicit_set_is_recognized_in_any_order_but_not_in_part():
    game = Game(300, 3, black_only=True)
    guesses = static.design(game).guesses[::-1]
    assert static.check(game, guesses, time_limit=0).resolves is True
    assert static.check(game, [*guesses[1:], guesses[1]], time_limit=0).resolves is not True


def test_groups_of_colors_are_checked_one_by_one():
    game = Game(3, 300, black_only=True)
    guesses = static.design(game, time_limit=0).guesses
    assert "groups" in static.check(game, guesses).reason
    assert not groups.locates_colors_by_groups(game, guesses[:-30], Budget())
    guesses[:, 0] = guesses[:, 1]  # the first two pegs of a secret can now trade places
    assert not groups.locates_colors_by_groups(game, guesses, Budget())


@pytest.mark.parametrize(
    ("game", "size", "method"),
    [
        (Game(4, 6), 12, "listing"),
        (Game(12, 12, black_only=True), 400, "elimination"),
        (Game(48, 48, black_only=True), 350, "belief"),
        (Game(9, 9), 14, "solver"),
    ],
    ids=str,
)
def test_decodes_random_guesses_and_proves_that_no_other_secret_fits(game, size, method):
    guesses, secret, answers = random_play(game, size)
    found = static.decode(game, guesses, answers, time_limit=60)
    assert (found.secret.tolist(), found.method, found.unique) == (secret.tolist(), method, True)


@pytest.mark.parametrize(("n", "k"), [(1000, 2), (100, 3), (77, 4), (30, 7), (25, 10)])
def test_decodes_the_explicit_set_and_notices_wrong_answers(n, k):
    game, rng = Game(n, k, black_only=True), np.random.default_rng(0)
    guesses = rng.permutation(static.design(game, method="explicit").guesses)
    for secret in (game.random_secret(rng), np.zeros(n, dtype=int), np.full(n, k - 1), np.full(n, k - 2)):
        found = static.decode(game, guesses, static.answers(game, guesses, secret))
        assert (found.secret.tolist(), found.method, found.unique) == (secret.tolist(), "weighing", True)
    with pytest.raises(InconsistentAnswers):
        static.decode(game, guesses, np.full(len(guesses), n))


def test_uniqueness_is_not_claimed_without_a_proof():
    game = Game(64, 8, black_only=True)
    guesses, secret, answers = random_play(game, 160)
    found = static.decode(game, guesses, answers, time_limit=0)
    assert (found.secret.tolist(), found.unique) == (secret.tolist(), None)
    assert static.decode(game, guesses[:70], answers[:70], time_limit=0).secret is None


@pytest.mark.parametrize("game", [Game(4, 6), Game(12, 12, black_only=True)], ids=str)
def test_too_few_answers_give_a_rival(game):
    guesses, _, answers = random_play(game, 2)
    found = static.decode(game, guesses, answers)
    assert found.unique is False
    assert_confused(game, guesses, (found.secret, found.rival))
    assert np.array_equal(static.answers(game, guesses, found.secret), answers)


@pytest.mark.parametrize(("n", "k", "size"), [(4, 6, 30), (12, 12, 400), (12, 12, 60)])
def test_contradictory_answers_raise(n, k, size):
    game = Game(n, k, black_only=True)
    guesses, _, answers = random_play(game, size)
    answers[answers.argmax()] += 1
    with pytest.raises(InconsistentAnswers):
        static.decode(game, guesses, answers)


@pytest.mark.parametrize(
    ("guesses", "answers", "message"),
    [
        ([[0, 1, 2, 3], [0, 1, 2]], [(0, 0), (0, 0)], "guess 2: .* 3 pegs"),
        ([[0, 1, 2, 6]], [(0, 0)], "guess 1: .* color 6"),
        ("0123", [(0, 0)], "list of codes"),
        ([[0, 1, 2, 3]], [], "0 answers for 1"),
        ([[0, 1, 2, 3]], [1], "answer 1: .* both counts"),
        ([[0, 1, 2, 3]], [(1, 1, 1)], "answer 1: .* 3 numbers"),
    ],
)
def test_a_wrong_shape_is_named(guesses, answers, message):
    with pytest.raises(InvalidInput, match=message):
        static.decode(Game(), guesses, answers)
