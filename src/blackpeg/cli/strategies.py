"""`blackpeg strategies`."""

import textwrap

from blackpeg.cli.options import Json
from blackpeg.cli.output import print_json
from blackpeg.strategies.registry import entries


def command(as_json: Json = False) -> None:
    """List the strategies: the games that each plays, its guarantee, its source and its options."""
    traits = ("name", "summary", "plays", "guarantee", "source", "options")
    if as_json:
        print_json({"strategies": [{key: getattr(entry, key) for key in traits} for entry in entries().values()]})
        return
    for entry in entries().values():
        print(f"{entry.name}: {entry.summary}")
        options = ", ".join(f"{name}={default}" for name, default in entry.options.items())
        details = {
            "plays": entry.plays,
            "guarantee": entry.guarantee,
            "source": entry.source,
            "options": options,
        }
        for label, text in details.items():
            if text:
                print(textwrap.fill(text, 100, initial_indent=f"  {label:11}", subsequent_indent=" " * 13))
        print()
