"""What a command names, as far as that shows without following its binders.

Following them costs twenty times as much, and most uses of a lemma do not need it.
"""

import re
from collections.abc import Callable, Sequence, Set
from typing import NamedTuple

from audit.lean.names import find_dotted, is_name_character
from audit.lean.scan.resolution.references import (
    Resolver,
    Span,
    fields_of_unknown,
    with_inner_opens,
)
from audit.lean.scan.syntax.declaration import Declaration
from audit.lean.scan.syntax.tactics import TACTICS

_MOST_NAMES = 200
_NEARBY = 160
_AFTER_BINDER = re.compile(
    r"(?:(?:[λ∀∃ΠΣ∑∏⋃⋂⨆⨅∫]|\b(?:fun|forall|for|have|let|obtain|set|haveI|letI|let_fun|replace"
    r"|suffices|by_cases|intros?|rintro|ext|funext|by_contra|rename_i|choose|with|case|next)\b)"
    r"(?:[\w '!?|@{}\[\]⦃⦄⟩)-]++|⟨[^⟩]*+|\([^()]*+\)|\([^():]*+)*+|\| [^=\n]*+|\{ *+)\Z"
).search
_BEFORE_TYPE = re.compile(r"(?: ++(?!with |at |using |in )[\w']++)*+\s*+(?::(?!:)|=>|↦|←)").match


class Text:
    """Some stretches of a command's code, with their words."""

    __slots__ = ("code", "names", "spans", "user", "words")

    def __init__(self, user: Declaration, spans: Sequence[Span]) -> None:
        self.user, self.spans = user, spans
        self.code = " ".join([user.module.code[start:end] for start, end in spans])
        chunks = " ".join(dict.fromkeys(self.code.split()))  # A proof repeats itself a lot.
        self.names = dict.fromkeys(find_dotted(chunks.replace("..", " ")))
        self.words = set(".".join(self.names).split("."))

    def names_with(self, words: Set[str]) -> list[str]:
        """Those that have one of these words, in order."""
        if len(words) == 1:
            (word,) = words
            return [n for n in self.names if word in n and word in n.split(".")]
        return [n for n in self.names if not words.isdisjoint(n.split("."))] if words else []


class Glance(NamedTuple):
    named: list[Declaration]
    """What it surely names."""
    unclear: list[Declaration]
    """What it names unless a binder hides that, or the name has another meaning."""
    fields: list[str]
    """What may be a `.name` on some value."""
    is_whole: bool = True
    """If not, these lists may lack something."""


def glance(
    resolver: Resolver, text: Text, sought: Set[str], is_wanted: Callable[[Declaration], bool]
) -> Glance:
    """Only the names that have a `sought` word are looked at."""
    names = text.names_with(sought)
    if "«" in text.code or len(names) > _MOST_NAMES:
        return Glance([], [], [], is_whole=False)
    result, user = Glance([], [], []), text.user
    reader = with_inner_opens(user, text.spans[0][0], text.spans[-1][1])
    for name in names:
        head, *fields = name.split(".")
        targets, rest = resolver.table.resolve(reader, name) if head else ([], [])
        wanted = [target for target in targets if target.origin is not user and is_wanted(target)]
        if (wanted or (targets and fields)) and _is_free(resolver, text, head):
            (result.named if len(targets) == 1 else result.unclear).extend(wanted)
            fields = rest
        elif wanted and not _is_parameter(text, head):
            result.unclear.extend(wanted)
        elif head and not targets and fields and _is_free(resolver, text, head):
            fields = list(fields_of_unknown([head, *fields]))
        result.fields.extend(field for field in fields if field in sought)
    return result


def _first_use(code: str, word: str) -> int:
    start = code.find(word)
    while start > 0 and (
        code[start - 1] == "."
        or is_name_character(code, start - 1)
        or is_name_character(code, start + len(word))
    ):
        start = code.find(word, start + 1)
    return start


def _is_free(resolver: Resolver, text: Text, word: str) -> bool:
    """Whether the word's first use is surely that of a constant: nothing can have bound it yet."""
    code, user = text.code, text.user
    start = _first_use(code, word)
    end = start + len(word)
    if start <= 0 or code[start - 1] in "`$?" or (word in TACTICS and code[end : end + 1] != "."):
        return False
    if any(word in resolver.variable_names(command) for command in user.scope.variables):
        return False
    if code.startswith(".", end):
        return True
    before = code[max(start - _NEARBY, 0) : start].replace(",\n", ", ").rpartition("\n")[2]
    is_bare_parameter = user.kind != "alias" and code.find(":", 0, start) < 0
    return not (is_bare_parameter or _BEFORE_TYPE(code, end) or _AFTER_BINDER(before))


def _is_parameter(text: Text, word: str) -> bool:
    """Whether the word's first use is where the command binds it for all that follows."""
    user = text.user
    if user.is_macro or text.spans[0][0] != user.name_end:
        return False
    first = user.name_end + _first_use(text.code, word)
    return any(word in b.names and b.start <= first < b.end for b in user.signature.binders)
