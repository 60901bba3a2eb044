"""Scans files, on several cores if there is enough to do."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from audit.gate.policy import Policy
from audit.inputs import read_lean
from audit.lean.files import find_files
from audit.lean.scan.holes.findings import scan
from audit.support.findings import AuditError, Finding
from audit.support.source import Source, decode, read_bytes

if TYPE_CHECKING:
    from audit.lean.scan.project import ProjectScan

# Starting workers costs about as much as scanning this many files.
_FILES_WORTH_WORKERS = 250
_SHARDS_A_WORKER = 8


class _Shard(NamedTuple):
    files: Sequence[tuple[str, Path]]
    root: Path
    allowed_axioms: Sequence[str]


class Scanned(NamedTuple):
    findings: list[Finding]
    files: int
    """How many of the files hold Lean."""


def scan_files(
    named: Mapping[str, Path], root: Path, allowed_axioms: Sequence[str], jobs: int | None
) -> Scanned:
    files = list(named.items())
    if len(files) < _FILES_WORTH_WORKERS or jobs == 1:
        return _scan_shard(_Shard(files, root, allowed_axioms))
    from audit.support.executors import map_shards, open_executor

    with open_executor(jobs) as executor:
        count = executor.slots * _SHARDS_A_WORKER
        shards = (_Shard(files[start::count], root, allowed_axioms) for start in range(count))
        parts = list(map_shards(executor, _scan_shard, shards))
    return Scanned([f for part in parts for f in part.findings], sum(part.files for part in parts))


def _scan_shard(shard: _Shard) -> Scanned:
    findings: list[Finding] = []
    count = 0
    for name, file in shard.files:
        if name.endswith(".lean"):
            sources = [Source(name, decode(read_bytes(file, name), name))]
        else:
            sources = read_lean(file, shard.root)
        findings += (found for source in sources for found in scan(source, shard.allowed_axioms))
        count += bool(sources)
    return Scanned(findings, count)


def judge_holes(findings: Sequence[Finding], root: Path, policy: Policy) -> Sequence[Finding]:
    """Names are resolved only if a hole may be deliberate, since that takes every file."""
    if not any(finding.rule in ("sorry", "axiom", "kernel-axiom") for finding in findings):
        return findings
    from audit.gate.deliberate import DeliberateHoles, find_pairs, named_in
    from audit.lean.workspace import find_workspace

    workspace = find_workspace(root)
    pairs = find_pairs(workspace)

    def scan_all() -> "ProjectScan":
        from audit.lean.scan.project import scan_project

        sources: list[Source] = []
        for file in find_files([root]):
            with suppress(AuditError):  # If it is gated, its fault has ended the run.
                sources += read_lean(file, root)
        return scan_project(workspace, sources, policy.allowed_axioms, named_in(pairs))

    return list(map(DeliberateHoles(root, pairs, scan_all).judge, findings))
