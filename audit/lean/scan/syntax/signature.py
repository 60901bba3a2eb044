"""A declaration's binders and conclusion, and where its body starts."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from audit.lean.scan.syntax.lexer import CLOSERS, OPENERS, Token, outermost

_LOCAL_DEFINITIONS = frozenset(("let", "have", "letI", "haveI", "let_fun", "obtain", "set"))
_TYPE_OF_OPERATOR = {"↔": "Iff", "∨": "Or", "∧": "And", "=": "Eq", "≠": "Ne", "×": "Prod"}
_TYPE_OF_SYMBOL = {"ℕ": "Nat", "ℤ": "Int", "ℚ": "Rat", "ℝ": "Real", "ℂ": "Complex"}


class Binder(NamedTuple):
    """One group, such as `(a b : Nat)`. An instance `[C a]` has no names, a bare `x` no type."""

    names: tuple[str, ...]
    bracket: str
    type: tuple[Token, ...]
    start: int
    end: int


class Signature(NamedTuple):
    """Offsets count in the text of the declaration's source."""

    binders: tuple[Binder, ...]
    parents: tuple[Token, ...]
    """What follows `extends`."""
    conclusion: tuple[Token, ...]
    body: int
    """The offset of the `:=`, `where` or first `|`, or else the end of the declaration."""


def read_signature(stream: Iterable[Token], code: str, end: int, is_type: bool) -> Signature:
    """Parse the tokens that follow a declaration's name, reading no further than its body."""
    head, body = _before_body(iter(stream), code, end, is_type)
    if head and head[0].text == ".":  # Universe parameters.
        head = head[next((i for i, t in enumerate(head) if t.text == "}"), 0) + 1 :]
    marks = [(i, t.text) for i, t in outermost(head) if t.text in (":", "extends")]
    extends = next((i for i, mark in marks if mark == "extends"), len(head))
    colon = next((i for i, mark in marks if mark == ":"), len(head))
    return Signature(
        tuple(read_binders(head[: min(colon, extends)])),
        tuple(head[extends + 1 : colon if colon > extends else None]),
        tuple(head[colon + 1 : extends if extends > colon else None]),
        body,
    )


def _before_body(
    stream: Iterator[Token], code: str, end: int, is_type: bool
) -> tuple[list[Token], int]:
    head: list[Token] = []
    depth = open_definitions = 0
    in_match = False
    for token in stream:
        text = token.text
        if text in OPENERS or text in CLOSERS:
            depth = max(depth + (1 if text in OPENERS else -1), 0)
        elif depth:
            pass
        elif text in _LOCAL_DEFINITIONS and (
            text != "set" or code[token.end : token.end + 1] == " "
        ):
            open_definitions += 1
        elif text == ":=" and open_definitions:
            open_definitions -= 1
        elif text in (":=", "where", "deriving"):
            return head, token.start
        elif text == "match" or (text == "|" and head and head[-1].text == "fun"):
            in_match = True
        elif text == "|" and not in_match and (is_type or _opens_alternative(code, token)):
            return head, token.start
        head.append(token)
    return head, end


def _opens_alternative(code: str, bar: Token) -> bool:
    """The bars of `|x|` touch what they enclose; that of an alternative stands apart."""
    if not code[bar.start - 1].isspace():
        return False
    pattern, arrow, _ = code[bar.end : bar.end + 200].partition("\n")[0].partition("=>")
    return pattern[:1].isspace() or bool(arrow and "|" not in pattern and "fun" not in pattern)


def read_binders(sequence: Sequence[Token]) -> Iterator[Binder]:
    starts = [index for index, _ in outermost(sequence)]
    for start, stop in zip(starts, [*starts[1:], len(sequence)], strict=False):
        first, last = sequence[start], sequence[stop - 1]
        if first.kind == "identifier":
            yield Binder((first.text,), "", (), first.start, first.end)
        elif first.text in OPENERS:
            names, kind = _split_binder(sequence[start + 1 : stop - 1], first.text)
            yield Binder(names, first.text, kind, first.start, last.end)


def _split_binder(
    inner: Sequence[Token], bracket: str
) -> tuple[tuple[str, ...], tuple[Token, ...]]:
    count = next((i for i, token in enumerate(inner) if token.kind != "identifier"), len(inner))
    typed = count < len(inner) and inner[count].text == ":"
    if bracket == "[" and not typed:
        return (), tuple(inner)
    return tuple(token.text for token in inner[:count]), tuple(inner[count + 1 :]) if typed else ()


def head_of(term: Sequence[Token]) -> str | None:
    """The name at the head of a term or type, past any `∀` and `→`; None if notation hides it."""
    top = [token for _, token in outermost(term)]
    start = 0
    while start < len(top) and top[start].text == "∀":
        start = next((i for i in range(start, len(top)) if top[i].text == ","), len(top)) + 1
    top = top[start:]
    if not top or top[0].text in ("∃", "¬", "fun", "by", "match", "if", "let", "do"):
        return {"∃": "Exists", "¬": "Not"}.get(top[0].text) if top else None
    top = top[max((i + 1 for i, t in enumerate(top) if t.text in ("→", "->")), default=0) :]
    operators = {t.text for t in top if t.kind == "symbol" and t.text not in OPENERS} - {"@", "."}
    if operators:
        return next((kind for sign, kind in _TYPE_OF_OPERATOR.items() if sign in operators), None)
    first = next((token for token in top if token.text != "@"), None)
    if first is None or first.kind != "identifier" or any(token.text == "." for token in top):
        return None
    return _TYPE_OF_SYMBOL.get(first.text, first.text)
