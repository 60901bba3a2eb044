"""The report for a spreadsheet: a row for each evidence entry, or for a claim without any."""

import csv
import io
import re
from collections.abc import Iterator

from audit.claims.model import Claim, Report
from audit.render.rows import plain_title, printed_name
from audit.support.terminal import printable

_CLAIM_COLUMNS = ("label", "kind", "name", "title", "summary", "status", "overall", "uses")
_PLACE_COLUMNS = ("file", "line")
_EVIDENCE_COLUMNS = ("link", "type", "ref", "covers", "evidence_status", "stale", "note", "detail")
# Where the list separator is a semicolon, a spreadsheet also starts a cell after each of those.
_FORMULA = re.compile(r"(^|;)(?=[ \"]*[=+\-@＝＋－＠])")


def render(report: Report) -> str:
    output = io.StringIO()
    writer = csv.writer(output, lineterminator="\n")
    writer.writerow(_CLAIM_COLUMNS + _PLACE_COLUMNS + _EVIDENCE_COLUMNS)
    for claim in report.claims:
        about = _cells(
            *(claim.label, claim.kind, printed_name(claim), plain_title(claim, report)),
            *(claim.summary, claim.status, claim.overall, " ".join(claim.uses)),
            *(claim.file, claim.line),
        )
        writer.writerows(about + cells for cells in _evidence(claim))
    return output.getvalue()


def _evidence(claim: Claim) -> Iterator[list[str]]:
    if not claim.evidence:
        yield [""] * len(_EVIDENCE_COLUMNS)
    for item in claim.evidence:
        stale = "true" if item.stale else "false"
        yield _cells(
            item.link, item.type, item.ref, item.covers, item.status, stale, item.note, item.detail
        )


def _cells(*values: str | int | None) -> list[str]:
    lines = (" ".join(str(value).split()) if value is not None else "" for value in values)
    return [_FORMULA.sub(r"\1'", printable(line)) for line in lines]
