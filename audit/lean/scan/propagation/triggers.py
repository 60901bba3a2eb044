"""When Lean can use a lemma or an instance that a proof does not name."""

import re
from collections.abc import Collection, Container, Iterator, Sequence
from typing import NamedTuple

from audit.lean.names import components, find_words, short_name
from audit.lean.scan.propagation.marks import is_marked
from audit.lean.scan.propagation.reach import Key
from audit.lean.scan.resolution.namespace import NameTable
from audit.lean.scan.resolution.references import fields_of_unknown
from audit.lean.scan.syntax.declaration import Declaration
from audit.lean.scan.syntax.hypotheses import implication
from audit.lean.scan.syntax.lexer import Token, outermost

SIMP = "simp"
PROVES = "by"
"""A theorem counts as having this word."""
# Any other attribute is taken to serve the tactic, or to be the set of lemmas, of its own name.
_TACTICS = {
    attribute: frozenset(tactics.split())
    for attributes, tactics in {
        "simp congr": "simp aesop norm_num field_simp cat_disch aesop_cat bv_omega nontriviality",
        "norm_cast": "norm_cast push_cast exact_mod_cast assumption_mod_cast mod_cast zify qify",
        "ext": "ext ext1 aesop congr",
        "refl": "rfl rw rwa erw simp_rw congr convert aesop",
        "gcongr": "gcongr grw rel",
        "mono": "mono gcongr",
        "fun_prop": "fun_prop continuity measurability",
        "aesop": "aesop aesop_cat cat_disch continuity measurability",
        "grind": "grind grind?",
        "induction_eliminator": "induction",
        "cases_eliminator": "cases",
    }.items()
    for attribute in attributes.split()
}
_IDLE = frozenset(
    "blueprint category AMS inline reducible expose deprecated nolint inherit_doc".split()
)
_MATCH_THE_CONCLUSION = ("fun_prop", "gcongr", "refl", "aesop", "continuity", "measurability")
_NOT_A_SUBJECT = frozenset(
    "fun if then else let in by do match with true false none some Type Prop Sort Nat".split()
)
_DECIDES = frozenset(
    "decide native_decide if by_cases inferInstance inferInstanceAs infer_instance trivial".split()
)
_MAPS = "HashMap HashSet DHashMap PersistentHashMap PersistentHashSet"
# Some classes of Lean's own, by a part of their name, and what a goal has that needs one.
_SIGNS_OF_CLASS = {
    pattern: frozenset(signs.split())
    for pattern, signs in {
        "BEq$": "== != beq bne BEq eq_of_beq beq_iff_eq contains elem erase lookup count idxOf "
        + _MAPS,
        "Hashable$": f"hash Hashable {_MAPS}",
        "(Ord|Cmp)$": "compare cmp Ord Ordering TreeMap TreeSet DTreeMap",
        "^For(In'?|M)$": "for forIn forIn' forM ForIn",
        "^(ToString|Repr)$": "toString repr reprStr s! f! m! println print ToString Repr",
    }.items()
}
_PASSED_ON = re.compile(r"\(\s*+attr\s*+:=\s*+((?:[^()]++|\([^()]*+\))*+)").findall
_LAW = re.compile(r"Lawful|(Refl|Equiv|PartialEquiv|Trans|Oriented)(BEq|Ord|Cmp)$").match


class Trigger(NamedTuple):
    what: str
    """Such as "instance"."""
    words: frozenset[str]
    """One of these must stand in the command, if there are any."""
    subjects: Sequence[Collection[Key]]
    """One of each must be in play."""
    is_local: bool


def triggers(table: NameTable, target: Declaration, giver: Declaration) -> Iterator[Trigger]:
    """Those that `giver` gives: the declaration itself, or an `attribute` command."""
    # The attribute of an elaborator, such as `@[tactic name]`, only ties it to its syntax.
    for attribute, is_local in () if target.is_macro else _attributes(giver):
        if target.kind in ("def", "abbrev") and attribute in (SIMP, "grind", "simps"):
            continue  # Its equations are about itself.
        what = attribute if attribute == "instance" else f"`{attribute}` lemma"
        for words, subjects in _conditions(table, target, attribute):
            yield Trigger(what, words, subjects, is_local)


