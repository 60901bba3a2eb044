"""GitHub-flavoured Markdown in which a stranger's text stays text."""

import re
from collections.abc import Iterable, Sequence

from audit.support.terminal import printable

_MARKUP = re.compile(r"[\\`*\[\]<>~&$#]|(?<![^\W_])_|_(?![^\W_])")
_BLOCK_START = re.compile(r"^(\d*)([-+=.)])")
# No backslash stops GitHub from linking an address, a person or an issue, but a code span does.
_LINKED = re.compile(r"@|://|www\.|#\d|gh-\d|:[\w+-]+:", re.IGNORECASE)
_QUOTED = re.compile("`([^`]+)`")


def escape_text(text: str) -> str:
    return _BLOCK_START.sub(r"\1\\\2", " ".join(map(_word, text.split())))


def sentence(text: str) -> str:
    """A message whose `quoted names` are set as code."""
    pieces = _QUOTED.split(" ".join(text.split()))
    written = ""
    for index, piece in enumerate(pieces):
        part = code(piece) if index % 2 else " ".join(map(_word, piece.split(" ")))
        # Two code spans that touch would run their fences together.
        written += f" {part}" if written.endswith("`") and part.startswith("`") else part
    return _BLOCK_START.sub(r"\1\\\2", written)


def code(text: str) -> str:
    line = printable(" ".join(text.split())) or " "
    fence = "`" * (1 + _longest_fence(line))
    padding = " " if "`" in line else ""
    return f"{fence}{padding}{line}{padding}{fence}"


def code_block(lean: str) -> str:
    fence = "`" * max(3, 1 + _longest_fence(lean))
    return f"{fence}lean\n{printable(lean)}\n{fence}"


def table(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    return "\n".join(map(table_row, lines))


def table_row(cells: Iterable[str]) -> str:
    # A table is cut into cells before its code spans are read, so their bars need escaping too.
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


def _word(word: str) -> str:
    word = printable(word)
    return code(word) if _LINKED.search(word) else _MARKUP.sub(r"\\\g<0>", word)


def _longest_fence(text: str) -> int:
    return max(map(len, re.findall("`+", text)), default=0)
