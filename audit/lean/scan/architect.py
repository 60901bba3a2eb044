"""LeanArchitect's `@[blueprint]` attributes, which state a blueprint inside the Lean source."""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from audit.lean.scan.inventory import Inventory
from audit.lean.scan.syntax.declaration import Declaration, Module
from audit.lean.scan.syntax.lexer import Token, follows, outermost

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
    excluded: dict[str, list[str]]
    """Those that it lists with a minus, under `uses` and under `proofUses`."""


def blueprint_nodes(inventory: Inventory) -> Iterator[Node]:
    for module in inventory.modules:
        for command in module.commands if "blueprint" in module.code else ():
            spans, names = command.applied_attributes()
            for start, end in spans:
                if keyword := _ATTRIBUTE.match(module.code, start, end):
                    tokens = module.tokens(keyword.end(), end)
                    yield from _nodes(inventory, command, names or [command.name], tokens)


def blueprint_comments(module: Module) -> list[tuple[int, int]]:
    """Where the LaTeX of each `blueprint_comment` starts and ends."""
    code = module.code
    docs = module.docs if "blueprint_comment" in code else ()
    tagged = (doc for doc in docs if follows(code, doc[0], ("blueprint_comment",)))
    # Comments are blank in the code, so the docstring after one seems to follow the keyword too.
    first = {
        code.rfind("blueprint_comment", 0, start): (start, end) for start, end in [*tagged][::-1]
    }
    return sorted((start + 3, end - 2) for start, end in first.values())


def _nodes(
    inventory: Inventory, command: Declaration, names: list[str], tokens: list[Token]
) -> Iterator[Node]:
    starts = [index for index, _ in outermost(tokens)]
    groups = [tokens[a:b] for a, b in zip(starts, [*starts[1:], len(tokens)], strict=False)]
    settings = [(g[1].text, g[2:]) for g in groups if len(g) > 3 and g[2].text == ":="]
    options = {key: _value(command.module, value) for key, value in settings}
    label = next((_string(group[0]) for group in groups if group[0].kind == "string"), None)
    label = options.get("latexLabel", label)
    uses, excluded = _listed(settings)
    written = _USES_TAG.findall(options.get("statement", "") + options.get("proof", ""))
    uses += (used.strip() for listed in written for used in listed.split(",") if used.strip())
    for name in names:
        is_own = command.kind != "attribute"
        found = command if is_own else next(iter(inventory.table.meanings(command, name)), None)
        full_name = found.name if found else name
        yield Node(label or full_name, full_name, found, command, options, uses, excluded)


def _listed(settings: Iterable[tuple[str, list[Token]]]) -> tuple[list[str], dict[str, list[str]]]:
    uses: list[str] = []
    excluded: dict[str, list[str]] = {}
    for key, value in settings:
        for before, token in pairwise(value if key in ("uses", "proofUses") else ()):
            if token.kind in ("string", "identifier"):
                entry = _string(token) if token.kind == "string" else token.text
                (excluded.setdefault(key, []) if before.text == "-" else uses).append(entry)
    return uses, excluded


def _value(module: Module, tokens: list[Token]) -> str:
    """The doc comment, string or word between `:=` and the closing bracket."""
    if docs := module.docs_between(tokens[0].end, tokens[-1].start):
        return docs[0]
    return _string(tokens[1]) if tokens[1].kind == "string" else tokens[1].text


def _string(token: Token) -> str:
    return re.sub(r"\\([\\\"])", r"\1", token.text[1:-1])
