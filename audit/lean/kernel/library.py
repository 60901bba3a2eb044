"""The kernel as a provider: what Lean itself says of each name."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from audit.lean.kernel.build import Build
from audit.lean.kernel.chains import Chains
from audit.lean.kernel.compiled import Compiled
from audit.lean.kernel.findings import brief, forbidden_axioms, forbidden_reasons
from audit.lean.kernel.model import Checked, Constant, taint_of
from audit.lean.kernel.running.session import Session
from audit.lean.kernel.running.toolchain import Lean
from audit.lean.library import Entry, Fact, Standing
from audit.lean.names import canonical
from audit.lean.scan.library import ScanLibrary, entry_of
from audit.lean.scan.syntax.declaration import TAINTS, Declaration, Module
from audit.support.findings import Finding
from audit.support.source import Source

_DERIVED = frozenset(
    "eq_def eq_unfold congr_simp splitter induct induct_unfolding mutual_induct fun_cases"
    " fun_cases_unfolding hinj".split()
)


class Located(NamedTuple):
    constant: Constant
    module: Compiled | None
    """None in Lean's own library."""


@dataclass(frozen=True, eq=False)
class KernelLibrary:
    """It can be asked while its session is open."""

    session: Session
    lean: Lean
    scanned: ScanLibrary
    build: Build
    findings: Sequence[Finding]
    upstream: Mapping[str, Constant] = field(default_factory=dict)
    """The wanted names that a dependency or Lean's own library has."""
    gap: str | None = "it was not looked for"
    """Why a wanted name that was not found may still exist. None if it cannot."""

    @cached_property
    def chains(self) -> Chains:
        return Chains(self.build)

    @property
    def own_modules(self) -> list[Compiled]:
        """Those that the kernel accepted."""
        return list(dict.fromkeys(self.build.modules.values()))

    def locate(self, name: str) -> Located | None:
        """The constant that a link to this name means, if Lean has given a verdict on it."""
        namesakes = self._own.get(canonical(name), [])
        if (found := self.scanned.declaration(name)) and not self.scanned.scan.dependency_of(found):
            if (module := self.build.modules.get(found.module.source)) is None:
                return None
            namesakes = [each for each in namesakes if each.module is module] or namesakes
        if namesakes:
            return max(namesakes, key=lambda each: precedence(each.constant))
        if constant := self.upstream.get(canonical(name)):
            return Located(constant, self.chains.module_of(None, constant.place))
        return None

    def find(self, name: str) -> Fact:
        """Without a verdict on this very name, the scan's word stands, with the reason."""
        fact = self.scanned.find(name)
        if located := self.locate(name):
            return self._graded(fact, located)
        found = fact.declaration
        checked = self.build.checked.get(found.module.source) if found else None
        if found and checked and checked.verdict != "accepted":
            return _without_constant(fact, found, checked)
        if self.gap is None:
            detail = "Lean finds no such name in the project, its imports or Lean's own library."
            return Fact(name, Standing.REFUTED, detail + self.scanned.hint(name))
        if fact.standing is Standing.REFUTED:
            return fact
        standing = Standing.UNKNOWN if checked else fact.standing
        return _noted(fact._replace(standing=standing), self.gap)

    def entries(self) -> list[Entry]:
        """Where Lean gave no verdict, the scan's entries stand, in doubt."""
        entries: list[Entry] = []
        listed = set()
        for module in self.scanned.scan.modules:
            compiled = self.build.modules.get(module.source)
            if compiled is None:
                entries += (
                    entry_of(d, "Lean gave no verdict on its file") for d in module.declarations
                )
            elif compiled not in listed:  # Several listings make one module.
                listed.add(compiled)
                entries += sorted(self._entries(module, compiled), key=lambda e: e.line or 0)
        return entries

    def _entries(self, module: Module, compiled: Compiled) -> Iterator[Entry]:
        file = module.source.file
        at_line = {d.line: d for d in module.declarations if d.anonymous}
        for constant in self.build.checked[module.source].constants:
            place = constant.place
            if self.chains.owner(compiled, place) is not place:
                continue
            named = (d for d in self.scanned.inventory.lookup(place.name) if d.file == file)
            found = next(named, None) or at_line.get(place.line or 0)
            # What has no place, and extends a name of another module, is a helper too.
            if found or place.line or not _looks_auxiliary(place.name):
                kind = found.kind if found else constant.kind
                where = (file, place.line, place.column, place.private)
                taints = self.taints(constant)
                yield Entry(place.name, kind, *where, taints, None, found, constant.axioms)

    def taints(self, constant: Constant) -> tuple[str, ...]:
        kinds = set(map(taint_of, forbidden_axioms(constant, self.scanned.allowed_axioms)))
        return tuple(taint for taint in TAINTS if taint in kinds)

    @cached_property
    def _own(self) -> dict[str, list[Located]]:
        return own_constants(self.build, self.scanned.only)

    def _graded(self, scanned: Fact, located: Located) -> Fact:
        constant, module = located
        package = "Lean's own library" if module is None else module.package
        file = self.chains.step(module, constant.place).file
        fact = scanned._replace(standing=Standing.TAINTED, chain=(), file=file, package=package)
        allowed = self.scanned.allowed_axioms
        if reasons := forbidden_reasons(constant, allowed):
            chain = min((self.chains.chain(module, constant, each) for each in reasons), key=len)
            axioms = ", ".join(forbidden_axioms(constant, allowed))
            where = f"`{chain[-1].name}` ({chain[-1].file}:{chain[-1].line})"
            detail = f"Lean finds that it rests on {axioms}; the nearest hole is {where}."
            return fact._replace(detail=detail, chain=chain)
        if constant.kind == "axiom":
            return fact._replace(detail="It is itself an axiom.")
        if not constant.replayable:
            detail = "Compiled, but the kernel cannot replay unsafe, partial or native code."
            return fact._replace(standing=Standing.CLEAN, detail=detail)
        granted = f", given the allowed {', '.join(constant.axioms)}" if constant.axioms else ""
        version = (module.lean if module else self.lean).version
        detail = f"Accepted by {version}{granted}."
        if package:
            detail = f"In {package}, which was not replayed. {version} finds no hole{granted}."
        return fact._replace(standing=Standing.ACCEPTED, detail=detail)


