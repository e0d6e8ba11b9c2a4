"""Plays many trials at once: on this machine's cores, or on a Dask cluster. Outcomes come as games end."""

import concurrent.futures
import contextlib
import uuid
from collections.abc import Generator, Sequence
from typing import Any

from blackpeg.errors import BlackpegError, InvalidInput
from blackpeg.experiments.player import Players
from blackpeg.experiments.trials import Outcome, Trial

CONNECT_SECONDS = 10

_players_by_run: dict[str, Players] = {}
"""On a Dask worker. Each run has players of its own, so that it loads a user's strategy anew."""


def play_locally(trials: Sequence[Trial], workers: int) -> Generator[Outcome, None, None]:
    players = Players()
    threads = concurrent.futures.ThreadPoolExecutor(workers)  # each only waits for its player
    try:
        for future in concurrent.futures.as_completed([threads.submit(players.play, trial) for trial in trials]):
            yield future.result()
    finally:
        threads.shutdown(wait=False, cancel_futures=True)
        players.close()
        threads.shutdown()


def play_on_cluster(trials: Sequence[Trial], scheduler: str) -> Generator[Outcome, None, None]:
    """When a worker dies, Dask gives its games to another. A game cannot kill a worker: it runs in a player."""
    run = uuid.uuid4().hex
    with _client(scheduler) as client:
        from distributed import as_completed

        futures = client.map(_play_on_worker, trials, run=run, pure=False)
        try:
            for _, outcome in as_completed(futures, loop=client.loop, with_results=True):
                if not isinstance(outcome, Outcome):
                    raise BlackpegError("its scheduler is gone, or has canceled them")
                yield outcome
        except Exception as error:
            raise BlackpegError(f"the cluster left games unplayed: {error}") from error
        finally:
            with contextlib.suppress(Exception):  # it may be gone
                client.cancel(futures)
                client.run(_dismiss, run, on_error="ignore")


def _client(scheduler: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise InvalidInput("--scheduler needs the extra `cluster`; add it with: pip install distributed") from None
    try:
        return Client(scheduler, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InvalidInput(f"cannot reach a scheduler at {scheduler}: {error}") from None


def _play_on_worker(trial: Trial, run: str) -> Outcome:
    return _players_by_run.setdefault(run, Players()).play(trial)


def _dismiss(run: str) -> None:
    if players := _players_by_run.pop(run, None):
        players.close()
