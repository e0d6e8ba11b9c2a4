"""Times whole decision trees.

python benchmarks/trees.py speed [--peer WORK=COMMAND]...   one core, beside other solvers
python benchmarks/trees.py scaling                          two threads against one; needs two idle cores
python benchmarks/trees.py memory                           time and peak memory of the command, by board
python benchmarks/trees.py record [--seconds 600]           the best 5×8 tree that one thread finds
"""

import argparse
import json
import os
import resource
import shlex
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial

from blackpeg import Game, trees
from blackpeg._native import scoring
from blackpeg.formats.trees import save_tree

OPENING = [0, 0, 1, 1, 2]


def by_rule(rule: str, threads: int = 1) -> trees.Tree:
    return trees.build(Game(5, 8), rule, first=OPENING, threads=threads)


def optimal(game: Game, threads: int = 1) -> trees.Tree:
    return trees.optimize(game, threads=threads).tree


WORKS: dict[str, Callable[..., trees.Tree]] = {
    "5x8-most-parts": partial(by_rule, "most-parts"),
    "5x8-knuth": partial(by_rule, "knuth"),
    "4x6-optimal": partial(optimal, Game(4, 6)),
    "4x7-optimal": partial(optimal, Game(4, 7)),
    "4x8-optimal": partial(optimal, Game(4, 8)),
    "4x10-no-repeats-optimal": partial(optimal, Game(4, 10, distinct_secret=True, distinct_guesses=True)),
}
COMMANDS = [
    "--strategy knuth -n 4 -k 6",
    "--strategy knuth -n 5 -k 8",
    "--strategy optimal -n 5 -k 8 --time-limit 20",
    "--strategy most-parts -n 6 -k 8",
]


def children_cpu() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def seconds_of(work: Callable[[], object], clock: Callable[[], float]) -> float:
    began = clock()
    work()
    return clock() - began


def speed(options: argparse.Namespace) -> None:
    """The least CPU time of several runs, ours and the peer's in turn."""
    peers = dict(each.split("=", 1) for each in options.peer)
    if unknown := peers.keys() - WORKS.keys():
        sys.exit(f"there is no work {unknown.pop()}; choose from {', '.join(WORKS)}")
    print(f"vector path: {scoring.paths()[0]}\n\n| work | total | blackpeg | peer | ratio |\n|{' --- |' * 5}")
    for name, work in WORKS.items():
        total, ours, theirs = work().total, [], []
        for _ in range(options.repeats):
            ours.append(seconds_of(work, time.process_time))
            if name in peers:
                run = partial(subprocess.run, shlex.split(peers[name]), check=True, stdout=subprocess.DEVNULL)
                theirs.append(seconds_of(run, children_cpu))
        beside = f"{min(theirs):.3f} s | {min(theirs) / min(ours):.1f}×" if theirs else " | "
        print(f"| {name} | {total} | {min(ours):.3f} s | {beside} |", flush=True)


def scaling(options: argparse.Namespace) -> None:
    """Wall-clock medians of runs in turn, so that both see the same noise."""
    print(f"load average: {os.getloadavg()[0]:.1f}\n\n| work | one thread | two threads | ratio |\n|{' --- |' * 4}")
    for name in ("5x8-most-parts", "5x8-knuth", "4x7-optimal"):
        runs = [
            [seconds_of(partial(WORKS[name], threads), time.perf_counter) for threads in (1, 2)]
            for _ in range(5 * options.repeats)
        ]
        one, two = map(statistics.median, zip(*runs, strict=True))
        print(f"| {name} | {one:.3f} s | {two:.3f} s | {one / two:.2f}× |", flush=True)


def memory(options: argparse.Namespace) -> None:
    """Each command once, on two threads, start-up included."""
    print(f"| blackpeg tree | total | CPU time | peak memory |\n|{' --- |' * 4}")
    for flags in COMMANDS:
        command = [sys.executable, "-m", "blackpeg", "tree", *flags.split(), "--threads", "2", "--json"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
            total = json.load(process.stdout)["total"]
            usage = os.wait4(process.pid, 0)[2]
        megabytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
        print(f"| `{flags}` | {total} | {usage.ru_utime + usage.ru_stime:.1f} s | {megabytes:.0f} MB |", flush=True)


def record(options: argparse.Namespace) -> None:
    """Every improvement as it comes, and then the last tree, replayed."""
    game, began, totals = Game(5, 8), time.monotonic(), set()

    def show(best: trees.Optimum) -> None:
        if best.tree.total not in totals:
            totals.add(best.tree.total)
            print(
                f"{time.monotonic() - began:4.0f} s, {time.process_time():4.0f} s of CPU: {best.tree.total}", flush=True
            )

    best = trees.optimize(game, time_limit=options.seconds, threads=1, progress=show)
    print(f"after {time.process_time():.0f} s of CPU: {trees.check(game, best.tree.root)}, bound {best.lower_bound}")
    if options.output:
        save_tree(best.tree, options.output)


def main() -> None:
    measures = {measure.__name__: measure for measure in (speed, scaling, memory, record)}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("measure", choices=measures)
    parser.add_argument("--peer", action="append", default=[], metavar="WORK=COMMAND", help=", ".join(WORKS))
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--seconds", type=float, default=600)
    parser.add_argument("--output", help="where `record` saves its tree")
    options = parser.parse_args()
    measures[options.measure](options)


if __name__ == "__main__":
    main()
