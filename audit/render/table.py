"""The report for a terminal: the verdict, the claims, the findings, and the next command."""

from collections.abc import Sequence
from heapq import nlargest
from itertools import groupby

from audit.claims.model import Claim, Report
from audit.claims.next_step import Invocation, next_step
from audit.claims.status import Status
from audit.claims.summary import scope
from audit.claims.verdict import verdict
from audit.render.claim_detail import (
    STATUS_WIDTH,
    claim_name,
    claim_notes,
    evidence_line,
    link_notes,
)
from audit.render.claim_lines import claim_lines
from audit.render.grouping import Cause, left_out_counts, select
from audit.render.page import Page
from audit.render.rows import hole_note, links, plain_title
from audit.support.wording import counted, tally

_LINES_BESIDE_CLAIMS = 70
_LEAST_ROOM = 20
_SPARE_ROWS = 15
_MOST_CAUSES = 5
_MOST_HOLES = 3
_LONGEST_MESSAGE = 10
_LONGEST_TITLE = 2
_LONGEST_REST = 4


def render(
    report: Report,
    width: int = 80,
    color: bool = False,
    verbose: bool = False,
    invocation: Invocation | None = None,
) -> str:
    page, closing = Page(width, color), Page(width, color)
    page.paragraph(report.title, bold=True, most=_LONGEST_TITLE)
    page.blank()
    for paragraph in verdict(report):
        page.paragraph(paragraph, hang=2)
    rows = report.claims if verbose else _rows_that_fit(report.claims)
    for loose, claims in groupby(rows, key=lambda claim: claim.loose):
        page.blank()
        if verbose:
            _claims_in_full(page, report, list(claims), loose)
        else:
            claim_lines(page, report, list(claims), "LOOSE CLAIM" if loose else "CLAIM")
    if left_out := len(report.claims) - len(rows):
        page.line(f"--verbose shows {counted(left_out, 'more definition')}.", dim=True)
    _holes(page, report, len(report.holes) if verbose else _MOST_HOLES)
    _closing(closing, report, verbose, invocation)
    if report.findings:
        page.heading(f"FINDINGS: {tally(report.findings)}")
    if verbose:
        page.lines += (
            line for finding in report.findings for line in _message(page, Cause(finding), None)
        )
    else:
        room = _most_lines(rows) - len(page.lines) - len(closing.lines)
        _findings(page, report, max(room, _LEAST_ROOM))
    return page.text() + closing.text()


def _rows_that_fit(rows: Sequence[Claim]) -> Sequence[Claim]:
    """If definitions would crowd the claims out, only the weakest of those in trouble stay."""
    definitions = [row for row in rows if row.is_definition]
    room = (len(rows) - len(definitions)) // 5 + _SPARE_ROWS
    if len(definitions) <= room:
        return rows
    troubled = [row for row in definitions if row.status.weakness > Status.PROSE.weakness]
    kept = {row.label for row in nlargest(room, troubled, key=lambda row: row.status.weakness)}
    return [row for row in rows if not row.is_definition or row.label in kept]


def _most_lines(rows: Sequence[Claim]) -> int:
    """A line a row, but at most 1.2 a claim: many definitions leave the findings less room."""
    claims = sum(not claim.is_definition for claim in rows)
    return min(len(rows), claims * 6 // 5) + _LINES_BESIDE_CLAIMS


def _claims_in_full(page: Page, report: Report, claims: Sequence[Claim], loose: bool) -> None:
    heading = "CLAIM OUTSIDE ANY ENVIRONMENT" if loose else "CLAIM"
    page.columns(heading, [f"{'STATUS':<{STATUS_WIDTH}}OVERALL"], 2 * STATUS_WIDTH - 1)
    page.rule()
    for claim in claims:
        statuses = [page.status(claim.status, STATUS_WIDTH), page.status(claim.overall)]
        page.columns(claim_name(claim), statuses, 2 * STATUS_WIDTH - 1)
        if description := claim.summary or plain_title(claim, report):
            page.paragraph(description, indent=2)
        claim_notes(page, claim)
        for link in links(claim):
            for _, alike in groupby(link, key=lambda item: (item.status, item.detail)):
                evidence_line(page, list(alike))
            link_notes(page, link[0])


def _holes(page: Page, report: Report, most: int) -> None:
    if not report.holes:
        return
    shown = f", the first {most}" if len(report.holes) > most else ""
    page.heading(f"HOLES: {len(report.holes):,}{shown}, by the claims that each blocks")
    for hole in report.holes[:most]:
        page.paragraph(f"`{hole.name}` {hole_note(hole)}", hang=2, most=2)


def _findings(page: Page, report: Report, room: int) -> None:
    def message(cause: Cause) -> list[str]:
        return _message(page, cause, _LONGEST_MESSAGE)

    shown, left_out = select(
        report.findings, _MOST_CAUSES, room - _LONGEST_REST, lambda cause: len(message(cause))
    )
    # A remedy that the next message repeats stands once, after the last of them.
    for cause, following in zip(shown, [*shown[1:], None], strict=False):
        if following and following.first.remedy == cause.first.remedy:
            cause = cause._replace(first=cause.first._replace(remedy=None))
        page.lines += message(cause)
    if left_out:
        rest = f"--verbose shows {left_out_counts(left_out)}."
        page.paragraph(rest, hang=2, most=_LONGEST_REST)


def _message(style: Page, cause: Cause, most: int | None) -> list[str]:
    page, finding = Page(style.width, style.color), cause.first
    page.paragraph(f"{finding.level}[{finding.rule}] {finding.place}", hang=2, bold=True)
    page.paragraph(finding.message, indent=2, most=most)
    if cause.repeats:
        page.paragraph(cause.repeats, indent=2, most=2)
    if finding.remedy:
        page.paragraph(f"remedy: {finding.remedy}", indent=2, dim=True, most=most)
    return page.lines


def _closing(page: Page, report: Report, verbose: bool, invocation: Invocation | None) -> None:
    if verbose:
        page.heading("SUMMARY")
    else:
        page.blank()
    for paragraph in report.summary if verbose else scope(report):
        page.paragraph(paragraph, hang=2)
    command, purpose = next_step(report, invocation)
    page.blank()
    page.paragraph(f"Next, to {purpose}:", hang=2)
    page.command(command)
