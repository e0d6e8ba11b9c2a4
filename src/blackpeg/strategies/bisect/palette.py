"""White pegs and far more colors than positions: find the colors that occur, and then play with those alone.

Finding them is `bisect` again. Lay the colors out in strips of at most n. A guess picks, for each column, the color of
one strip, and its pegs tell how many of those occur. So the columns are positions and the strips are colors, on a board
where a position may hold any number of pegs.
"""

import numpy as np

from blackpeg.errors import InconsistentAnswers
from blackpeg.game import Answer, Code, Game
from blackpeg.relay import relay
from blackpeg.strategies.bisect.board import Board
from blackpeg.strategies.bisect.levels import halve
from blackpeg.strategies.bisect.locating import top_intervals
from blackpeg.strategies.protocol import Guessing, Play, Strategy
from blackpeg.strategies.report import Report
from blackpeg.strategies.simulation import SimulatedReport, play_on_colors


def with_palette(strategy: Strategy) -> Strategy:
    """Let a strategy play on the colors that occur."""

    def play(game: Game, rng: np.random.Generator, report: Report) -> Play:
        palette = yield from _find_palette(game, rng, SimulatedReport(report, stage="finding colors"))
        distinct = len(palette) == game.positions
        if not 0 < len(palette) <= game.positions or (game.distinct_secret and not distinct):
            raise InconsistentAnswers("the colors that occur do not fit the positions")
        smaller = Game(game.positions, len(palette), black_only=distinct, distinct_secret=distinct)
        return (yield from play_on_colors(palette, strategy, smaller, game, rng, report))

    return play


def _find_palette(game: Game, rng: np.random.Generator, report: Report) -> Guessing[Code]:
    """Color 0 fills the rest of every guess, so it is counted first and kept out of the strips."""
    n, strips = game.positions, -(-(game.colors - 1) // game.positions)
    columns = -(-(game.colors - 1) // strips)
    board = Board(columns, strips, rng, exclusive=False)
    board.use_background(np.full(columns, strips), 0)
    counts: dict[int, int] = {}
    report.begin("counting strips")
    report.expose(bits_left=lambda: game.bits - board.bits_found)
    zeros = (yield np.zeros(n, dtype=np.int64)).black

    def colors_at(strip: Code, column: Code) -> Code:
        colors = 1 + strip * columns + column
        return np.where(colors < game.colors, colors, 0)

    def ask(choice: Code) -> Guessing[Answer]:
        guess = np.zeros(n, dtype=np.int64)
        guess[:columns] = colors_at(choice, np.arange(columns))
        return Answer(sum((yield guess)) - min(zeros, n - int(np.count_nonzero(guess))))

    unseen = n - zeros
    for strip in range(strips):
        if unseen > 0 and (count := (yield from ask(np.full(columns, strip))).black):
            counts[strip] = count
            unseen -= count

    def locate() -> Guessing[None]:
        intervals = yield from top_intervals(board, counts, rng, report)
        report.begin("halving intervals")
        yield from halve(board, intervals, rng)

    yield from relay(locate(), ask)
    in_column, in_strip = board.pegs()
    colors = colors_at(in_strip, in_column)
    return np.unique(np.append(colors, 0) if zeros else colors)
