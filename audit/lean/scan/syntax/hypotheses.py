"""What a theorem assumes, as far as its source shows. Without types this is a guess by shape."""

from collections.abc import Sequence

from audit.lean.scan.syntax.declaration import THEOREM_KINDS, Declaration
from audit.lean.scan.syntax.lexer import Token, outermost

_RELATIONS = frozenset("=≠<>≤≥∈∉⊆∣∀∃¬∧∨↔")


def hypotheses(theorem: Declaration) -> tuple[str, ...]:
    """Its binders, section variables and antecedents, other than those that are plainly data."""
    if theorem.kind not in THEOREM_KINDS:
        return ()
    text = theorem.module.source.text
    named = {token.text for token in theorem.signature.conclusion} | theorem.scope.included
    variables = (b for command in theorem.scope.variables for b in command.signature.binders)
    inherited = [binder for binder in variables if not named.isdisjoint(binder.names)]
    spans = [
        (binder.start, binder.end)
        for binder in (*inherited, *theorem.signature.binders)
        if binder.bracket == "("
        and binder.names
        and binder.type
        and _may_be_fact(binder.names, binder.type)
    ]
    spans += ((part[0].start, part[-1].end) for part in implication(theorem)[:-1] if part)
    return tuple(" ".join(text[start:end].split()) for start, end in spans)


def _may_be_fact(names: Sequence[str], kind: Sequence[Token]) -> bool:
    """One name for an applied predicate is usual; `(n : Nat)` and `(f : A → B)` are data."""
    words = [token.text for _, token in outermost(kind)]
    if not _RELATIONS.isdisjoint(words) or words == ["False"] or names[0].startswith(("h", "_")):
        return words[-1] not in ("Prop", "Type", "ℝ", "ℕ")
    is_application = len(words) > 1 or "." in words[0]
    return len(names) == 1 and len(names[0]) > 2 and is_application and "→" not in words


def implication(theorem: Declaration) -> list[Sequence[Token]]:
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
