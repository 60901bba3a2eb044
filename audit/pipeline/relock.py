"""Writing the lock file."""

from collections.abc import Collection
from pathlib import Path
from typing import NamedTuple

from audit.evidence.lean import LeanEvidence
from audit.evidence.libraries import open_libraries
from audit.evidence.project_lean import ProjectLean
from audit.evidence.sealing import is_sealed, seal
from audit.lean.kernel.options import KernelOptions
from audit.manifest.lock import LOCK_NAME, drift, find_lock, lock_text, renewed
from audit.manifest.project import open_project
from audit.pipeline.report import read_rows
from audit.plugin import Context
from audit.support.document import suggest
from audit.support.findings import AuditError
from audit.support.storage import exclusively, write_files


class Locked(NamedTuple):
    path: Path
    links: int
    renewed: list[tuple[str, str]]
    """The claims that had a stale link, each with the reason."""
    paper_read: bool
    unelaborated: list[str]
    """With the kernel, the names whose statement Lean did not give."""


def relock(
    root: Path,
    paper: Path | None,
    labels: Collection[str] = (),
    kernel: KernelOptions | None = None,
) -> Locked:
    """Seal the links of these claims, or of all."""
    project = open_project(root, paper)
    sources = ProjectLean(project, trusted=kernel is not None)
    rows = read_rows(sources).by_label
    for label in labels:
        if label not in rows:
            raise AuditError(f"there is no claim `{label}`", suggest(label, rows))
    links = {label: list(filter(is_sealed, rows[label].links)) for label in labels or rows}
    if not any(links.values()):
        raise AuditError("nothing to lock: no claim has a link", "add links to audit.yaml first")
    find_lock(project.root)  # A damaged one is refused before Lean spends its time.
    wanted = [link for row in rows.values() for link in row.links]
    with open_libraries(sources, wanted, Context(project.root), kernel=kernel) as libraries:
        lean = LeanEvidence(libraries, wanted, examine=False)
    path = project.root / LOCK_NAME
    with exclusively(project.root):
        old = find_lock(project.root)
        # Without the paper some claims are out of sight, and their seals must survive.
        lock = dict(old or {}) if labels or project.paper is None else {}
        reasons, made = [], []
        for label, sealed in links.items():
            locked = (old or {}).get(label, ())
            seals = [seal(rows[label], link, project.paper, lean, locked) for link in sealed]
            if old is not None:
                reasons += [(label, reason) for now in seals if (reason := drift(now, locked))]
            lock[label] = [renewed(now, locked) for now in seals]
            made += seals
        write_files(
            {path: lock_text({k: seals for k, seals in lock.items() if seals})}, project.root
        )
    of_lean = (each for each in made if kernel and each.kind == "lean")
    left = dict.fromkeys(name for each in of_lean for name in each.refs if name not in each.kernel)
    return Locked(path, len(made), reasons, project.paper is not None, list(left))
