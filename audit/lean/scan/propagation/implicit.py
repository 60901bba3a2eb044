"""What Lean uses without its name in the proof: `simp` lemmas and their kin, and instances.

Only Lean can tell whether it did. It cannot have, unless the tactic is there and what the lemma is
about is in play.
"""

import re
from functools import cached_property
from typing import NamedTuple

from audit.lean.names import find_words
from audit.lean.scan.propagation.reach import Reach
from audit.lean.scan.propagation.triggers import PROVES, SIMP, triggers
from audit.lean.scan.resolution.glance import Text
from audit.lean.scan.resolution.references import Resolver
from audit.lean.scan.syntax.declaration import THEOREM_KINDS, Declaration
from audit.lean.scan.syntax.lexer import may_have_any

_CALLS_SIMP = re.compile(
    r"simp(?:a|_all|_arith)?[?!]*+(?![\w'])(?!(?:\s*+(?:[+-]\w++|\([^()]*+\)))*+\s*+only\b)"
).search
# Past this many rules, one more applies to every command that can see it.
_MOST_RULES = 500
_ALWAYS = ""


class _Rule(NamedTuple):
    """A `Trigger` whose subjects are keys of `Reach`."""

    what: str
    words: frozenset[str] = frozenset()
    subjects: tuple[int, ...] = ()


class Implicit:
    def __init__(self, resolver: Resolver, reach: Reach) -> None:
        self._resolver = resolver
        self._reach = reach
        # For each rule and module, the first that the module gives and does not keep local.
        self._given: dict[_Rule, dict[int, Declaration]] = {}
        self._in_force: dict[_Rule, Declaration] = {}
        """In the module at hand."""
        self._words: set[str] = set()
        self._modules = 0

    def enter(self, imported: int) -> None:
        """Begin a module that imports these."""
        self._in_force, self._words = {}, set()
        for rule, givers in self._given.items() if imported & self._modules else ():
            if target := next((t for index, t in givers.items() if imported >> index & 1), None):
                self._put_in_force(rule, target)

    def may_apply(self, code: str) -> bool:
        """A quick test. `simp` has many spellings, and a macro may call any tactic."""
        if not self._words.isdisjoint((_ALWAYS, SIMP, PROVES)):
            return True
        return bool(self._words) and may_have_any(code, self._words)

    def _put_in_force(self, rule: _Rule, target: Declaration) -> None:
        self._in_force.setdefault(rule, target)
        if not rule.words or not rule.words <= self._words:
            macros = (name for word in rule.words for name in self._callers.get(word, ()))
            self._words.update(rule.words or [_ALWAYS], macros)

    def add(self, target: Declaration, giver: Declaration) -> None:
        """Take in a marked declaration, with the attributes that `giver` applies to it."""
        for what, words, subjects, is_local in triggers(self._resolver.table, target, giver):
            rule = _Rule(what, words, tuple(filter(None, map(self._reach.any_of, subjects))))
            if rule not in self._given and len(self._given) >= _MOST_RULES:
                rule = _Rule("lemma or instance")
            givers = self._given.setdefault(rule, {})
            if not is_local:
                givers.setdefault(giver.module.index, target)
            self._modules |= 1 << giver.module.index
            self._put_in_force(rule, target)

    def guess(self, text: Text) -> tuple[Declaration, str] | None:
        """A marked declaration that Lean may have used here, and how."""
        if not self._in_force:
            return None
        called, in_play = self._called(text), None
        for (what, words, subjects), target in self._in_force.items():
            if (words and words.isdisjoint(called)) or target is text.user:
                continue
            if in_play is None:
                in_play = self._reach.of(text)
            if all(map(in_play.__and__, subjects)):
                return target, f"`{text.user.name}` may use the {what} `{target.name}`"
        return None

    def _called(self, text: Text) -> set[str]:
        """Its words and those of its tactic macros. `simp only` is no call of `simp`."""
        macros = (self._expansions[name] for name in self._expansions.keys() & text.words)
        words = _with_simp(text.words, text.code).union(*macros)
        return words | {PROVES} if text.user.kind in THEOREM_KINDS else words

    @cached_property
    def _expansions(self) -> dict[str, set[str]]:
        """The words that each of the project's tactics may expand to, through the earlier ones."""
        expansions: dict[str, set[str]] = {}
        for macro, uses in self._resolver.uses.items():
            if "tactic" in (code := macro.module.code[macro.start : macro.end]):
                words = _with_simp(set(find_words(code)), code)
                words = words.union(*(expansions.get(word, ()) for word in words - {SIMP}))
                for use in uses:
                    expansions.setdefault(use.key, set()).update(words)
        expansions.pop(SIMP, None)
        return expansions

    @cached_property
    def _callers(self) -> dict[str, list[str]]:
        callers: dict[str, list[str]] = {}
        for name, words in self._expansions.items():
            for word in words:
                callers.setdefault(word, []).append(name)
        return callers


def _with_simp(words: set[str], code: str) -> set[str]:
    return words | {SIMP} if _CALLS_SIMP(code) else words - {SIMP}