def own_constants(build: Build, only: Collection[Source] | None) -> dict[str, list[Located]]:
    """By the name that a user writes."""
    found = defaultdict(list)
    homes = {
        module: source for source, module in build.modules.items() if not only or source in only
    }
    for module, source in homes.items():
        for constant in build.checked[source].constants:
            found[constant.name].append(Located(constant, module))
    return found


def precedence(constant: Constant) -> tuple[bool, ...]:
    """Of namesakes a public one is meant, and of those the weakest."""
    return not constant.place.private, bool(constant.reasons), not constant.replayable


def _looks_auxiliary(name: str) -> bool:
    last = name.rpartition(".")[2]
    is_numbered = last.rpartition("_")[2].isdecimal() or last.isdecimal()
    return "._" in f".{name}" or ("." in name and (is_numbered or last in _DERIVED))


def _without_constant(fact: Fact, found: Declaration, checked: Checked) -> Fact:
    if checked.verdict == "forged":
        detail = f"The kernel refused the replay of its file: {brief(checked.reason)}"
        return fact._replace(standing=Standing.REFUTED, detail=detail)
    first = found.module.source.position(found.start)[0]
    errors = [message for message in checked.messages if message.is_error]
    if own := next((e for e in errors if first <= e.line <= found.end_line), None):
        detail = f"Lean rejected it: {brief(own.text)}"
        return fact._replace(standing=Standing.REFUTED, detail=detail)
    reason = f"its file has an error on line {errors[0].line}" if errors else checked.reason
    return _noted(fact, reason)


def _noted(fact: Fact, reason: str) -> Fact:
    return fact._replace(detail=f"{fact.detail} Not checked: {brief(reason)}.".strip())
