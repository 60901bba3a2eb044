"""The evidence that a link to Lean gives: by the scan, and with `--kernel` by Lean itself."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

from audit.claims.model import Evidence
from audit.claims.status import Status
from audit.evidence import scan_evidence
from audit.evidence.libraries import Libraries
from audit.lean.names import canonical
from audit.lean.scan.declaration import THEOREM_KINDS, Declaration
from audit.lean.scan.fingerprint import Fingerprints
from audit.lean.scan.hollow import Hollowness
from audit.lean.scan.inventory import Inventory
from audit.lean.scan.packages import PACKAGES
from audit.links.rows import Row
from audit.manifest.entries import LeanSource, Link
from audit.manifest.project import Project
from audit.plugin import Context
from audit.support.findings import Finding
from audit.support.source import Source

if TYPE_CHECKING:
    from audit.lean.kernel.model import Checked


class _Found(NamedTuple):
    inventory: Inventory
    declaration: Declaration


class LeanEvidence:
    def __init__(self, project: Project, context: Context, cells: str | None = None) -> None:
        """`cells` selects the Lean to generate. With `None`, nothing is generated."""
        self.project = project
        self.context = context
        self.libraries = Libraries(project, context, cells)
        self.findings: list[Finding] = []
        self.kernel: str | None = None
        """The Lean that ran, if one did."""
        self._verdicts: dict[Source, Checked] = {}
        self._fingerprints = cache(Fingerprints)
        self._hollowness = cache(Hollowness)

    def prepare(self, links: Sequence[Link]) -> None:
        if names := [n for link in links if link.kind == "lean" for n in link.refs]:
            self.libraries.add_packages(names)

    def run_kernel(self, links: Sequence[Link], choice: str | None) -> None:
        """Check the modules that the links name. For a name that the scan lacks, check them all."""
        from audit.lean.kernel.build import check_sources
        from audit.lean.kernel.findings import kernel_findings
        from audit.lean.kernel.toolchain import find_lean

        lean = find_lean(self.project.root, choice)
        targets: dict[Inventory, set[Source]] = defaultdict(set)
        for link in links:
            for name in self._names(link) if link.kind == "lean" else ():
                if found := self._find(name, link.source):
                    targets[found.inventory].add(found.declaration.module.source)
                elif link.source == "project":
                    inventory = self.libraries.inventory("project")
                    targets[inventory].update(self.libraries.project_sources)
        for inventory, wanted in targets.items():
            sources = [
                m.source for m in inventory.modules if not m.source.file.startswith(PACKAGES)
            ]
            self._verdicts |= check_sources(
                sources, wanted & set(sources), lean, self.context.executor, self.context.progress
            )
        self.kernel = lean.version
        # An honest `sorry` is a row of the report, not an error.
        faults = kernel_findings(self._verdicts, self.project.allowed_axioms)
        self.findings += (finding for finding in faults if finding.rule != "kernel-axiom")

    def of_link(self, link: Link, row: Row | None = None) -> list[Evidence]:
        if link.kind == "scan":
            items = [self._of_scan(ref) for ref in link.refs]
            return [replace(item, covers=link.covers, note=link.note) for item in items]
        items = [self._of_name(name, link.source) for name in self._names(link)]
        covers, note = link.covers, link.note
        if self._names(link) != list(link.refs):
            covers, note = "partial", f"Only {self.libraries.selection} were selected."
        elif covers == "full" and row and not row.claim.is_definition and self._only_states(link):
            covers, note = "partial", "This defines a proposition, and does not prove it."
        return [replace(item, covers=covers, note=note) for item in items]

    def fingerprint(self, name: str, source: LeanSource) -> str | None:
        if (found := self._find(name, source)) is None:
            return None
        return self._fingerprints(found.inventory).of(found.declaration)

    def theorems(self) -> Iterator[tuple[Declaration, LeanSource]]:
        for source in ("project", "paper"):
            for declaration in self.libraries.inventory(source).declarations:
                if declaration.kind in THEOREM_KINDS and self._belongs(declaration, source):
                    yield declaration, source

    def link_to(self, name: str) -> Link | None:
        """A link to the declaration of this name, wherever it is."""
        for source in ("project", "generated"):
            if found := self._find(name, source):
                return Link("lean", (name,), found.declaration.file, 1, source=source)
        return None

    def near_matches(self, name: str) -> list[str]:
        inventories = (self.libraries.inventory("project"), self.libraries.inventory("paper"))
        return list(dict.fromkeys(n for each in inventories for n in each.near_matches(name)))

    def _names(self, link: Link) -> list[str]:
        """A theorem that was too large for the selected cells gives way to its parts."""
        if link.source != "generated":
            return list(link.refs)
        self.libraries.inventory("generated")
        return [part for name in link.refs for part in self.libraries.partial.get(name) or [name]]

    def _belongs(self, declaration: Declaration, source: LeanSource) -> bool:
        return source != "paper" or declaration.module.source in self.libraries.paper_sources

    def _find(self, name: str, source: LeanSource) -> _Found | None:
        """Of several with one name: one that the library imports, and then the weakest."""
        if source == "paper" and not self.libraries.paper_sources:
            return None
        inventory = self.libraries.inventory(source)
        if candidates := [d for d in inventory.lookup(name) if self._belongs(d, source)]:
            return _Found(inventory, max(candidates, key=lambda d: _precedence(inventory, d)))
        return self._find(name, "paper") if source == "project" else None

    def _only_states(self, link: Link) -> bool:
        found = [self._find(name, link.source) for name in link.refs]
        return all(each and each.declaration.is_predicate for each in found)

    def _of_scan(self, ref: str) -> Evidence:
        if ref == "project":
            inventory, sources = self.libraries.inventory("project"), self.libraries.project_sources
        else:
            inventory, sources = self.libraries.inventory("paper"), self.libraries.paper_sources
        return scan_evidence.of_sources(inventory, f"the {ref}'s Lean", set(sources))

    def _of_name(self, name: str, source: LeanSource) -> Evidence:
        if (found := self._find(name, source)) is None:
            return self._of_missing(name, source)
        inventory, declaration = found
        if not declaration.file.startswith(PACKAGES):
            self.findings += self._hollowness(inventory).findings(declaration)
            self.findings += _never_imported(inventory, declaration)
        evidence = scan_evidence.of_declaration(inventory, name, declaration)
        if self.kernel and (checked := self._verdicts.get(declaration.module.source)):
            from audit.evidence.kernel_evidence import with_verdict

            allowed = self.project.allowed_axioms
            return with_verdict(evidence, declaration, checked, self.kernel, allowed)
        return evidence

    def _of_missing(self, name: str, source: LeanSource) -> Evidence:
        if reason := self._why_not_at_hand(name, source):
            return Evidence("lean", name, Status.UNRESOLVED, reason)
        inventory = self.libraries.inventory(source)
        if source == "project":
            is_certain = inventory.certainly_absent(name)
        else:
            is_certain = bool(inventory.modules) and not inventory.may_generate(name)
        evidence = scan_evidence.of_missing(inventory, name, is_certain)
        verdicts = [self._verdicts.get(module.source) for module in inventory.modules]
        constants = (c for checked in verdicts if checked for c in checked.constants)
        if self.kernel and (
            made := next((c for c in constants if c.name == canonical(name)), None)
        ):
            from audit.evidence.kernel_evidence import with_constant

            return with_constant(evidence, made, self.kernel, self.project.allowed_axioms)
        return evidence

    def _why_not_at_hand(self, name: str, source: LeanSource) -> str | None:
        if source == "paper" and self.project.paper is None:
            return "In the paper's Lean, which was not read."
        if source == "generated" and self.libraries.cells is None:
            return "Not generated: --kernel does that, and checks it."
        if source == "generated" and name in self.libraries.partial:
            return "None of its cells was selected."
        return None


def _precedence(inventory: Inventory, declaration: Declaration) -> tuple[bool, ...]:
    is_built = inventory.graph.unreached_root(declaration.module.index) is None
    return is_built, not declaration.private, bool(declaration.taints), declaration.doubted


def _never_imported(inventory: Inventory, declaration: Declaration) -> Iterator[Finding]:
    if root := inventory.graph.unreached_root(declaration.module.index):
        message = f"this module is linked, but {root} never imports it, so a build may skip it"
        remedy = f"import it from {root}"
        yield Finding("never-imported", "warning", message, declaration.file, 1, remedy=remedy)
