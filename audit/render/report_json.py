"""The report as JSON. Exact values are strings, so that no reader rounds them."""

from collections.abc import Iterable

from audit.claims.model import Claim, Evidence, Objection, Report, total_lines
from audit.claims.verdict import reading_list, verdict
from audit.render.json_document import json_document


def render(report: Report) -> str:
    numbers = report.numbers.entries if report.numbers else ()
    return json_document(
        report.findings,
        title=report.title,
        paper_read=report.paper is not None,
        kernel=report.kernel,
        main=report.main,
        main_is_guess=report.main_is_guess,
        verdict=verdict(report),
        summary=report.summary,
        kernel_notes=report.kernel_notes,
        claims=[claim_json(claim) for claim in report.claims],
        numbers=[
            {key: getattr(entry, key) for key in ("text", "file", "line", "column", "state", "by")}
            for entry in numbers
        ],
        holes=[hole._asdict() for hole in report.holes],
        definitions=definitions_json(item for claim in report.claims for item in claim.evidence),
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
        "lean_uses": claim.lean_uses or (),
        "bypasses": claim.bypasses,
        "not_needed": claim.not_needed,
        "objection": _objection_json(claim.objection) if claim.objection else None,
    }


def _objection_json(objection: Objection) -> dict[str, object]:
    note, check = objection
    return {"note": note, "check": evidence_json(check) if check else None}


def evidence_json(item: Evidence) -> dict[str, object]:
    meaning = item.meaning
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
        "origin": item.origin._asdict() if item.origin else None,
        "elaborated": meaning.statement if meaning else None,
        "reading": [definition.name for definition in meaning.reading] if meaning else [],
        "reading_files": [definition.file for definition in meaning.reading] if meaning else [],
        "reading_lines": total_lines(meaning.reading) if meaning else None,
        "conditions": meaning.conditions if meaning else (),
    }


def definitions_json(evidence: Iterable[Evidence]) -> list[dict[str, object]]:
    """What the names in the reading lists stand for. Namesakes differ in their file."""
    return [definition._asdict() for definition in reading_list(evidence)]
