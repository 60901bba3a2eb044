"""The chain from a claim or a declaration down to its weakest link."""

from audit.claims.model import Claim, Evidence
from audit.pipeline.explanation import Explanation
from audit.render.json_document import json_document
from audit.render.page import Page
from audit.render.report_json import claim_json, evidence_json
from audit.render.table import STATUS_WIDTH, claim_name, evidence_line

_INDENT = 2 + STATUS_WIDTH


def why_json(explanation: Explanation) -> str:
    declaration = explanation.declaration
    return json_document(
        explanation.findings,
        name=explanation.name,
        status=explanation.status,
        chain=[claim_json(claim) for claim in explanation.chain],
        declaration=evidence_json(declaration) if declaration else None,
    )


def why_text(explanation: Explanation, width: int = 80, color: bool = False) -> str:
    page = Page(width, color)
    status = explanation.status
    page.paragraph(f"{explanation.name} is {status}: {status.meaning}.", hang=2, bold=True)
    for index, claim in enumerate(explanation.chain):
        page.blank()
        _claim(page, claim, "uses " if index else "")
    if explanation.declaration:
        page.blank()
        _evidence(page, explanation.declaration)
    if explanation.chain:
        page.blank()
        page.paragraph(f"The weakest link is {explanation.chain[-1].label}.", hang=2)
    for finding in explanation.findings:
        page.paragraph(f"{finding.level}[{finding.rule}]: {finding.message}", hang=2)
    return page.text()


def _claim(page: Page, claim: Claim, verb: str) -> None:
    page.columns(verb + claim_name(claim), [page.status(claim.status)], STATUS_WIDTH)
    if claim.summary:
        page.paragraph(claim.summary, indent=2)
    if claim.uses:
        page.paragraph(f"all that it uses: {', '.join(claim.uses)}", indent=2, hang=2, dim=True)
    for item in claim.evidence:
        _evidence(page, item)


def _evidence(page: Page, item: Evidence) -> None:
    evidence_line(page, [item])
    if item.note:
        page.paragraph(f"note: {item.note}", indent=_INDENT, dim=True)
    for hypothesis in item.lean.hypotheses if item.lean else ():
        page.paragraph(f"assumes {hypothesis}", indent=_INDENT, hang=2)
    for name, value in item.values.items():
        page.paragraph(f"{name} = {value}", indent=_INDENT, hang=2)
    for step in item.chain:
        page.paragraph(f"-> {step.name}  {step.file}:{step.line}", indent=_INDENT, hang=3)
