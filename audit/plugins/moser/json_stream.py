"""Walks a JSON object of any size, holding one member or array element at a time."""

import json
import re
from collections.abc import Iterator
from io import TextIOWrapper
from pathlib import Path
from typing import NamedTuple, TextIO

from audit import AuditError, limits

MAX_PIECE_CHARACTERS = 2**20
_SPACE = re.compile(r"[ \t\n]*")
# This decoder only finds where a value ends, so it converts no number.
_SKIPPER = json.JSONDecoder(parse_int=len, parse_float=len)
_REPAIR = "repair the JSON, or run `audit moser search` for a new certificate"


class Piece(NamedTuple):
    """The JSON text of one value, the key that it stands under, and its line."""

    key: str
    text: str
    line: int


def pieces(path: Path, file: str, streamed: str) -> Iterator[Piece]:
    """The members of the file's object. The array under `streamed` comes element by element."""
    try:
        # A pipe or a device could block for ever.
        if path.exists() and not path.is_file():
            raise AuditError("this is not a regular file", "name a certificate file", file)
        if path.stat().st_size > limits.MAX_CERTIFICATE_BYTES:
            message = f"the file is over the limit of {limits.MAX_CERTIFICATE_BYTES:,} bytes"
            raise AuditError(message, "use fewer cells", file)
        with path.open("rb") as binary:
            encoding = json.detect_encoding(binary.read(4))
            binary.seek(0)
            # A certificate is all ASCII, so code pages agree, and a replaced byte is refused.
            with TextIOWrapper(binary, encoding, errors="replace") as text:
                yield from _members(_Cursor(text, file), streamed)
    except OSError as error:
        raise AuditError(
            f"cannot read the file: {error.strerror}", "check the path and its permissions", file
        ) from error


class _Cursor:
    """A place in a stream, with enough text ahead of it to hold the longest piece."""

    def __init__(self, stream: TextIO, file: str) -> None:
        self.stream = stream
        self.file = file
        self.text = ""
        self.offset = 0
        self.line = 1

    def peek(self) -> str:
        """The next character that is not white space; empty at the end."""
        while True:
            if len(self.text) - self.offset <= MAX_PIECE_CHARACTERS and (
                more := self.stream.read(2 * MAX_PIECE_CHARACTERS)
            ):
                self.text, self.offset = self.text[self.offset :] + more, 0
            space = _SPACE.match(self.text, self.offset)
            if not space or not space[0]:
                return self.text[self.offset : self.offset + 1]
            self._advance(space.end())

    def expect(self, *marks: str) -> str:
        mark = self.peek()
        if mark not in marks:
            wanted = " or ".join(f"`{m}`" if m else "the end of the file" for m in marks)
            found = ascii(mark) if mark else "the end of the file"
            raise self.malformed(f"expected {wanted}, found {found}")
        return self._advance(self.offset + len(mark))

    def value(self, key: str) -> Piece:
        self.peek()
        try:
            _, end = _SKIPPER.raw_decode(self.text, self.offset)
        except RecursionError:
            raise self.malformed("the nesting is too deep") from None
        except json.JSONDecodeError as error:
            end = len(self.text) if error.msg.startswith("Unterminated") else error.pos
            if end - self.offset <= MAX_PIECE_CHARACTERS:
                self._advance(error.pos)
                raise self.malformed(error.msg.lower().removesuffix(" at")) from None
        if end - self.offset > MAX_PIECE_CHARACTERS:
            message = f"one value is over the limit of {MAX_PIECE_CHARACTERS:,} characters"
            raise AuditError(message, "use fewer calibrations in a cell", self.file, self.line)
        line = self.line
        return Piece(key, self._advance(end), line)

    def items(self, closing: str) -> Iterator[None]:
        """Stops at each item of the object or array that was just opened."""
        if self.peek() == closing:
            self.expect(closing)
            return
        yield
        while self.expect(",", closing) == ",":
            yield

    def malformed(self, cause: str) -> AuditError:
        return AuditError(f"malformed JSON: {cause}", _REPAIR, self.file, self.line)

    def _advance(self, end: int) -> str:
        passed, self.offset = self.text[self.offset : end], end
        self.line += passed.count("\n")
        return passed


def _members(cursor: _Cursor, streamed: str) -> Iterator[Piece]:
    cursor.expect("{")
    seen = set()
    for _ in cursor.items("}"):
        if cursor.peek() != '"':
            cursor.expect('"')
        key = json.loads(cursor.value("").text)
        if key in seen:
            raise cursor.malformed(f"the key {key[:40]!a} is repeated")
        seen.add(key)
        cursor.expect(":")
        if key == streamed:
            cursor.expect("[")
            yield from (cursor.value(key) for _ in cursor.items("]"))
        else:
            yield cursor.value(key)
    cursor.expect("")
