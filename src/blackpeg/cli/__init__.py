"""The command line. Each command lives in the module of its name, as the function `command`."""

from blackpeg.cli.app import main

__all__ = ["main"]
