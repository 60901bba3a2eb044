"""The declarations in some files, as the scan or the kernel knows them."""

from collections.abc import Collection, Mapping, Sequence
from pathlib import Path
from types import MappingProxyType
from typing import NamedTuple

from audit.inputs import lean_sources, nothing_to_audit
from audit.lean.kernel.options import KernelOptions
from audit.lean.library import Entry
from audit.lean.scan.holes.hits import Hit
from audit.lean.scan.library import ScanLibrary
from audit.lean.scan.project import scan_project
from audit.lean.workspace import find_workspace
from audit.support.findings import Finding, in_order


class Listing(NamedTuple):
    entries: Sequence[Entry]
    findings: Sequence[Finding]
    files: int
    hits: Sequence[Hit]
    """The forbidden tokens."""
    kernel: str | None = None
    """The Lean that ran, if one did."""
    kernel_notes: tuple[str, ...] = ()
    unchecked: Mapping[str, str] = MappingProxyType({})
    """The files on which that Lean gave no verdict, each with the reason."""


def take_inventory(
    paths: Sequence[Path], allowed: Collection[str], kernel: KernelOptions | None
) -> Listing:
    sources = lean_sources(paths)
    if not sources:
        raise nothing_to_audit(" ".join(map(str, paths)))
    files = {source.file for source in sources}
    workspace = find_workspace(Path(), paths)
    if kernel is None:
        scanned = ScanLibrary(scan_project(workspace, sources, allowed), workspace, allowed)
        return Listing(scanned.entries(), scanned.scan.findings, len(files), _hits(scanned, files))
    from audit.lean.kernel.account import build_notes, toolchain_findings
    from audit.lean.kernel.findings import unchecked_files
    from audit.lean.kernel.inquiry import ask_about_files
    from audit.lean.kernel.running.session import open_session

    with open_session(kernel) as session:
        library = ask_about_files(session, workspace, sources, allowed)
    tokens = (finding for finding in library.scanned.scan.findings if finding.file in files)
    toolchains = toolchain_findings(session.leans.items(), workspace.root)
    return Listing(
        [entry for entry in library.entries() if entry.file in files],
        in_order([*tokens, *library.findings, *toolchains]),
        len(files),
        _hits(library.scanned, files),
        library.lean.version,
        build_notes(library.build),
        unchecked_files({source: library.build.checked[source] for source in sources}),
    )


def _hits(scanned: ScanLibrary, files: Collection[str]) -> list[Hit]:
    found = scanned.inventory.hits.items()
    return [hit for module, hits in found if module.source.file in files for hit in hits]
