"""Which project a run is about, and which of its files are gated."""

import os
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from audit.gate.policy import Policy
from audit.lean.files import absolute, find_files, repository_top
from audit.support.source import is_inside, relative_name


class Scope(NamedTuple):
    """Paths are absolute. Inside the gate, files are named relative to `root`."""

    root: Path
    named: Sequence[Path]
    skip_ungated: bool = False
    """Whether the policy also filters the files that are named outright."""

    @property
    def is_whole(self) -> bool:
        return any(self.root.is_relative_to(path) for path in self.named)

    def holds(self, file: str) -> bool:
        return any(absolute(self.root / file).is_relative_to(path) for path in self.named)

    def gates(self, file: str, policy: Policy) -> bool:
        """Naming a file overrides the policy, and naming a folder overrides its `paths`."""
        if self.is_whole or self.skip_ungated:
            return policy.gates(file)
        is_named = absolute(self.root / file) in self.named
        return is_named or (self.holds(file) and not policy.excludes(file))

    def files(self, policy: Policy) -> dict[str, Path]:
        """The files below the named paths, gated or not. A paper counts only where it is named."""
        papers = (self.root / path for path in policy.paths if path.endswith(".tex"))
        listed = [p for p in papers if self.is_whole and p.is_file() and is_inside(p, self.root)]
        files = find_files([*self.named, *listed], lakefiles=True)
        return {relative_name(file, self.root): file for file in files}


def find_root(named: Sequence[Path], has_manifest: Callable[[Path], bool]) -> Path:
    """The nearest folder above all the paths with a manifest; else the repository, or here."""
    common = Path(os.path.commonpath(named))
    start = common if common.is_dir() else common.parent
    top = repository_top(start)
    for folder in (start, *start.parents):
        if has_manifest(folder) or folder == top:
            return folder
    return Path.cwd() if start.is_relative_to(Path.cwd()) else start
