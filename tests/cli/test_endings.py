"""Ctrl-C and a closed pipe. benchmarks/interrupts.py measures how soon they take effect."""

import os
import signal
import subprocess

import numpy as np
import pytest
from processes import start


@pytest.mark.parametrize(
    "command", ["strategies", "crack --random", "tree --strategy knuth -o -", "bounds", "static -n 300 -k 2"]
)
def test_a_closed_pipe_ends_a_command_quietly(command):
    reader, writer = os.pipe()
    os.close(reader)
    with start(*command.split(), stdout=writer) as process:
        os.close(writer)
        assert (process.stderr.read(), process.wait()) == ("", 141)


def test_ctrl_c_gets_through_to_the_solver(tmp_path):
    rng = np.random.default_rng(0)
    secret, guesses = rng.integers(10, size=60), rng.integers(10, size=(70, 60))
    (tmp_path / "hard.txt").write_text(
        "".join(f"{''.join(map(str, each))} {(each == secret).sum()}\n" for each in guesses)
    )
    hear = {"preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}
    with start("solve", tmp_path / "hard.txt", "--time-limit", 100, **hear) as process:
        assert process.stderr.readline().startswith("Board: 60×10")
        with pytest.raises(subprocess.TimeoutExpired):
            process.wait(1.5)
        process.send_signal(signal.SIGINT)
        assert (process.stderr.read().strip(), process.wait()) == ("", 130)
