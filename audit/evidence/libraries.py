"""The three bodies of Lean that a link can name, each with the provider that answers for it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import reduce
from operator import or_
from typing import TYPE_CHECKING

from audit.evidence.generated_lean import generate_lean
from audit.evidence.project_lean import ProjectLean
from audit.lean.kernel.options import KernelOptions
from audit.lean.library import Library
from audit.manifest.entries import LeanSource, Link
from audit.plugin import Context
from audit.support.findings import AuditError, Finding

if TYPE_CHECKING:
    from audit.lean.kernel.running.session import Session


@dataclass(frozen=True)
class Libraries:
    bodies: Mapping[LeanSource, Library]
    """Those that the links need, and that are at hand."""
    absent: Mapping[LeanSource, str] = field(default_factory=dict)
    """For each of the others, why it is not at hand."""
    partial: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """The parts of each generated theorem that the selected cells were too few to state."""
    selection: str = ""
    kernel: str | None = None
    """The Lean that ran, if one did."""
    kernel_notes: tuple[str, ...] = ()
    findings: Sequence[Finding] = ()
    session: Session | None = None

    def names(self, link: Link) -> list[str]:
        """A theorem that was too large for the selected cells gives way to its parts."""
        partial = self.partial if link.source == "generated" else {}
        return [part for name in link.refs for part in partial.get(name) or [name]]

    def home(self, name: str, source: LeanSource) -> LeanSource:
        """A name that the project's files lack may be in the paper's Lean."""
        is_elsewhere = source == "project" and not self.declares("project", name)
        return "paper" if is_elsewhere and self.declares("paper", name) else source

    def declares(self, source: LeanSource, name: str) -> bool:
        return source in self.bodies and bool(self.bodies[source].scanned.declaration(name))


@contextmanager
def open_libraries(
    lean: ProjectLean,
    links: Sequence[Link],
    context: Context,
    cells: str = "all",
    kernel: KernelOptions | None = None,
) -> Iterator[Libraries]:
    """Ready to answer for these links: by the scan, or with `kernel` by Lean itself."""
    libraries = _scanned(lean, links, context, cells, kernel is not None)
    if kernel is None:
        yield libraries
        return
    from audit.lean.kernel.running.session import open_session

    with open_session(kernel) as session:
        yield _checked(libraries, links, session, lean)


def _scanned(
    lean: ProjectLean, links: Sequence[Link], context: Context, cells: str, is_strict: bool
) -> Libraries:
    named = [link for link in links if link.kind == "lean"]
    needed: set[str] = {link.source for link in named}
    needed.update(ref for link in links if link.kind == "scan" for ref in link.refs)
    bodies: dict[LeanSource, Library] = {}
    absent: dict[LeanSource, str] = {}
    if "project" in needed:
        wanted = {name for link in named if link.source == "project" for name in link.refs}
        bodies["project"] = own = lean.library(wanted)
        needed |= set() if all(map(own.declaration, wanted)) else {"paper"}
    if lean.project.paper is None:
        absent["paper"] = "In the paper's Lean, which was not read."
    elif not lean.paper_sources:
        absent["paper"] = "The paper holds no Lean."
    elif "paper" in needed:
        bodies["paper"] = lean.paper_library
    libraries = Libraries(bodies, absent, findings=_findings(bodies))
    if "generated" not in needed:
        return libraries
    try:
        library, partial, selection = generate_lean(lean.project, context, cells)
    except AuditError as fault:
        if is_strict or cells != "all":
            raise
        # A damaged certificate fails its own check, and the other rows still stand.
        reason = f"It could not be generated: {fault.message}."
        return replace(libraries, absent={**absent, "generated": reason})
    bodies = {**bodies, "generated": library}
    return replace(libraries, bodies=bodies, partial=partial, selection=selection)


def _checked(
    libraries: Libraries, links: Sequence[Link], session: Session, lean: ProjectLean
) -> Libraries:
    from audit.lean.kernel.account import build_notes, toolchain_findings
    from audit.lean.kernel.build import Build
    from audit.lean.kernel.inquiry import ask_about_names

    wanted: dict[LeanSource, dict[str, None]] = defaultdict(dict)
    for link in links:
        for name in libraries.names(link) if link.kind == "lean" else ():
            if link.source != "generated" or name not in libraries.partial:
                wanted[libraries.home(name, link.source)][name] = None
    asked = {
        source: ask_about_names(session, body.scanned, wanted[source], source != "generated")
        for source, body in libraries.bodies.items()
        if wanted[source]
    }
    ran = next((each.lean for each in asked.values()), None) or session.lean_in(lean.project.root)
    bodies = {**libraries.bodies, **asked}
    toolchains = toolchain_findings(session.leans.items(), lean.workspace.root)
    return replace(
        libraries,
        bodies=bodies,
        session=session,
        kernel=ran.version,
        kernel_notes=build_notes(reduce(or_, (each.build for each in asked.values()), Build())),
        findings=[*_findings(bodies), *toolchains],
    )


def _findings(bodies: Mapping[LeanSource, Library]) -> list[Finding]:
    return [finding for library in bodies.values() for finding in library.findings]
