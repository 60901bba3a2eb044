"""Finds the Lake projects in a folder, below it and above it."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from audit.lean.files import LAKEFILES, absolute, repository_top, walk
from audit.lean.workspace.lakefile import lakefile_in, read_project
from audit.lean.workspace.model import LakeProject, Workspace


def find_workspace(root: Path, paths: Iterable[Path] = ()) -> Workspace:
    """The projects of `root`, and of any `paths` that the user names elsewhere."""
    root = absolute(root)
    projects: dict[Path, LakeProject] = {}
    for start in dict.fromkeys((root, *map(absolute, paths))):
        if (above := _nearest_lakefile(start)) and above.parent not in projects:
            projects[above.parent] = read_project(above)
        if start.is_dir() and (start == root or not start.is_relative_to(root)):
            projects |= {project.folder: project for project in _projects_below(start, projects)}
    around = (folder for folder in sorted(projects) if root.is_relative_to(folder))
    boundary = repository_top(root) or next(around, root)
    return Workspace(root, tuple(projects[folder] for folder in sorted(projects)), boundary)


def _nearest_lakefile(start: Path) -> Path | None:
    """The search ends at the top of the repository."""
    for folder in (start, *start.parents):
        if (lakefile := lakefile_in(folder)) or (folder / ".git").exists():
            return lakefile
    return None


def _projects_below(start: Path, known: dict[Path, LakeProject]) -> Iterator[LakeProject]:
    skipped = {project.packages_folder for project in known.values()}
    for file in walk(start, LAKEFILES, skipped, lenient=True):
        if file.parent not in known and file == lakefile_in(file.parent):
            project = read_project(file)
            skipped.add(project.packages_folder)
            yield project
