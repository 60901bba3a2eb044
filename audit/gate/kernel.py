"""`audit gate --kernel`: Lean's verdict, and where it differs from the scan."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from audit.gate.meaning import promise_findings
from audit.gate.policy import Policy
from audit.gate.rules import gate_finding
from audit.gate.verdict import Verdict
from audit.lean.kernel.account import build_notes, toolchain_findings
from audit.lean.kernel.compiled import Compiled
from audit.lean.kernel.findings import (
    faulty_constants,
    forbidden_reasons,
    nameless_holes,
    unchecked_files,
)
from audit.lean.kernel.inquiry import ask_about_files
from audit.lean.kernel.library import KernelLibrary
from audit.lean.kernel.model import Constant, Reason, taint_of
from audit.lean.kernel.running.session import Session
from audit.lean.library import Step
from audit.lean.scan.holes.findings import finding_of
from audit.lean.scan.syntax.declaration import Declaration
from audit.lean.workspace import find_workspace
from audit.support.findings import Finding
from audit.support.source import Source


class Answer(NamedTuple):
    library: KernelLibrary
    findings: list[Finding]
    unchecked: Mapping[str, str]
    notices: list[Finding]
    """They are about this run, so a base cannot have them too."""

    def recorded_in(self, verdict: Verdict) -> Verdict:
        lean, notes = self.library.lean.version, build_notes(self.library.build)
        return verdict._replace(kernel=lean, unchecked=self.unchecked, kernel_notes=notes)


class _Hole(NamedTuple):
    place: Step
    is_reported: bool
    """Whether the scan has a finding for it in a gated file."""
    excuses: Sequence[Finding]
    """If exceptions cover it, the findings that they cover."""


def ask_kernel(session: Session, gated: Sequence[Source], root: Path, policy: Policy) -> Answer:
    """A hole that the scan reports is left to the scan's finding, and so to the policy."""
    workspace = find_workspace(root, {(root / source.file).parent for source in gated})
    library = ask_about_files(session, workspace, gated, policy.allowed_axioms)
    comparison = _Comparison(library, {source.file for source in gated}, policy)
    promises = list(promise_findings(library))
    findings = [
        *library.findings,
        *(finding for finding in promises if finding.level == "error"),
        *(finding for source in gated for finding in comparison.findings(source)),
        *comparison.overclaims(),
        *comparison.excuses(),
    ]
    unchecked = unchecked_files({source: library.build.checked[source] for source in gated})
    notices = list(toolchain_findings(session.leans.items(), root))
    notices += (finding for finding in promises if finding.level != "error")
    return Answer(library, list(dict.fromkeys(findings)), unchecked, notices)


class _Comparison:
    def __init__(self, library: KernelLibrary, gated: Collection[str], policy: Policy) -> None:
        self.library = library
        self.gated = gated
        self.policy = policy
        self._holes: dict[tuple[Step, str], _Hole] = {}
        self._commands: dict[str, list[Declaration]] = defaultdict(list)
        for module in library.scanned.scan.modules:
            self._commands[module.source.file] += module.commands

    def findings(self, source: Source) -> Iterator[Finding]:
        checked, allowed = self.library.build.checked[source], self.policy.allowed_axioms
        if module := self.library.build.modules.get(source):
            for constant in faulty_constants(checked, allowed):
                yield from self._of_constant(module, constant)
        for finding in nameless_holes(source.file, checked, allowed):
            command = self._command_at(source.file, finding.line or 1)
            if not (command and "sorry" in command.taints):
                yield finding

    def overclaims(self) -> Iterator[Finding]:
        for entry in self.library.entries():
            found = entry.declaration
            is_same = found and found.name == entry.name and not found.owner
            extra = set(found.taints) - set(entry.taints) if found and is_same else None
            if extra and entry.file in self.gated:
                kinds = ", ".join(sorted(extra))
                message = f"the scan sees {kinds} under `{entry.name}`, and Lean does not"
                place = (entry.file, entry.line, entry.column, entry.name)
                yield gate_finding("kernel-differs", message, *place)

    def excuses(self) -> Iterator[Finding]:
        """So that an exception for a hole that the scan does not report is seen to be in use."""
        return (f for hole in self._holes.values() if not hole.is_reported for f in hole.excuses)

    def _of_constant(self, module: Compiled, constant: Constant) -> Iterator[Finding]:
        owner = self.library.chains.owner(module, constant.place)
        seen = self._taints_seen(module.file, owner.name, owner.line)
        for reason in forbidden_reasons(constant, self.policy.allowed_axioms):
            hole, taint = self._hole(module, reason), taint_of(reason.axiom)
            is_itself = reason.hole == constant.place or hole.place.name == owner.name
            if hole.excuses or (hole.is_reported and (is_itself or taint in seen)):
                continue
            name, file, line = hole.place
            through = "" if is_itself else f" through `{name}` ({file}:{line})"
            ending = "which the scan did not see" if file in self.gated else "outside the gate"
            message = f"`{owner.name}` rests on {reason.axiom}{through}, {ending}"
            place = (module.file, owner.line, owner.column, owner.name)
            yield gate_finding("kernel-axiom", message, *place)._replace(cause=f"{file}:{line}")
            return

    def _taints_seen(self, file: str, name: str, line: int | None) -> set[str]:
        """An unnamed instance, or a `where` helper, has another name in the scan."""
        named = [d for d in self.library.scanned.inventory.lookup(name) if d.file == file]
        around = self._command_at(file, line or 0)
        return {taint for d in (*named, *filter(None, [around])) for taint in d.taints}

    def _hole(self, user: Compiled, reason: Reason) -> _Hole:
        chains = self.library.chains
        place = chains.step(user, chains.owner(user, reason.hole))
        key = place, taint_of(reason.axiom)
        if key not in self._holes:
            self._holes[key] = self._judge(*key)
        return self._holes[key]

    def _judge(self, place: Step, taint: str) -> _Hole:
        name, file, line = place
        reported = []
        if command := self._command_at(file, line):
            hits = self.library.scanned.inventory.hits[command.module]
            inside = (hit for hit in hits if command.start <= hit.offset < command.end)
            reported = [
                finding_of(hit, command.module.source) for hit in inside if hit.rule == taint
            ]
        message = f"Lean finds a hole in `{name}`"
        unseen = [gate_finding(r, message, file, line, None, name) for r in (taint, "kernel-axiom")]
        excuses = [finding for finding in unseen if self.policy.excuses(finding)]
        if reported and all(map(self.policy.excuses, reported)):
            excuses = reported
        return _Hole(place, bool(reported) and file in self.gated, excuses)

    def _command_at(self, file: str, line: int) -> Declaration | None:
        commands = self._commands.get(file, [])
        index = bisect_left(commands, line, key=lambda command: command.end_line)
        found = commands[index] if index < len(commands) else None
        return found if found and found.module.source.position(found.start)[0] <= line else None
