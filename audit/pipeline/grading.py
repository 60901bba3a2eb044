"""Grades each row by its evidence."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from audit.claims.grading import claim_status
from audit.claims.marks import mark_findings
from audit.claims.model import Claim, Evidence, Objection, Origin
from audit.claims.status import Status
from audit.evidence.lean import LeanEvidence
from audit.evidence.sealing import is_sealed, seal
from audit.links.rows import Row
from audit.manifest.entries import Link
from audit.manifest.lock import LOCK_NAME, Lock, drift
from audit.manifest.project import Project
from audit.support.findings import Finding


class Grader:
    def __init__(
        self,
        project: Project,
        lean: LeanEvidence,
        checks: Mapping[tuple[str, str], Evidence],
        lock: Lock | None,
    ) -> None:
        self.paper = project.paper
        self.lean = lean
        self.checks = checks
        self.lock = lock
        self.findings: list[Finding] = []

    def grade(self, row: Row) -> Claim:
        evidence, tagged = [], []
        for number, link in enumerate(row.links):
            stale = self._is_stale(row, link)
            origin = Origin(link.reader, link.file, link.line)
            items = [
                replace(item, link=number, stale=stale, origin=origin)
                for item in self._evidence(row, link)
            ]
            evidence += items
            tagged += items if link.is_tag and link.kind == "lean" else []
            self.findings += _failures(row.claim, link, items)
        claim = replace(
            row.claim,
            status=claim_status(row.claim.status, evidence),
            evidence=tuple(evidence),
            proof_uses=_proof_uses(row),
            objection=self._objection(row),
        )
        if row.statement:
            self.findings += mark_findings(claim, tagged, row.statement)
        return claim

    def _objection(self, row: Row) -> Objection | None:
        if (stated := row.objection) is None:
            return None
        check = self.checks.get((stated.check.kind, stated.check.refs[0])) if stated.check else None
        message = f"an objection to `{row.claim.label}`: {stated.note}"
        if check:
            message = f"{message} {_what_it_shows(check)}".strip()
        place = stated.file, stated.line
        self.findings.append(
            Finding("objection", "warning", message, *place, cause=row.claim.label)
        )
        return Objection(stated.note, check)

    def _evidence(self, row: Row, link: Link) -> Sequence[Evidence]:
        if link.kind in ("lean", "scan"):
            return self.lean.of_link(link, row)
        return [
            replace(
                self.checks.get((link.kind, ref)) or Evidence("citation", ref, Status.CITED),
                covers=link.covers,
                note=link.note,
            )
            for ref in link.refs
        ]

    def _is_stale(self, row: Row, link: Link) -> bool:
        if self.lock is None or not is_sealed(link):
            return False
        label = row.claim.label
        locked = self.lock.get(label, ())
        reason = drift(seal(row, link, self.paper, self.lean, locked), locked)
        if reason:
            message = f"the link from `{label}` to `{link.refs[0]}` is stale: {reason}"
            command = "audit lock --kernel" if any(s.kernel for s in locked) else "audit lock"
            remedy = f"compare the two statements, then run `{command}` to renew {LOCK_NAME}"
            self.findings.append(
                Finding("stale", "warning", message, link.file, link.line, remedy=remedy)
            )
        return reason is not None


def _proof_uses(row: Row) -> tuple[str, ...]:
    if (statement := row.statement) is None:
        return ()
    in_proof = set(statement.uses) - set(statement.statement_uses)
    return tuple(used for used in row.claim.uses if used in in_proof)


def _what_it_shows(check: Evidence) -> str:
    detail = f": {check.detail}" if check.detail else "."
    if check.status.machine_checked:
        return f"Its check `{check.ref}` passed ({check.status}){detail}"
    outcome = "failed" if check.status is Status.FAILED else "has no result"
    return f"Nothing confirms it: its check `{check.ref}` {outcome}{detail}"


def _failures(claim: Claim, link: Link, evidence: Sequence[Evidence]) -> Iterator[Finding]:
    for item in evidence:
        if item.status is Status.FAILED:
            message = f"`{item.ref}`, linked to `{claim.label}`, failed. {item.detail}"
            name = item.ref if link.kind == "lean" else None
            yield Finding(
                "failed", "error", message, link.file, link.line, None, name, cause=item.ref
            )
