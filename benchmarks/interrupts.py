"""How soon Ctrl-C stops a long command. Prints Markdown, and exits with 1 if any takes over a second."""

import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from boards import made_up_puzzle
from common import board

COMMANDS = [
    "crack --random -n 100000 -k 100000 --black-only",
    "crack --random -n 1000000 -k 2 --black-only",
    "crack --random -n 48 -k 255",
    "crack --random -n 2000 -k 2000 --black-only --strategy static",
    "crack --random -n 4096 -k 4096 --black-only --strategy halving",
    "solve hard.txt",
    "tree -n 6 -k 10 --strategy knuth",
    "tree -n 5 -k 8 --strategy optimal",
    "static -n 7 -k 8 --method search --time-limit 60",
    "static -n 21 -k 2 --black-only --method search --time-limit 60",
    "bench -n 5000 --black-only",
]
WAITS = (1.5, 4.0)


def seconds_to_stop(command, wait, folder):
    """None if it has ended by itself."""
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE, "cwd": folder}
    hear = {"preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}  # a background job ignores it
    with subprocess.Popen([sys.executable, "-m", "blackpeg", *command.split()], **quiet, **hear) as process:
        time.sleep(wait)
        if process.poll() is not None:
            return None
        began = time.perf_counter()
        process.send_signal(signal.SIGINT)
        assert b"Traceback" not in process.communicate()[1], command
        return time.perf_counter() - began


def main():
    print(f"| blackpeg | {' | '.join(f'after {wait} s' for wait in WAITS)} |\n" + "| --- " * (len(WAITS) + 1) + "|")
    slowest = 0
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "hard.txt").write_text(made_up_puzzle(board("60x10b"), 70))
        for command in COMMANDS:
            times = [seconds_to_stop(command, wait, folder) for wait in WAITS]
            slowest = max(slowest, *(each or 0 for each in times))
            print(f"| `{command}` | {' | '.join(f'{each:.2f} s' if each else 'ended' for each in times)} |", flush=True)
    return slowest > 1


if __name__ == "__main__":
    sys.exit(main())
