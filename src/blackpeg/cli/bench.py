"""`blackpeg bench`."""

import contextlib
import dataclasses
import shlex
from collections import Counter
from pathlib import Path
from typing import Annotated

import typer
from rich.table import Table

from blackpeg.arguments import MAX_THREADS, thread_count
from blackpeg.cli.options import Json, StrategyOptions, parse_strategy_options
from blackpeg.cli.output import console, print_json, remark
from blackpeg.cli.own_strategy import search_current_folder
from blackpeg.cli.progress import progress_bar
from blackpeg.errors import InvalidInput
from blackpeg.experiments.design import design, playable, read_experiment
from blackpeg.experiments.results import ResultsFile
from blackpeg.experiments.runner import play_locally, play_on_cluster
from blackpeg.experiments.summary import Summary, summarize
from blackpeg.experiments.trials import Trial

_USUAL_STRATEGIES = ["auto", "binary-search", "halving-deterministic"]
_USUAL_POSITIONS = [16, 32, 64, 128, 256]


def command(
    file: Annotated[Path | None, typer.Argument(metavar="FILE", help="An experiment as a TOML file.")] = None,
    strategy: Annotated[
        list[str] | None,
        typer.Option(metavar="NAMES", help="Names or package.module:function, with any options: 'halving threshold=8'"),
    ] = None,
    option: StrategyOptions = None,
    positions: Annotated[list[str] | None, typer.Option("-n", "--positions", metavar="LIST", help="16,32,64")] = None,
    colors: Annotated[
        list[str] | None, typer.Option("-k", "--colors", metavar="LIST", help="Numbers or rules: 6,n,n^2,sqrt(n).")
    ] = None,
    black_only: Annotated[bool, typer.Option("--black-only", help="Answers have no white pegs.")] = False,
    distinct_secret: Annotated[bool, typer.Option("--distinct-secret", help="The secret repeats no color.")] = False,
    no_repeats: Annotated[bool, typer.Option("--no-repeats", help="Nor does a guess.")] = False,
    seeds: Annotated[int | None, typer.Option(metavar="COUNT", help="Games on each board. Default: 5.")] = None,
    time_limit: Annotated[float | None, typer.Option(metavar="SECONDS", help="For each game. Default: 600.")] = None,
    output: Annotated[Path, typer.Option("-o", "--output", metavar="FILE", help="The CSV file to add to.")] = Path(
        "results.csv"
    ),
    retry: Annotated[bool, typer.Option("--retry", help="Play failed and timed-out games again.")] = False,
    workers: Annotated[
        int | None, typer.Option(min=1, max=MAX_THREADS, metavar="COUNT", help="Games at once. Default: one a core.")
    ] = None,
    scheduler: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Play on this Dask cluster.")] = None,
    as_json: Json = False,
) -> None:
    """Play strategies × boards × seeds, and add a row for each game that the CSV file lacks.

    Without flags, three strategies play k = n from 16 to 256 with black pegs only.
    """
    flags = {
        "strategies": _contenders(strategy, option),
        "positions": _listed(positions),
        "colors": _listed(colors),
        "black_only": black_only,
        "distinct_secret": distinct_secret,
        "no_repeats": no_repeats,
    }
    given: dict[str, object] = {key: value for key, value in flags.items() if value}
    given |= {key: value for key, value in {"seeds": seeds, "time_limit": time_limit}.items() if value is not None}
    if workers is not None and scheduler is not None:
        raise InvalidInput("--workers is for this machine; a cluster uses the workers that it has")
    trials = _trials(file, given)
    with contextlib.closing(ResultsFile(output)) as results:
        done = {trial for trial, outcome in results.outcomes.items() if outcome.status == "ok" or not retry}
        missing = [trial for trial in trials if trial not in done]
        remark(f"{len(missing):,} of {len(trials):,} games to play; the results are in {output}")
        if missing:
            _play(missing, results, thread_count(workers), scheduler)
    summaries = summarize(results.outcomes[trial] for trial in trials)
    if as_json:
        print_json({"played": len(missing), "summaries": [_record(summary) for summary in summaries]})
    else:
        _print_table(summaries)
    _remark_on_losses(summaries)


