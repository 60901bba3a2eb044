"""The claims for a terminal, one line each."""

from collections.abc import Sequence

from audit.claims.model import Claim, Evidence, Report
from audit.render.page import Page, clipped
from audit.render.rows import leading_evidence, like_it, plain_title, qualifiers, remarks
from audit.support.terminal import cells

_GAP = 2
_WIDEST_NUMBER = 8
_NARROWEST_EVIDENCE = 20


def claim_lines(page: Page, report: Report, claims: Sequence[Claim], heading: str) -> None:
    """Columns that would say nothing are left out. A long label pushes its line to the right."""
    numbers = [clipped(claim.number or "", _WIDEST_NUMBER) for claim in claims]
    number_width = max(map(cells, numbers)) + 1 if any(numbers) else 0
    columns = {"STATUS": [claim.status for claim in claims]}
    if any(claim.overall is not claim.status for claim in claims):
        columns["OVERALL"] = [claim.overall for claim in claims]
    widths = {name: max(map(len, [name, *column])) + _GAP for name, column in columns.items()}
    longest_label = page.width - number_width - sum(widths.values()) - _GAP
    label_width = max(_label_width(claims, longest_label), len(heading)) + _GAP
    has_evidence = any(claim.evidence or remarks(claim) for claim in claims)

    headings = "".join(name.ljust(width) for name, width in widths.items())
    last = "EVIDENCE" if has_evidence else "TITLE"
    page.line(" " * number_width + heading.ljust(label_width) + headings + last, dim=True)
    for row, claim in enumerate(claims):
        label = _padded(clipped(claim.label, longest_label), label_width)
        # A label that runs over takes back what it can from the padding of the statuses.
        excess = cells(label) - label_width
        statuses = []
        for name, width in widths.items():
            taken = min(excess, width - len(columns[name][row]) - 1)
            statuses.append(page.status(columns[name][row], width - taken))
            excess -= taken
        room = longest_label + _GAP - label_width - excess
        about = _evidence(claim, room) if has_evidence else plain_title(claim, report)
        page.styled(
            _padded(numbers[row], number_width) if number_width else "",
            page.emphasis(label, bold=claim.label in report.main),
            *statuses,
            clipped(about, room),
        )


def _label_width(claims: Sequence[Claim], room: int) -> int:
    """That of the longest label which leaves the evidence enough of the `room`."""
    widest = room - _NARROWEST_EVIDENCE
    lengths = [cells(claim.label) for claim in claims]
    return max((length for length in lengths if length <= widest), default=widest)


def _padded(text: str, width: int) -> str:
    return text + " " * max(width - cells(text), 1)


def _evidence(claim: Claim, room: int) -> str:
    """What qualifies the evidence comes first, so that a narrow line loses only the name."""
    notes = remarks(claim)
    if (item := leading_evidence(claim)) is None:
        return "; ".join(notes) or "-"
    opening = "; ".join([*notes, qualifiers(item)])
    others = like_it(claim, item)
    closing = f" +{others}" if others else ""
    return opening + _name_within(item, room - len(opening + closing)) + closing


def _name_within(item: Evidence, room: int) -> str:
    """A Lean name loses its namespaces before its end."""
    name = item.ref
    while item.type == "lean" and cells(name) > room and "." in name:
        name = "…" + name.partition(".")[2]
    return clipped(name, room)
