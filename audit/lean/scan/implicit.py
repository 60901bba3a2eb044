"""What Lean uses without its name in the proof: `simp` lemmas and their kin, and instances.

Only Lean can tell whether it did. It cannot have, unless the tactic is there and what the lemma is
about is in play.
"""

import re
from collections.abc import Callable, Container, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from audit.lean.names import components, find_words, short_name
from audit.lean.scan.declaration import Declaration
from audit.lean.scan.glance import Text
from audit.lean.scan.hypotheses import implication
from audit.lean.scan.lexer import Token, outermost
from audit.lean.scan.reach import Reach
from audit.lean.scan.references import Resolver

_SIMP = "simp"
_CALLS_SIMP = re.compile(
    r"simp(?:a|_all|_arith)?[?!]*+(?![\w'])(?!(?:\s*+(?:[+-]\w++|\([^()]*+\)))*+\s*+only\b)"
).search
_BUILT_ON_SIMP = "aesop norm_num field_simp cat_disch aesop_cat bv_omega nontriviality"
# Any other attribute is taken to serve the tactic, or to be the set of lemmas, of its own name.
_TACTICS = {
    attribute: frozenset(tactics.split())
    for attributes, tactics in {
        "simp congr": f"{_SIMP} {_BUILT_ON_SIMP}",
        "norm_cast": "norm_cast push_cast exact_mod_cast assumption_mod_cast mod_cast zify qify",
        "ext": "ext ext1 aesop congr",
        "refl": "rfl rw rwa erw simp_rw congr convert aesop",
        "trans": "trans",
        "gcongr": "gcongr grw rel",
        "fun_prop": "fun_prop continuity measurability",
        "aesop": "aesop aesop_cat cat_disch",
        "grind": "grind grind?",
        "induction_eliminator": "induction",
        "cases_eliminator": "cases",
    }.items()
    for attribute in attributes.split()
}
_IDLE = frozenset(("blueprint", "category", "AMS", "inline", "reducible", "expose", "deprecated"))
_NOT_A_SUBJECT = frozenset(
    "fun if then else let in by do match with true false none some Type Prop Sort Nat ℕ".split()
)
_MOST_RULES = 500


class _Rule(NamedTuple):
    """When some lemmas or instances can apply. Sets of keys are those of `Reach`."""

    attribute: str
    needs_all: int = 0
    needs_one: int = 0


