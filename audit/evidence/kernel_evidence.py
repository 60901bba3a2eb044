"""What Lean's verdict makes of a piece of evidence."""

from collections.abc import Collection
from dataclasses import replace

from audit.claims.model import Evidence
from audit.claims.status import Status
from audit.lean.kernel.findings import brief, forbidden_axioms
from audit.lean.kernel.model import Checked, Constant
from audit.lean.scan.declaration import Declaration


def with_verdict(
    scanned: Evidence, found: Declaration, checked: Checked, lean: str, allowed: Collection[str]
) -> Evidence:
    """Without a verdict on this very declaration, the scan's status stands, with the reason."""
    if checked.verdict == "forged":
        detail = f"The kernel refused the replay of its file: {brief(checked.reason)}"
        return replace(scanned, status=Status.FAILED, detail=detail)
    first = found.module.source.position(found.start)[0]
    errors = [message for message in checked.messages if message.is_error]
    if own := next((e for e in errors if first <= e.line <= found.end_line), None):
        return replace(scanned, status=Status.FAILED, detail=f"Lean rejected it: {brief(own.text)}")
    if constant := next((c for c in checked.constants if c.name == found.name), None):
        return with_constant(scanned, constant, lean, allowed)
    if errors:
        reason = f"its file has an error on line {errors[0].line}"
    else:
        reason = brief(checked.reason) or "Lean finds no such name in its file"
    is_phantom = checked.verdict == "accepted" and scanned.status is Status.SCANNED
    status = Status.UNRESOLVED if is_phantom else scanned.status
    return replace(
        scanned, status=status, detail=f"{scanned.detail} Not checked: {reason}.".strip()
    )


def with_constant(
    scanned: Evidence, constant: Constant, lean: str, allowed: Collection[str]
) -> Evidence:
    if axioms := forbidden_axioms(constant, allowed):
        detail = f"Lean finds that it rests on {', '.join(axioms)}."
        is_known = scanned.status is Status.TAINTED
        return replace(
            scanned, status=Status.TAINTED, detail=scanned.detail if is_known else detail
        )
    if constant.kind == "axiom":
        return replace(scanned, status=Status.TAINTED, detail="It is itself an axiom.")
    if not constant.replayed:
        detail = "Compiled, but the kernel cannot replay unsafe, partial or native code."
        return replace(scanned, status=Status.SCANNED, detail=detail, chain=())
    granted = f", given the allowed {', '.join(constant.axioms)}" if constant.axioms else ""
    return replace(scanned, status=Status.KERNEL, detail=f"Accepted by {lean}{granted}.", chain=())
