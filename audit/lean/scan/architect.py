"""LeanArchitect's `@[blueprint]` attributes, which state a blueprint inside the Lean source."""

import re
from collections.abc import Iterator
from itertools import chain, pairwise
from typing import NamedTuple

from audit.lean.names import find_words, short_name
from audit.lean.scan.declaration import Declaration, Module
from audit.lean.scan.inventory import Inventory
from audit.lean.scan.lexer import Token, outermost

_ATTRIBUTE = re.compile(r"\s*+blueprint\??(?![\w'.])")
_USES_TAG = re.compile(r"\\uses\{([^{}]*)\}")


class Node(NamedTuple):
    label: str
    name: str
    declaration: Declaration | None
    """None if `attribute [blueprint]` names something that is not at hand."""
    place: Declaration
    """The command that carries the attribute."""
    options: dict[str, str]
    """Such as `statement`, `proof`, `title`, `latexEnv` and `notReady`."""
    uses: list[str]
    """The labels and Lean names that it lists."""


def blueprint_nodes(inventory: Inventory) -> Iterator[Node]:
    for module in inventory.modules:
        for command in module.commands if "blueprint" in module.code else ():
            spans, names = command.applied_attributes()
            for start, end in spans:
                if keyword := _ATTRIBUTE.match(module.code, start, end):
                    yield from _nodes(
                        inventory,
                        command,
                        names or [command.name],
                        module.tokens(keyword.end(), end),
                    )


def inferred_uses(
    inventory: Inventory, labels: dict[Declaration, str]
) -> dict[Declaration, list[str]]:
    """What each tagged declaration uses, as LeanArchitect infers it: through untagged ones.

    In import order, so that names are resolved only where a word shows a way to a tagged one.
    """
    uses: dict[Declaration, list[str]] = {}
    leading: set[str] = set()
    leading_modules = 0
    for module in (inventory.modules[index] for index in inventory.graph.order):
        is_exposed = bool(inventory.graph.imported_by(module.index) & leading_modules)
        for user in module.declarations:
            if is_exposed and not leading.isdisjoint(find_words(user.text)):
                targets = (target.origin for target in inventory.references(user).targets)
                reached = ([labels[t]] if t in labels else uses.get(t, []) for t in targets)
                uses[user] = list(dict.fromkeys(chain.from_iterable(reached)))
            if user in labels or uses.get(user):
                leading.add(short_name(user.name))
                leading_modules |= 1 << module.index
                is_exposed = True
    return uses


def _nodes(
    inventory: Inventory, command: Declaration, names: list[str], tokens: list[Token]
) -> Iterator[Node]:
    starts = [index for index, _ in outermost(tokens)]
    groups = [tokens[a:b] for a, b in zip(starts, [*starts[1:], len(tokens)], strict=False)]
    label = next((_string(group[0]) for group in groups if group[0].kind == "string"), None)
    settings = {g[1].text: g[2:] for g in groups if len(g) > 3 and g[2].text == ":="}
    options = {key: _value(command.module, value) for key, value in settings.items()}
    uses = [
        _string(token) if token.kind == "string" else token.text
        for key in ("uses", "proofUses")
        for before, token in pairwise(settings.get(key, []))
        if token.kind in ("string", "identifier") and before.text != "-"
    ]
    written = _USES_TAG.findall(options.get("statement", "") + options.get("proof", ""))
    uses += (used.strip() for listed in written for used in listed.split(",") if used.strip())
    for name in names:
        found = (
            inventory.table.meanings(command, name) if command.kind == "attribute" else [command]
        )
        full_name = found[0].name if found else name
        yield Node(
            label or full_name, full_name, found[0] if found else None, command, options, uses
        )


def _value(module: Module, tokens: list[Token]) -> str:
    """The doc comment, string or word between `:=` and the closing bracket."""
    if docs := module.docs_between(tokens[0].end, tokens[-1].start):
        return docs[0]
    return _string(tokens[1]) if tokens[1].kind == "string" else tokens[1].text


def _string(token: Token) -> str:
    return re.sub(r"\\([\\\"])", r"\1", token.text[1:-1])
