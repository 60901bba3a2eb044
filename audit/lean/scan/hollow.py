"""Theorems that are true for an empty reason: Lean accepts them, and they say nothing."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from audit.lean.names import components, find_words, short_name
from audit.lean.scan.inventory import Inventory
from audit.lean.scan.syntax.declaration import THEOREM_KINDS, Declaration
from audit.lean.scan.syntax.hypotheses import implication
from audit.lean.scan.syntax.lexer import Token, outermost
from audit.support.findings import Finding

_REMEDY = "state the real content, or mark the link as conditional and say what is assumed"
_MOST_DEFINITIONS = 50
_CONDITIONS = frozenset("= ≠ < > ≤ ≥ <= >= ∈ ∉ ⊆ ⊂ ∣ ∀ ∃ ¬ ∧ ∨ ↔ ! // |".split())


class Hollowness:
    def __init__(self, inventory: Inventory) -> None:
        self.inventory = inventory
        self._reasons: dict[Declaration, list[str]] = {}
        self._predicates: dict[str, list[Declaration]] = defaultdict(list)
        for found in inventory.declarations:
            could_be = found.kind in ("def", "abbrev", "structure", "class")
            if could_be and found.module.code.find("Prop", found.name_end, found.limit) >= 0:
                self._predicates[short_name(found.name)].append(found)

    def findings(self, theorem: Declaration) -> list[Finding]:
        if theorem.kind not in THEOREM_KINDS:
            return []
        reasons = list(_empty_conclusion(theorem))
        if self._may_lean_on_one(theorem):
            reasons += (r for used in _leaned_on(self.inventory, theorem) for r in self._of(used))
        place = (theorem.file, theorem.line, theorem.column)
        return [
            Finding("hollow", "warning", f"`{theorem.name}` {why}", *place, theorem.name, _REMEDY)
            for why in reasons
        ]

    def _of(self, definition: Declaration) -> list[str]:
        if definition not in self._reasons:
            fields = _stand_in_fields(self.inventory, definition)
            self._reasons[definition] = [*_ignored_arguments(definition), *fields]
        return self._reasons[definition]

    def _may_lean_on_one(self, theorem: Declaration) -> bool:
        """Going by words alone, which spares most theorems the resolution of their names."""
        texts = [theorem.statement, *(command.text for command in theorem.scope.variables)]
        seen: set[str] = set()
        while texts:
            if len(seen) > _MOST_DEFINITIONS:
                return True
            words = (self._predicates.keys() & find_words(texts.pop())) - seen
            seen |= words
            texts += (found.text for word in words for found in self._predicates[word])
        return any(self._of(found) for word in seen for found in self._predicates[word])


def _spelling(term: Sequence[Token]) -> list[str]:
    while len(term) > 2 and term[0].text == "(" and len(list(outermost(term))) == 1:
        term = term[1:-1]
    return [token.text for token in term]


def _empty_conclusion(theorem: Declaration) -> Iterator[str]:
    *antecedents, conclusion = map(_spelling, implication(theorem))
    binders = [_spelling(binder.type) for binder in theorem.signature.binders]
    whole = _spelling(theorem.signature.conclusion)
    # A `∀` in the conclusion may bind a name afresh, so a binder is then compared with all of it.
    assumed = antecedents if "∀" in whole else [*antecedents, *binders]
    if conclusion == ["True"]:
        yield "concludes `True`"
    elif _only_exists(implication(theorem)[-1]):
        yield "only says that some value satisfies `True`"
    elif conclusion and (conclusion in assumed or whole in binders):
        yield "concludes one of its own hypotheses"


def _only_exists(term: Sequence[Token]) -> bool:
    """`∃ x, True`. With a condition on `x`, as in `∃ x > 0` or `∃ h : a < b`, it says more."""
    words = [word for word in _spelling(term) if word not in "()"]
    *quantifiers, body = " ".join(words).split(" , ")
    are_bare = all(
        q.startswith("∃ ") and _CONDITIONS.isdisjoint(q.split()[1:]) for q in quantifiers
    )
    return bool(quantifiers) and are_bare and body == "True"


def _leaned_on(inventory: Inventory, theorem: Declaration) -> list[Declaration]:
    """The definitions in its statement, and those in the predicates among them."""
    found = [t.origin for t in inventory.references(theorem, statement_only=True).targets]
    for definition in found:
        if definition.is_predicate and len(found) < _MOST_DEFINITIONS:
            below = (target.origin for target in inventory.references(definition).targets)
            found += [target for target in dict.fromkeys(below) if target not in found]
    return list(dict.fromkeys(found))


def _ignored_arguments(definition: Declaration) -> Iterator[str]:
    if definition.kind not in ("def", "abbrev") or not definition.is_predicate:
        return
    signature = definition.signature
    body = definition.module.tokens(signature.body, definition.end)
    words = {components(token.text)[0] for token in body if token.kind == "identifier"}
    explicit = {name for b in signature.binders if b.bracket in ("(", "") for name in b.names}
    # An argument may act through an instance or a tactic, and `sorry` is reported as such.
    acts_unseen = any(b.bracket == "[" for b in signature.binders) or words & {"by", "sorry"}
    value = _under_binders(body[1:])
    if _spelling(value) == ["True"]:
        yield f"leans on `{definition.name}`, which is defined as `True`"
    elif _only_exists(value):
        yield f"leans on `{definition.name}`, which only says that some value satisfies `True`"
    elif explicit and body and body[0].text == ":=" and not words & explicit and not acts_unseen:
        yield f"leans on `{definition.name}`, which ignores its arguments"


def _under_binders(term: Sequence[Token]) -> Sequence[Token]:
    """What follows its leading `fun`s and `∀`s."""
    while term and term[0].text in ("fun", "λ", "∀"):
        ends = (index for index, token in outermost(term) if token.text in ("=>", "↦", ","))
        term = term[next(ends, len(term)) + 1 :]
    return term


def _stand_in_fields(inventory: Inventory, structure: Declaration) -> Iterator[str]:
    """A field `p : Prop` is any proposition at all, unless another field says something of it."""
    if structure.kind not in ("structure", "class"):
        return
    fields = inventory.table.members(structure).values()
    types = [[token.text for token in field.signature.conclusion] for field in fields]
    constrained = {word for kind in types for word in kind}
    idle = [
        f"`{short_name(field.name)}`"
        for field, kind in zip(fields, types, strict=True)
        if kind == ["Prop"] and not field.signature.binders
        if short_name(field.name) not in constrained
    ]
    if idle:
        yield f"leans on `{structure.name}`, where a `Prop` stands in for a fact: {', '.join(idle)}"
