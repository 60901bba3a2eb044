"""A fingerprint of what a statement says, for noticing when it changes."""

import re

from audit.paper.model import Paper, Statement
from audit.paper.syntax import CONTROL

# A number is one token, so that `1 2` differs from `12`; any other white space is layout.
_TOKEN = re.compile(CONTROL + r"|[0-9]+|\S", re.DOTALL)
_SPACING = frozenset(
    ["~", "\\ ", "\\\n", "\\,", "\\;", "\\:", "\\!", "\\quad", "\\qquad", "\\noindent", "\\par"]
)
_MATH_SHIFTS = {"\\(": "$", "\\)": "$", "\\[": "$", "\\]": "$"}


def statement_fingerprint(statement: Statement, paper: Paper) -> str:
    """A hash of the statement's words and of the paper's macros under them.

    Layout, comments, labels, blueprint tags, the title and the proof do not count. Nor does the
    text of a definition or equation that the statement only refers to.
    """
    from hashlib import sha256

    words = _tokens(statement.text)
    definitions: dict[str, object] = {}
    waiting = list(words)
    while waiting:
        token = waiting.pop()
        if token[0] == "\\" and token not in definitions and token[1:] in paper.macros:
            macro = paper.macros[token[1:]]
            body, default = _tokens(macro.body), _tokens(macro.default or "")
            definitions[token] = (macro.parameters, body, default)
            waiting += body + default
    content = ascii((words, sorted(definitions.items())))
    return sha256(content.encode()).hexdigest()[:16]


def _tokens(text: str) -> list[str]:
    tokens = _TOKEN.findall(text.replace("$$", "$"))
    return [_MATH_SHIFTS.get(token, token) for token in tokens if token not in _SPACING]
