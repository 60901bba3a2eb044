"""Why a claim or a declaration has its status."""

from difflib import get_close_matches
from pathlib import Path
from typing import Any, NamedTuple

from audit.claims.model import Claim, Evidence, Report
from audit.claims.status import Status
from audit.evidence.lean import LeanEvidence
from audit.links import read_links
from audit.manifest.entries import Link
from audit.manifest.project import open_project
from audit.pipeline.report import grade_rows
from audit.plugin import Context
from audit.support.executors import Executor
from audit.support.findings import AuditError, Finding, in_order
from audit.support.terminal import Progress


class Explanation(NamedTuple):
    name: str
    status: Status
    chain: tuple[Claim, ...] = ()
    """For a claim: the rows down to its weakest link."""
    declaration: Evidence | None = None
    findings: tuple[Finding, ...] = ()
    report: Report | None = None
    """For a claim: the report that it is a row of."""
    kernel_notes: tuple[str, ...] = ()


def explain(
    name: str, root: Path, executor: Executor, progress: Progress, **options: Any
) -> Explanation:
    """`name` is a label or a Lean name, and `options` are those of `build_report`."""
    project = open_project(root, options["paper"])
    cells = options["cells"] if options["kernel"] else None
    lean = LeanEvidence(project, Context(root, executor, progress), cells)
    rows = read_links(project, lambda: lean.libraries.inventory("project"))
    claims = (row.claim for row in rows.by_label.values())
    labels = {alias: claim.label for claim in claims for alias in (claim.label, *claim.aliases)}
    if name in labels:
        report = grade_rows(
            rows, lean, kernel=options["kernel"], lean=options["lean"], trust=options["trust"]
        )
        chain = report.chain(report.by_label[labels[name]])
        names = {item.ref for claim in chain for item in claim.evidence}
        findings = tuple(f for f in report.findings if f.declaration in names)
        return Explanation(
            name, chain[0].overall, chain, None, findings, report, report.kernel_notes
        )
    lean.prepare([Link("lean", (name,), "", 1)])
    link = lean.link_to(name)
    if link is None:
        close = [*get_close_matches(name, labels, 3), *lean.near_matches(name)]
        raise AuditError(
            f"no claim and no Lean declaration at hand is named `{name}`",
            f"did you mean {' or '.join(f'`{match}`' for match in close[:5])}?"
            if close
            else "`audit report` lists the labels, and `audit inventory` the declarations",
        )
    if options["kernel"]:
        lean.run_kernel([link], options["lean"])
    (evidence,) = lean.of_link(link)
    return Explanation(evidence.ref, evidence.status, (), evidence, (*in_order(lean.findings),))
