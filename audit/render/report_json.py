"""The report as JSON. Exact values are strings, so that no reader rounds them."""

from audit.claims.model import Claim, Evidence, Report
from audit.render.json_document import json_document


def render(report: Report) -> str:
    numbers = report.numbers.entries if report.numbers else ()
    return json_document(
        report.findings,
        title=report.title,
        paper_read=report.paper is not None,
        kernel=report.kernel,
        main=report.main,
        summary=report.summary,
        claims=[claim_json(claim) for claim in report.claims],
        numbers=[
            {key: getattr(entry, key) for key in ("text", "file", "line", "column", "state", "by")}
            for entry in numbers
        ],
    )


def claim_json(claim: Claim) -> dict[str, object]:
    return {
        "label": claim.label,
        "kind": claim.kind,
        "status": claim.status,
        "overall": claim.overall,
        "uses": claim.uses,
        "statement_leanok": claim.statement_leanok,
        "proof_leanok": claim.proof_leanok,
        "not_ready": claim.not_ready,
        "evidence": [evidence_json(item) for item in claim.evidence],
        "rests_on": claim.rests_on,
        "loose": claim.loose,
        "aliases": claim.aliases,
        "number": claim.number,
        "title": claim.title,
        "summary": claim.summary,
        "file": claim.file,
        "line": claim.line,
    }


def evidence_json(item: Evidence) -> dict[str, object]:
    return {
        "type": item.type,
        "ref": item.ref,
        "covers": item.covers,
        "status": item.status,
        "link": item.link,
        "note": item.note,
        "detail": item.detail,
        "stale": item.stale,
        "values": {name: str(value) for name, value in item.values.items()},
        "lean": item.lean._asdict() if item.lean else None,
        "chain": [step._asdict() for step in item.chain],
    }
