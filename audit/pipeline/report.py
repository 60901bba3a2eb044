"""The whole flow of a report: read, link, check, grade."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from audit.claims.conclusion import conclude
from audit.claims.grading import with_overall
from audit.claims.model import Claim, Report
from audit.claims.numbers import NumberAudit
from audit.claims.status import Status
from audit.evidence.checks import run_checks
from audit.evidence.lean import LeanEvidence
from audit.evidence.numbers import audit_numbers
from audit.lean.kernel.options import DEFAULT_SECONDS
from audit.links import read_links
from audit.links.rows import Rows
from audit.manifest.entries import find_manifest
from audit.manifest.lock import find_lock
from audit.manifest.project import Project, open_project
from audit.paper import find_blueprint
from audit.pipeline.grading import Grader
from audit.plugin import Context
from audit.support.executors import Executor, InlineExecutor
from audit.support.findings import AuditError, Finding, in_order
from audit.support.terminal import Progress, no_progress


def build_report(
    root: Path | str = ".",
    *,
    paper: Path | str | None = None,
    kernel: bool = False,
    lean: str | None = None,
    cells: str = "all",
    trust: bool = False,
    require: Status | str | None = None,
    figures: bool = False,
    timeout: float = DEFAULT_SECONDS,
    fresh: bool = False,
    sandbox: bool = False,
    executor: Executor | None = None,
    progress: Progress = no_progress,
) -> Report:
    """Audit the project in `root`. The arguments are the options of `audit report`.

    Raises `AuditError` if the audit cannot run. A report that found errors is returned.
    """
    project = open_project(Path(root), None if paper is None else Path(paper))
    context = Context(project.root, executor or InlineExecutor(), progress)
    evidence = LeanEvidence(project, context, cells if kernel else None)
    rows = read_rows(project, evidence)
    return grade_rows(
        rows, evidence, kernel=kernel, lean=lean, trust=trust, require=require, figures=figures
    )


def grade_rows(
    rows: Rows,
    evidence: LeanEvidence,
    *,
    kernel: bool,
    lean: str | None,
    trust: bool,
    require: Status | str | None = None,
    figures: bool = False,
) -> Report:
    """Check and grade what has been read and linked."""
    project, context = evidence.project, evidence.context
    links = [link for row in rows.by_label.values() for link in row.links]
    evidence.prepare(links)
    lock = find_lock(project.root)
    objections = (row.objection for row in rows.by_label.values())
    shown_by = [each.check for each in objections if each and each.check]
    checks = run_checks([*links, *shown_by], project.plugins, context, trust)
    if kernel:
        evidence.run_kernel(links, lean)
    grader = Grader(project, evidence, checks, lock)
    claims = with_overall([grader.grade(row) for row in rows.by_label.values()])
    numbers = _audit_numbers(project, claims)
    findings = [
        *(project.paper.findings if project.paper else ()),
        *rows.findings,
        *evidence.findings,
        *grader.findings,
        *(numbers.findings if numbers else ()),
        *(_shortfalls(claims, Status(require)) if require else ()),
    ]
    drawers = [plugin.figures for plugin in project.plugins.values() if figures and plugin.figures]
    report = Report(
        title=project.manifest.title or project.root.resolve().name,
        claims=claims,
        findings=tuple(in_order(findings)),
        main=rows.main,
        root=project.root,
        allowed_axioms=tuple(project.allowed_axioms),
        paper=project.paper,
        kernel=evidence.kernel,
        numbers=numbers,
        figures=tuple(figure for draw in drawers for figure in draw(context)),
    )
    return conclude(report, rows.main_results)


def has_claims(root: Path) -> bool:
    """Whether the project declares claims, through its manifest or a blueprint."""
    manifest = find_manifest(root)
    return bool((manifest and (manifest.entries or manifest.paper)) or find_blueprint(root))


def read_rows(project: Project, evidence: LeanEvidence) -> Rows:
    rows = read_links(project, lambda: evidence.libraries.inventory("project"))
    if rows.by_label:
        return rows
    if project.paper:
        raise AuditError(
            "nothing to audit: the paper has no theorem, lemma or other claim",
            "name its main file with --paper, or list loose claims in audit.yaml",
            project.paper.file,
        )
    raise AuditError(
        "nothing to audit: no claims in audit.yaml, no blueprint and no paper",
        "name the paper with --paper; `audit init --paper PAPER` drafts a manifest",
        str(project.root),
    )


def _audit_numbers(project: Project, claims: Sequence[Claim]) -> NumberAudit | None:
    if project.paper is None:
        return None
    sound = [e for claim in claims for e in claim.evidence if e.status is not Status.FAILED]
    values = {f"{e.ref}: {name}": value for e in sound for name, value in e.values.items()}
    statements = {e.ref: e.lean for e in sound if e.lean}
    return audit_numbers(project.paper, values, statements, project.manifest.numbers)


def _shortfalls(claims: Sequence[Claim], bar: Status) -> Iterator[Finding]:
    for claim in claims:
        if claim.status.weakness > bar.weakness:
            message = f"`{claim.label}` is {claim.status}, and at least {bar} is required"
            remedy = f"see `audit why {claim.label}`"
            yield Finding("require", "error", message, claim.file, claim.line, remedy=remedy)
