"""The last stage of a report: what follows from its graded claims."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace

from audit.claims.grading import with_needs
from audit.claims.main_theorem import guess_main
from audit.claims.model import Claim, Hole, Report
from audit.claims.status import Status
from audit.claims.summary import full_account
from audit.lean.library import Step


def conclude(report: Report, main_results: Collection[str] = ()) -> Report:
    """`report.main` is the manifest's word, and `main_results` that of `formalization.yaml`."""
    main = report.main or guess_main(report.claims, report.paper, main_results)
    report = replace(
        report,
        claims=with_needs(_with_warnings(report), main),
        main=main,
        main_is_guess=not report.main and not set(main) <= set(main_results),
        holes=report.holes or _ends_of_chains(report.claims),
    )
    return replace(report, summary=full_account(report))


def _with_warnings(report: Report) -> list[Claim]:
    hollow = {finding.declaration for finding in report.findings if finding.rule == "hollow"}

    def marked(claim: Claim) -> Claim:
        lean = [item for item in claim.evidence if item.type == "lean"]
        found = (each for item in lean if item.meaning for each in item.meaning.warnings)
        rules = {finding.rule for finding in found if finding.level != "note"}
        rules.update("hollow" for item in lean if item.ref in hollow)
        return replace(claim, misleading=tuple(sorted(rules))) if rules else claim

    return [marked(claim) for claim in report.claims]


def _ends_of_chains(claims: Sequence[Claim]) -> tuple[Hole, ...]:
    """The scan follows one chain from each name, so a hole may block more claims than these."""
    blocked: dict[Step, dict[str, None]] = defaultdict(dict)
    for claim in claims:
        for item in claim.evidence:
            if item.status is Status.TAINTED and item.chain:
                blocked[item.chain[-1]][claim.label] = None
    holes = (
        Hole(name, "taint", file, line, tuple(labels))
        for (name, file, line), labels in blocked.items()
    )
    return tuple(sorted(holes, key=lambda hole: -len(hole.blocks)))
