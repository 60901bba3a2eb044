"""Verso documents: prose inside a Lean file, with blocks of Lean inside the prose."""

import re
from collections.abc import Iterator
from typing import NamedTuple

_OPENING = re.compile(
    r'#doc(?:s(?P<bounded>))?\s*+\([^"]{1,200}"(?:[^"\\]|\\.)*+"\s*+(?(bounded):=\s*+:{7}|=>)'
).match
_CLOSING = re.compile(r"(?<!:):{7}(?!:)").search
_FENCE = re.compile(r"^ *+(`{3,}+) *+(\w*+)([^`\n]*+)$", re.MULTILINE)
_RUN_BY_LEAN = ("lean", "internal", "savedLean")
_DISCARDED = re.compile(r"(?<!\S)(?:\+error|-keep)\b|\berror *:= *true|\bkeep *:= *false").search


class Document(NamedTuple):
    end: int
    blocks: list[tuple[int, int]]
    """Where the inside of each block starts and ends, if Lean keeps what it declares."""


def document_at(text: str, start: int) -> Document | None:
    """`#doc` takes the rest of the file, and `#docs` what stands between two rows of colons."""
    if not (opening := _OPENING(text, start)):
        return None
    closing = _CLOSING(text, opening.end()) if opening["bounded"] is not None else None
    end = closing.end() if closing else len(text)
    return Document(end, list(_lean_blocks(text, opening.end(), end)))


def _lean_blocks(text: str, start: int, end: int) -> Iterator[tuple[int, int]]:
    fences = _FENCE.finditer(text, start, end)
    for opener in fences:
        closers = (f for f in fences if len(f[1]) >= len(opener[1]) and not f[2])
        closer = next(closers, None)
        if opener[2] in _RUN_BY_LEAN and not _DISCARDED(opener[3]):
            yield opener.end(), closer.start() if closer else end
