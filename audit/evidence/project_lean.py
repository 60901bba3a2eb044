"""The Lean that comes with a project: its files, and that of its paper."""

from collections.abc import Collection, Iterator
from functools import cached_property

from audit.inputs import lean_sources
from audit.lean.imports import ImportGraph
from audit.lean.scan.inventory import Inventory
from audit.lean.scan.library import ScanLibrary
from audit.lean.scan.project import ProjectScan, may_import_more, scan_project
from audit.lean.scan.syntax.declaration import THEOREM_KINDS, Declaration
from audit.lean.workspace import Workspace, find_workspace
from audit.manifest.entries import LeanSource
from audit.manifest.project import Project
from audit.support.source import Source


class ProjectLean:
    """Each part is read on first use. With `trusted`, dependencies are read wherever they are."""

    def __init__(self, project: Project, trusted: bool = False) -> None:
        self.project = project
        self.trusted = trusted

    @cached_property
    def workspace(self) -> Workspace:
        return find_workspace(self.project.root, self.project.manifest.lean or ())

    @cached_property
    def sources(self) -> list[Source]:
        root, folders = self.project.root, self.project.manifest.lean
        return lean_sources([root] if folders is None else folders, root)

    @cached_property
    def paper_sources(self) -> list[Source]:
        paper = self.project.paper
        return [*paper.lean_files, *paper.listings] if paper else []

    def inventory(self) -> Inventory:
        """Of the project's files, for their names. What they rest on is `library`'s to say."""
        return self._bare.inventory

    def library(self, wanted: Collection[str]) -> ScanLibrary:
        """The project's files, with what they or the `wanted` names reach of the dependencies."""
        scan = self._scan(self.sources, wanted) if self._has_dependencies else self._bare
        return ScanLibrary(scan, self.workspace, self.project.allowed_axioms)

    @cached_property
    def paper_library(self) -> ScanLibrary:
        own = self.paper_sources
        files = {source.file for source in own}
        imported = self.sources if ImportGraph(own).missing else ()
        scan = self._scan([*(source for source in imported if source.file not in files), *own])
        return ScanLibrary(scan, self.workspace, self.project.allowed_axioms, dict.fromkeys(own))

    def theorems(self) -> Iterator[tuple[Declaration, LeanSource]]:
        in_paper = set(self.paper_sources)
        printed = (d for d in self.paper_library.scan.declarations if d.module.source in in_paper)
        yield from ((d, "project") for d in self._bare.declarations if d.kind in THEOREM_KINDS)
        yield from ((d, "paper") for d in printed if d.kind in THEOREM_KINDS)

    @cached_property
    def _has_dependencies(self) -> bool:
        return may_import_more(self.workspace, reads_root=self.project.manifest.lean is None)

    @cached_property
    def _bare(self) -> ProjectScan:
        if self._has_dependencies:
            inventory = Inventory(self.sources, self.project.allowed_axioms, names_only=True)
            return ProjectScan(inventory, {}, ())
        return self._scan(self.sources)

    def _scan(self, sources: list[Source], wanted: Collection[str] = ()) -> ProjectScan:
        allowed = self.project.allowed_axioms
        return scan_project(self.workspace, sources, allowed, wanted, self.trusted)
