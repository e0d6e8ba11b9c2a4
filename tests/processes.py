"""Helpers for tests that start real processes."""

import os
import resource
import shlex
import subprocess
import sys
import time
from pathlib import Path

BLACKPEG = [sys.executable, "-m", "blackpeg"]


def start(*arguments, **keywords):
    """Start the command line in a process of its own."""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    return subprocess.Popen([*BLACKPEG, *map(str, arguments)], **(pipes | keywords))


def python_command(source, *arguments):
    """A value for `--exec` that runs this source."""
    return shlex.join([sys.executable, "-S", "-c", source, *map(str, arguments)])


def disk_with_room(size):
    """A `preexec_fn` under which no file can grow past this size."""
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.005)


def line_count(path):
    return path.read_bytes().count(b"\n") if path.exists() else 0


def is_gone(pid):
    """Whether the process has ended. In a container, nobody may be there to reap it."""
    try:
        os.kill(pid, 0)
        return Path("/proc").is_dir() and Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] == "Z"
    except (ProcessLookupError, FileNotFoundError):
        return True
