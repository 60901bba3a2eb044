"""The merge base as files in a scratch folder, so that it is read as the work tree is."""

import os
import shutil
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path

from audit.gate import git
from audit.gate.policy import Policy, load_policy
from audit.lean.files import LAKEFILES
from audit.support.findings import AuditError

LEAN_FILES = (".lean", *LAKEFILES)
LAKE_MANIFEST = "lake-manifest.json"
# All that a report can read without --trust.
_AUDITED = (
    *LEAN_FILES,
    *".tex .ltx .sty .cls .md .yaml .yml .lock .json .gz .tgz .xz .bz2 .zip .tar".split(),
)


class Base:
    def __init__(
        self, top: Path, root: Path, commit: str, tree: Sequence[git.Entry], scratch: Path
    ) -> None:
        """`top` and `root` are the repository and the project in the work tree."""
        self.commit = commit
        self.root = scratch / root.relative_to(top)
        self._top, self._scratch = top, scratch
        prefix = "".join(f"{part}/" for part in root.relative_to(top).parts)
        inside = [entry for entry in tree if entry.path.startswith(prefix)]
        pinned = ((top / entry.path, entry.blob) for entry in tree if entry.is_submodule)
        self.submodules = {folder: pin for folder, pin in pinned if (folder / ".git").exists()}
        """Those that the work tree still has as submodules, each with the base's commit."""
        self.names = [e.path.removeprefix(prefix) for e in inside if e.path.endswith(_AUDITED)]
        """The files below the project's folder."""
        # A `path` dependency may lie anywhere in the repository.
        wanted = (
            entry
            for entry in tree
            if entry.path.endswith((*LEAN_FILES, LAKE_MANIFEST))
            or (entry.path.startswith(prefix) and entry.path.endswith(_AUDITED))
        )
        git.export(top, wanted, scratch)
        self.root.mkdir(parents=True, exist_ok=True)
        (scratch / ".git").mkdir()  # It marks how far a search may go.

    def policy(self) -> Policy:
        try:
            return load_policy(self.root)
        except AuditError as fault:
            raise AuditError(
                f"the base's policy judges this change, and cannot be read: {fault.message}",
                "mend it on the base's branch; gate the change that mends it without --base",
                f"{self.commit[:12]}:{Path(fault.file or '').name}",
                fault.line,
                fault.column,
            ) from fault

    def borrow(self, files: Iterable[str]) -> None:
        """Git does not hold what Lake fetched, so the base gets the work tree's copy of that."""
        for file in map(Path, files):
            if not file.is_relative_to(self._top):
                continue
            copy = self._scratch / file.relative_to(self._top)
            if os.path.lexists(copy):
                continue
            with suppress(OSError):  # Then the base has fewer holes to excuse the change with.
                copy.parent.mkdir(parents=True, exist_ok=True)
                if copy.parent.resolve().is_relative_to(self._scratch.resolve()):
                    shutil.copyfile(file, copy)
