"""All that a terminal shows of one claim, for `--verbose` and `audit why`."""

from collections.abc import Sequence

from audit.claims.model import Claim, Evidence
from audit.claims.status import Status
from audit.render.page import Page
from audit.render.rows import bypass_note, reach, read_from
from audit.support.wording import listed

STATUS_WIDTH = max(len(status) for status in Status) + 1
INDENT = 2 + STATUS_WIDTH
_MOST_REFS = 3


def claim_name(claim: Claim) -> str:
    if claim.number:
        return f"{claim.label}  ({claim.kind.capitalize()} {claim.number})"
    return claim.label if claim.loose else f"{claim.label}  ({claim.kind})"


def evidence_line(page: Page, items: Sequence[Evidence]) -> None:
    """Entries of one link that share a status and a detail."""
    first = items[0]
    refs = listed([item.ref for item in items], _MOST_REFS)
    lead = "  " + page.status(first.status, STATUS_WIDTH)
    page.paragraph(f"{first.type} ({reach(first)}): {refs}", lead=lead)
    if first.detail:
        page.paragraph(first.detail, indent=INDENT, dim=True)


def link_notes(page: Page, item: Evidence) -> None:
    if item.note:
        page.paragraph(f"note: {item.note}", indent=INDENT, dim=True)
    if origin := read_from(item):
        page.paragraph(origin, indent=INDENT, dim=True)


def claim_notes(page: Page, claim: Claim) -> None:
    if claim.objection:
        page.paragraph("There is an objection to it: see the warning below.", indent=2, bold=True)
    if claim.bypasses:
        page.paragraph(bypass_note(claim), indent=2, hang=2, dim=True)
    if claim.not_needed:
        page.paragraph("Not needed for the main theorem.", indent=2, dim=True)
