"""Resolves a name as Lean does: by namespace, `open`, privacy, protection and imports."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from itertools import takewhile

from audit.lean.imports import ImportGraph
from audit.lean.names import components, enclosing, parent_name, qualify, short_name
from audit.lean.scan.declaration import Declaration, Module, Open
from audit.lean.scan.members import additive_twin, members
from audit.limits import MAX_NESTING


class NameTable:
    def __init__(self, modules: Sequence[Module], graph: ImportGraph) -> None:
        self.graph = graph
        self._modules = modules
        self._spellings: dict[tuple[Module, Open], list[str]] = {}
        self.declared: dict[str, list[Declaration]] = defaultdict(list)
        self.twins: dict[Declaration, Declaration] = {}
        self.exports: dict[str, list[tuple[Module, Open]]] = defaultdict(list)
        self.renamings: dict[str, set[str]] = defaultdict(set)
        """The other short names that `open ... renaming` gives to a short name."""
        self._members: dict[Declaration, dict[str, Declaration]] = {}
        for module in modules:
            has_twins = "to_additive" in module.code
            for declaration in module.declarations:
                namesakes = self.declared[declaration.name]
                # Lean refuses a second declaration of a name in one module.
                if not namesakes or namesakes[-1].module is not module or namesakes[-1].anonymous:
                    namesakes.append(declaration)
                if has_twins and (twin := additive_twin(declaration)):
                    self.twins[declaration] = twin
                    self.declared[twin.name].append(twin)
            for command in module.commands if "renaming" in module.code else ():
                for used, declared in (pair for o in command.scope.opens for pair in o.only):
                    self.renamings[declared].add(used)
            for export in module.exports:
                for used, _ in export.only:
                    self.exports[qualify(export.within, used)].append((module, export))
        renamed = (used for names in self.renamings.values() for used in names)
        self._short_names = {
            *map(short_name, self.declared),
            *map(short_name, self.exports),
            *renamed,
        }
        self._nearby_members: dict[tuple[str, tuple[Open, ...], Module], set[str]] = {}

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

    def sees_module(self, user: Declaration, module: Module) -> bool:
        return bool(self.graph.imported_by(user.module.index) >> module.index & 1)

    def sees(self, user: Declaration, target: Declaration) -> bool:
        source = target.origin
        if source.module is not user.module:
            # Privacy ends with the file, and a paper's listings make one file.
            return self.sees_module(user, source.module) and (
                not source.private or source.file == user.file or _imports_all(user)
            )
        together = source.scope.mutual is not None and source.scope.mutual == user.scope.mutual
        return source.keyword <= user.keyword or together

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
        if not self._may_exist(user, name):
            return []
        if name.startswith("_root_."):
            return self.visible(user, name.removeprefix("_root_."))
        for namespace in enclosing(_namespace_of(user)):
            if found := self._within(user, namespace, name):
                return found
        found = self._within(user, "", name)
        for opened in user.scope.opens:
            found += self._through(user, opened, name)
        return list(dict.fromkeys(found))

    def _may_exist(self, user: Declaration, name: str) -> bool:
        """A quick test, since most words are tactics, or names from upstream."""
        *above, last = components(name)
        if last in self._short_names or above:
            return last in self._short_names or above[-1] in self._short_names
        if (
            key := (_namespace_of(user), user.scope.opens, user.module)
        ) not in self._nearby_members:
            spaces = [*enclosing(key[0]), *(s for o in key[1] for s in self.spellings(user, o))]
            owners = (owner for space in spaces for owner in self.declared.get(space, ()))
            names = (name for owner in owners for name in self.members(owner))
            self._nearby_members[key] = set(map(short_name, names))
        return last in self._nearby_members[key]

    def _within(self, user: Declaration, namespace: str, name: str) -> list[Declaration]:
        full_name = qualify(namespace, name)
        found = self.visible(user, full_name)
        if found and namespace and name == short_name(name):
            found = [target for target in found if "protected" not in target.modifiers]
        for module, export in self.exports.get(full_name, ()):
            if module is user.module or self.sees_module(user, module):
                found += self._listed(user, export._replace(offset=0), short_name(name))
        return found

    def _through(self, user: Declaration, opened: Open, name: str) -> list[Declaration]:
        if opened.only:
            return self._listed(user, opened, name)
        if opened.notation_only or name in opened.hiding:
            return []
        return [
            t for space in self.spellings(user, opened) for t in self._within(user, space, name)
        ]

    def _listed(self, user: Declaration, opened: Open, name: str) -> list[Declaration]:
        return [
            target
            for used, declared in opened.only
            if used == name
            for namespace in self.spellings(user, opened)
            for target in self.visible(user, qualify(namespace, declared))
        ]

    def spellings(self, user: Declaration, opened: Open) -> list[str]:
        """What an `open` can mean: the innermost such namespace, or one in an earlier `open`."""
        if (key := (user.module, opened)) not in self._spellings:
            found = []
            for outer in (*enclosing(opened.within), ""):
                found.append(qualify(outer, opened.namespace))
                if outer and opened.offset and self._was_namespace(user, found[-1], opened.offset):
                    break
            before = takewhile(lambda other: other is not opened, user.scope.opens)
            found += (qualify(other.namespace, opened.namespace) for other in before)
            self._spellings[key] = found
        return self._spellings[key]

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


def _namespace_of(user: Declaration) -> str:
    """`theorem A.b` is elaborated inside the namespace `A`, unless it starts with `_root_`."""
    namespace = user.scope.namespace
    is_inside = not user.anonymous and user.name.startswith(f"{namespace}." if namespace else "")
    return parent_name(user.name) if is_inside else namespace


def _imports_all(user: Declaration) -> bool:
    code = user.module.code
    return "import all " in code or "open private " in code
