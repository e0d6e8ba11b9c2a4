"""Where `auto` changes its strategy: mean guesses of the contenders on boards on both sides of each change.

    python benchmarks/crossovers.py [--games N] [GROUP ...]

Prints Markdown.
"""

import argparse
import statistics
from unittest import mock

import numpy as np
from common import board

import blackpeg
from blackpeg.strategies import auto, bisect
from blackpeg.strategies.bisect.palette import with_palette
from blackpeg.strategies.registry import entries


def without_palette(game, rng, report):
    with mock.patch.object(bisect, "needs_palette", return_value=False):
        return bisect.bisect(game, rng, report)


PALETTE = {"no palette": without_palette, "palette": with_palette(auto.auto)}
GROUPS = {
    "small": (["optimal", "entropy", "sampled"], ["4x6", "4x7", "5x8", "6x6", "7x7", "5x5b", "6x6b", "2x200", "3x100"]),
    "middle": (["sampled", "bisect"], ["20x20b", "40x40b", "41x39b", "40x40", "41x39", "40x4b", "41x4b", "6x255b"]),
    "two-colors": (["sampled", "bisect", "sieve"], ["40x2b", "41x2b", "100x2b", "150x2b", "200x2b", "400x2b"]),
    "few-colors": (["bisect", "sieve"], ["1000x3b", "10000x3b", "1000x4b", "1000x6b"]),
    "palette": ([*PALETTE], ["300x400", "300x480", "300x560", "300x315d", "300x330d", "300x360d"]),
    "wide": (["sampled", "palette"], ["6x60", "6x255", "6x256", "16x100", "16x101"]),
}


def mean_guesses(game, name, games):
    if name in entries() and entries()[name].refusal(game):
        return "–"
    guesses = []
    for seed in range(games):
        secret = game.random_secret(np.random.default_rng([seed, game.positions, game.colors]))
        result = blackpeg.crack(game, lambda guess, z=secret: game.answer(z, guess), PALETTE.get(name, name), seed)
        guesses.append(result.guesses)
    return f"{statistics.fmean(guesses):,.1f} ± {statistics.stdev(guesses) / games**0.5:.1f}"


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("groups", nargs="*", metavar="GROUP", help=", ".join(GROUPS))
    parser.add_argument("--games", type=int, default=10, help="on each board; a fifth of that from 300 positions on")
    arguments = parser.parse_args()
    for group in arguments.groups or GROUPS:
        strategies, boards = GROUPS[group]
        print(f"\n| {group} | {' | '.join(strategies)} | auto picks |\n" + "| --- " * (len(strategies) + 2) + "|")
        for game in map(board, boards):
            games = max(2, arguments.games // (5 if game.positions >= 300 else 1))
            means = [mean_guesses(game, name, games) for name in strategies]
            print(f"| {game} | {' | '.join(means)} | {auto.choice_for(game)} |", flush=True)


if __name__ == "__main__":
    main()
