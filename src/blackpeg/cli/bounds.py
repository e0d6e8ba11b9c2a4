"""`blackpeg bounds`."""

import dataclasses
from typing import Annotated

import typer
from rich.table import Table
from rich.text import Text

from blackpeg import bounds
from blackpeg.bounds.static import FAILURE
from blackpeg.cli.options import BoardFlags, Json, with_board_flags
from blackpeg.cli.output import console, print_json
from blackpeg.errors import InvalidInput
from blackpeg.game import Game

_COUNTED = {"adaptive": "the winning guess included", "static": "guesses that identify the secret"}
_UNWRAPPED = 200


@with_board_flags
def command(
    flags: BoardFlags,
    failure: Annotated[
        float, typer.Option(metavar="CHANCE", help="The chance that a random guess set may fail.")
    ] = FAILURE,
    pattern_size: Annotated[
        list[int] | None, typer.Option(metavar="D", min=1, help="Show p(D, k); by default for 1, 2 and n.")
    ] = None,
    as_json: Json = False,
) -> None:
    """Show the lower and upper bounds that hold for a board, with their sources and conditions."""
    game, _ = flags.board()
    unsplit = _unsplit_probabilities(game, pattern_size)
    rows = bounds.table(game, failure=failure)
    if as_json:
        listed = [dataclasses.asdict(row) for row in rows]
        print_json({"board": str(game), "bits": game.bits, "bounds": listed, "unsplit_probability": unsplit})
        return
    print(f"{game}: a secret holds {game.bits:,.1f} bits")
    for play, counted in _COUNTED.items():
        print(f"\n{play.capitalize()} play ({counted})")
        _print_table([row for row in rows if row.play == play])
    if unsplit:
        print("\nThe chance that a random guess gives equal black pegs to two codes that differ at d positions")
        print(", ".join(f"p({size}, {game.colors}) = {chance:.9g}" for size, chance in unsplit.items()))


def _unsplit_probabilities(game: Game, sizes: list[int] | None) -> dict[int, float]:
    if sizes and max(sizes) > game.positions:
        raise InvalidInput(f"--pattern-size is {max(sizes)}, but the board has {game.positions} positions")
    if game.colors == 1 or game.distinct_guesses:
        return {}
    sizes = sizes or [1, min(2, game.positions), game.positions]
    return {size: bounds.unsplit_probability(size, game.colors) for size in sizes}


def _print_table(rows: list[bounds.Bound]) -> None:
    """Two lines a bound: its number and formula, and below them its conditions and source."""
    table = Table.grid(padding=(0, 2))
    table.add_column(no_wrap=True)
    table.add_column(justify="right", no_wrap=True)
    table.add_column(overflow="fold")
    for row in rows:
        table.add_row(row.name, _guesses(row), row.formula)
        table.add_row("", "", Text(f"{row.conditions} [{row.source}]", style="dim"))
    screen = console()
    if not screen.is_terminal:
        screen.width = _UNWRAPPED
    screen.print(table)


def _guesses(row: bounds.Bound) -> str:
    if row.value is None:
        return f"{row.side}:"
    return f"{'≥' if row.side == 'lower' else '≤'} {round(row.value, 6):,}"
