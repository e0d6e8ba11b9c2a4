"""What guess sets and answer lists share: a line with the version, and the ways in which people write a list."""

import contextlib
import re
from collections.abc import Iterator
from pathlib import Path

from blackpeg.errors import BlackpegError, InvalidInput
from blackpeg.formats.text import Line, numbered_lines

MAX_TITLE_LINES = 10

_MARK = re.compile(r'^[ \t"]*#[ \t]*blackpeg ([a-z ]+?)[ \t,;"]+version ([0-9]{1,9})', re.MULTILINE)
_NUMBERING = re.compile(r"[ \t]*(?:[-*•]|[0-9]+[.):]|(?:guess|answer|row) *[0-9]+ *:)[ \t]+(?=\S)", re.IGNORECASE)
_BRACKETED = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_ERROR_CELL = re.compile(r"#(?:DIV/0!|N/A|NAME\?|NULL!|NUM!|REF!|VALUE!)")
_PUNCTUATION = str.maketrans("()[]{}'", " " * 7)


def mark(kind: str, version: int) -> str:
    """The first line of a file."""
    return f"# blackpeg {kind}, version {version}\n"


def is_marked(text: str, kind: str, version: int) -> bool:
    """Whether the text begins as `mark` writes it. Another kind of file or a later version is refused."""
    found = _MARK.search(text, endpos=10_000)
    if found and found[1] != kind:
        raise InvalidInput(f"it is marked as {found[1]!r}, not as {kind!r}")
    if found and int(found[2]) > version:
        raise InvalidInput(f"it is of version {found[2]}, which needs a newer blackpeg")
    return found is not None


def items(text: str) -> list[Line]:
    """The lines without their numbering and brackets. A line of several bracketed parts gives an item for each."""
    if broken := _ERROR_CELL.search(text):
        number = text.count("\n", 0, broken.start()) + 1
        raise InvalidInput(f"line {number} holds {broken[0]}, a spreadsheet's error")
    found = []
    for number, line in numbered_lines(text):
        if line.startswith("```"):
            continue
        line = line[numbering.end() :] if (numbering := _NUMBERING.match(line)) else line
        parts = _BRACKETED.findall(line)
        if len(parts) < 2 or re.search(r"\w", _BRACKETED.sub("", line)):
            parts = [line.replace('="', '"').translate(_PUNCTUATION)]
        found += [Line(number, part.strip(" ")) for part in parts if part.strip(' \t,;"')]
    return found


@contextlib.contextmanager
def blamed_on(place: str | Path) -> Iterator[None]:
    """Put the name of a file or a line before the message of any error."""
    try:
        yield
    except BlackpegError as error:
        raise type(error)(f"{'standard input' if place == '-' else place}: {error}") from None
