"""The Lean that a project's plug-ins generate, made in memory."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from audit.lean.files import absolute, find_files
from audit.lean.scan.inventory import Inventory
from audit.lean.scan.library import ScanLibrary
from audit.lean.scan.project import ProjectScan
from audit.lean.workspace import Workspace
from audit.manifest.project import Project
from audit.plugin import Context
from audit.support.source import Source, is_inside, read_source, relative_name

GENERATED_FOLDER = "generated"


class GeneratedLean(NamedTuple):
    library: ScanLibrary
    partial: Mapping[str, Sequence[str]]
    """The parts of each theorem that the selection was too small to state."""
    selection: str


def generate_lean(project: Project, context: Context, cells: str) -> GeneratedLean:
    """It imports the plug-in's own library, which the project and its lakefile cannot alter."""
    from audit.evidence.generation import generate

    sources: list[Source] = []
    partial: dict[str, Sequence[str]] = {}
    selection = ""
    for name, plugin in project.plugins.items():
        if plugin.generate:
            generated = generate(plugin, context, cells)
            partial |= generated.partial
            selection = generated.summary
            sources += _library(name, plugin.lean_library, project.root)
            sources += (Source(f"{GENERATED_FOLDER}/{n}", t) for n, t in generated.files.items())
    root, allowed = absolute(project.root), project.allowed_axioms
    scan = ProjectScan(Inventory(sources, allowed), {}, ())
    library = ScanLibrary(scan, Workspace(root, (), root), allowed, dict.fromkeys(sources))
    return GeneratedLean(library, partial, selection)


def _library(plugin: str, folder: Path | None, root: Path) -> list[Source]:
    if folder is None:
        return []
    home = relative_name(folder, root) if is_inside(folder, root) else f"<{plugin}>"
    sources = (read_source(path, folder) for path in find_files([folder]))
    return [Source(f"{home}/{source.file}", source.text) for source in sources]
