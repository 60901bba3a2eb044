"""The three bodies of Lean that a link can name: the project's, the paper's, and generated Lean."""

from collections.abc import Collection, Mapping, Sequence
from functools import cached_property

from audit.inputs import lean_sources
from audit.lean.files import find_files
from audit.lean.imports import ImportGraph
from audit.lean.scan.inventory import Inventory
from audit.lean.scan.packages import PACKAGES, package_sources
from audit.manifest.entries import LeanSource
from audit.manifest.project import Project
from audit.plugin import Context
from audit.support.source import Source, is_inside, read_source, relative_name

GENERATED_FOLDER = "generated"


class Libraries:
    """Each is read on first use."""

    def __init__(self, project: Project, context: Context, cells: str | None) -> None:
        """`cells` selects what to generate. With `None`, nothing is."""
        self.project = project
        self.context = context
        self.cells = cells
        self.partial: dict[str, Sequence[str]] = {}
        """The parts of each theorem that the selection was too small to state."""
        self.selection = ""

    def inventory(self, source: LeanSource) -> Inventory:
        inventory: Inventory = getattr(self, f"_{source}")
        return inventory

    @cached_property
    def project_sources(self) -> list[Source]:
        root, folders = self.project.root, self.project.manifest.lean
        return lean_sources([root] if folders is None else folders, root)

    @cached_property
    def paper_sources(self) -> list[Source]:
        paper = self.project.paper
        return [*paper.lean_files, *paper.listings] if paper else []

    def add_packages(self, names: Collection[str]) -> None:
        """Look in the project's dependencies too, for holes and for those names that it lacks."""
        root = self.project.root
        if (root / PACKAGES).is_dir():
            wanted = [name for name in names if not self._project.lookup(name)]
            upstream = package_sources(root, self.project_sources, wanted)
            self._project = self._read([*self.project_sources, *upstream])

    def _read(self, sources: Sequence[Source]) -> Inventory:
        return Inventory(sources, self.project.allowed_axioms)

    @cached_property
    def _project(self) -> Inventory:
        return self._read(self.project_sources)

    @cached_property
    def _paper(self) -> Inventory:
        imports_project = bool(ImportGraph(self.paper_sources).missing)
        return self._read([*(self.project_sources if imports_project else ()), *self.paper_sources])

    @cached_property
    def _generated(self) -> Inventory:
        """It imports the plug-in's own library, which the audited project cannot alter."""
        sources: list[Source] = []
        for name, plugin in self.project.plugins.items():
            if plugin.generate and self.cells is not None:
                from audit.evidence.generation import generate

                generated = generate(plugin, self.context, self.cells)
                self.partial |= generated.partial
                self.selection = generated.summary
                sources += (*self._library(name), *_as_sources(generated.files))
        return self._read(sources)

    def _library(self, plugin: str) -> list[Source]:
        folder, root = self.project.plugins[plugin].lean_library, self.project.root
        if folder is None:
            return []
        home = relative_name(folder, root) if is_inside(folder, root) else f"<{plugin}>"
        sources = (read_source(path, folder) for path in find_files([folder]))
        return [Source(f"{home}/{source.file}", source.text) for source in sources]


def _as_sources(files: Mapping[str, str]) -> list[Source]:
    return [Source(f"{GENERATED_FOLDER}/{name}", text) for name, text in files.items()]