def _attributes(giver: Declaration) -> Iterator[tuple[str, bool]]:
    """The name of each attribute, and whether it is local."""
    if giver.kind == "instance":
        yield "instance", "local" in giver.modifiers
    if short_name(giver.name) in giver.module.grind_patterns:
        yield "grind", False
    for start, end in giver.applied_attributes()[0]:
        text = giver.module.code[start:end].strip()
        # `to_additive (attr := simp)` tags the lemma too.
        for entry in ",".join(_PASSED_ON(text)).split(",") if text.startswith("to_") else [text]:
            words = [word for word in find_words(entry) if word not in ("local", "scoped")]
            if words and words[0] not in _IDLE and not entry.startswith("-"):
                yield words[0], entry.startswith("local")


def _conditions(
    table: NameTable, target: Declaration, attribute: str
) -> Iterator[tuple[frozenset[str], list[Collection[Key]]]]:
    conclusion = implication(target)[-1]
    words = _TACTICS.get(attribute, frozenset([attribute]))
    pattern, result = conclusion if attribute in _MATCH_THE_CONCLUSION else (), conclusion[:0]
    if attribute == "instance":
        # Not the class, since an instance serves the parents of its class too.
        words, pattern = frozenset(), conclusion[1:]
    elif attribute in (SIMP, "grind"):
        signs = {token.text: index for index, token in reversed(list(outermost(conclusion)))}
        middle = signs.get("↔", signs.get("=", len(conclusion)))
        pattern, result = conclusion[:middle], conclusion[middle:]
    if (found := _subjects(table, target, pattern)) is None:
        return
    own, upstream = found if not target.owner else ([], [])
    # Lemmas that are not at hand may bring in an upstream name, but hardly each one of them.
    functions = [word for word in upstream if word[0].islower()] or upstream
    subjects: list[Collection[Key]] = [[key] for key in own] or [functions]
    head = short_name(conclusion[0].text) if attribute == "instance" and conclusion else ""
    signs_of_class = [s | {head} for part, s in _SIGNS_OF_CLASS.items() if re.search(part, head)]
    if _LAW(head):  # Only a proof needs it, or a definition that asks for the class.
        yield words, [*subjects, [head]]
        words = frozenset([PROVES])
    elif head == "Decidable" and own:
        words = _DECIDES | {own[0] if isinstance(own[0], str) else short_name(own[0].name)}
    yield words, [*subjects, *signs_of_class]
    # Notation can hide an upstream left side, and then the proof shows what it was rewritten to.
    if not own and (rewritten := _subjects(table, target, result)) and rewritten[0]:
        yield words, [[key] for keys in rewritten for key in keys]


def _subjects(
    table: NameTable, target: Declaration, pattern: Sequence[Token]
) -> tuple[list[Key], list[str]] | None:
    """What a pattern names that is at hand, and the words of what is not.

    None if it is about something marked, since whatever has that in play is marked already.
    """
    commands = (*target.scope.variables, target)
    types = {n: b.type for each in commands for b in each.signature.binders for n in b.names}
    of_variables = (types[token.text] for token in pattern if token.text in types)
    names = [*_names(pattern, types)] or [n for kind in of_variables for n in _names(kind, types)]
    own: list[Key] = []
    upstream: list[str] = []
    for name in names:
        found, rest = table.resolve(target, name)
        if found and all(map(is_marked, found)):
            return None
        fields = rest if found else fields_of_unknown(components(name))
        own += found if len(found) == 1 else []
        own += [field for field in fields if table.has_word(field)]
        upstream += fields or [word for word in [short_name(name)] if len(word) > 2]
    return own, upstream


def _names(term: Sequence[Token], bound: Container[str]) -> Iterator[str]:
    """The fields of a variable, or of a term in brackets, come as `.field`."""
    for index, token in enumerate(term):
        if token.kind == "identifier" and token.text not in _NOT_A_SUBJECT:
            head, dot, fields = token.text.partition(".")
            if index and term[index - 1].text == ".":
                yield f".{token.text}"
            elif head not in bound or dot:
                yield f".{fields}" if head in bound else token.text
