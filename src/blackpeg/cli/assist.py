"""`blackpeg assist`."""

from pathlib import Path
from typing import Annotated

import typer

from blackpeg import coaching
from blackpeg.cli.assistant import Assistant
from blackpeg.cli.clue_flags import PadZeros, Skip, describe_board, hints_from
from blackpeg.cli.options import BoardFlags, Force, Seed, with_board_flags
from blackpeg.coaching.advice import check_strategy
from blackpeg.errors import InvalidInput
from blackpeg.formats.clues import ClueFile, format_clues, read_clues
from blackpeg.formats.files import check_writable
from blackpeg.formats.text import read_text
from blackpeg.game import Clue


@with_board_flags
def command(
    flags: BoardFlags,
    file: Annotated[
        str | None, typer.Argument(metavar="[FILE]", help="Start from these clues, or continue this saved game.")
    ] = None,
    save: Annotated[Path | None, typer.Option("--save", metavar="FILE", help="Save after every change.")] = None,
    force: Force = False,
    strategy: Annotated[str, typer.Option("--strategy", help=f"One of {', '.join(coaching.STRATEGIES)}.")] = "auto",
    seed: Seed = 0,
    skip: Skip = None,
    pad_zeros: PadZeros = False,
) -> None:
    """Suggest guesses in the game on your table. You type the answers; `help` lists what else you can type."""
    if file == "-":
        raise InvalidInput("assist reads your answers from standard input, so the clues must be in a file")
    start = read_clues(file, hints_from(flags, skip, pad_zeros)) if file else ClueFile(*flags.board(), [], [], False)
    coaching.check_board(start.game)
    check_strategy(start.game, strategy)
    if save:
        check_writable(save, overwrite=force or _is_continued(save, file))

    def advise(clues: list[Clue]) -> coaching.Advice:
        return coaching.advise(start.game, clues, strategy=strategy, seed=seed)

    assistant = Assistant(start, advise)
    if save:
        assistant.keep_in(save)
    print(describe_board(start.game, start.alphabet, colors_assumed=start.colors_assumed))
    if not assistant.run():
        raise typer.Exit(1)


def _is_continued(save: Path, file: str | None) -> bool:
    """Whether `save` is the saved game that was opened, and holds nothing that saving would lose, such as comments."""
    if not (file and save.is_file() and save.samefile(file)):
        return False
    saved = read_clues(file)
    return read_text(file) == format_clues(saved.game, saved.alphabet, saved.clues)
