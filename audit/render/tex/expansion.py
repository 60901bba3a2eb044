"""The paper's own macros, expanded within a budget that is linear in the text's length."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

from audit.paper.tokens import Reader, TypesetError, tokenize
from audit.render.tex.commands import IGNORED, REFERENCES

if TYPE_CHECKING:
    from audit.paper import Macro

BASE_BUDGET = 2_000
BUDGET_PER_CHARACTER = 20
_KEPT = {*IGNORED, *REFERENCES, "\\begin", "\\end", "\\item", "\\par"}


class _FromMacro(str):
    """A token of a macro's body, with the macros whose expansion produced it."""

    within: frozenset[str]


def expand(latex: str, macros: Mapping[str, Macro]) -> list[str]:
    """A macro met inside its own expansion is left alone: it names the command that it wraps."""
    budget = BASE_BUDGET + BUDGET_PER_CHARACTER * len(latex)
    reader = Reader(tokenize(latex))
    tokens = []
    for token in _without_definitions(reader):
        macro = macros.get(token[1:]) if token[0] == "\\" and token not in _KEPT else None
        within = token.within if isinstance(token, _FromMacro) else frozenset()
        if macro is None or token in within:
            tokens.append(str(token))
            continue
        budget = _spend(budget, len(macro.body) + len(macro.default or "") + len(within) + 1)
        arguments = _arguments(macro, reader, within | {token})
        body = []
        for part in _marked(macro.body, within | {token}):
            if part in arguments:
                budget = _spend(budget, sum(map(len, arguments[part])))
            body += arguments.get(part, [part])
        reader.push(body)
    return tokens


def _without_definitions(reader: Reader) -> Iterator[str]:
    """Also reads `\\csname name\\endcsname` as the command that it spells."""
    for token in reader:
        if token in ("\\def", "\\gdef"):
            reader.until("{")
            reader.until("}")
        elif token == "\\csname":
            yield "\\" + "".join(reader.until("\\endcsname"))
        elif token != "\\expandafter":
            yield token


def _spend(budget: int, characters: int) -> int:
    if characters > budget:
        raise TypesetError("the macros expand too far")
    return budget - characters


def _arguments(macro: Macro, reader: Reader, within: frozenset[str]) -> dict[str, list[str]]:
    given = []
    if macro.default is not None:
        option = reader.optional()
        given.append(_marked(macro.default, within) if option is None else option)
    given += [reader.argument() for _ in range(macro.parameters - len(given))]
    return {f"#{position}": argument for position, argument in enumerate(given, 1)}


def _marked(latex: str, within: frozenset[str]) -> list[str]:
    tokens = [_FromMacro(token) for token in tokenize(latex)]
    for token in tokens:
        token.within = within
    return list(tokens)
