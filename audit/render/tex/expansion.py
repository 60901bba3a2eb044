"""The paper's own macros, expanded within a budget that is linear in the text's length."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

from audit.paper.tokens import Reader, TypesetError, tokenize
from audit.render.tex.commands import IGNORED, REFERENCES
from audit.render.tex.machinery import is_opaque, with_internal_names, without_machinery

if TYPE_CHECKING:
    from audit.paper import Macro

BASE_BUDGET = 2_000
BUDGET_PER_CHARACTER = 20
_KEPT = {*IGNORED, *REFERENCES, "\\begin", "\\end", "\\item", "\\par"}


class _FromMacro(str):
    """A token of a macro's body, with the macros whose expansion produced it."""

    within: frozenset[str]


def expand(latex: str, macros: Mapping[str, Macro], guess: bool = False) -> list[str]:
    """A macro met inside its own expansion is left alone: it names the command that it wraps.

    With `guess`, a macro that only TeX could run is taken to print its last argument.
    """
    budget = BASE_BUDGET + BUDGET_PER_CHARACTER * len(latex)
    reader = Reader(tokenize(latex))
    tokens = []
    for token in without_machinery(reader):
        macro = macros.get(token[1:]) if token[0] == "\\" and token not in _KEPT else None
        within = token.within if isinstance(token, _FromMacro) else frozenset()
        if macro is None or token in within:
            tokens.append(str(token))
            continue
        budget = _spend(budget, len(macro.body) + len(macro.default or "") + len(within) + 1)
        arguments = _arguments(macro, reader, within | {token})
        body = []
        parts = _marked(macro.body, within | {token})
        if guess and is_opaque(parts):
            parts = list(arguments)[-1:] or list(token[1:])
        for part in parts:
            if part in arguments:
                budget = _spend(budget, sum(map(len, arguments[part])))
            body += arguments.get(part, [part])
        reader.push(body)
    return tokens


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
    tokens = [_FromMacro(token) for token in with_internal_names(tokenize(latex))]
    for token in tokens:
        token.within = within
    return list(tokens)