class Implicit:
    def __init__(
        self, resolver: Resolver, reach: Reach, is_marked: Callable[[Declaration], bool]
    ) -> None:
        self._resolver = resolver
        self._reach = reach
        self._is_marked = is_marked
        # For each rule and module, the first that the module gives, and whether it is local.
        self._given: dict[_Rule, dict[tuple[int, bool], Declaration]] = {}
        self.in_force: dict[_Rule, Declaration] = {}
        """In the module at hand."""
        self._attributes: set[str] = set()

    def enter(self, in_sight: int) -> None:
        """Begin a module that imports these."""
        self.in_force = {
            rule: target
            for rule, givers in self._given.items()
            for (index, is_local), target in reversed(givers.items())
            if in_sight >> index & 1 and not is_local
        }
        self._attributes = {rule.attribute for rule in self.in_force}

    def add(self, target: Declaration, giver: Declaration) -> None:
        """Take in a marked declaration, with the attributes that `giver` applies to it."""
        for attribute, is_local in _attributes(giver):
            if target.kind in ("def", "abbrev") and attribute in (_SIMP, "grind", "simps"):
                continue  # Its equations are about itself.
            if rule := self._rule(target, attribute):
                self._given.setdefault(rule, {}).setdefault((giver.module.index, is_local), target)
                self.in_force.setdefault(rule, target)
                self._attributes.add(attribute)

    def guess(self, text: Text) -> tuple[Declaration, str] | None:
        """A marked declaration that Lean may have used here, and how."""
        called = self._called(text)
        if not (served := {a for a in self._attributes if _is_served(a, called)}):
            return None
        keys = self._reach.of(text.user, text.words, text.code)
        for (attribute, needs_all, needs_one), target in self.in_force.items():
            in_play = keys & needs_all == needs_all and (keys & needs_one or not needs_one)
            if in_play and attribute in served and target is not text.user:
                what = "instance" if attribute == "instance" else f"`{attribute}` lemma"
                return target, f"`{text.user.name}` may use the {what} `{target.name}`"
        return None

    def _called(self, text: Text) -> set[str]:
        """Its words and those of its tactic macros. `simp only` is no call of `simp`."""
        code, words = text.code, text.words
        for name in self._tactic_macros.keys() & words:
            code += self._tactic_macros[name]
            words = words.union(find_words(self._tactic_macros[name]))
        return words | {_SIMP} if _CALLS_SIMP(code) else words - {_SIMP}

    @cached_property
    def _tactic_macros(self) -> dict[str, str]:
        """The code that each of the project's tactics may expand to, through the earlier ones."""
        expansions: dict[str, str] = {}
        for macro, uses in self._resolver.uses.items():
            if "tactic" in (code := macro.module.code[macro.start : macro.end]):
                inner = {
                    w for n in set(find_words(code)) for w in find_words(expansions.get(n, ""))
                }
                for use in uses:
                    expansions[use.key] = f"{expansions.get(use.key, '')} {code} {' '.join(inner)}"
        return expansions

    def _rule(self, target: Declaration, attribute: str) -> _Rule | None:
        """None if it is about something marked: whatever has that in play is marked already."""
        table, own, upstream = self._resolver.table, [], []
        for name in self._subjects(target, _pattern(target, attribute)):
            found, fields = table.resolve(target, name)
            if found and all(map(self._is_marked, found)):
                return None
            if found and not fields:
                own.append(short_name(found[0].name))
            elif len(word := short_name(name)) > 2 or (name[0] == "." and word):
                (own if name[0] == "." and table.has_word(word) else upstream).append(word)
        if len(self._given) >= _MOST_RULES or target.owner:
            return _Rule(attribute)
        if own:
            return _Rule(attribute, needs_all=sum({*map(self._reach.key, own)}))
        # Lemmas that are not at hand may bring in any of these, but hardly all.
        keys = {*map(self._reach.key, [word for word in upstream if word[0].islower()] or upstream)}
        return _Rule(attribute, needs_one=sum(keys) if all(keys) else 0)

    def _subjects(self, target: Declaration, pattern: Sequence[Token]) -> list[str]:
        """The names and `.fields` in the pattern, or else those in the types of its variables."""
        commands = (*target.scope.variables, target)
        types = {n: b.type for each in commands for b in each.signature.binders for n in b.names}
        variables = (types[token.text] for token in pattern if token.text in types)
        return [*_names(pattern, types)] or [n for kind in variables for n in _names(kind, types)]


def _names(term: Sequence[Token], bound: Container[str]) -> Iterator[str]:
    for index, token in enumerate(term):
        head, *fields = components(token.text)
        if token.kind != "identifier" or token.text in _NOT_A_SUBJECT:
            continue
        if index and term[index - 1].text == ".":
            fields.append(head)
        elif head not in bound and (len(head) > 2 or head[0].isupper() or not fields):
            fields = []
            yield token.text
        yield from (f".{field}" for field in fields)


def _is_served(attribute: str, called: set[str]) -> bool:
    return attribute == "instance" or not called.isdisjoint(_TACTICS.get(attribute, [attribute]))


def _pattern(target: Declaration, attribute: str) -> Sequence[Token]:
    """What must be in a goal for it to apply. An instance may serve the parents of its class."""
    conclusion = implication(target)[-1]
    if attribute == "instance":
        return conclusion[1:]
    if attribute not in (_SIMP, "grind"):
        return conclusion if attribute in ("fun_prop", "gcongr", "refl", "aesop") else ()
    signs = {token.text: i for i, token in reversed(list(outermost(conclusion)))}
    return conclusion[: signs.get("↔", signs.get("="))]


def _attributes(giver: Declaration) -> Iterator[tuple[str, bool]]:
    """The name of each attribute, and whether it is local."""
    if giver.kind == "instance":
        yield "instance", "local" in giver.modifiers
    if short_name(giver.name) in giver.module.grind_patterns:
        yield "grind", False
    for start, end in giver.applied_attributes()[0]:
        text = giver.module.code[start:end].strip()
        # `to_additive (attr := simp)` tags the lemma too.
        for entry in text.partition(":=")[2].split(",") if text.startswith("to_") else [text]:
            words = [word for word in find_words(entry) if word not in ("local", "scoped")]
            if words and words[0] not in _IDLE and not entry.startswith("-"):
                yield words[0], entry.startswith("local")
