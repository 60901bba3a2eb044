"""Names that Lean bound by itself, and that look like mistakes.

Lean keeps no record of having done so. A name was bound for the author if it is an implicit
argument that the declaration or its section variables use, and that neither binds.
"""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher

from audit.lean.names import NAME_CHARACTERS, find_words
from audit.lean.scan.commands import read_commands
from audit.lean.scan.declaration import Module
from audit.meaning.answers import Binder, Described, Remark

# What Lean binds even under `relaxedAutoImplicit := false`, such as `α`, `n₁` and `f'`.
_ORDINARY = re.compile(r".[\d_'₀-₉ₐ-ₜᵢ-ᵪⱼ]*").fullmatch
_CONSTANTS = frozenset("ℕℤℚℝℂπ")
_IS_A_WORD = re.compile("[A-Z].*[a-z]{2}").match
_SHORTEST_SLIP = 5
_NAMES = rf"[{NAME_CHARACTERS}«»\s]*+"
_BINDERS = re.compile(rf"[(\[]({_NAMES}):(?!:|=)|[{{⦃]({_NAMES})[:}}⦄]|[∀Π]({_NAMES})")


def could_be_mistaken(constant: Described) -> bool:
    """Spares most declarations the reading of their source."""
    return any(_is_unusual(binder.name) for binder in constant.implicit)


def auto_bound(constant: Described, module: Module) -> Iterator[Remark]:
    if constant.lines is None:
        return
    lines = module.code.split("\n")
    start = sum(len(line) + 1 for line in lines[: constant.lines.first - 1])
    own = "\n".join(lines[constant.lines.first - 1 : constant.lines.last])
    read_commands(module)
    command = next((c for c in module.commands if start <= c.keyword < start + len(own)), None)
    if command is None:  # A macro made it, and may have bound anything.
        return
    variables = (module.code[each.keyword : each.end] for each in command.scope.variables)
    text = "\n".join((*variables, own))
    bound = {word for groups in _BINDERS.findall(text) for word in find_words(" ".join(groups))}
    unbound = set(find_words(text)) - bound
    for binder in dict.fromkeys(constant.implicit):
        if binder.name in unbound and _is_unusual(binder.name):
            rest = module.code[:start] + module.code[start + len(own) :]
            if hint := _mistake(binder, own, rest):
                remark = f"holds for any `{binder.name}`, which Lean bound by itself: {hint}"
                yield Remark("auto-bound", remark)


def _is_unusual(name: str) -> bool:
    return name in _CONSTANTS or not _ORDINARY(name)


def _mistake(binder: Binder, own: str, rest: str) -> str | None:
    """Some projects leave names such as `env` unbound by habit, so length alone is no sign."""
    name = binder.name
    elsewhere = set(find_words(rest))
    if len(name) >= _SHORTEST_SLIP and name not in elsewhere:
        for word in sorted({*find_words(own), *elsewhere}):
            if _is_slip_for(name, word):
                return f"is `{word}` meant?"
    if name in _CONSTANTS or _IS_A_WORD(name):
        return "nothing of that name is imported or open here"
    return None


def _is_slip_for(name: str, word: str) -> bool:
    """One letter wrong, missing or out of place. `level` beside `levels` or `level'` is none."""
    one, other = (text.replace("_", "").lower() for text in (name, word))
    if one == other:
        return name[1:] != word[1:]  # A variable is often called after its type.
    if one[0] != other[:1] or one.rstrip("s'0123456789₀₁₂₃") == other.rstrip("s'0123456789₀₁₂₃"):
        return False
    if one.startswith(other) or other.startswith(one) or abs(len(one) - len(other)) > 1:
        return False
    shared = sum(block.size for block in SequenceMatcher(None, one, other).get_matching_blocks())
    return shared == max(len(one), len(other)) - 1
