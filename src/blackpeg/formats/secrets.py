"""Reads the symbols of a secret: from FASTA, from one line, from a line each, or from a column of a table."""

import itertools
import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from blackpeg.errors import InvalidInput
from blackpeg.formats.alphabet import Alphabet
from blackpeg.formats.table import Row, table_rows, table_shape
from blackpeg.formats.text import Line, check_size, iter_words, numbered_lines
from blackpeg.game import MAX_POSITIONS

T = TypeVar("T")

_MAX_CAPTIONS = 3
"""Lines of title and header that are recognized without `--skip`."""

_LONG = 20
"""From this many symbols on, a line is a stretch of the secret, and a symbol that stands alone is odd."""

_COMMENT = re.compile(r'^([^\n#,;\t"]*)(?<!\S)#(?: .*)?$', re.MULTILINE)
_FASTA = re.compile(r"[ \t\n]*+(?:;.*+\n[ \t\n]*+)*+>")
_RECORD = re.compile(r"^[ \t]*> *(\S*).*", re.MULTILINE)
_FILLED_LINE = re.compile(".+")
_NUMBERS = re.compile(r'[-+0-9.\s,;"\[\]]+')


@dataclass(frozen=True)
class Hints:
    """What the user has said, to settle how the text is read."""

    alphabet: Alphabet | None = None
    positions: int | None = None
    column: str | None = None
    record: str | None = None
    skip: int | None = None


class Symbols(NamedTuple):
    """The secret's symbols, and the line of each."""

    symbols: list[str]
    lines: list[int]


def read_symbols(text: str, hints: Hints) -> Symbols:
    """The secret in a file's cleaned text. Text that can be read in two ways is refused, with the flag that helps."""
    check_size(text)
    if hints.skip:
        text = _blanked(text, hints.skip)
    if _FASTA.match(text):
        found = _spelled_out(_fasta_lines(text, hints), hints, letters=True)
    elif hints.record is not None:
        raise InvalidInput("--record is for FASTA, which begins with `>`")
    elif hints.column is not None:
        found = _column(text, hints)
    else:
        found = _plain(_COMMENT.sub(r"\1", text) if "#" in text else text, hints)
    if not found.symbols:
        raise InvalidInput("it holds no secret")
    return found


def line_symbols(text: str, hints: Hints) -> list[str]:
    """The symbols of `1122`, `1 1 2 2`, `red,blue` or `[1, 1, 2, 2]`."""
    text = text.strip()
    words = _bounded(iter_words(text[1:-1] if text.startswith("[") and text.endswith("]") else text))
    if hints.alphabet and hints.alphabet.compact:
        return _bounded("".join(words))
    is_one_symbol = hints.positions == 1 or (hints.alphabet and words and hints.alphabet.color(words[0]) is not None)
    return _bounded(words[0]) if len(words) == 1 and not is_one_symbol else words


def _blanked(text: str, lines: int) -> str:
    """The text with its first lines empty, so that the others keep their numbers."""
    return "\n" * lines + text.split("\n", lines)[-1] if lines <= text.count("\n") else ""


def _fasta_lines(text: str, hints: Hints) -> list[Line]:
    """The sequence of the only record, or of the chosen one."""
    if hints.column is not None:
        raise InvalidInput("it is FASTA, which has no columns")
    heads = _bounded(_RECORD.finditer(text))
    names = [head[1] for head in heads]
    if hints.record is None and len(heads) > 1:
        number = text.count("\n", 0, heads[1].start()) + 1
        raise InvalidInput(f"line {number} begins a second record; {_choices('--record', names)}")
    chosen = _index("--record", hints.record or "1", names)
    start = heads[chosen].end()
    sequence = text[start : heads[chosen + 1].start() if chosen + 1 < len(heads) else None]
    _check_length(len(sequence) - sum(map(sequence.count, " \t\n")))
    if not (hints.alphabet and hints.alphabet.color("a") != hints.alphabet.color("A")):
        sequence = sequence.upper()
    lines = numbered_lines("\n" * text.count("\n", 0, start) + sequence, comments=False)
    return [line for line in lines if not line.text.startswith(";")]


def _plain(text: str, hints: Hints) -> Symbols:
    _check_rows(text)
    lines = _without_captions(numbered_lines(text, comments=False), hints)
    if len(lines) <= 1 or _is_wrapped(lines, hints):
        return _spelled_out(lines, hints, letters=len(lines) > 1 and lines[0].text.strip().isalnum())
    body = _blanked(text, lines[0].number - 1)
    delimiter, _ = table_shape(body)
    rows = _bounded(table_rows(body, delimiter), spare=_MAX_CAPTIONS)
    filled = {index for row in rows for index, cell in enumerate(row.cells) if cell}
    if len(filled) > 1 or all(len(line.text.split()) > 1 for line in lines[1:]):
        raise _column_needed(_table(body)[0], lines[0])
    return _labels([Line(row.number, row.cells[-1]) for row in rows], hints)


def _column_needed(rows: list[Row], top: Line) -> InvalidInput:
    first = rows[0]
    advice = (
        f"; or --skip {first.number - 1}, if it is the secret" if len(rows) == 1 and first.number > top.number else ""
    )
    return InvalidInput(f"line {first.number} begins a table; {_choices('--column', first.cells)}{advice}")


def _is_wrapped(lines: list[Line], hints: Hints) -> bool:
    """Whether the lines are stretches of one long row, and neither a symbol each nor rows of a table."""
    first = lines[0].text.strip()
    if not first.isalnum():
        return len(first.split(" ")) >= _LONG // 2 and _is_numeric(first) and not set(first) & set(",;\t")
    if hints.alphabet:
        return hints.alphabet.compact and len(first) > 1
    return len(first) >= _LONG and all(len(line.text.strip()) == len(first) for line in lines[:-1])


