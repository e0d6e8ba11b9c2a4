"""A real `blackpeg serve`, and a real browser for it."""

import contextlib
import re
import shutil
import signal
from dataclasses import dataclass
from subprocess import Popen

from processes import start

QUIET_FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]


@dataclass
class Server:
    process: Popen
    address: str


@contextlib.contextmanager
def serving():
    """A server on a free port. It must stop on Ctrl-C, and must not have complained."""
    with start("serve", "--port", 0, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
        try:
            yield Server(process, re.search(r"http://\S+", process.stdout.readline())[0])
            process.send_signal(signal.SIGINT)
            assert (process.communicate(timeout=30)[1], process.returncode) == ("", 130)
        finally:
            process.kill()


def chromium_path():
    return shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")


@contextlib.contextmanager
def chromium():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium_path(), args=QUIET_FLAGS)
        yield browser
        browser.close()
