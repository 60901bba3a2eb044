"""Tokens of Lean source, and small helpers that move about in masked code."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import cache, lru_cache
from typing import Literal, NamedTuple

from ahocorasick_rs import BytesAhoCorasick, Implementation

from audit.lean.masking import mask
from audit.lean.names import IDENTIFIER, canonical, is_name_character

TokenKind = Literal["identifier", "name", "number", "string", "character", "symbol"]

OPENERS = frozenset(("(", "[", "{", "⟨", "⦃", "⟦"))
CLOSERS = frozenset((")", "]", "}", "⟩", "⦄", "⟧"))
_FEW_WORDS = 30
_CHARACTER = r"(?<!['\]])'(?:[^\\']|\\(?:x\w\w|u\w{4}|.))'"
_NUMBER = r"0[xX][0-9a-fA-F_]++|0[bo][0-7_]++|[0-9][0-9_]*+(?:\.[0-9]++)?(?:[eE][-+]?[0-9]++)?"
_SYMBOL = r":=|=>|->|<->|<-|<;>|<\|>?|\|>|\|\|+|&&|::|\.\.+|//|[=!<>]=|\+\+|\S"


class Token(NamedTuple):
    """Keywords are identifiers here, since any file can add one. A `name` is a `` `literal``."""

    kind: TokenKind
    text: str
    start: int
    end: int


def tokens(text: str) -> list[Token]:
    """The tokens of Lean source, without its comments. Identifiers are in canonical form."""
    return list(tokens_between(mask(text).code, text, 0, len(text)))


def tokens_between(code: str, text: str, start: int, end: int) -> Iterator[Token]:
    """The tokens of a stretch of `text`, given its masked `code`."""
    for match in _token_pattern().finditer(code, start, end):
        first, last = match.span()
        kind, spelling = match.lastgroup, match[0]
        if kind != "symbol" and ("«" in spelling or kind != "identifier"):
            spelling = canonical(text[first:last]) if kind == "identifier" else text[first:last]
        # This skips the checks of `Token(...)`, which would take a third of the time.
        yield tuple.__new__(Token, (kind, spelling, first, last))


@cache
def _token_pattern() -> re.Pattern[str]:
    return re.compile(
        rf"(?=\S)(?:(?P<identifier>{IDENTIFIER})|(?P<number>{_NUMBER})|(?P<name>``?[\w«][\w.'!?«»]*+)"
        rf'|(?P<string>" *+")|(?P<character>{_CHARACTER})|(?P<symbol>{_SYMBOL}))'
    )


class Finder:
    """Finds many ASCII words in one pass, several times as fast as a regular expression."""

    def __init__(self, words: Iterable[str]) -> None:
        self._words = sorted(words)
        patterns = [word.encode() for word in self._words]
        self._automaton = BytesAhoCorasick(patterns, implementation=Implementation.DFA)

    def find(self, code: str) -> list[tuple[str, int, int]]:
        """Each occurrence with its span, inside longer words too, in the order of their ends."""
        narrow = code.encode("ascii", "replace")  # One byte for each character keeps the offsets.
        matches = self._automaton.find_matches_as_indexes(narrow, overlapping=True)
        words = self._words
        return [
            (words[i], start, end) for i, start, end in matches if words[i][-1] == code[end - 1]
        ]


def may_have_any(code: str, words: Collection[str]) -> bool:
    """For a few words, a search for each is quicker than a look at every word of the code."""
    return len(words) > _FEW_WORDS or any(w in code and _whole_word(w)(code) for w in words)


@lru_cache(maxsize=256)
def _whole_word(word: str) -> Callable[[str], object]:
    pattern = re.escape(word)
    return re.compile(rf"{pattern}(?<![A-Za-z_]{pattern})" if word != "«" else word).search


def outermost(sequence: Sequence[Token]) -> Iterator[tuple[int, Token]]:
    """The tokens outside all brackets, with their indices. A group shows as its opener."""
    depth = 0
    for index, token in enumerate(sequence):
        if token.text in CLOSERS:
            depth = max(depth - 1, 0)
        elif not depth:
            yield index, token
        depth += token.text in OPENERS


def last_code(code: str, position: int) -> int:
    """The offset just after the last character before `position` that is not white space."""
    step = 256
    while position > 0:
        start = max(position - step, 0)
        if kept := len(code[start:position].rstrip()):
            return start + kept
        position, step = start, step * 2
    return 0


def follows(code: str, position: int, words: tuple[str, ...]) -> str | None:
    """Which of the words or symbols, if any, is the last token before `position`."""
    end = last_code(code, position)
    if not code.endswith(words, 0, end):
        return None
    for word in words:
        if code.endswith(word, 0, end) and not (
            word[0].isalpha() and joined(code, end - len(word))
        ):
            return word
    return None


def joined(code: str, position: int) -> bool:
    """Whether the word at `position` only continues a longer name, a projection or a literal."""
    if not position or code[position - 1] in " \n":
        return False
    if code[position - 1] in ".`$":
        return not code.endswith("..", 0, position)
    while position and code[position - 1] in "0123456789":
        position -= 1  # In `1def`, the number ends where the keyword starts.
    return bool(position and is_name_character(code, position - 1))


def quotations(code: str) -> list[tuple[int, int]]:
    """Where each outermost `` `(...) `` starts and ends. One that never closes is plain code."""
    spans = []
    start = code.find("`(") if "`" in code else -1
    while start >= 0:
        depth = 0
        for match in re.compile(r"'[()]'|[()]").finditer(code, start):
            depth += (match[0] == "(") - (match[0] == ")")
            if not depth:
                spans.append((start, match.end()))
                break
        else:
            break
        start = code.find("`(", spans[-1][1])
    return spans


class Layout(NamedTuple):
    """Where a token stands on its line."""

    column: int
    indent: int
    """The column of the line's first token."""

    @property
    def starts_line(self) -> bool:
        return self.column == self.indent


def layouts(text: str, sequence: Sequence[Token]) -> list[Layout]:
    """The layout of each token. Columns count from 0."""
    result = []
    previous = sequence[0].start if sequence else 0
    line_start = text.rfind("\n", max(previous - 200, 0), previous) + 1 or max(previous - 200, 0)
    indent = len(before := text[line_start:previous]) - len(before.lstrip())
    for token in sequence:
        if (newline := text.rfind("\n", previous, token.start)) >= 0:
            line_start = newline + 1
            indent = token.start - line_start
        result.append(tuple.__new__(Layout, (token.start - line_start, indent)))
        previous = token.start
    return result