def _spelled_out(lines: list[Line], hints: Hints, *, letters: bool) -> Symbols:
    found = Symbols([], [])
    for number, text in lines:
        symbols = _bounded("".join(text.split())) if letters else line_symbols(text, hints)
        found.symbols.extend(symbols)
        found.lines.extend([number] * len(symbols))
        _check_length(len(found.symbols))
    return found


def _table(text: str) -> tuple[list[Row], int]:
    """The rows from the first that is not a title, and their usual number of cells."""
    delimiter, width = table_shape(text)
    if width == 1 and (spaced := table_shape(text, " "))[1] > 1 and delimiter not in text:
        delimiter, width = spaced
    rows = _bounded(table_rows(text, delimiter), spare=_MAX_CAPTIONS)
    full = next((index for index, row in enumerate(rows[: _MAX_CAPTIONS + 1]) if len(row.cells) >= width), 0)
    return rows[full:], width


def _column(text: str, hints: Hints) -> Symbols:
    assert hints.column is not None
    _check_rows(text)
    rows, width = _table(text)
    if not rows:
        return Symbols([], [])
    wanted = hints.column.strip().casefold()
    is_number = wanted in map(str, range(1, max(width, len(rows[0].cells)) + 1))
    headers = [] if is_number else rows[: _MAX_CAPTIONS + 1]
    header = next((row for row in headers if wanted in map(str.casefold, row.cells)), rows[0])
    index = _index("--column", hints.column, header.cells)
    body = [row for row in rows if is_number or row.number > header.number]
    cells = [Line(row.number, row.cells[index] if index < len(row.cells) else "") for row in body]
    for number, cell in cells:
        if not cell:
            raise InvalidInput(f"line {number} has nothing in column {hints.column}")
    return _labels(_without_captions(cells, hints), hints) if is_number else _as_symbols(cells)


def _without_captions(lines: list[Line], hints: Hints) -> list[Line]:
    """Without the leading lines that cannot be of the secret: words above numbers, or strangers to the alphabet."""

    def fits(line: Line) -> bool:
        if hints.alphabet is None:
            return _is_numeric(line.text)
        symbols = line_symbols(line.text, hints)[:1] if hints.alphabet.color(line.text) is None else []
        return all(hints.alphabet.color(symbol) is not None for symbol in symbols)

    count = next((index for index, line in enumerate(lines[: _MAX_CAPTIONS + 1]) if fits(line)), 0)
    are_words = all(len(line.text) > 1 and not _is_numeric(line.text) for line in lines[:count])
    return lines[count:] if count and hints.skip is None and are_words and all(map(fits, lines[count:])) else lines


def _labels(cells: list[Line], hints: Hints) -> Symbols:
    """A symbol a line, unless the first could be a header."""
    first, rest = cells[0].text.casefold(), {cell.text.casefold() for cell in cells[1:]}
    if hints.skip is not None or hints.alphabet or hints.positions == len(cells) or first in rest or not rest:
        return _as_symbols(cells)
    if _is_numeric(first):
        stands_out = False
        could_be_header = len(cells) > _LONG * len(rest) and len(first) > max(map(len, rest))
    else:
        stands_out = max(map(len, rest)) == 1 if len(first) > 1 else all(map(_is_numeric, rest))
        could_be_header = stands_out or len(first) > 1
    if not could_be_header:
        return _as_symbols(cells)
    if stands_out and len(cells) > _LONG:
        return _as_symbols(cells[1:])
    raise InvalidInput(
        f"line {cells[0].number}: {cells[0].text!r:.40} occurs only here, so it could be a header or a symbol;"
        f" add --skip {cells[0].number} if it is a header, or else --skip {cells[0].number - 1}"
    )


def _as_symbols(cells: list[Line]) -> Symbols:
    _check_length(len(cells))
    return Symbols([cell.text for cell in cells], [cell.number for cell in cells])


def _index(flag: str, choice: str, names: list[str]) -> int:
    """The place of a record or column, given by its number or by its name."""
    numbers = [str(number) for number in range(1, len(names) + 1)]
    if choice in numbers:
        return numbers.index(choice)
    matches = [index for index, name in enumerate(names) if name.casefold() == choice.strip().casefold()]
    if len(matches) != 1:
        raise InvalidInput(f"{choice!r:.40} names {len(matches) or 'none'} of them; {_choices(flag, names)}")
    return matches[0]


def _choices(flag: str, names: list[str]) -> str:
    listed = ", ".join(f"{name:.30}" for name in names[:20]) + (", …" if len(names) > 20 else "")
    return f"give {flag} a number from 1 to {len(names)}, or a name ({listed})"


def _is_numeric(text: str) -> bool:
    return _NUMBERS.fullmatch(text) is not None


def _bounded(items: Iterable[T], spare: int = 0) -> list[T]:
    """The items, unless there are more than any board could take. It stops reading there."""
    taken = list(itertools.islice(items, MAX_POSITIONS + spare + 1))
    _check_length(len(taken) - spare)
    return taken


def _check_rows(text: str) -> None:
    """Count the lines first, which is far quicker than reading them."""
    if text.count("\n") > MAX_POSITIONS:
        counted = itertools.islice(_FILLED_LINE.finditer(text), MAX_POSITIONS + _MAX_CAPTIONS + 1)
        _check_length(sum(1 for _ in counted) - _MAX_CAPTIONS)


def _check_length(length: int) -> None:
    if length > MAX_POSITIONS:
        raise InvalidInput(f"the secret is too long: the limit is {MAX_POSITIONS:,} positions")
