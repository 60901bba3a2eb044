"""The scan as a provider: what the source text tells of each name, and where it is in doubt."""

from collections.abc import Collection, Sequence
from functools import cached_property

from audit.lean.library import Entry, Fact, Standing, Step
from audit.lean.scan.holes.findings import finding_of
from audit.lean.scan.project import ProjectScan
from audit.lean.scan.syntax.declaration import THEOREM_KINDS, Declaration
from audit.lean.scan.targets import Targets
from audit.lean.workspace import Workspace
from audit.support.findings import Finding
from audit.support.source import Source

# A search for a similar name reads them all, so only the first unknown names get one.
_MOST_HINTS = 500


class ScanLibrary:
    def __init__(
        self,
        scan: ProjectScan,
        workspace: Workspace,
        allowed_axioms: Collection[str] = (),
        only: Collection[Source] | None = None,
    ) -> None:
        """With `only`, a name can mean nothing else than a declaration of these sources."""
        self.scan = scan
        self.inventory = scan.inventory
        self.workspace = workspace
        self.allowed_axioms = allowed_axioms
        self.only = only
        self.targets = Targets(scan.inventory, workspace)
        self._near: dict[str, str] = {}

    @property
    def scanned(self) -> "ScanLibrary":
        return self

    @property
    def findings(self) -> Sequence[Finding]:
        return self.scan.notices

    @cached_property
    def sources(self) -> list[Source]:
        """Without those of the dependencies."""
        return [module.source for module in self.scan.modules]

    def declaration(self, name: str) -> Declaration | None:
        found = self.inventory.lookup(name)
        return self.targets.choose(
            d for d in found if not self.only or d.module.source in self.only
        )

    def find(self, name: str) -> Fact:
        if found := self.declaration(name):
            fact = Fact(name, Standing.CLEAN, "", (), found, found.file)
            return self._judged(fact, found)._replace(package=self.scan.dependency_of(found))
        if self._is_absent(name):
            return Fact(name, Standing.REFUTED, f"No declaration has this name.{self.hint(name)}")
        detail = f"Not in the sources at hand; it may be upstream, or generated.{self.hint(name)}"
        return Fact(name, Standing.UNKNOWN, detail)

    def entries(self) -> list[Entry]:
        return [entry_of(found, self.inventory.doubt(found)) for found in self.scan.declarations]

    def hint(self, name: str) -> str:
        if name not in self._near and len(self._near) < _MOST_HINTS:
            self._near[name] = ", ".join(self.inventory.near_matches(name))
        near = self._near.get(name)
        return f" Near matches: {near}." if near else ""

    def _is_absent(self, name: str) -> bool:
        if self.only is None:
            return self.scan.certainly_absent(name)
        return bool(self.only) and not self.inventory.may_generate(name)

    def _judged(self, fact: Fact, found: Declaration) -> Fact:
        if (found.taints or found.doubted) and (chain := self.inventory.chain(found)):
            fact = fact._replace(chain=chain.steps.mapped(lambda d: Step(d.name, d.file, d.line)))
            if found.taints:
                cause = finding_of(chain.cause, chain.steps[-1].module.source)
                where = f"{cause.message} ({cause.file}:{cause.line})"
                detail = f"Rests on {', '.join(found.taints)}: {where}."
                return fact._replace(standing=Standing.TAINTED, detail=detail)
            detail = f"It may rest on a hole; only Lean can tell: {self.inventory.doubt(found)}."
            return fact._replace(standing=Standing.UNKNOWN, detail=detail)
        if found.kind == "axiom":
            detail = "It is itself an axiom: allowing one does not prove it."
            return fact._replace(standing=Standing.TAINTED, detail=detail)
        if found.kind in THEOREM_KINDS and not found.has_body:
            return fact._replace(standing=Standing.UNKNOWN, detail="It is stated without a proof.")
        if self.inventory.table.twins.get(found.origin) is found:
            return fact._replace(detail=f"Made by `to_additive` from `{found.origin.name}`.")
        return fact


def entry_of(d: Declaration, doubt: str | None) -> Entry:
    return Entry(d.name, d.kind, d.file, d.line, d.column, d.private, d.taints, doubt, d)
