"""Which file an `import` means, and which dependencies cannot be searched."""

import os
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from audit.lean.imports import module_path
from audit.lean.names import components
from audit.lean.scan.holes.lakefile import BuildOptions
from audit.lean.workspace import Dependency, LakeProject, Workspace, read_project
from audit.lean.workspace.lakefile import lakefile_in
from audit.support.source import is_inside

DEFAULT_PACKAGES = ".lake/packages"


class Package(NamedTuple):
    name: str
    folder: Path
    project: LakeProject | None
    """None for a folder that has no lakefile."""
    build: BuildOptions | None

    def options_of(self, file: str) -> frozenset[str]:
        return self.build.of(file) if self.build else frozenset()


def _package(name: str, folder: Path, project: LakeProject | None) -> Package:
    return Package(name, folder, project, BuildOptions(project) if project else None)


class _Home(NamedTuple):
    package: Package
    folder: str


class SearchPath:
    """Where the modules of one project are: in its own libraries, and then in its dependencies."""

    def __init__(self, workspace: Workspace, project: LakeProject | None, trusted: bool) -> None:
        """A file of no project may import from any. `trusted` lets it leave the repository."""
        self.project = project
        self.boundary = None if trusted else workspace.boundary
        self.packages: list[Package] = []
        self.absent: list[Dependency] = []
        self.outside: set[str] = set()
        self._homes: dict[str, list[_Home]] = {}
        self._is_readable: dict[str, bool] = {}
        for each in [project] if project else workspace.projects:
            self.packages.append(_package(each.name, each.folder, each))
            self._add(each.dependencies, each.packages_folder)
        if project is None:
            self._add((), workspace.root / DEFAULT_PACKAGES)

    def _add(self, required: Sequence[Dependency], packages_folder: Path) -> None:
        """Without a manifest, each dependency's lakefile names more. Strays come last."""
        seen: set[str] = set()
        for group in (list(required), _checkouts(packages_folder)):
            for dependency in group:
                if dependency.name in seen:
                    continue
                seen.add(dependency.name)
                if package := self._open(dependency):
                    self.packages.append(package)
                    group.extend(_required_by(package, packages_folder))

    def _open(self, dependency: Dependency) -> Package | None:
        if self.boundary and not is_inside(dependency.place, self.boundary):
            self.outside.add(dependency.name)
        elif not os.path.isdir(dependency.place):  # noqa: PTH112 (pathlib raises on a long name)
            self.absent.append(dependency)
        else:
            lakefile = lakefile_in(dependency.place)
            project = read_project(lakefile) if lakefile else None
            return _package(dependency.name, dependency.place, project)
        return None

    def options_of(self, file: str) -> frozenset[str]:
        """What the lakefile turns on in one of the project's own files."""
        return self.packages[0].options_of(file) if self.project else frozenset()

    def find(self, module: str) -> tuple[Package, str] | None:
        """The package and the path of a module's source."""
        root, name = components(module)[0], module_path(module)
        if root not in self._homes:
            self._homes[root] = self._homes_of(root)
        for package, folder in self._homes[root]:
            path = os.path.normpath(f"{folder}/{name}")  # For thousands of files pathlib is slow.
            if os.path.isfile(path):  # noqa: PTH113
                if self._may_read(path):
                    return package, path
                self.outside.add(package.name)
        return None

    def _homes_of(self, root: str) -> list[_Home]:
        """Libraries that claim this root come first. A lakefile may compute what we cannot read."""
        claimed: list[_Home] = []
        others: list[_Home] = []
        for package in self.packages:
            for library in package.project.libraries if package.project else ():
                home = _Home(package, str(library.source_folder))
                roots = {components(name)[0] for name in (*library.roots, *library.globs)}
                (claimed if root in roots else others).append(home)
            others.append(_Home(package, str(package.folder)))
        return list({home.folder: home for home in claimed or others}.values())

    def _may_read(self, path: str) -> bool:
        """Only a link can lead out of a folder that is itself inside."""
        if self.boundary is None:
            return True
        if os.path.islink(path):  # noqa: PTH114
            return is_inside(Path(path), self.boundary)
        folder = path.rpartition(os.sep)[0]
        if folder not in self._is_readable:
            is_plain = folder.startswith(f"{self.boundary}{os.sep}")
            self._is_readable[folder] = (
                self._may_read(folder) if is_plain else is_inside(Path(folder), self.boundary)
            )
        return self._is_readable[folder]


def _checkouts(packages_folder: Path) -> list[Dependency]:
    folders = sorted(filter(Path.is_dir, packages_folder.glob("*")))
    return [Dependency(folder.name, folder, folder, False) for folder in folders]


def _required_by(package: Package, packages_folder: Path) -> Iterator[Dependency]:
    """Lake fetches into the packages folder of the root project, and not into the dependency's."""
    if project := package.project:
        for each in project.dependencies:
            below = os.path.relpath(each.place, project.packages_folder)
            yield each if each.is_path else each._replace(place=packages_folder / below)
