"""Which project a run is about, and which of its files are gated."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path

from audit.gate.policy import Policy
from audit.lean.files import LAKEFILES, find_files, names_from, repository_top
from audit.support.source import is_inside

PAPERS = (".tex", ".ltx")


class Scope:
    """Paths are absolute. Inside the gate, files are named relative to `root`."""

    def __init__(self, root: Path, named: Sequence[Path], skip_ungated: bool = False) -> None:
        """With `skip_ungated` the policy also filters the files that are named outright."""
        self.root = root
        self.named = named
        self.skip_ungated = skip_ungated
        self.is_whole = any(root.is_relative_to(path) for path in named)
        self._names = set(names_from(root, named))
        self._folders = tuple(f"{name}/" for name in self._names)

    def holds(self, file: str) -> bool:
        return self.is_whole or file in self._names or file.startswith(self._folders)

    def gates(self, file: str, policy: Policy) -> bool:
        """Naming a file overrides the policy, and naming a folder overrides its `paths`."""
        if self.is_whole or self.skip_ungated:
            return policy.gates(file)
        return file in self._names or (self.holds(file) and not policy.excludes(file))

    def files(self, policy: Policy) -> dict[str, Path]:
        """The files below the named paths, gated or not, and the lakefiles above them.

        A paper counts only where it is named.
        """
        listed = listed_papers(self.root, policy) if self.is_whole else ()
        files = find_files([*self.named, *listed], lakefiles=True)
        return names_from(self.root, [*files, *self._lakefiles_above()])

    def _lakefiles_above(self) -> Iterator[Path]:
        bound = repository_top(self.root) or self.root
        above = {folder for path in self.named for folder in path.parents}
        for folder in sorted(folder for folder in above if folder.is_relative_to(bound)):
            files = (folder / name for name in LAKEFILES)
            yield from (file for file in files if file.is_file() and is_inside(file, bound))

    def answers_for(self, lakefile: str, gated: Iterable[str], policy: Policy) -> bool:
        """A lakefile counts if its options can reach a gated file, wherever it stands."""
        if self.gates(lakefile, policy):
            return True
        if policy.excludes(lakefile):
            return False
        if lakefile in self._names or lakefile.replace("../", "") in LAKEFILES:
            return True
        from audit.lean.workspace import read_project

        project = read_project(self.root / lakefile)
        homes = [project.folder, *(library.source_folder for library in project.libraries)]
        if any(map(self.root.is_relative_to, homes)):
            return True
        folders = tuple(f"{name}/" for name in names_from(self.root, homes))
        return any(file.startswith(folders) for file in gated)


def listed_papers(root: Path, policy: Policy) -> list[Path]:
    papers = (root / path for path in policy.paths if path.endswith(PAPERS))
    return [paper for paper in papers if paper.is_file() and is_inside(paper, root)]


def is_lakefile(name: str) -> bool:
    return name.rpartition("/")[2] in LAKEFILES


def find_root(named: Sequence[Path], has_manifest: Callable[[Path], bool]) -> Path:
    """The nearest folder above all the paths with a manifest; else the repository, or here."""
    common = Path(os.path.commonpath(named))
    start = common if common.is_dir() else common.parent
    top = repository_top(start)
    for folder in (start, *start.parents):
        if has_manifest(folder) or folder == top:
            return folder
    return Path.cwd() if start.is_relative_to(Path.cwd()) else start
