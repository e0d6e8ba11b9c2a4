"""Measures static play against published sizes, and prints Markdown tables.

Run `python benchmarks/static.py [sets] [decoding] [strategy]`; by default all three. Times are processor time.
"""

import resource
import sys
import time

import numpy as np

import blackpeg
from blackpeg import Game, bounds, static

HYPERCUBE_SIZES = {9: 7, 10: 7, 11: 8, 12: 8, 13: 8, 14: 9, 15: 9, 16: 10, 17: 10}
"""OEIS A303735, and the best known from n = 14."""

SECONDS = 60


def black_only(positions: int, colors: int) -> Game:
    return Game(positions, colors, black_only=True)


def print_row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def print_header(*names: str) -> None:
    print()
    print_row(*names)
    print_row(*["---"] * len(names))


def sets() -> None:
    """A search stops at the published size. Every set is then checked."""
    print_header("board", "published", "found", "method", "seconds", "check")
    cases = [(Game(4, 6), 6, {"size": 6}), (black_only(1000, 2), 253, {}), (black_only(8, 20), 77, {})]
    cases += [(black_only(n, 2), size, {"size": size}) for n, size in HYPERCUBE_SIZES.items()]
    for game, published, options in cases:
        start = time.process_time()
        found = static.design(game, time_limit=SECONDS, **options)
        seconds = time.process_time() - start
        print_row(
            game, published, len(found), found.method, f"{seconds:.2f}", static.check(game, found.guesses).resolves
        )


def decoding() -> None:
    """Random guesses and random secrets, without the exact solver."""
    print_header("board", "answers", "decoded", "seconds a game", "peak MB of the process")
    for n, size, games in [(128, 700, 100), (128, 1000, 100), (1000, 7500, 10), (1000, 9000, 10)]:
        game, decoded, seconds = black_only(n, n), 0, 0.0
        for seed in range(games):
            guesses = static.design(game, method="random", size=size, seed=seed).guesses
            secret = game.random_secret(np.random.default_rng([seed, 1]))
            answers = static.answers(game, guesses, secret)
            start = time.process_time()
            decoded += np.array_equal(static.decode(game, guesses, answers, time_limit=0).secret, secret)
            seconds += time.process_time() - start
        megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // (
            1 << (20 if sys.platform == "darwin" else 10)
        )
        print_row(game, size, f"{decoded} of {games}", f"{seconds / games:.2f}", megabytes)


def strategy() -> None:
    """Whole games, the winning guess included."""
    print_header("board", "games", "mean guesses", "entropy bound", "seconds a game")
    for n, games in [(16, 100), (64, 30), (256, 10), (1000, 2)]:
        game, counts, start = black_only(n, n), [], time.process_time()
        for seed in range(games):
            secret = game.random_secret(np.random.default_rng([seed, 1]))
            result = blackpeg.crack(game, lambda guess, secret=secret: int((guess == secret).sum()), "static", seed)
            counts.append(result.guesses)
        seconds = (time.process_time() - start) / games
        print_row(game, games, f"{np.mean(counts):.1f}", bounds.entropy_bound(game), f"{seconds:.2f}")


if __name__ == "__main__":
    parts = {part.__name__: part for part in (sets, decoding, strategy)}
    for name in sys.argv[1:] or parts:
        parts[name]()
