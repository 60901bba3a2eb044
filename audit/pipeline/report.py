"""The whole flow of a report: read, link, check, grade."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from audit.claims.grading import claim_status, with_overall
from audit.claims.marks import mark_findings
from audit.claims.model import Claim, Evidence, Report
from audit.claims.numbers import NumberAudit
from audit.claims.status import Status
from audit.claims.summary import guess_main, summarise
from audit.evidence.checks import run_checks
from audit.evidence.lean import LeanEvidence
from audit.evidence.numbers import audit_numbers
from audit.evidence.sealing import is_sealed, seal
from audit.links.rows import Row, Rows, link_claims
from audit.manifest.entries import Link, find_manifest
from audit.manifest.lock import LOCK_NAME, Lock, drift, find_lock
from audit.manifest.project import Project, open_project
from audit.paper import find_blueprint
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
    checks = run_checks(links, project.plugins, context, trust)
    if kernel:
        evidence.run_kernel(links, lean)
    grader = _Grader(project, evidence, checks, lock)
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
        main=rows.main or guess_main(claims),
        paper=project.paper,
        kernel=evidence.kernel,
        numbers=numbers,
        figures=tuple(figure for draw in drawers for figure in draw(context)),
    )
    return replace(report, summary=summarise(report, not rows.main, project.allowed_axioms))


def has_claims(root: Path) -> bool:
    """Whether the project declares claims, through its manifest or a blueprint."""
    manifest = find_manifest(root)
    return bool((manifest and (manifest.entries or manifest.paper)) or find_blueprint(root))


def read_rows(project: Project, evidence: LeanEvidence) -> Rows:
    rows = link_claims(project.paper, project.manifest, evidence.annotated_rows())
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


class _Grader:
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
            items = [replace(item, link=number, stale=stale) for item in self._evidence(row, link)]
            evidence += items
            tagged += items if link.is_tag and link.kind == "lean" else []
            self.findings += _failures(row.claim, link, items)
        status = claim_status(row.claim.status, evidence)
        claim = replace(row.claim, status=status, evidence=tuple(evidence))
        if row.statement:
            self.findings += mark_findings(claim, tagged, row.statement)
        return claim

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
        reason = drift(seal(row, link, self.paper, self.lean), self.lock.get(label, ()))
        if reason:
            message = f"the link from `{label}` to `{link.refs[0]}` is stale: {reason}"
            remedy = f"compare the two statements, then run `audit lock` to renew {LOCK_NAME}"
            self.findings.append(
                Finding("stale", "warning", message, link.file, link.line, remedy=remedy)
            )
        return reason is not None


def _failures(claim: Claim, link: Link, evidence: Sequence[Evidence]) -> Iterator[Finding]:
    for item in evidence:
        if item.status is Status.FAILED:
            message = f"`{item.ref}`, linked to `{claim.label}`, failed. {item.detail}"
            name = item.ref if link.kind == "lean" else None
            yield Finding("failed", "error", message, link.file, link.line, declaration=name)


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
