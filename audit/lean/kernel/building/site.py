"""Where Lake runs: in the project, or in a view of it that lacks the builds not to be believed.

A view is a tree of links in the scratch folder, so the user's own build is left as it is.
"""

import os
import shutil
import subprocess
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from audit.lean.kernel.running.sandbox import Reach
from audit.lean.kernel.running.session import Session
from audit.lean.workspace import LakeProject, Workspace, read_project
from audit.lean.workspace.lakefile import lakefile_in
from audit.support.source import is_inside, relative_name

_MANIFEST = "lake-manifest.json"
_OVERRIDES = "package-overrides.json"


class Site(NamedTuple):
    folder: Path
    """Stands for the project's folder."""
    reach: Reach | None
    notes: tuple[str, ...]
    has_own_cache: bool
    """Whether Lake must do without the user's artifact cache."""
    view: tuple[Path, Path] | None = None
    """The top of the view, and the folder that it mirrors."""

    def real_path(self, path: Path) -> Path:
        if self.view and path.is_relative_to(self.view[0]):
            return self.view[1] / path.relative_to(self.view[0])
        return path


def choose_site(session: Session, workspace: Workspace, project: LakeProject) -> Site:
    lakefiles = (lakefile_in(d.folder) for d in project.dependencies if d.folder)
    packages = [project, *(read_project(lakefile) for lakefile in lakefiles if lakefile)]
    tracked = [package for package in packages if is_tracked(package)]
    own = {project.folder, *(p.folder for p in workspace.projects if p.name != "mathlib")}
    distrusted = [*tracked, *(p for p in packages if session.options.fresh and p.folder in own)]
    hidden = {path for package in distrusted for path in _build_files(package)}
    notes = tuple(
        f"Git tracks the build in {relative_name(package.build_folder, workspace.root)},"
        " so it was not believed."
        for package in tracked
    )
    site = Site(project.folder, None, notes, bool(distrusted) or session.options.sandbox)
    writable = []
    if session.options.sandbox:
        inside = [p for p in packages if is_inside(p.folder, workspace.boundary)]
        writable = [package.folder / ".lake" for package in inside if _is_plain(package)]
        # A lakefile could name any folder as its build, so any other build is made in the view.
        hidden |= {path for p in inside if not _is_plain(p) for path in _build_files(p)}
        hidden |= set() if (project.folder / _MANIFEST).exists() else {project.folder / _MANIFEST}
        for folder in writable:
            folder.mkdir(exist_ok=True)
    needed = _folders_needed(workspace, packages)
    if hidden:
        top, view = Path(os.path.commonpath([workspace.root, *needed])), session.new_folder()
        _mirror(top, view, hidden)
        site = site._replace(folder=view / project.folder.relative_to(top), view=(view, top))
        writable.append(view)
    if session.options.sandbox:
        readable = [session.lean_in(project.folder).prefix, workspace.root, *needed]
        site = site._replace(reach=Reach(_outermost(readable), writable))
    return site


def is_tracked(package: LakeProject) -> bool:
    if not shutil.which("git"):
        return False
    folders = [package.folder / ".lake", package.build_folder]
    # A repository's own settings could have git run a program.
    command = ["git", "-c", "core.fsmonitor=", "--literal-pathspecs", "ls-files", "-z", "--"]
    listing = subprocess.run(
        [*command, *(relative_name(folder, package.folder) for folder in folders)],
        cwd=package.folder,
        capture_output=True,
        check=False,
    )
    files = (package.folder / os.fsdecode(name) for name in listing.stdout.split(b"\0") if name)
    return any(not _is_kept(file, package) for file in files)


def _is_kept(path: Path, package: LakeProject) -> bool:
    """Whether something in `.lake` is no part of the build."""
    is_setting = path.name in (_OVERRIDES, ".gitignore", ".gitkeep")
    return is_setting or path.is_relative_to(package.packages_folder)


def _build_files(package: LakeProject) -> Iterator[Path]:
    lake = package.folder / ".lake"
    yield from (lake / "build", package.build_folder)
    yield from (path for path in lake.glob("*") if not _is_kept(path, package))


def _is_plain(package: LakeProject) -> bool:
    lake = package.folder / ".lake"
    return not lake.is_symlink() and package.build_folder.is_relative_to(lake)


def _folders_needed(workspace: Workspace, packages: Sequence[LakeProject]) -> list[Path]:
    """The packages, and those of their source folders that lie in the repository."""
    sources = (library.source_folder for package in packages for library in package.libraries)
    in_repository = (folder for folder in sources if is_inside(folder, workspace.boundary))
    return [*(package.folder for package in packages), *in_repository]


def _outermost(folders: Sequence[Path]) -> list[Path]:
    """Without those that lie in another, and with the real place of each that is a link."""
    every = {*folders, *(folder.resolve() for folder in folders)}
    return sorted(folder for folder in every if every.isdisjoint(folder.parents))


def _mirror(folder: Path, view: Path, hidden: Collection[Path]) -> None:
    for path in folder.iterdir():
        if path in hidden:
            continue
        if path.is_dir() and any(each.is_relative_to(path) for each in hidden):
            (view / path.name).mkdir()
            _mirror(path, view / path.name, hidden)
        else:
            (view / path.name).symlink_to(path)
