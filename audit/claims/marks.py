"""Checks what a blueprint's `\\leanok` marks take on trust."""

from collections.abc import Iterator, Sequence

from audit.claims.model import Claim, Evidence
from audit.claims.status import Status
from audit.paper import Statement
from audit.support.findings import Finding, Level
from audit.support.wording import abridged

_FINISHED = (Status.KERNEL, Status.SCANNED)
_LONGEST_CHAIN = 12


def mark_findings(claim: Claim, tagged: Sequence[Evidence], marks: Statement) -> Iterator[Finding]:
    """`tagged` is the evidence of the claim's `\\lean` tags."""
    upstream = marks.mathlibok

    def finding(
        rule: str, level: Level, message: str, remedy: str, name: str | None = None
    ) -> Finding:
        return Finding(rule, level, message, claim.file, claim.line, None, name, remedy)

    for item in tagged:
        # The mark on a theorem's statement says nothing of its proof.
        says_done = claim.proof_leanok or (claim.is_definition and claim.statement_leanok)
        if item.status is Status.TAINTED and says_done:
            subject = f"the proof of `{claim.label}`" if claim.proof_leanok else f"`{claim.label}`"
            steps = abridged(item.chain, _LONGEST_CHAIN)
            names = (f"{step} more" if isinstance(step, int) else step.name for step in steps)
            chain = " -> ".join(names) or item.ref
            tainted = finding(
                "leanok-tainted",
                "error" if claim.proof_leanok else "warning",
                f"{subject} is marked \\leanok, but it is tainted: {chain}. {item.detail}",
                "finish the last step of the chain, or remove the mark",
                item.ref,
            )
            yield tainted._replace(cause=item.chain[-1].name if item.chain else item.ref)
    if claim.proof_leanok and not claim.evidence and not upstream:
        yield finding(
            "leanok-unlinked",
            "warning",
            f"the proof of `{claim.label}` is marked \\leanok, but no declaration is named",
            "add \\lean{NAME} to the statement",
        )
    finished = all(item.status in _FINISHED and item.covers == "full" for item in tagged)
    if tagged and finished and not (claim.is_definition or claim.proof_leanok or upstream):
        refs = ", ".join(f"`{item.ref}`" for item in tagged)
        yield finding(
            "leanok-missing",
            "warning",
            f"the proof of `{claim.label}` is not marked \\leanok, yet no hole shows in {refs}",
            "put \\leanok inside its proof environment",
            tagged[0].ref,
        )