def _listed(values: list[str] | None) -> list[int | str]:
    items = [item.strip() for value in values or [] for item in value.split(",")]
    return [int(item) if item.isdecimal() and len(item) < 20 else item for item in items]


def _contenders(strategies: list[str] | None, options: list[str] | None) -> list[str]:
    pairs = shlex.join(f"{name}={value}" for name, value in parse_strategy_options(options).items())
    if pairs and not strategies:
        raise InvalidInput("--option needs --strategy")
    return [f"{name} {pairs}" for name in _listed(strategies)]


def _trials(file: Path | None, given: dict[str, object]) -> list[Trial]:
    """Small boards come first, so that a run that is stopped early has a picture to show."""
    if file is not None and given:
        raise InvalidInput(f"with an experiment file, set {next(iter(given))!r} in the file and not by a flag")
    usual = {"strategies": _USUAL_STRATEGIES, "positions": _USUAL_POSITIONS, "colors": "n"}
    usual_rules = {} if given.keys() & {"positions", "colors"} else {"black_only": True}
    search_current_folder()
    trials, refusals = playable(read_experiment(file).trials if file else design({**usual, **usual_rules, **given}))
    if not trials:
        raise InvalidInput(refusals[0])
    for refusal in refusals:
        remark(f"left out: {refusal}")
    return sorted(trials, key=lambda trial: (trial.game.positions, trial.game.colors))


def _play(trials: list[Trial], results: ResultsFile, workers: int, scheduler: str | None) -> None:
    outcomes = play_locally(trials, workers) if scheduler is None else play_on_cluster(trials, scheduler)
    with contextlib.closing(outcomes), progress_bar("of the games") as show:
        show("starting", 0)
        for count, outcome in enumerate(outcomes, start=1):
            results.add(outcome)
            show(f"{count:,} played, now at {outcome.trial.game}", count / len(trials))


def _record(summary: Summary) -> dict[str, object]:
    mean, margin = summary.guesses if summary.won else (None, None)
    return {
        **dataclasses.asdict(summary.game),
        "strategy": summary.contender.strategy,
        "options": dict(summary.contender.options),
        "games": len(summary.outcomes),
        "won": len(summary.won),
        "mean": mean,
        "margin": margin,
        "seconds": summary.seconds if summary.won else None,
    }


def _print_table(summaries: list[Summary]) -> None:
    table = Table("board", "strategy", box=None, pad_edge=False)
    for heading in ("games", "guesses", "± 95%", "per position", "seconds"):
        table.add_column(heading, justify="right")
    for summary in summaries:
        won, played = len(summary.won), len(summary.outcomes)
        cells = [str(summary.game), str(summary.contender), str(won) if won == played else f"{won} of {played}"]
        if won:
            mean, margin = summary.guesses
            digits = 3 if mean < 10 else 1
            cells += [f"{mean:,.{digits}f}", "" if margin is None else f"{margin:,.{digits}f}"]
            cells += [f"{mean / summary.game.positions:.3f}", f"{summary.seconds:.3f}"]
        table.add_row(*cells)
    wide = console()
    wide.width = 1000  # a row stays on its line
    wide.print(table)


def _remark_on_losses(summaries: list[Summary]) -> None:
    lost = [outcome for summary in summaries for outcome in summary.outcomes if outcome.status != "ok"]
    causes = Counter(f"{outcome.trial.contender}, {outcome.status}: {outcome.error}" for outcome in lost)
    for cause, count in causes.most_common(5):
        remark(f"{count:,} × {cause}")
    if lost:
        remark("the means leave these games out; --retry plays them again")
