"""The scan of a project, with what it can reach of its dependencies."""

import os
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from audit.lean.imports import ImportGraph
from audit.lean.names import canonical
from audit.lean.scan.inventory import Inventory
from audit.lean.scan.syntax.declaration import Declaration, Module
from audit.lean.scan.upstream.cache import open_cache
from audit.lean.scan.upstream.closure import Closure, import_closure
from audit.lean.scan.upstream.search import DEFAULT_PACKAGES, SearchPath
from audit.lean.scan.upstream.selection import select
from audit.lean.workspace import Workspace
from audit.support.findings import AuditError, Finding, in_order
from audit.support.source import Source, relative_name


class ProjectScan(NamedTuple):
    inventory: Inventory
    """Of the sources, and after them of the imported files that matter."""
    packages: Mapping[str, str]
    """For each of those imported files, the name of its package."""
    notices: Sequence[Finding]
    """What was not read, and why."""
    generated_upstream: Collection[str] = ()
    imported: Collection[str] = ()
    """The path of every file that was read beyond the sources, and of its lakefile."""

    def dependency_of(self, declaration: Declaration) -> str | None:
        """The package that it comes from, or None if it is in the sources."""
        return self.packages.get(declaration.file)

    @property
    def modules(self) -> list[Module]:
        """Those of the sources."""
        return [m for m in self.inventory.modules if m.source.file not in self.packages]

    @property
    def declarations(self) -> list[Declaration]:
        """Those of the sources."""
        return [declaration for module in self.modules for declaration in module.declarations]

    @property
    def findings(self) -> list[Finding]:
        """Those in the sources, and the notices."""
        own = (finding for finding in self.inventory.findings if finding.file not in self.packages)
        return in_order([*own, *self.notices])

    def certainly_absent(self, name: str) -> bool:
        """This holds only of a name that was wanted."""
        is_open = canonical(name) in self.generated_upstream
        return not is_open and self.inventory.certainly_absent(name)


def scan_project(
    workspace: Workspace,
    sources: Sequence[Source],
    allowed_axioms: Collection[str] = (),
    wanted: Collection[str] = (),
    trusted: bool = False,
) -> ProjectScan:
    """Sources are named relative to the workspace's root.

    A `wanted` name is found in a dependency too. `trusted` lets the scan leave the repository.
    """
    searches = _search_paths(workspace, sources, trusted)
    own = {source.file for source in sources}
    with open_cache() as cache:
        closure = import_closure(workspace.root, sources, searches, cache)
        chosen = select(closure, set(map(canonical, wanted)), allowed_axioms, cache)
    # A file that the user left out may stand between two of the sources.
    kept = sorted({*chosen.files, *closure.downstream(own)})
    everything = [*sources, *(closure.files[name].read() for name in kept)]
    graph = ImportGraph(everything, closure.links({*own, *kept}))
    graph.missing |= closure.missing
    notices = _notices(workspace, list(dict.fromkeys(searches)), closure, graph.missing)
    options = {name: closure.files[name].options for name in kept}
    for source, search in zip(sources, searches, strict=True):
        if source.file.endswith(".lean"):  # Lake builds no listing of a paper.
            options[source.file] = search.options_of(f"{workspace.root}/{source.file}")
    return ProjectScan(
        Inventory(everything, allowed_axioms, graph, options),
        {name: closure.files[name].package.name for name in kept},
        in_order(notices),
        chosen.may_generate,
        closure.paths(),
    )


def may_import_more(workspace: Workspace, reads_root: bool) -> bool:
    """Whether any dependency is on disk, so that `wanted` names can add to a scan.

    A `docbuild` project requires the root, which adds nothing if all of it is read anyway.
    """
    folders = [workspace.root / DEFAULT_PACKAGES, *(p.packages_folder for p in workspace.projects)]
    required = (each.folder for project in workspace.projects for each in project.dependencies)
    others = (folder for folder in required if not (reads_root and folder == workspace.root))
    return any(others) or any(map(os.path.isdir, folders))


def _search_paths(
    workspace: Workspace, sources: Sequence[Source], trusted: bool
) -> list[SearchPath]:
    projects = [workspace.project_of(f"{workspace.root}/{source.file}") for source in sources]
    distinct = {project and project.folder: project for project in projects}
    paths = {folder: SearchPath(workspace, each, trusted) for folder, each in distinct.items()}
    return [paths[project and project.folder] for project in projects]


def _notices(
    workspace: Workspace, searches: Sequence[SearchPath], closure: Closure, missing: Collection[str]
) -> Iterator[Finding]:
    yield from map(_unread_file, closure.faults)
    for search in searches:
        projects = [package.project for package in search.packages if package.project]
        yield from (_unread_file(fault) for project in projects for fault in project.faults)
        if not missing or not projects:
            continue
        lakefile = relative_name(projects[0].lakefile, workspace.root)
        subject = "dependencies" if len(searches) == 1 else f"dependencies of {lakefile}"
        if names := ", ".join(dependency.name for dependency in search.absent):
            message = f"{subject} not on disk, so a hole in them is not seen: {names}"
            remedy = "run `lake exe cache get` or `lake build`, which fetch them"
            yield Finding("unread-dependency", "note", message, lakefile, 1, remedy=remedy)
        if names := ", ".join(sorted(search.outside)):
            message = f"{subject} outside the repository were not read: {names}"
            remedy = "use --kernel, or move them into the repository"
            yield Finding("unread-dependency", "warning", message, lakefile, 1, remedy=remedy)


def _unread_file(fault: AuditError) -> Finding:
    message = f"not read, so a hole in a dependency may be missed: {fault.message}"
    place = (fault.file, fault.line or 1, fault.column)
    return Finding("unread-dependency", "warning", message, *place, remedy=fault.remedy)
