"""Resolves a name as Lean does: by namespace, `open`, privacy, protection and imports."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from audit.lean.imports import ImportGraph
from audit.lean.names import components, enclosing, parent_name, qualify, short_name
from audit.lean.scan.resolution.additive import additive_twins
from audit.lean.scan.syntax.declaration import MACRO_KINDS, Declaration, Module, Open
from audit.lean.scan.syntax.members import members
from audit.limits import MAX_NESTING

_SCOPES_KEPT = 64


class Opened(NamedTuple):
    """What the `open`s of one scope bring in, so that a name need not try each of them."""

    opens: tuple[Open, ...]
    spaces: dict[str, list[Open]]
    listed: dict[str, list[str]]
    """The full names for each name that an `open` lists."""
    members: dict[str, set[str]]
    """For the name of a field or constructor, the opened types that have it."""
    notations: set[str]
    """The namespaces whose scoped notation is on."""


class NameTable:
    def __init__(self, modules: Sequence[Module], graph: ImportGraph) -> None:
        self.graph = graph
        self._modules = modules
        self._spellings: dict[tuple[Module, Open], list[str]] = {}
        self._opened: dict[int, Opened] = {}
        self.declared: dict[str, list[Declaration]] = defaultdict(list)
        self.exports: dict[str, list[tuple[Module, Open]]] = defaultdict(list)
        self.renamings: dict[str, set[str]] = defaultdict(set)
        """The other short names that `open ... renaming` gives to a short name."""
        self._members: dict[Declaration, dict[str, Declaration]] = {}
        for module in modules:
            self._add(module)
        self.twins = additive_twins((modules[index] for index in graph.order), self.declared)
        for twin in self.twins.values():
            self.declared[twin.name].append(twin)

    def _add(self, module: Module) -> None:
        for declaration in module.declarations:
            namesakes = self.declared[declaration.name]
            # Lean refuses a second declaration of a name in one module.
            if not namesakes or namesakes[-1].module is not module or namesakes[-1].anonymous:
                namesakes.append(declaration)
        for used, declared in module.renamings:
            self.renamings[declared].add(used)
        for export in module.exports:
            for used, _ in export.only:
                self.exports[qualify(export.within, used)].append((module, export))

    def members(self, owner: Declaration) -> dict[str, Declaration]:
        """By full name."""
        if owner not in self._members:
            self._members[owner] = {} if owner.owner else {m.name: m for m in members(owner)}
        return self._members[owner]

    def named(self, name: str) -> list[Declaration]:
        """Every declaration or member with this full name, wherever it stands."""
        if found := self.declared.get(name):
            return found
        owners = self.declared.get(parent_name(name), ())
        return [made[name] for made in map(self.members, owners) if name in made]

    def has_word(self, word: str) -> bool:
        """Whether this is a component of some declared name."""
        return word in self._homes

    def sees_module(self, user: Declaration, module: Module) -> bool:
        return bool(self.graph.imported_by(user.module.index) >> module.index & 1)

    def sees(self, user: Declaration, target: Declaration) -> bool:
        source = target.origin
        if source.module is not user.module:
            # Privacy ends with the file, and a paper's listings make one file.
            return self.sees_module(user, source.module) and (
                not source.private or source.file == user.file or user.module.sees_private
            )
        together = source.scope.mutual is not None and source.scope.mutual == user.scope.mutual
        return source.keyword <= user.keyword or together or user.looks_ahead

    def visible(self, user: Declaration, name: str) -> list[Declaration]:
        return [target for target in self.named(name) if self.sees(user, target)]

    def resolve(self, user: Declaration, name: str) -> tuple[list[Declaration], list[str]]:
        """What the longest prefix of the name can mean, and the fields that follow it."""
        parts = components(name)
        for length in range(min(len(parts), MAX_NESTING), 0, -1):
            if found := self.meanings(user, ".".join(parts[:length])):
                return found, parts[length:]
        return [], []

    def meanings(self, user: Declaration, name: str) -> list[Declaration]:
        """The innermost namespace wins. Failing that, the root and each `open` are overloads."""
        if name.startswith("_root_."):
            return self.visible(user, name.removeprefix("_root_."))
        homes = self._homes.get(components(name)[0], frozenset[str]())
        for namespace in enclosing(_namespace_of(user)):
            may_hold = namespace in homes or namespace in self.declared
            if may_hold and (found := self._within(user, namespace, name)):
                return found
        found = self._within(user, "", name) if "" in homes else []
        if not user.scope.opens:
            return found
        opened = self.opened(user)
        for space in sorted((opened.spaces.keys() & homes).union(opened.members.get(name, ()))):
            if any(name not in each.hiding for each in opened.spaces[space]):
                found += self._within(user, space, name)
        found += (each for full in opened.listed.get(name, ()) for each in self.visible(user, full))
        return list(dict.fromkeys(found))

    def _within(self, user: Declaration, namespace: str, name: str) -> list[Declaration]:
        full_name = qualify(namespace, name)
        found = self.visible(user, full_name)
        if found and namespace and name == short_name(name):
            found = [target for target in found if "protected" not in target.modifiers]
        for module, export in self.exports.get(full_name, ()):
            if module is user.module or self.sees_module(user, module):
                spaces = self._meant_by(user, export._replace(offset=0), self.opened(user).spaces)
                for space in spaces:
                    found += self.visible(user, qualify(space, short_name(name)))
        return found

    def opened(self, user: Declaration) -> Opened:
        opens = user.scope.opens
        if (key := id(opens)) not in self._opened:
            if len(self._opened) > _SCOPES_KEPT:
                self._opened.clear()
            self._opened[key] = Opened(opens, {}, {}, {}, set())
            for entry in opens:
                self._open(user, entry, self._opened[key])
        return self._opened[key]

    def _open(self, user: Declaration, entry: Open, opened: Opened) -> None:
        for space in self._meant_by(user, entry, opened.spaces):
            opened.notations.add(space)
            for used, declared in entry.only:
                opened.listed.setdefault(used, []).append(qualify(space, declared))
            if not entry.only and not entry.notation_only:
                opened.spaces.setdefault(space, []).append(entry)
                for owner in self.declared.get(space, ()):
                    for name in self.members(owner):
                        opened.members.setdefault(short_name(name), set()).add(space)

    def _meant_by(
        self, user: Declaration, entry: Open, earlier: dict[str, list[Open]]
    ) -> list[str]:
        """What an `open` can mean: the innermost such namespace, or one in an earlier `open`."""
        if (key := (user.module, entry)) not in self._spellings:
            found = self._spellings[key] = []
            for outer in (*enclosing(entry.within), ""):
                found.append(qualify(outer, entry.namespace))
                if outer and entry.offset and self._was_namespace(user, found[-1], entry.offset):
                    break
        homes = self._homes.get(components(entry.namespace)[0], frozenset[str]())
        nested = (qualify(outer, entry.namespace) for outer in sorted(earlier.keys() & homes))
        return [*self._spellings[key], *nested]

    @cached_property
    def _homes(self) -> dict[str, set[str] | frozenset[str]]:
        """For each word, the namespaces that have a name or a namespace of that word in them."""
        homes: dict[str, set[str]] = defaultdict(set)
        for name in self._all_names():
            while name and (parent := parent_name(name)) not in (found := homes[short_name(name)]):
                found.add(parent)
                name = parent
        return dict(homes)

    def _all_names(self) -> Iterator[str]:
        yield from self.declared
        yield from self.exports
        for module in self._modules:
            yield from (c.scope.namespace for c in module.commands if c.kind in MACRO_KINDS)

    def _was_namespace(self, user: Declaration, name: str, offset: int) -> bool:
        return any(
            first < offset if module is user.module else self.sees_module(user, module)
            for module, first in self._namespaces.get(name, {}).items()
        )

    @cached_property
    def _namespaces(self) -> dict[str, dict[Module, int]]:
        """For each namespace, where each module first declares something inside it."""
        namespaces: dict[str, dict[Module, int]] = defaultdict(dict)
        for module in self._modules:
            for declaration in module.declarations:
                namespaces[declaration.scope.namespace].setdefault(module, declaration.keyword)
        return namespaces


def indices_of(modules: int) -> Iterator[int]:
    """Of a set of modules that has a bit for each."""
    while modules:
        yield (index := modules.bit_length() - 1)
        modules ^= 1 << index


def _namespace_of(user: Declaration) -> str:
    """`theorem A.b` is elaborated inside the namespace `A`, unless it starts with `_root_`."""
    namespace = user.scope.namespace
    is_inside = not user.anonymous and user.name.startswith(f"{namespace}." if namespace else "")
    return parent_name(user.name) if is_inside else namespace
