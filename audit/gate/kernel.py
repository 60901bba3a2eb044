"""`audit gate --kernel`: Lean's verdict, and where it differs from the scan."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from audit.gate.policy import Policy
from audit.gate.rules import gate_finding
from audit.lean.kernel.build import check_sources
from audit.lean.kernel.findings import forbidden_axioms, kernel_findings, unchecked_files
from audit.lean.kernel.gather import with_imports
from audit.lean.kernel.model import Checked, taint_of
from audit.lean.kernel.options import KernelOptions
from audit.lean.kernel.toolchain import find_lean
from audit.lean.names import enclosing
from audit.lean.scan.inventory import Inventory
from audit.support.executors import InlineExecutor
from audit.support.findings import Finding
from audit.support.source import Source


class Answer(NamedTuple):
    lean: str
    findings: list[Finding]
    unchecked: Mapping[str, str]


def ask_kernel(
    sources: Sequence[Source],
    gated: Sequence[Source],
    root: Path,
    policy: Policy,
    options: KernelOptions,
) -> Answer:
    """A taint that the scan sees too is left to the scan's finding, and so to the policy."""
    lean = find_lean(root, options.lean)
    sources = with_imports(sources, root, [root])
    executor = options.executor or InlineExecutor()
    results = check_sources(sources, gated, lean, executor, options.progress, options.timeout)
    results = {source: results[source] for source in gated}
    inventory = Inventory(sources, policy.allowed_axioms)
    seen = {(c.file, c.line) for m in inventory.modules for c in m.commands if "sorry" in c.taints}
    findings = [
        finding
        for finding in kernel_findings(results, policy.allowed_axioms)
        if finding.rule != "kernel-axiom"
        or (finding.declaration is None and (finding.file, finding.line) not in seen)
    ]
    for source, checked in results.items():
        findings += _differences(inventory, source.file, checked, policy)
    return Answer(lean.version, findings, unchecked_files(results))


def _differences(
    inventory: Inventory, file: str, checked: Checked, policy: Policy
) -> Iterator[Finding]:
    axioms = {c.name: forbidden_axioms(c, policy.allowed_axioms) for c in checked.constants}
    by_line = defaultdict(list)
    for declaration in (d for d in inventory.declarations if d.file == file):
        by_line[declaration.line].append(declaration)
    for constant in checked.constants:
        name, place = constant.name, (file, constant.line, constant.column, constant.name)
        own = [d for d in inventory.table.named(name) if d.file == file]
        # An unnamed instance has another name in the scan.
        own = own or by_line.get(constant.line or 0, [])
        scanned = {taint for declaration in own for taint in declaration.taints}
        if not own and any(map(axioms.get, enclosing(name)[1:])):
            continue  # It is auxiliary, and its parent speaks for it.
        if missed := [axiom for axiom in axioms[name] if taint_of(axiom) not in scanned]:
            message = f"`{name}` rests on {', '.join(missed)}, which the scan did not see"
            yield gate_finding("kernel-axiom", message, *place)
        extra = scanned - set(map(taint_of, axioms[name]))
        if extra and any(d.name == name and not d.owner for d in own):
            message = f"the scan sees {', '.join(sorted(extra))} under `{name}`, and Lean does not"
            yield gate_finding("kernel-differs", message, *place)
