"""A Lean docstring that says which claim of the paper its declaration is."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from itertools import islice

from audit.lean.scan.syntax.declaration import THEOREM_KINDS, Declaration
from audit.links.keys import KIND, Key, tells_of_another
from audit.links.material import Material
from audit.links.prose import reservation_in
from audit.links.stated import Found, Naming, Place, Stated, stated_unless
from audit.paper import Statement

_SOURCE = r"(?:paper|manuscript|article|blueprint|note|text|latex|tex)(?:'s)?"
_SAYS = (
    r"this|is|exactly|precisely|formali[sz]es|formali[sz]ation of|corresponds to|proves|states"
    r"|(?:formal|lean) (?:statement|version) of|label(?:led)?|source|ref(?:erence)?|main|the|our"
)
_LEAD = re.compile(rf"(?:[\W_]|(?:{_SAYS}|{_SOURCE}|{KIND})(?!\w))*+", re.IGNORECASE)
_HEADING = re.compile(rf"\*\*[^*`]{{1,80}}(?:\*\*)?\W*[(\[](?:{_SOURCE})?\W*", re.IGNORECASE)
_TAIL = re.compile(
    rf"[*_]*(?:,? (?:of|in|from) (?:the|our) {_SOURCE})?[*_]*(?: \([^()]*\))?[*_)\]]*"
    r"(?:\s*$|\.(?!\w)|\s*:| [—–-]|\s*\n\n)",
    re.IGNORECASE,
)
_SENTENCE_END = re.compile(r"\.[*_]*\s+|\n\s*\n")
_STEP_REACH = 40
_MOST_KEYS = 20


def read(material: Material) -> Iterator[Found]:
    for module in material.names.modules:
        for start, end in module.docs:
            if material.keys.may_be_in(module.source.text, start, end):
                index = bisect_left(module.declarations, end, key=lambda each: each.keyword)
                for declaration in module.declarations[index : index + 1]:
                    if declaration.docstring_span == (start, end) and not declaration.anonymous:
                        yield from _cited_by(declaration, material)


def _cited_by(declaration: Declaration, material: Material) -> Iterator[Found]:
    text = re.sub(r"(?<!\n)[ \t]*\n(?!\n)[ \t]*", " ", declaration.docstring or "")
    keys = list(islice(material.keys.within(text), _MOST_KEYS))
    place = Place("docstring", declaration.file, declaration.line)
    naming = Naming((declaration.name,), (declaration.file,))
    for key in keys:
        if key.statement and _fits(declaration, key.statement, material):
            reservation = reservation_in(text[: key.end + _STEP_REACH])
            stated = Stated(key.statement.label, naming, place, key.part, reservation)
            rival = material.rival(key.statement, declaration.file)
            doubt = rival and f"its docstring cites this label, which {rival} has too"
            yield stated_unless(_doubt(text, key, keys, key.statement) or doubt, stated)


def _fits(declaration: Declaration, statement: Statement, material: Material) -> bool:
    """A challenge restates a theorem with a hole, for a checker to compare with the proof."""
    if "challenge" in declaration.file.lower() and material.names.inventory.taints_of(declaration):
        return False
    is_theorem = declaration.kind in THEOREM_KINDS or declaration.kind == "axiom"
    return is_theorem if statement.is_claim else not is_theorem and statement.kind.startswith("def")


def _doubt(text: str, key: Key, keys: list[Key], statement: Statement) -> str | None:
    if key.is_printed:
        return "its docstring cites this number"
    before = text[: key.start]
    # The number may stand first, as in "Theorem 1.1 (`thm:a`)".
    for other in keys:
        if other.is_printed and other.end <= key.start:
            before = before[: other.start] + " " * (other.end - other.start) + before[other.end :]
    lead = _SENTENCE_END.split(before)[-1]
    is_heading = _HEADING.fullmatch(before) and not tells_of_another(before, statement)
    is_sequel = "corollary" in lead.lower() and "corollary" not in statement.kind
    is_named = (_LEAD.fullmatch(lead) and not is_sequel) or is_heading
    tail = _TAIL.match(text, key.end)
    if is_named and tail:
        following = "" if tail[0].endswith(".") else text[tail.end() :][:_STEP_REACH]
        if key.part or not tells_of_another(tail[0] + following, statement):
            return None
    return "its docstring mentions this label"
