"""The unfinished theorems, named as LeanDojo's provers name them."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from audit.gate import git
from audit.lean.files import repository_top
from audit.lean.scan.holes.hits import Hit
from audit.lean.scan.syntax.declaration import THEOREM_KINDS
from audit.support.findings import AuditError
from audit.support.git import origin
from audit.support.source import relative_name


class Unfinished(NamedTuple):
    url: str
    commit: str
    file_path: str
    full_name: str


def unfinished_theorems(hits: Iterable[Hit], root: Path) -> list[Unfinished]:
    """Those that hold a `sorry` in their own proof. Files are named relative to `root`."""
    holders = {
        hit.holder: None
        for hit in hits
        if hit.rule == "sorry" and hit.holder and hit.holder.kind in THEOREM_KINDS
        if hit.offset >= hit.holder.signature.body and hit.holder.file.endswith(".lean")
    }
    origins: dict[Path, tuple[str, str]] = {}
    theorems = []
    for holder in holders:
        file = root / holder.file
        if (top := repository_top(file)) is None:
            remedy = "run this in a git clone: LeanDojo names a theorem by its commit"
            raise AuditError("this file is in no git repository", remedy, holder.file)
        if top not in origins:
            origins[top] = origin(top), git.head(top)
        theorems.append(Unfinished(*origins[top], relative_name(file, top), holder.name))
    return theorems
