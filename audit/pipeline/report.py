"""The whole flow of a report: read, link, check, grade."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from audit.claims.conclusion import conclude
from audit.claims.grading import with_overall
from audit.claims.model import Claim, Hole, Report
from audit.claims.numbers import NumberAudit
from audit.claims.status import Status
from audit.evidence.checks import run_checks
from audit.evidence.lean import LeanEvidence
from audit.evidence.libraries import open_libraries
from audit.evidence.numbers import audit_numbers
from audit.evidence.project_lean import ProjectLean
from audit.lean.kernel.options import DEFAULT_SECONDS, KernelOptions
from audit.links import read_links
from audit.links.rows import Rows
from audit.manifest.entries import find_manifest
from audit.manifest.lock import find_lock
from audit.manifest.project import Project, open_project
from audit.paper import find_blueprint
from audit.pipeline.grading import Grader
from audit.pipeline.running import Running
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
    options = KernelOptions(lean, timeout, fresh, sandbox, executor, progress)
    running = Running.of(options, kernel, trust, cells)
    sources = ProjectLean(project, trusted=running.reads_anywhere)
    return grade_rows(read_rows(sources), sources, context, running, require, figures)


def grade_rows(
    rows: Rows,
    lean: ProjectLean,
    context: Context,
    running: Running,
    require: Status | str | None = None,
    figures: bool = False,
) -> Report:
    """Check and grade what has been read and linked."""
    project = lean.project
    links = [link for row in rows.by_label.values() for link in row.links]
    lock = find_lock(project.root)
    objections = (row.objection for row in rows.by_label.values())
    checked = [*links, *(each.check for each in objections if each and each.check)]
    checks = run_checks(checked, project.plugins, context, running.trust, running.sandbox)
    with open_libraries(lean, links, context, running.cells, running.kernel) as libraries:
        evidence = LeanEvidence(libraries, links)
        grader = Grader(project, evidence, checks, lock)
        claims = with_overall([grader.grade(row) for row in rows.by_label.values()])
        holes: tuple[Hole, ...] = ()
        of_kernel: list[Finding] = []
        if meanings := evidence.meanings:
            claims, of_kernel = meanings.with_uses(rows, claims)
            of_kernel += meanings.promises(lean)
            holes = meanings.holes(rows, claims)
    numbers = _audit_numbers(project, claims)
    findings = [
        *(project.paper.findings if project.paper else ()),
        *rows.findings,
        *evidence.findings(links),
        *grader.findings,
        *of_kernel,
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
        kernel=libraries.kernel,
        kernel_notes=libraries.kernel_notes,
        holes=holes,
        numbers=numbers,
        figures=tuple(figure for draw in drawers for figure in draw(context)),
    )
    return conclude(report, rows.main_results)


def has_claims(root: Path) -> bool:
    """Whether the project declares claims, through its manifest or a blueprint."""
    manifest = find_manifest(root)
    return bool((manifest and (manifest.entries or manifest.paper)) or find_blueprint(root))


def read_rows(lean: ProjectLean) -> Rows:
    project = lean.project
    rows = read_links(project, lean.inventory)
    if rows.by_label:
        return rows
    if project.paper:
        raise AuditError(
            "nothing to audit: the paper has no theorem, lemma or other claim",
            "name its main file with --paper, or list loose claims in audit.yaml",
            project.paper.file,
        )
    raise project.search_fault or AuditError(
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
