"""A fingerprint of what a statement says, for noticing when it changes."""

import re
from collections.abc import Collection, Mapping
from functools import lru_cache

from audit.paper.model import Macro, Paper, Statement
from audit.paper.syntax import CONTROL

# A number is one token, so that `1 2` differs from `12`; any other white space is layout.
_TOKEN = re.compile(CONTROL + r"|[0-9]+|\S", re.DOTALL)
_SPACING = frozenset(
    ["~", "\\ ", "\\\n", "\\,", "\\;", "\\:", "\\!", "\\quad", "\\qquad", "\\noindent", "\\par"]
)
_MATH_SHIFTS = {"\\(": "$", "\\)": "$", "\\[": "$", "\\]": "$"}
# Hashing a long chain of macros anew for each statement would take quadratic time.
_MOST_CHARACTERS = 20_000
_CHARACTERS_A_MACRO = 200
_WHOLE = "all-"


def statement_fingerprint(statement: Statement, paper: Paper, stored: Collection[str] = ()) -> str:
    """A hash of the statement's words and of the paper's macros under them.

    Layout, comments, labels, blueprint tags, the title and the proof do not count. Nor does the
    text of a definition or equation that the statement only refers to.

    If very many macros lie under it, all of the paper's count, and are hashed once. Version 0.1
    did not do so: where one of its fingerprints is `stored` and still holds, that one is given.
    """
    words = _tokens(statement.text)
    if (definitions := _definitions(words, paper.macros, _MOST_CHARACTERS)) is not None:
        return _digest((words, definitions))
    if any(not fingerprint.startswith(_WHOLE) for fingerprint in stored):
        exact = _digest((words, _definitions(words, paper.macros, float("inf"))))
        if exact in stored:
            return exact
    return _WHOLE + _digest((words, _digest_of_all(_Same(paper.macros))))


def _definitions(
    words: list[str], macros: Mapping[str, Macro], room: float
) -> list[tuple[str, object]] | None:
    """The macros under some words, or `None` if they overflow `room`."""
    definitions: dict[str, object] = {}
    waiting = list(words)
    while waiting:
        token = waiting.pop()
        if token[0] == "\\" and token not in definitions and token[1:] in macros:
            macro = macros[token[1:]]
            room -= _CHARACTERS_A_MACRO + len(macro.body) + len(macro.default or "")
            if room < 0:
                return None
            body, default = _tokens(macro.body), _tokens(macro.default or "")
            definitions[token] = (macro.parameters, body, default)
            waiting += body + default
    return sorted(definitions.items())


class _Same:
    """A paper's macros as the key of a cache."""

    def __init__(self, macros: Mapping[str, Macro]) -> None:
        self.macros = macros

    def __hash__(self) -> int:
        return id(self.macros)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Same) and other.macros is self.macros


@lru_cache(maxsize=2)
def _digest_of_all(key: _Same) -> str:
    return _digest(_definitions([f"\\{name}" for name in key.macros], key.macros, float("inf")))


def _digest(content: object) -> str:
    from hashlib import sha256

    return sha256(ascii(content).encode()).hexdigest()[:16]


def _tokens(text: str) -> list[str]:
    tokens = _TOKEN.findall(text.replace("$$", "$"))
    return [_MATH_SHIFTS.get(token, token) for token in tokens if token not in _SPACING]
