"""Corrects the scan with a trace's exact names and premises, and reports each correction."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from audit.dojo.trace import TracedTheorem, read_trace
from audit.lean.scan.inventory import Inventory
from audit.lean.scan.syntax.declaration import TAINTS, THEOREM_KINDS, Declaration
from audit.support.findings import Finding
from audit.support.terminal import Progress

_REMEDY = "believe the trace, if it is of these sources"


class Traced(NamedTuple):
    inventory: Inventory
    premises: Mapping[Declaration, Sequence[str]]
    differences: list[Finding]


def traced_inventory(folder: Path, allowed_axioms: Collection[str], progress: Progress) -> Traced:
    files = read_trace(folder, progress)
    inventory = Inventory([file.source for file in files], allowed_axioms)
    traced: dict[Declaration, TracedTheorem] = {}
    differences = []
    for module, file in zip(inventory.modules, files, strict=True):
        if file.fault:
            message = (
                f"lean-dojo cannot read this file's tree ({file.fault}), so it was only scanned"
            )
            remedy = "trace it again, if it has changed since"
            differences.append(
                Finding("trace-unread", "warning", message, file.source.file, remedy=remedy)
            )
            continue
        scanned = [d for d in module.declarations if d.kind in THEOREM_KINDS]
        for theorem in file.theorems:
            inside = [d for d in scanned if theorem.line <= d.line <= theorem.end_line]
            same = [d for d in inside if d.name == theorem.name] or inside
            if same and same[0] not in traced:
                traced[same[0]] = theorem
            else:
                message = f"the trace has the theorem `{theorem.name}`, and the scan has not"
                differences.append(_difference(message, theorem.file, theorem.line, theorem.name))
        differences += (
            _difference(f"the trace lacks the theorem `{d.name}`", d.file, d.line, d.name)
            for d in scanned
            if d not in traced
        )
    used = {d: _own(inventory, d, theorem.premises) for d, theorem in traced.items()}
    for declaration, theorem in traced.items():
        differences += _correct(inventory, declaration, theorem, used[declaration])
    _spread_taints(inventory, used)
    return Traced(inventory, {d: theorem.premises for d, theorem in traced.items()}, differences)


def _own(inventory: Inventory, user: Declaration, names: Sequence[str]) -> set[Declaration]:
    found = (target for name in names for target in inventory.table.visible(user, name))
    return {target.origin for target in found} - {user}


def _correct(
    inventory: Inventory, scanned: Declaration, theorem: TracedTheorem, used: set[Declaration]
) -> Iterator[Finding]:
    place = (scanned.file, scanned.line, theorem.name)
    seen = {target.origin for target in inventory.references(scanned).targets}
    for missed in sorted(target.name for target in used - seen):
        yield _difference(f"`{theorem.name}` uses `{missed}`, which the scan did not see", *place)
    if scanned.name != theorem.name:
        yield _difference(f"the scan named `{theorem.name}` as `{scanned.name}`", *place)
        scanned.name = theorem.name


def _spread_taints(inventory: Inventory, used: Mapping[Declaration, set[Declaration]]) -> None:
    """Add the taints that come through the premises. None is taken away."""
    users = defaultdict(list)
    for user in inventory.declarations:
        seen = (target.origin for target in inventory.references(user).targets)
        for target in {*seen, *used.get(user, ())}:
            users[target].append(user)
    waiting = [declaration for declaration in inventory.declarations if declaration.taints]
    while waiting:
        target = waiting.pop()
        for user in users[target]:
            if not set(target.taints) <= set(user.taints):
                user.taints = tuple(t for t in TAINTS if t in (*user.taints, *target.taints))
                waiting.append(user)


def _difference(message: str, file: str, line: int, name: str) -> Finding:
    return Finding("trace-differs", "warning", message, file, line, None, name, _REMEDY)
