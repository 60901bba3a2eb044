"""Chooses the imported files to scan with the project: those with a wanted name, or with a hole.

A hole is followed from file to file by the words that a use of it must show.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from hashlib import sha256
from typing import NamedTuple

from audit.lean.imports import ImportGraph
from audit.lean.names import components, find_words, is_word, short_name
from audit.lean.scan.holes.hits import Hit
from audit.lean.scan.inventory import Inventory
from audit.lean.scan.resolution.macros import macro_uses, syntax_name
from audit.lean.scan.syntax.declaration import THEOREM_KINDS, Declaration
from audit.lean.scan.upstream.cache import Cache
from audit.lean.scan.upstream.closure import Closure
from audit.lean.scan.upstream.index import summaries
from audit.support.source import Source

# A package with an unfinished proof is read whole, if no more of its files than this are imported.
_FEW_FILES = 500
# After this many steps from file to file, all that imports a hole is read at once.
_MOST_STEPS = 8


class Selection(NamedTuple):
    files: list[str]
    may_generate: list[str]
    """The wanted names that a dependency may make in a way that a scan does not see."""


def select(
    closure: Closure, wanted: Collection[str], allowed_axioms: Collection[str], cache: Cache
) -> Selection:
    content = sha256(repr(sorted(allowed_axioms)).encode())
    for name, file in closure.files.items():
        content.update(
            file.digest + repr((name, closure.imports[name], sorted(file.options))).encode()
        )
    holes_key = b"holes" + content.digest()
    names_key = b"names" + sha256(content.digest() + repr(sorted(wanted)).encode()).digest()
    holey, named = cache.get(holes_key), cache.get(names_key)
    if holey is None or named is None:
        index = summaries(list(closure.files.values()), cache)
        if holey is None:
            holders = [name for name, summary in index.items() if summary.has_holes]
            holders += (name for name, file in closure.files.items() if file.options)
            cache.put(holes_key, holey := sorted(_follow_holes(closure, holders, allowed_axioms)))
        has_commands = any(summary.has_commands for summary in index.values())
        roots = {name.partition(".")[0] for summary in index.values() for name in summary.names}
        sought = set(wanted)
        named = Selection(
            [name for name, summary in index.items() if not sought.isdisjoint(summary.names)],
            [name for name in wanted if has_commands or components(name)[0] in roots],
        )
        cache.put(names_key, named)
    files, may_generate = named
    return Selection(sorted({*holey, *files}), may_generate)


def _follow_holes(
    closure: Closure, holders: Collection[str], allowed_axioms: Collection[str]
) -> set[str]:
    """The files that hold a hole or rest on one."""
    sources: dict[str, Source] = {}
    followed: set[tuple[str, str]] = set()
    sizes = Counter(file.package.folder for file in closure.files.values())
    large = {folder for folder, size in sizes.items() if size > _FEW_FILES}
    needed, fresh, steps = set(holders), set(holders), 0
    while fresh:
        sources |= {name: closure.files[name].read() for name in sorted(fresh)}
        ordered = list(sources.values())
        graph = ImportGraph(ordered, closure.links(sources))
        options = {name: closure.files[name].options for name in sources}
        inventory = Inventory(ordered, allowed_axioms, graph, options)
        commands = [command for module in inventory.modules for command in module.commands]
        marked = [
            command
            for command in commands
            if _spreads(inventory, command, closure.files[command.file].package.folder in large)
        ]
        small = {closure.files[c.file].package.folder for c in marked if _is_nameable(c)} - large
        needed |= {name for name, file in closure.files.items() if file.package.folder in small}
        needed |= {command.file for command in marked}
        syntaxes = {name: c for c in commands if c.kind == "syntax" and (name := syntax_name(c))}
        signs = {(c.file, s) for c in marked for s in _signs(inventory, c, syntaxes)} - followed
        followed |= signs
        below = closure.downstream({file for file, _ in signs}) - sources.keys()
        words = {sign for _, sign in signs} if (steps := steps + 1) < _MOST_STEPS else {""}
        fresh = {name for name in below if _shows(closure.files[name].read().text, words)}
        fresh |= needed - sources.keys()
    return needed


def _is_nameable(command: Declaration) -> bool:
    return not command.is_macro and command.kind not in ("example", "syntax")


def _spreads(inventory: Inventory, command: Declaration, is_in_large: bool) -> bool:
    """Whether the command has a hole that is worth following into other files.

    That a metaprogram may admit a goal is followed to the tactics of its own file, and to the
    proofs of a small package that call them. Aesop builds `sorry` to show an unfinished script,
    and that must not put every proof by `aesop` in doubt.
    """
    if command.taints or command.is_macro or not command.doubted:
        return bool(command.taints or command.doubted)
    chain = inventory.chain(command)
    if not chain or not _is_metaprograms(chain.cause, chain.steps[-1]):
        return True
    return not is_in_large and command.kind in (*THEOREM_KINDS, "instance")


def _is_metaprograms(cause: Hit, holder: Declaration) -> bool:
    """Rather than a search tactic, such as `exact?`, that was left in a proof."""
    is_quoted = holder.module.quotation_at(cause.offset)
    return cause.rule == "maybe-sorry" and (bool(is_quoted) or not cause.word.endswith("?"))


def _signs(
    inventory: Inventory, command: Declaration, syntaxes: Mapping[str, Declaration]
) -> Iterator[str]:
    if command.is_macro:
        yield from (max(use.atoms, key=len) for use in macro_uses(command, syntaxes))
    elif command.kind == "instance" or (command.kind in THEOREM_KINDS and command.attributes):
        yield ""  # Lean may use it where no word shows it.
    elif _is_nameable(command):
        twin = inventory.table.twins.get(command)
        names = (command.name, *inventory.table.members(command), *([twin.name] if twin else ()))
        yield from map(short_name, names)


def _shows(text: str, signs: Collection[str]) -> bool:
    """A word counts only where it stands whole."""
    present = [sign for sign in signs if sign in text]
    return bool(present) and (
        not all(map(is_word, present)) or not set(present).isdisjoint(find_words(text))
    )
