"""Why a claim or a declaration has its status."""

from difflib import get_close_matches
from pathlib import Path
from typing import Any, NamedTuple

from audit.claims.model import Claim, Evidence, Report
from audit.claims.status import Status
from audit.evidence.generated_lean import generate_lean
from audit.evidence.lean import LeanEvidence
from audit.evidence.libraries import open_libraries
from audit.evidence.project_lean import ProjectLean
from audit.lean.kernel.options import KernelOptions
from audit.links import read_links
from audit.manifest.entries import Link
from audit.manifest.project import open_project
from audit.pipeline.report import grade_rows
from audit.pipeline.running import Running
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
    context = Context(project.root, executor, progress)
    settings = (options[key] for key in ("lean", "timeout", "fresh", "sandbox"))
    kernel = KernelOptions._make([*settings, executor, progress])
    running = Running.of(kernel, options["kernel"], options["trust"], options["cells"])
    lean = ProjectLean(project, running.reads_anywhere)
    rows = read_links(project, lean.inventory)
    claims = (row.claim for row in rows.by_label.values())
    labels = {alias: claim.label for claim in claims for alias in (claim.label, *claim.aliases)}
    if name in labels:
        return _of_claim(name, labels[name], grade_rows(rows, lean, context, running))
    if explanation := _of_declaration(name, lean, context, running):
        return explanation
    inventories = (lean.inventory(), lean.paper_library.inventory)
    near = dict.fromkeys(match for each in inventories for match in each.near_matches(name))
    close = [*get_close_matches(name, labels, 3), *near]
    raise AuditError(
        f"no claim and no Lean declaration at hand is named `{name}`",
        f"did you mean {' or '.join(f'`{match}`' for match in close[:5])}?"
        if close
        else "`audit report` lists the labels, and `audit inventory` the declarations",
    )


def _of_claim(name: str, label: str, report: Report) -> Explanation:
    chain = report.chain(report.by_label[label])
    names = {item.ref for claim in chain for item in claim.evidence}
    findings = tuple(
        finding
        for finding in report.findings
        if finding.declaration in names or finding.rule == "kernel-toolchain"
    )
    return Explanation(name, chain[0].overall, chain, None, findings, report, report.kernel_notes)


def _of_declaration(
    name: str, lean: ProjectLean, context: Context, running: Running
) -> Explanation | None:
    is_generated = not lean.inventory().lookup(name) and bool(
        generate_lean(lean.project, context, running.cells).library.declaration(name)
    )
    link = Link("lean", (name,), "", 1, source="generated" if is_generated else "project")
    with open_libraries(lean, [link], context, running.cells, running.kernel) as libraries:
        evidence = LeanEvidence(libraries, [link])
        if evidence.fact(name, link.source).file is None:
            return None
        (item,) = evidence.of_link(link)
        findings = tuple(in_order(evidence.findings([link])))
    return Explanation(item.ref, item.status, (), item, findings, None, libraries.kernel_notes)
