"""Lake's view of a repository. Every path is absolute and normalised, with no link followed."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from audit.lean.names import is_word
from audit.support.findings import AuditError

Options = Mapping[str, bool | int | str]


class Library(NamedTuple):
    """A `lean_lib`, or a `lean_exe` with its one root."""

    name: str
    source_folder: Path
    roots: tuple[str, ...]
    globs: tuple[str, ...]
    """As in `lakefile.toml`: `A`, `A.+` for its submodules, `A.*` for both."""
    lean_options: Options
    """Those of the library itself, `-D` arguments included. They override the package's."""
    is_executable: bool = False

    def selects(self, module: str) -> bool:
        """Whether building the library starts from this module."""
        return any(_matches(glob, module) for glob in self.globs)

    def holds(self, module: str) -> bool:
        """Lake's `isBuildableModule`."""
        if self.is_executable:
            return module in self.roots
        return self.selects(module) or any(
            module.startswith(f"{root}.") and self.selects(root) for root in self.roots
        )

    def module_of(self, file: Path | str) -> str | None:
        name = _below(os.path.abspath(file), self.source_folder)  # noqa: PTH100
        if name is None or not name.endswith(".lean"):
            return None
        parts = name.removesuffix(".lean").split(os.sep)  # noqa: PTH206
        module = ".".join(part if is_word(part) else f"«{part}»" for part in parts)
        return module if self.holds(module) else None


def _below(path: str, folder: Path) -> str | None:
    """The rest of the path, if it is in the folder. For thousands of files pathlib is too slow."""
    prefix = str(folder).rstrip(os.sep) + os.sep
    return path[len(prefix) :] if (path + os.sep).startswith(prefix) else None


def _matches(glob: str, module: str) -> bool:
    if not glob.endswith((".+", ".*")):
        return module == glob
    return module.startswith(glob[:-1]) or (glob[-1] == "*" and module == glob[:-2])


class Dependency(NamedTuple):
    name: str
    place: Path
    """Where Lake looks for it. This may be outside the repository."""
    folder: Path | None
    """The same place, or None if nothing is there."""
    is_path: bool
    """Whether it is used where it stands, and not fetched with git."""


class LakeProject(NamedTuple):
    folder: Path
    lakefile: Path
    name: str
    libraries: tuple[Library, ...]
    """In the lakefile's order, with the executables last."""
    default_targets: tuple[str, ...]
    build_folder: Path
    packages_folder: Path
    dependencies: tuple[Dependency, ...]
    """With a `lake-manifest.json` the indirect ones too; without it, the lakefile's own."""
    lean_options: Options
    faults: tuple[AuditError, ...] = ()
    """Why the lakefile or `lake-manifest.json` could not be read. Defaults stand in for it."""

    def library_of(self, file: Path | str) -> Library | None:
        """As for Lake, the last library that holds the file wins, and then the last executable."""
        ranked = sorted(self.libraries, key=lambda library: not library.is_executable)
        return next((library for library in reversed(ranked) if library.module_of(file)), None)

    def module_of(self, file: Path | str) -> str | None:
        library = self.library_of(file)
        return library.module_of(file) if library else None


class Workspace(NamedTuple):
    root: Path
    projects: tuple[LakeProject, ...]
    """Each comes before the projects inside it."""
    boundary: Path
    """The repository, or without git the outermost of root and projects. Nothing beyond is read."""

    def project_of(self, file: Path | str) -> LakeProject | None:
        """The innermost project that builds the file, or else the innermost around it."""
        inward, path = self.projects[::-1], os.path.abspath(file)  # noqa: PTH100
        around = [project for project in inward if _below(path, project.folder) is not None]
        if around and len(inward) == 1:
            return around[0]
        # A `srcDir` may lead out of the project's folder.
        holders = (project for project in (*around, *inward) if project.library_of(file))
        return next(holders, around[0] if around else None)
