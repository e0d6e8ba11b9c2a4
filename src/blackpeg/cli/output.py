"""Results go to standard output; progress and remarks go to standard error."""

import json
import sys
from collections.abc import Mapping

from rich.console import Console


def console(*, stderr: bool = False) -> Console:
    """A console that reads no markup, so that users' text stays text. Style with `rich.text.Text`."""
    return Console(stderr=stderr, markup=False, highlight=False, emoji=False)


def remark(message: str) -> None:
    print(message, file=sys.stderr)


def print_json(result: Mapping[str, object]) -> None:
    print(json.dumps(result, ensure_ascii=sys.stdout.encoding.lower() != "utf-8"))
