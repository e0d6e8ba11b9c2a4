"""What the benchmarks share."""

import re

from blackpeg import Game

BOARD_NAMES = (
    "A board is written 8x12, with `b` after it for black only, `d` for a distinct secret, `r` for no repeats."
)


def board(name):
    positions, colors, rules = re.fullmatch(r"(\d+)x(\d+)([bdr]*)", name).groups()
    traits = {
        "black_only": "b" in rules,
        "distinct_secret": bool({"d", "r"} & {*rules}),
        "distinct_guesses": "r" in rules,
    }
    return Game(int(positions), int(colors), **traits)
