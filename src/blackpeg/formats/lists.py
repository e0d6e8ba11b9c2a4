"""What guess sets and answer lists share: the ways in which people write a list."""

import re

from blackpeg.errors import InvalidInput
from blackpeg.formats.text import Line, numbered_lines

MAX_TITLE_LINES = 10

_NUMBERING = re.compile(r"[ \t]*(?:[-*•]|[0-9]+[.):]|(?:guess|answer|row) *[0-9]+ *:)[ \t]+(?=\S)", re.IGNORECASE)
_BRACKETED = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_ERROR_CELL = re.compile(r"#(?:DIV/0!|N/A|NAME\?|NULL!|NUM!|REF!|VALUE!)")
_PUNCTUATION = str.maketrans("()[]{}'", " " * 7)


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
