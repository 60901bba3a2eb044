"""Scans files, on several cores if there is enough to do."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from audit.inputs import read_lean
from audit.lean.files import LAKEFILES
from audit.lean.scan.findings import scan
from audit.lean.scan.lakefile import scan_lakefile
from audit.support.findings import Finding
from audit.support.source import read_source

# Starting workers costs about as much as scanning this many files.
_FILES_WORTH_WORKERS = 250
_SHARDS_A_WORKER = 8


class _Shard(NamedTuple):
    files: Sequence[Path]
    root: Path
    allowed_axioms: Sequence[str]


class Scanned(NamedTuple):
    findings: list[Finding]
    files: int
    """How many of the files hold Lean."""


def scan_files(
    files: Sequence[Path], root: Path, allowed_axioms: Sequence[str], jobs: int | None
) -> Scanned:
    if len(files) < _FILES_WORTH_WORKERS or jobs == 1:
        return _scan_shard(_Shard(files, root, allowed_axioms))
    from audit.support.executors import map_shards, open_executor

    with open_executor(jobs) as executor:
        count = executor.slots * _SHARDS_A_WORKER
        shards = (_Shard(files[start::count], root, allowed_axioms) for start in range(count))
        parts = list(map_shards(executor, _scan_shard, shards))
    return Scanned([f for part in parts for f in part.findings], sum(part.files for part in parts))


def _scan_shard(shard: _Shard) -> Scanned:
    findings, count = [], 0
    for file in shard.files:
        if file.name in LAKEFILES:
            findings += scan_lakefile(read_source(file, shard.root))
        elif sources := read_lean(file, shard.root):
            findings += (
                found for source in sources for found in scan(source, shard.allowed_axioms)
            )
            count += 1
    return Scanned(findings, count)
