"""Names that Lean bound by itself, and that look like mistakes.

Lean keeps no record of having done so. A name was bound for the author if it is an implicit
argument that the declaration or its section variables use, and that neither binds.
"""

import re
from collections import Counter
from collections.abc import Iterator
from difflib import SequenceMatcher
from functools import cached_property
from itertools import pairwise

from audit.lean.names import NAME_CHARACTERS, find_words
from audit.lean.scan.syntax.commands import read_commands
from audit.lean.scan.syntax.declaration import Module
from audit.meaning.answers import Described, Remark
from audit.support.source import Source

# What Lean binds even under `relaxedAutoImplicit := false`, such as `α`, `n₁` and `f'`.
_ORDINARY = re.compile(r".[\d_'₀-₉ₐ-ₜᵢ-ᵪⱼ]*").fullmatch
_CONSTANTS = frozenset([*"ℕℤℚℝℂπ", "pi", "nat", "int", "rat", "real", "complex", "bool"])
_IS_A_WORD = re.compile("[A-Z].*[a-z]{2}").match
_SHORTEST_SLIP = 4
_NAMES = rf"[{NAME_CHARACTERS}«»\s]*+"
_BINDERS = re.compile(rf"[(\[]({_NAMES}):(?!:|=)|[{{⦃]({_NAMES})[:}}⦄]|[∀Π]({_NAMES})")


class AutoBound:
    """For one module, which is read only if a declaration has an implicit argument of note."""

    def __init__(self, source: Source) -> None:
        self.source = source

    def remarks(self, constant: Described) -> Iterator[Remark]:
        unusual = [name for name, meant in constant.implicit.items() if meant or _is_unusual(name)]
        if not unusual or constant.lines is None:
            return
        first, _, last = constant.lines
        own = "\n".join(self._lines[first - 1 : last])
        counts = Counter(find_words(own))
        mistakes = {name: self._mistake(name, constant.implicit[name], counts) for name in unusual}
        hints = {name: hint for name, hint in mistakes.items() if hint}
        unbound = self._unbound(own, first, last) if hints else set()
        for name in (name for name in hints if name in unbound):
            text = f"holds for any `{name}`, which Lean bound by itself: {hints[name]}"
            yield Remark("auto-bound", text)

    @cached_property
    def _module(self) -> Module:
        return Module(self.source)

    @cached_property
    def _lines(self) -> list[str]:
        """Cut where the source's are: the code has no line ends inside a comment."""
        starts = [*self.source.line_starts, len(self.source.text) + 1]
        return [self._module.code[start : end - 1] for start, end in pairwise(starts)]

    @cached_property
    def _counts(self) -> Counter[str]:
        return Counter(find_words(self._module.code))

    def _unbound(self, own: str, first: int, last: int) -> set[str]:
        module = self._module
        read_commands(module)
        lines = range(first + self.source.first_line - 1, last + self.source.first_line)
        command = next((each for each in module.commands if each.line in lines), None)
        if command is None:  # A macro made it, and may have bound anything.
            return set()
        variables = (module.code[each.keyword : each.end] for each in command.scope.variables)
        text = "\n".join((*variables, own))
        return set(find_words(text)) - _bound_in(text)

    def _mistake(self, name: str, meant: str | None, own: Counter[str]) -> str | None:
        """Some projects leave names such as `env` unbound by habit, so length alone is no sign."""
        if meant:
            return f"is {meant} meant?"
        if len(name) >= _SHORTEST_SLIP and self._counts[name] == own[name]:
            for word in sorted(self._counts):
                if _is_slip_for(name, word):
                    return f"is `{word}` meant?"
        if name in _CONSTANTS or _IS_A_WORD(name):
            return "nothing of that name is imported or open here"
        return None


def _bound_in(text: str) -> set[str]:
    return {word for groups in _BINDERS.findall(text) for word in find_words(" ".join(groups))}


def _is_unusual(name: str) -> bool:
    return name in _CONSTANTS or not _ORDINARY(name)


def _is_slip_for(name: str, word: str) -> bool:
    """One letter wrong, missing or out of place. `level` beside `levels` or `level'` is none."""
    one, other = (text.replace("_", "").lower() for text in (name, word))
    if one == other:
        return name[1:] != word[1:]  # A variable is often called after its type.
    if one[:1] != other[:1] or one.rstrip("s'0123456789₀₁₂₃") == other.rstrip("s'0123456789₀₁₂₃"):
        return False
    if one.startswith(other) or other.startswith(one) or abs(len(one) - len(other)) > 1:
        return False
    shared = sum(block.size for block in SequenceMatcher(None, one, other).get_matching_blocks())
    return shared == max(len(one), len(other)) - 1
