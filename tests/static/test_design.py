import itertools
import math

import numpy as np
import pytest
from referee import plain_score

from blackpeg import Game, InvalidInput, UnsupportedGame, static
from blackpeg.static import designing, groups
from blackpeg.static.budget import Budget
from blackpeg.static.exhaustive import ExhaustiveSearch

NO_REPEATS = {"distinct_secret": True, "distinct_guesses": True}


@pytest.fixture(autouse=True)
def _short_searches(monkeypatch):
    monkeypatch.setattr(designing, "STEPS", 3e7)


def black_only(n, k):
    return Game(n, k, black_only=True)


def codes_of(game, distinct):
    codes = itertools.product(range(game.colors), repeat=game.positions)
    return [code for code in codes if not distinct or len(set(code)) == len(code)]


def answers_to(game, guess):
    return [plain_score(secret, guess)[: 2 - game.black_only] for secret in codes_of(game, game.distinct_secret)]


def identifies(game, guesses):
    return len(set(zip(*(answers_to(game, guess) for guess in guesses), strict=True))) == game.secret_count


@pytest.mark.parametrize(
    ("game", "least"),
    [
        *((black_only(n, 2), least) for n, least in enumerate([1, 2, 3, 4, 4, 5, 6, 6], start=1)),
        *((black_only(2, k), math.ceil((4 * k - 1) / 3) - 1) for k in range(3, 9)),
        *((black_only(3, k), 3 * k // 2) for k in range(3, 6)),
    ],
    ids=str,
)
def test_the_smallest_sets_have_the_published_sizes(game, least):
    found = static.design(game, method="smallest")
    assert (len(found), found.method) == (least, "smallest")
    assert identifies(game, found.guesses)


@pytest.mark.parametrize(
    ("n", "k", "rules"),
    [
        (4, 2, {}),
        *((n, k, rules) for n, k in [(2, 4), (3, 3)] for rules in [{}, {"distinct_secret": True}, NO_REPEATS]),
    ],
    ids=str,
)
@pytest.mark.parametrize("white", [True, False])
def test_symmetry_breaking_loses_no_set(n, k, rules, white):
    game = Game(n, k, black_only=not white, **rules)
    columns = [answers_to(game, guess) for guess in codes_of(game, game.distinct_guesses)]
    least = next(
        size
        for size in itertools.count(1)
        for chosen in itertools.combinations(columns, size)
        if len(set(zip(*chosen, strict=True))) == game.secret_count
    )
    search = ExhaustiveSearch(game, Budget())
    assert search.find(least - 1) is None
    assert identifies(game, search.find(least))
    assert len(static.design(game, method="smallest")) == least


def test_a_proof_that_was_cut_short_is_not_claimed():
    found = static.design(black_only(3, 6), method="smallest", time_limit=0)
    assert found.method == "search"
    assert identifies(found.game, found.guesses)


@pytest.mark.parametrize(("game", "size"), [(Game(4, 6), 6), (black_only(10, 2), 7), (black_only(2, 20), 26)], ids=str)
def test_the_search_reaches_published_sizes(game, size, monkeypatch):
    monkeypatch.setattr(designing, "STEPS", 1e10)
    found = static.design(game, size=size)
    assert len(found) == size
    assert identifies(game, found.guesses)


def test_the_search_keeps_to_guesses_without_repeats():
    found = static.design(Game(4, 7, **NO_REPEATS), time_limit=0.1)
    assert all(len(set(guess)) == 4 for guess in found.guesses.tolist())
    assert identifies(found.game, found.guesses)


@pytest.mark.parametrize(("n", "k"), [(1, 2), (9, 2), (6, 3), (5, 4), (4, 5), (3, 8)])
def test_the_explicit_set_identifies_every_secret(n, k):
    assert identifies(black_only(n, k), static.design(black_only(n, k), method="explicit").guesses)


def test_the_explicit_set_for_1000_bits_has_253_guesses():
    found = static.design(black_only(1000, 2))
    assert (len(found), found.method, found.failure) == (253, "explicit", 0)


@pytest.mark.parametrize("game", [black_only(3, 9), Game(3, 8), black_only(3, 6), Game(3, 2)], ids=str)
@pytest.mark.parametrize("largest", [2, 3])
def test_sets_for_groups_of_colors_combine(game, largest, monkeypatch):
    monkeypatch.setattr(groups, "MAX_GROUP_CODES", (largest + 1) ** 3)
    assert identifies(game, static.design(game, method="groups").guesses)


def test_a_random_set_has_the_size_that_was_asked_for_or_that_the_union_bound_needs():
    game = black_only(128, 128)
    assert 0 < static.design(game, failure=0.01).failure <= 0.01
    assert len(static.design(game, failure=0.01)) < len(static.design(game))
    found = static.design(game, size=600)
    assert (found.guesses.shape, found.method, found.failure) == ((600, 128), "random", 1)
    assert static.design(Game(4, 2), method="random", size=5000).failure > 0


@pytest.mark.parametrize("game", [Game(3, 7), black_only(12, 2), black_only(40, 40)], ids=str)
def test_a_seed_fixes_the_set(game):
    first, again = (static.design(game, seed=3).guesses for _ in range(2))
    assert np.array_equal(first, again)


@pytest.mark.parametrize("method", ["auto", "groups", "explicit", "random"])
def test_one_color_needs_no_guess(method):
    assert static.design(Game(3, 1), method=method).guesses.shape == (0, 3)


@pytest.mark.parametrize(
    ("game", "options", "message"),
    [
        (Game(5, 8), {"method": "smallest"}, "2,500 codes"),
        (Game(30, 3), {"method": "search"}, "the limit is"),
        (Game(30, 3), {"method": "groups"}, "11 positions"),
        (Game(4, 6, **NO_REPEATS), {"method": "explicit"}, "repeat colors"),
        (Game(20, 30, **NO_REPEATS), {}, "give the size"),
        (Game(100_000, 100_000), {}, "too large"),
        (Game(2, 100_000_000), {}, "too large"),
    ],
)
def test_a_method_says_why_it_cannot_take_a_board(game, options, message):
    with pytest.raises(UnsupportedGame, match=message):
        static.design(game, **options)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("method", "best"),
        ("size", 0),
        ("size", 2.5),
        ("time_limit", -1),
        ("time_limit", math.nan),
        ("failure", 2.0),
        ("seed", -1),
    ],
)
def test_wrong_options_are_refused(name, value):
    with pytest.raises(InvalidInput, match=name.replace("_", " ")):
        static.design(Game(), **{name: value})
