"""Macros that set a label through LaTeX's internals, and so cannot be expanded."""

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import NamedTuple

from audit.paper.expansion.macros import read_arguments, substitute
from audit.paper.expansion.vocabulary import is_kept
from audit.paper.model import Macro
from audit.paper.syntax import Cursor, UnclosedError

_SETS_LABEL = re.compile(r"\\(?:newlabel|ltx@label|label)\s*+(?:\[[^\[\]]*\])?\{([^{}]*#[^{}]*)\}")
_COMMAND = re.compile(r"\\([A-Za-z@]+)|\\.")
# With the number of arguments that print nothing either.
_SILENT = {
    "protected@write": 3,
    "protected@edef": 2,
    "protected@xdef": 2,
    "write": 2,
    **dict.fromkeys(("def", "edef", "gdef", "xdef", "let"), 2),
    **dict.fromkeys(("label", "ltx@label", "hypertarget", "refstepcounter", "stepcounter"), 1),
    **dict.fromkeys(("immediate", "phantomsection", "begingroup", "endgroup", "relax"), 0),
}
_LONGEST_BODY = 2000


class _Labeller(NamedTuple):
    macro: Macro
    keys: list[str]
    printed: str


class Labellers:
    def __init__(self, macros: Mapping[str, Macro]) -> None:
        self.by_name = {
            name: _Labeller(macro, keys, _printed(macro.body))
            for name, macro in macros.items()
            if "@" in macro.body and len(macro.body) < _LONGEST_BODY and not is_kept(name)
            if (keys := list(dict.fromkeys(_SETS_LABEL.findall(macro.body))))
        }

    def keys(self, name: str, cursor: Cursor) -> list[str]:
        """The labels that the call at `cursor` sets."""
        labeller = self.by_name[name]
        arguments = read_arguments(labeller.macro, cursor)
        return [substitute(key, arguments) for key in labeller.keys]

    def as_printed(self, text: str) -> str:
        """The text with each call replaced by what it prints."""
        cursor, copied = Cursor(text), 0
        parts: list[str] = []
        with suppress(UnclosedError):
            while self.by_name and (command := _COMMAND.search(text, cursor.position)):
                cursor.position = command.end()
                if labeller := self.by_name.get(command[1]):
                    arguments = read_arguments(labeller.macro, cursor)
                    parts += text[copied : command.start()], substitute(labeller.printed, arguments)
                    copied = cursor.position
        return "".join((*parts, text[copied:]))


def _printed(body: str) -> str:
    cursor, parts, copied = Cursor(body), [], 0
    with suppress(UnclosedError):
        while command := _COMMAND.search(body, cursor.position):
            cursor.position = command.end()
            if command[0] == "\\!" or command[1] in _SILENT or "@" in command[0]:
                cursor.optional()
                for _ in range(_SILENT.get(command[1], 0)):
                    cursor.argument()
                parts.append(body[copied : command.start()])
                copied = cursor.position
    shown = "".join((*parts, body[copied:])).strip()
    return shown[1:-1] if re.fullmatch(r"\{[^{}]*\}", shown) else shown
