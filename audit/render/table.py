"""The report for a terminal."""

from collections.abc import Sequence
from itertools import groupby

from audit.claims.model import Claim, Evidence, Report
from audit.claims.status import Status
from audit.render.findings import tally
from audit.render.page import Page
from audit.render.rows import links, plain_title, reach
from audit.support.findings import Finding

STATUS_WIDTH = max(len(status) for status in Status) + 1
_MOST_REFS = 3


def render(report: Report, width: int = 80, color: bool = False) -> str:
    page = Page(width, color)
    page.paragraph(report.title, bold=True)
    for loose, claims in groupby(report.claims, key=lambda claim: claim.loose):
        page.blank()
        heading = "CLAIM OUTSIDE ANY ENVIRONMENT" if loose else "CLAIM"
        page.columns(heading, [f"{'STATUS':<{STATUS_WIDTH}}OVERALL"], 2 * STATUS_WIDTH - 1)
        page.rule()
        for claim in claims:
            _claim(page, claim, report)
    if report.findings:
        page.blank()
        page.paragraph(f"FINDINGS: {tally(report.findings)}", bold=True)
        page.rule()
        for finding in report.findings:
            _finding(page, finding)
    page.blank()
    page.paragraph("SUMMARY", bold=True)
    page.rule()
    for paragraph in report.summary:
        page.paragraph(paragraph, hang=2)
    return page.text()


def claim_name(claim: Claim) -> str:
    if claim.number:
        return f"{claim.label}  ({claim.kind.capitalize()} {claim.number})"
    return claim.label if claim.loose else f"{claim.label}  ({claim.kind})"


def evidence_line(page: Page, items: Sequence[Evidence], indent: int = 2) -> None:
    """Entries of one link that share a status and a detail."""
    first = items[0]
    refs = ", ".join(item.ref for item in items[:_MOST_REFS])
    if len(items) > _MOST_REFS:
        refs += f" and {len(items) - _MOST_REFS} more"
    lead = " " * indent + page.status(first.status, STATUS_WIDTH)
    page.paragraph(f"{first.type} ({reach(first)}): {refs}", lead=lead)
    if first.detail:
        page.paragraph(first.detail, indent=indent + STATUS_WIDTH, dim=True)


def _claim(page: Page, claim: Claim, report: Report) -> None:
    statuses = [page.status(claim.status, STATUS_WIDTH), page.status(claim.overall)]
    page.columns(claim_name(claim), statuses, 2 * STATUS_WIDTH - 1)
    if description := claim.summary or plain_title(claim, report):
        page.paragraph(description, indent=2)
    for link in links(claim):
        for _, alike in groupby(link, key=lambda item: (item.status, item.detail)):
            evidence_line(page, list(alike))
        if link[0].note:
            page.paragraph(f"note: {link[0].note}", indent=2 + STATUS_WIDTH, dim=True)


def _finding(page: Page, finding: Finding) -> None:
    page.paragraph(f"{finding.level}[{finding.rule}] {finding.place}", hang=2, bold=True)
    page.paragraph(finding.message, indent=2)
    if finding.remedy:
        page.paragraph(f"remedy: {finding.remedy}", indent=2, dim=True)
