"""Knuth's notation: `count(guess: parts)`, with letters for the subtrees that are defined further down.

It leaves the last guesses to the reader, so making nodes of it takes the codes that remain.
"""

import re
from dataclasses import dataclass, field
from typing import TypeAlias

from blackpeg.consistency.listing import Codes, all_secrets, partition
from blackpeg.errors import InvalidInput
from blackpeg.formats.trees.drafts import Draft, GuessReader, Scanner, check_depth, inferred_board
from blackpeg.game import Answer, Game
from blackpeg.trees.tree import Node

_COUNT = re.compile("([0-9]{1,9}) ?([A-Za-z][A-Za-z0-9]*)?")


@dataclass
class _Move:
    guess: str
    offset: int
    rows: list[list["_Part"]] = field(default_factory=list)
    """A row for each count of black pegs from 0 up, and in it a part for each count of white pegs, falling."""
    otherwise: int = 0
    """Without rows: how many codes of each part are then guessed in turn."""


@dataclass(frozen=True)
class _Reference:
    name: str
    offset: int


_Part: TypeAlias = _Move | _Reference | int


def parse(text: str) -> Draft:
    parser = _Parser(text)
    top = parser.part(depth=1)
    while parser.scanner.token:
        parser.definition()

    def root(game: Game, read_guess: GuessReader) -> Node:
        node = _Expander(parser, game, read_guess).node(top, all_secrets(game), depth=1)
        assert node is not None  # the text starts with a move
        return node

    return Draft(*inferred_board(parser.guesses), root)


class _Parser:
    def __init__(self, text: str) -> None:
        self.scanner = Scanner(text, "():;,=")
        self.guesses: list[str] = []
        self.definitions: dict[str, _Move] = {}

    def definition(self) -> None:
        offset = self.scanner.offset
        name = self.scanner.word("the name of a subtree")
        if name in self.definitions:
            raise self.scanner.error(f"the subtree {name:.40} is defined twice", offset)
        self.scanner.expect("=")
        self.definitions[name] = self._move(depth=1)

    def part(self, depth: int) -> _Part:
        scanner, offset = self.scanner, self.scanner.offset
        match = _COUNT.fullmatch(scanner.token)
        if not match:
            scanner.fail("a count of codes")
        scanner.advance()
        if match[2]:
            return _Reference(match[2], offset)
        if scanner.token == "(":
            return self._move(depth)
        if int(match[1]) > 2:
            raise scanner.error(f"{match[1]} codes need a guess: only 1 or 2 may stand alone", offset)
        return int(match[1])

    def _move(self, depth: int) -> _Move:
        scanner = self.scanner
        with scanner.blaming(scanner.offset):
            check_depth(depth)
        scanner.expect("(")
        offset = scanner.offset
        guess = scanner.word("a guess")
        move = _Move(guess[0] + guess[1:].rstrip("x* "), offset)
        self.guesses.append(move.guess)
        if scanner.accept(":"):
            while not move.rows or scanner.accept(";"):
                move.rows.append([self.part(depth + 1)])
                while scanner.accept(","):
                    move.rows[-1].append(self.part(depth + 1))
        else:
            move.otherwise = 2 if "x" in guess[len(move.guess) :] else 1
        scanner.expect(")")
        return move


class _Expander:
    """Makes nodes as far as the text gives them. What it leaves out, the replay reports as a missed secret."""

    def __init__(self, parser: _Parser, game: Game, read_guess: GuessReader) -> None:
        self._parser, self._game, self._read_guess = parser, game, read_guess

    def node(self, part: _Part, codes: Codes, depth: int) -> Node | None:
        if isinstance(part, _Reference):
            part = self._defined(part)
        if isinstance(part, int):
            return self._in_turn(codes[:part])
        with self._parser.scanner.blaming(part.offset):
            check_depth(depth)
            guess = self._read_guess(part.guess)
            table = self._parts_by_answer(part)
        branches = {}
        for answer, fitting in partition(self._game, codes, guess).items():
            if answer.black < self._game.positions and (
                below := self.node(table.get(answer, part.otherwise), fitting, depth + 1)
            ):
                branches[answer] = below
        return Node(guess, branches)

    def _defined(self, reference: _Reference) -> _Move:
        if reference.name not in self._parser.definitions:
            raise self._parser.scanner.error(f"the subtree {reference.name:.40} is not defined", reference.offset)
        return self._parser.definitions[reference.name]

    def _in_turn(self, codes: Codes) -> Node | None:
        if not len(codes):
            return None
        second = self._in_turn(codes[1:])
        return Node(tuple(codes[0].tolist()), {self._game.answer(codes[1], codes[0]): second} if second else {})

    def _parts_by_answer(self, move: _Move) -> dict[Answer, _Part]:
        n = self._game.positions
        table: dict[Answer, _Part] = {}
        if move.rows and len(move.rows) != n + 1:
            raise InvalidInput(
                f"{move.guess} needs {n + 1} groups of parts, between semicolons, and has {len(move.rows)}"
            )
        for black, row in enumerate(move.rows):
            slots = 1 if self._game.black_only else n - black + 1
            # Some authors keep a slot for the impossible answer (n − 1, 1), and some do not.
            if len(row) != slots and (black, len(row)) != (n - 1, 1):
                raise InvalidInput(f"{move.guess} needs {slots} parts for {black} black pegs, and has {len(row)}")
            table |= {Answer(black, white): part for white, part in enumerate(reversed(row))}
        return table
