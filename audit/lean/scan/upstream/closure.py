"""Every file that the sources import, directly or not."""

import os
from collections.abc import Collection, Mapping, Sequence
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from audit.lean.imports import Links, is_core, read_imports
from audit.lean.scan.upstream.cache import Cache
from audit.lean.scan.upstream.search import Package, SearchPath
from audit.support.findings import AuditError
from audit.support.source import Source, decode, read_bytes


class File(NamedTuple):
    """An imported file that is not among the sources. Its text is not kept."""

    name: str
    path: str
    package: Package
    digest: bytes
    options: frozenset[str]
    """Those that its lakefile turns on, and that void proofs."""

    def read(self) -> Source:
        return Source(self.name, decode(read_bytes(Path(self.path), self.name), self.name))


class Closure(NamedTuple):
    """Files go by their names relative to the workspace's root."""

    files: Mapping[str, File]
    imports: Mapping[str, Mapping[str, str]]
    """For each of these files and of the sources, the file of each import that was found."""
    missing: frozenset[str]
    """The modules that these files import, and that were not found."""
    faults: Sequence[AuditError]

    def paths(self) -> list[str]:
        projects = {id(p): p for file in self.files.values() if (p := file.package.project)}
        return [
            *(f.path for f in self.files.values()),
            *(str(p.lakefile) for p in projects.values()),
        ]

    def downstream(self, names: Collection[str]) -> set[str]:
        """The files that import one of these, directly or not."""
        importers: dict[str, list[str]] = {}
        for name in self.files:
            for target in self.imports[name].values():
                importers.setdefault(target, []).append(name)
        found: set[str] = set()
        waiting = list(names)
        while waiting:
            fresh = set(importers.get(waiting.pop(), ())) - found
            found |= fresh
            waiting += fresh
        return found

    def links(self, kept: Collection[str]) -> Links:
        """For each kept file, the nearest kept files that each of its imports leads to."""
        nearest: dict[str, frozenset[str]] = {name: frozenset((name,)) for name in kept}
        waiting = [target for name in kept for target in self.imports[name].values()]
        entered: set[str] = set()  # Lean refuses a cycle, so any answer for one will do.
        while waiting:
            if (name := waiting[-1]) not in nearest and name not in entered:
                entered.add(name)
                waiting += (
                    target for target in self.imports[name].values() if target not in entered
                )
            elif waiting.pop() not in nearest:
                below = (nearest.get(target, ()) for target in self.imports[name].values())
                nearest[name] = frozenset[str]().union(*below)
        return {
            name: {m: sorted(nearest.get(file, (file,))) for m, file in self.imports[name].items()}
            for name in kept
        }


def import_closure(
    root: Path, sources: Sequence[Source], searches: Sequence[SearchPath], cache: Cache
) -> Closure:
    """`searches` has the search path of each source."""
    walk = _Walk(root, {source.file for source in sources}, cache)
    for source, search in zip(sources, searches, strict=True):
        walk.follow(source.file, read_imports(source), search)
    return Closure(walk.files, walk.imports, frozenset(walk.missing), walk.faults)


class _Walk:
    def __init__(self, root: Path, own: Collection[str], cache: Cache) -> None:
        self.root = str(root).rstrip(os.sep) + os.sep
        self.own = own
        self.cache = cache
        self.files: dict[str, File] = {}
        self.imports: dict[str, dict[str, str]] = {}
        self.missing: set[str] = set()
        self.faults: list[AuditError] = []
        self.names: dict[tuple[SearchPath, str], str | None] = {}
        self.waiting: list[tuple[str, list[str]]] = []

    def follow(self, source: str, modules: list[str], search: SearchPath) -> None:
        self.waiting.append((source, modules))
        while self.waiting:
            importer, modules = self.waiting.pop()
            found = self.imports.setdefault(importer, {})
            for module in modules:
                if (key := (search, module)) not in self.names:
                    self.names[key] = None if is_core(module) else self.visit(module, search)
                if name := self.names[key]:
                    found[module] = name
                elif importer != source and not is_core(module):
                    self.missing.add(module)

    def visit(self, module: str, search: SearchPath) -> str | None:
        if not (found := search.find(module)):
            return None
        package, path = found
        is_below = path.startswith(self.root)
        name = path[len(self.root) :] if is_below else os.path.relpath(path, self.root)
        name = name.replace(os.sep, "/")
        if name not in self.own and name not in self.files:
            try:
                content = read_bytes(Path(path), name)
                digest = sha256(content).digest()
                if (modules := self.cache.get(b"imports" + digest)) is None:
                    modules = read_imports(Source(name, decode(content, name)))
                    self.cache.put(b"imports" + digest, modules)
            except AuditError as fault:
                self.faults.append(fault)
                return None
            self.files[name] = File(name, path, package, digest, package.options_of(path))
            self.waiting.append((name, modules))
        return name
