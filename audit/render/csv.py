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
# They come last, so that the columns before them keep their places.
_REMARK_COLUMNS = ("objection", "not_needed", "bypasses", "lean_uses")
# Where the list separator is a semicolon, a spreadsheet also starts a cell after each of those.
_FORMULA = re.compile(r"(^|;)(?=[ \"]*[=+\-@＝＋－＠])")


def render(report: Report) -> str:
    output = io.StringIO()
    writer = csv.writer(output, lineterminator="\n")
    writer.writerow(_CLAIM_COLUMNS + _PLACE_COLUMNS + _EVIDENCE_COLUMNS + _REMARK_COLUMNS)
    for claim in report.claims:
        about = _cells(
            *(claim.label, claim.kind, printed_name(claim), plain_title(claim, report)),
            *(claim.summary, claim.status, claim.overall, " ".join(claim.uses)),
            *(claim.file, claim.line),
        )
        remarks = _cells(
            claim.objection.note if claim.objection else None,
            *(claim.not_needed, " ".join(claim.bypasses), " ".join(claim.lean_uses or ())),
        )
        writer.writerows(about + cells + remarks for cells in _evidence(claim))
    return output.getvalue()


def _evidence(claim: Claim) -> Iterator[list[str]]:
    if not claim.evidence:
        yield [""] * len(_EVIDENCE_COLUMNS)
    for item in claim.evidence:
        yield _cells(
            *(item.link, item.type, item.ref, item.covers),
            *(item.status, item.stale, item.note, item.detail),
        )


def _cells(*values: str | int | None) -> list[str]:
    return [_FORMULA.sub(r"\1'", printable(_line(value))) for value in values]


def _line(value: str | int | None) -> str:
    if isinstance(value, bool):
        return "true" if value else "false"
    return "" if value is None else " ".join(str(value).split())
