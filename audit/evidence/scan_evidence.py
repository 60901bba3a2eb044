"""What the scan says of one Lean name, or of a whole body of Lean."""

from collections.abc import Collection, Sequence

from audit.claims.model import Evidence, LeanStatement, Step
from audit.claims.status import Status
from audit.lean.scan.declaration import TAINTS, THEOREM_KINDS, Declaration
from audit.lean.scan.findings import finding_of
from audit.lean.scan.hypotheses import hypotheses
from audit.lean.scan.inventory import Inventory
from audit.lean.scan.rules import DOUBTS
from audit.support.source import Source

_LONGEST_DEFINITION = 1200


def of_declaration(inventory: Inventory, name: str, declaration: Declaration) -> Evidence:
    is_shown_whole = declaration.kind not in THEOREM_KINDS
    is_shown_whole &= len(declaration.text) <= _LONGEST_DEFINITION
    source = declaration.module.source.text
    text = (
        source[declaration.keyword : declaration.end] if is_shown_whole else declaration.statement
    )
    statement = LeanStatement(declaration.file, declaration.line, text, hypotheses(declaration))
    status, detail, steps = _judge(inventory, declaration)
    chain = tuple(Step(step.name, step.file, step.line) for step in steps)
    return Evidence("lean", name, status, detail, lean=statement, chain=chain)


def _judge(inventory: Inventory, found: Declaration) -> tuple[Status, str, Sequence[Declaration]]:
    chain = inventory.chain(found)
    cause = finding_of(chain.cause, chain.steps[-1].module.source) if chain else None
    where = f"{cause.message} ({cause.file}:{cause.line})" if cause else ""
    steps = chain.steps if chain else ()
    if found.taints:
        return Status.TAINTED, f"Rests on {', '.join(found.taints)}: {where}.", steps
    if found.doubted:
        return Status.UNRESOLVED, f"It may rest on a hole; only Lean can tell: {where}.", steps
    if found.kind == "axiom":
        return Status.TAINTED, "It is itself an axiom: allowing one does not prove it.", ()
    if found.kind in THEOREM_KINDS and not found.has_body:
        return Status.UNRESOLVED, "It is stated without a proof.", ()
    return Status.SCANNED, "", ()


def of_missing(inventory: Inventory, name: str, is_certain: bool) -> Evidence:
    near = ", ".join(inventory.near_matches(name))
    hint = f" Near matches: {near}." if near else ""
    if is_certain:
        return Evidence("lean", name, Status.FAILED, f"No declaration has this name.{hint}")
    detail = f"Not in the sources at hand; it may be upstream, or generated.{hint}"
    return Evidence("lean", name, Status.UNRESOLVED, detail)


def of_sources(inventory: Inventory, ref: str, sources: Collection[Source]) -> Evidence:
    """For the claim that these sources have no hole."""
    modules = [module for module in inventory.modules if module.source in sources]
    if not modules:
        return Evidence("lean", ref, Status.UNRESOLVED, "There is no Lean at hand to scan.")
    findings = [finding_of(hit, m.source) for m in modules for hit in inventory.hits[m]]
    for rules, status in ((TAINTS, Status.FAILED), ({*DOUBTS, "exit"}, Status.UNRESOLVED)):
        if found := next((finding for finding in findings if finding.rule in rules), None):
            return Evidence("lean", ref, status, f"{found.place}: {found.message}.")
    count = sum(len(module.declarations) for module in modules)
    return Evidence("lean", ref, Status.SCANNED, f"Nothing forbidden in {count} declarations.")
