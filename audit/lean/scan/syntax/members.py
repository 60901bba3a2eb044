"""The names that a command makes beside its own: fields, constructors and helpers."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from audit.lean.names import qualify
from audit.lean.scan.syntax.declaration import Declaration
from audit.lean.scan.syntax.lexer import Token, layouts, outermost
from audit.lean.scan.syntax.signature import read_binders

_MEMBER_MODIFIERS = ("private", "protected", "public", "partial", "unsafe", "@")


def members(owner: Declaration) -> list[Declaration]:
    """Each member's text runs from its name to the next member."""
    if owner.kind in ("structure", "class", "inductive"):
        body = owner.module.tokens(owner.signature.body, owner.end)
        is_inductive = owner.kind == "inductive" or any(t.text == "|" for t in body[:2])
        found = _constructors(body) if is_inductive else _fields(owner, body[1:])
    elif owner.module.code.find("where", owner.name_end, owner.end) >= 0:
        found = _helpers(owner)
    else:
        return []
    made = []
    for kind, name, name_end in found:
        full_name = qualify(owner.name, name.text)
        member = Declaration(owner.module, kind, full_name, name.start, name_end, owner.scope)
        member.owner, member.start, member.end = owner, name.start, owner.end
        made.append(member)
    for member, following in reversed(list(pairwise(made))):  # In `a b : T`, both end together.
        member.end = following.keyword if following.keyword > member.name_end else following.end
    return made


Found = Iterator[tuple[str, Token, int]]
"""A kind, the name's token, and where the binders and type start."""


def _constructors(body: Sequence[Token]) -> Found:
    expects_name = False
    for _, token in outermost(body):
        if expects_name and token.kind == "identifier" and token.text not in _MEMBER_MODIFIERS:
            yield "constructor", token, token.end
        expects_name = token.text == "|" or (expects_name and token.text in _MEMBER_MODIFIERS)


def _entries(owner: Declaration, body: Sequence[Token]) -> Iterator[Sequence[Token]]:
    """The runs of tokens that each start a line in the column of the first."""
    places = layouts(owner.module.source.text, body)
    starts = [
        index
        for index, _ in outermost(body)
        if not index or (places[index].starts_line and places[index].column <= places[0].column)
    ]
    for start, stop in zip(starts, [*starts[1:], len(body)], strict=False):
        while start < stop and body[start].text in _MEMBER_MODIFIERS:
            skipped = [index for index, _ in outermost(body[start:stop])]
            start += (*skipped, stop, stop)[2 if body[start].text == "@" else 1]
        if start < stop and body[start].text not in ("deriving", "termination_by", "decreasing_by"):
            yield body[start:stop]


def _fields(owner: Declaration, body: Sequence[Token]) -> Found:
    for entry in _entries(owner, body):
        if len(entry) > 1 and entry[1].text == "::":
            yield "constructor", entry[0], entry[1].end
            entry = entry[2:]
        count = next((i for i, t in enumerate(entry) if t.kind != "identifier"), len(entry))
        if count and entry[count:][:1] and entry[count].text != ":=":
            yield from (("field", name, entry[count - 1].end) for name in entry[:count])
        elif not count:
            for binder in read_binders(entry):
                names = [t for t in entry if t.start > binder.start][: len(binder.names)]
                yield from (("field", name, names[-1].end) for name in names)


def _helpers(owner: Declaration) -> Found:
    """A `where` that opens the body gives fields a value; a later one declares helpers."""
    body = owner.module.tokens(owner.signature.body, owner.end)
    start = next((i for i, token in outermost(body) if i and token.text == "where"), len(body))
    for entry in _entries(owner, body[start + 1 :]):
        if entry[0].kind == "identifier":
            yield "def", entry[0], entry[0].end


def default_value(field: Declaration) -> tuple[int, int] | None:
    """Where a field's default stands. The structure does not rest on it."""
    if field.kind != "field" or field.module.code.find(":=", field.name_end, field.end) < 0:
        return None
    return (field.signature.body, field.end) if field.has_body else None
