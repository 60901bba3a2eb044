"""Theorems that are true for an empty reason: Lean accepts them, and they say nothing."""

from collections.abc import Iterator, Sequence

from audit.findings import Finding
from audit.lean.declaration import THEOREM_KINDS, Declaration
from audit.lean.inventory import Inventory
from audit.lean.lexer import Token, outermost
from audit.lean.names import components, short_name

_REMEDY = "state the real content, or mark the link as conditional and say what is assumed"
_MOST_DEFINITIONS = 50
_RELATIONS = frozenset(
    ("=", "≠", "<", ">", "≤", "≥", "∈", "∉", "⊆", "∣", "∀", "∃", "¬", "∧", "∨", "↔")
)


def hollow_findings(inventory: Inventory, theorem: Declaration) -> list[Finding]:
    if theorem.kind not in THEOREM_KINDS:
        return []
    reasons = list(_empty_conclusion(theorem))
    for definition in _leaned_on(inventory, theorem):
        reasons += (*_ignored_arguments(definition), *_stand_in_fields(inventory, definition))
    place = (theorem.file, theorem.line, theorem.column)
    return [
        Finding("hollow", "warning", f"`{theorem.name}` {reason}", *place, theorem.name, _REMEDY)
        for reason in reasons
    ]


def hypotheses(inventory: Inventory, theorem: Declaration) -> tuple[str, ...]:
    """Its binders, section variables and antecedents, other than those that are plainly data."""
    if theorem.kind not in THEOREM_KINDS:
        return ()
    text = theorem.module.source.text
    inherited = [v.binder for v in inventory.references(theorem, statement_only=True).variables]
    spans = [
        (binder.start, binder.end)
        for binder in (*inherited, *theorem.signature.binders)
        if binder.bracket == "(" and binder.type and _may_be_fact(binder.names, binder.type)
    ]
    spans += ((part[0].start, part[-1].end) for part in _implication(theorem)[:-1] if part)
    return tuple(" ".join(text[start:end].split()) for start, end in spans)


def _may_be_fact(names: Sequence[str], kind: Sequence[Token]) -> bool:
    """One name for an applied predicate is usual; `(n : Nat)` and `(f : A → B)` are data."""
    words = [token.text for _, token in outermost(kind)]
    if not _RELATIONS.isdisjoint(words) or words == ["False"] or names[0].startswith(("h", "_")):
        return words[-1] not in ("Prop", "Type", "ℝ", "ℕ")
    is_application = len(words) > 1 or "." in words[0]
    return len(names) == 1 and len(names[0]) > 2 and is_application and "→" not in words


def _implication(theorem: Declaration) -> list[Sequence[Token]]:
    """The antecedents of the conclusion, and then what follows from them."""
    rest: Sequence[Token] = theorem.signature.conclusion
    parts = []
    while rest:
        top = list(outermost(rest))
        words = [token.text for _, token in top]
        if words[0] == "∀" and "," in words:
            rest = rest[top[words.index(",")][0] + 1 :]
            continue
        marks = ("→", "->", "∃", "∀", "fun", "let", "if")
        index, word = next(((i, t.text) for i, t in top if t.text in marks), (0, ""))
        if word not in ("→", "->") or "↔" in words:
            break
        parts.append(rest[:index])
        rest = rest[index + 1 :]
    return [*parts, rest]


def _spelling(term: Sequence[Token]) -> list[str]:
    while len(term) > 2 and term[0].text == "(" and len(list(outermost(term))) == 1:
        term = term[1:-1]
    return [token.text for token in term]


def _empty_conclusion(theorem: Declaration) -> Iterator[str]:
    *antecedents, conclusion = map(_spelling, _implication(theorem))
    binders = [_spelling(binder.type) for binder in theorem.signature.binders]
    whole = _spelling(theorem.signature.conclusion)
    # A `∀` in the conclusion may bind a name afresh, so a binder is then compared with all of it.
    assumed = antecedents if "∀" in whole else [*antecedents, *binders]
    if conclusion == ["True"]:
        yield "concludes `True`"
    elif conclusion and (conclusion in assumed or whole in binders):
        yield "concludes one of its own hypotheses"


def _leaned_on(inventory: Inventory, theorem: Declaration) -> list[Declaration]:
    """The definitions in its statement, and those in the predicates among them."""
    found = [t.owner or t for t in inventory.references(theorem, statement_only=True).targets]
    for definition in found:
        if definition.is_predicate and len(found) < _MOST_DEFINITIONS:
            below = (target.owner or target for target in inventory.references(definition).targets)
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
    if _spelling(body[1:]) == ["True"]:
        yield f"leans on `{definition.name}`, which is defined as `True`"
    elif explicit and body and body[0].text == ":=" and not words & explicit and not acts_unseen:
        yield f"leans on `{definition.name}`, which ignores its arguments"


def _stand_in_fields(inventory: Inventory, structure: Declaration) -> Iterator[str]:
    """A field `p : Prop` is any proposition at all, unless another field says something of it."""
    if structure.kind not in ("structure", "class"):
        return
    fields = inventory.table.members(structure)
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
