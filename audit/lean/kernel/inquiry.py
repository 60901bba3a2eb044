"""Runs as much of Lean as a question needs."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import Path

from audit.lean.kernel.build import Build
from audit.lean.kernel.checker import Checker
from audit.lean.kernel.compiled import closure, side_by_side
from audit.lean.kernel.findings import refusals
from audit.lean.kernel.library import KernelLibrary, precedence
from audit.lean.kernel.model import Constant, blocked_by
from audit.lean.kernel.probe import look_up
from audit.lean.kernel.running.session import Session
from audit.lean.kernel.tools import ToolFailed
from audit.lean.names import canonical, short_name
from audit.lean.scan.library import ScanLibrary
from audit.lean.scan.project import scan_project
from audit.lean.workspace import Workspace
from audit.support.source import Source


def ask_about_files(
    session: Session, workspace: Workspace, sources: Sequence[Source], allowed: Collection[str]
) -> KernelLibrary:
    """The library of these sources, and of the project's files that they import."""
    checker = Checker(session, workspace, sources, [workspace.root])
    build = checker.check(sources)
    everything = list(dict.fromkeys([*sources, *build.checked]))
    scan = scan_project(workspace, everything, allowed, trusted=True)
    findings = refusals({source: build.checked[source] for source in sources})
    return KernelLibrary(
        session, checker.lean, ScanLibrary(scan, workspace, allowed), build, findings
    )


def ask_about_names(
    session: Session, scanned: ScanLibrary, names: Collection[str], on_disk: bool = True
) -> KernelLibrary:
    """A library that can answer for these names. Without `on_disk`, only its sources are read."""
    folders: Sequence[Path] | None = [scanned.workspace.root] if on_disk else None
    checker = Checker(session, scanned.workspace, scanned.sources, folders)
    declared = (found for name in names if (found := scanned.declaration(name)))
    homes = [found.module.source for found in declared if not scanned.scan.dependency_of(found)]
    build = checker.check(homes)
    library = KernelLibrary(session, checker.lean, scanned, build, refusals(build.checked))
    if not (missing := _missing(library, names)):
        return library
    # A macro may have made the name, or any module may import it.
    words = {short_name(name) for name in missing}
    mentioning = (s for s in scanned.only or scanned.sources if any(w in s.text for w in words))
    searched = [*(scanned.only or checker.default_targets()), *mentioning]
    build |= checker.check(source for source in searched if source not in build.checked)
    library = replace(library, lean=checker.lean, build=build, gap=_gap(build, searched))
    if not (missing := _missing(library, missing)):
        return library
    try:
        return replace(library, upstream=_look_upstream(library, missing))
    except ToolFailed as failure:
        return replace(library, gap=f"the probe did not finish: {failure.reason}")


def _missing(library: KernelLibrary, names: Collection[str]) -> set[str]:
    """The names that were not found, but for those in a file without a verdict."""
    missing = set()
    for name in (name for name in names if not library.locate(name)):
        found = library.scanned.declaration(name)
        checked = library.build.checked.get(found.module.source) if found else None
        if checked is None or checked.verdict == "accepted":
            missing.add(canonical(name))
    return missing


def _gap(build: Build, searched: Sequence[Source]) -> str | None:
    for source in searched:
        if (checked := build.checked[source]).verdict != "accepted":
            return f"it may be in {source.file}, but {blocked_by(source.file, checked).reason}"
    return None if searched else "there is no Lean at hand"


def _look_upstream(library: KernelLibrary, names: Collection[str]) -> dict[str, Constant]:
    imported = (each for own in closure(library.own_modules) if own.source for each in own.imports)
    foreign = sorted({each for each in imported if not each.source}, key=lambda each: each.key)
    found: list[Constant] = []
    for group in side_by_side(foreign) or [[]]:
        found += look_up(library.session, group[0].lean if group else library.lean, group, names)
    return {constant.name: constant for constant in sorted(found, key=precedence)}
