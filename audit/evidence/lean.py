"""The evidence that a link to Lean gives, whichever provider answers."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import TYPE_CHECKING

from audit.claims.model import Evidence, LeanStatement
from audit.claims.status import Status
from audit.evidence.libraries import Libraries
from audit.lean.library import Fact, Standing
from audit.lean.scan.fingerprint import Fingerprints
from audit.lean.scan.holes.findings import finding_of
from audit.lean.scan.holes.rules import DOUBTS
from audit.lean.scan.hollow import Hollowness
from audit.lean.scan.library import ScanLibrary
from audit.lean.scan.syntax.declaration import TAINTS, THEOREM_KINDS, Declaration
from audit.lean.scan.syntax.hypotheses import hypotheses
from audit.links.rows import Row
from audit.manifest.entries import LeanSource, Link
from audit.support.findings import Finding

if TYPE_CHECKING:
    from audit.evidence.meanings import Meanings

_LONGEST_DEFINITION = 1200
_STATUSES = {
    Standing.ACCEPTED: Status.KERNEL,
    Standing.CLEAN: Status.SCANNED,
    Standing.TAINTED: Status.TAINTED,
    Standing.UNKNOWN: Status.UNRESOLVED,
    Standing.REFUTED: Status.FAILED,
}


class LeanEvidence:
    def __init__(self, libraries: Libraries, links: Iterable[Link], examine: bool = True) -> None:
        """With the kernel, Lean is asked what the `links` say, and to `examine` that."""
        self.libraries = libraries
        self.meanings: Meanings | None = None
        if libraries.kernel:
            from audit.evidence import meanings

            self.meanings = meanings.Meanings.of(libraries, links, examine)
        self.fact = cache(self._fact)
        self._fingerprints = cache(_fingerprints_of)

    def of_link(self, link: Link, row: Row | None = None) -> list[Evidence]:
        if link.kind == "scan":
            items = [self._of_scan("project" if ref == "project" else "paper") for ref in link.refs]
            return [replace(item, covers=link.covers, note=link.note) for item in items]
        facts = [self.fact(name, link.source) for name in self.libraries.names(link)]
        covers, note = link.covers, link.note
        only_states = all(fact.declaration and fact.declaration.is_predicate for fact in facts)
        if [fact.name for fact in facts] != list(link.refs):
            covers, note = "partial", f"Only {self.libraries.selection} were selected."
        elif covers == "full" and row and not row.claim.is_definition and only_states:
            covers, note = "partial", "This defines a proposition, and does not prove it."
        items = [replace(_evidence(fact), covers=covers, note=note) for fact in facts]
        if meanings := self.meanings:
            return [replace(e, meaning=meanings.meaning(e.ref, link.source)) for e in items]
        return items

    def findings(self, links: Sequence[Link]) -> Iterator[Finding]:
        """Those of the providers, and what is amiss with the project's linked declarations."""
        yield from self.libraries.findings
        yield from self.meanings.findings(links) if self.meanings else ()
        hollowness = cache(Hollowness)
        named = (link for link in links if link.kind == "lean")
        for name, source in {
            (n, link.source) for link in named for n in self.libraries.names(link)
        }:
            fact, home = self.fact(name, source), self.libraries.home(name, source)
            if fact.declaration and not fact.package:
                scanned = self.libraries.bodies[home].scanned
                if not (self.meanings and self.meanings.is_examined(name, source)):
                    yield from hollowness(scanned.inventory).findings(fact.declaration)
                yield from scanned.targets.findings(fact.declaration) if home == "project" else ()

    def fingerprint(self, name: str, source: LeanSource, stored: Sequence[str] = ()) -> str | None:
        library = self.libraries.bodies.get(self.libraries.home(name, source))
        if library and (found := library.scanned.declaration(name)):
            return self._fingerprints(library.scanned).of(found, stored)
        return None

    def _fact(self, name: str, source: LeanSource) -> Fact:
        home = self.libraries.home(name, source)
        if reason := self.libraries.absent.get(home):
            return Fact(name, Standing.UNKNOWN, reason)
        if home == "generated" and name in self.libraries.partial:
            return Fact(name, Standing.UNKNOWN, "None of its cells was selected.")
        return self.libraries.bodies[home].find(name)

    def _of_scan(self, source: LeanSource) -> Evidence:
        """For the claim that a body of Lean has no hole."""
        library = self.libraries.bodies.get(source)
        result = _scan_result(library.scanned if library else None)
        return Evidence("lean", f"the {source}'s Lean", *result)


def _fingerprints_of(library: ScanLibrary) -> Fingerprints:
    return Fingerprints(library.inventory, library.scan.packages)


def _evidence(fact: Fact) -> Evidence:
    statement = _statement(fact.declaration) if fact.declaration else None
    status = _STATUSES[fact.standing]
    return Evidence("lean", fact.name, status, fact.detail, lean=statement, chain=fact.chain)


def _statement(found: Declaration) -> LeanStatement:
    is_shown_whole = found.kind not in THEOREM_KINDS and len(found.text) <= _LONGEST_DEFINITION
    whole = found.module.source.text[found.keyword : found.end]
    text = whole if is_shown_whole else found.statement
    return LeanStatement(found.file, found.line, text, hypotheses(found))


def _scan_result(library: ScanLibrary | None) -> tuple[Status, str]:
    only = library.only if library else None
    modules = [m for m in library.scan.modules if not only or m.source in only] if library else []
    if not library or not modules:
        return Status.UNRESOLVED, "There is no Lean at hand to scan."
    findings = [finding_of(hit, m.source) for m in modules for hit in library.inventory.hits[m]]
    for rules, status in ((TAINTS, Status.FAILED), ({*DOUBTS, "exit"}, Status.UNRESOLVED)):
        if found := next((finding for finding in findings if finding.rule in rules), None):
            return status, f"{found.place}: {found.message}."
    count = sum(len(module.declarations) for module in modules)
    return Status.SCANNED, f"Nothing forbidden in {count} declarations."
