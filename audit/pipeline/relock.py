"""Writing the lock file."""

from collections.abc import Collection
from pathlib import Path
from typing import NamedTuple

from audit.evidence.lean import LeanEvidence
from audit.evidence.libraries import open_libraries
from audit.evidence.project_lean import ProjectLean
from audit.evidence.sealing import is_sealed, seal
from audit.manifest.lock import LOCK_NAME, drift, find_lock, lock_text, renewed
from audit.manifest.project import open_project
from audit.pipeline.report import read_rows
from audit.plugin import Context
from audit.support.document import suggest
from audit.support.findings import AuditError
from audit.support.storage import write_files


class Locked(NamedTuple):
    path: Path
    links: int
    renewed: list[tuple[str, str]]
    """The claims that had a stale link, each with the reason."""
    paper_read: bool


def relock(root: Path, paper: Path | None, labels: Collection[str] = ()) -> Locked:
    """Seal the links of these claims, or of all."""
    project = open_project(root, paper)
    sources = ProjectLean(project)
    rows = read_rows(sources).by_label
    links = [link for row in rows.values() for link in row.links]
    with open_libraries(sources, links, Context(project.root)) as libraries:
        lean = LeanEvidence(libraries)
    for label in labels:
        if label not in rows:
            raise AuditError(f"there is no claim `{label}`", suggest(label, rows))
    old = find_lock(root)
    # Without the paper some claims are out of sight, and their seals must survive.
    lock = dict(old or {}) if labels or project.paper is None else {}
    reasons, count = [], 0
    for label in dict.fromkeys(labels or rows):
        row, locked = rows[label], (old or {}).get(label, ())
        seals = [seal(row, link, project.paper, lean) for link in row.links if is_sealed(link)]
        if old is not None:
            reasons += [(label, reason) for now in seals if (reason := drift(now, locked))]
        lock[label] = [renewed(now, locked) for now in seals]
        count += len(seals)
    if not count:
        raise AuditError("nothing to lock: no claim has a link", "add links to audit.yaml first")
    write_files({root / LOCK_NAME: lock_text({k: seals for k, seals in lock.items() if seals})})
    return Locked(root / LOCK_NAME, count, reasons, project.paper is not None)
