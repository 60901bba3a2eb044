"""The chain from a claim or a declaration down to its weakest link."""

from audit.claims.model import Claim, Evidence, Meaning, total_lines
from audit.claims.status import Status
from audit.claims.verdict import beneath, what_to_read
from audit.pipeline.explanation import Explanation
from audit.render.claim_detail import (
    INDENT,
    STATUS_WIDTH,
    claim_name,
    claim_notes,
    evidence_line,
    link_notes,
)
from audit.render.json_document import json_document
from audit.render.page import Page
from audit.render.report_json import claim_json, definitions_json, evidence_json
from audit.render.rows import hole_note
from audit.support.findings import Finding, describe_place
from audit.support.wording import counted


def why_json(explanation: Explanation) -> str:
    declaration = explanation.declaration
    return json_document(
        _findings(explanation),
        name=explanation.name,
        status=explanation.status,
        chain=[claim_json(claim) for claim in explanation.chain],
        declaration=evidence_json(declaration) if declaration else None,
        kernel_notes=explanation.kernel_notes,
        definitions=definitions_json(_entries(explanation)),
    )


def why_text(explanation: Explanation, width: int = 80, color: bool = False) -> str:
    page = Page(width, color)
    status, chain = explanation.status, explanation.chain
    is_inherited = bool(chain) and chain[0].status is not status
    verb = f"is {chain[0].status}, and overall" if is_inherited else "is"
    page.paragraph(f"{explanation.name} {verb} {status}: {status.meaning}.", hang=2, bold=True)
    for sentence in what_to_read(chain[:1]):
        page.paragraph(sentence, hang=2)
    for index, claim in enumerate(chain):
        page.blank()
        _claim(page, claim, "uses " if index else "")
    if explanation.declaration:
        page.blank()
        _evidence(page, explanation.declaration)
    if chain and status is not Status.KERNEL:
        page.blank()
        page.paragraph(f"The weakest link is {chain[-1].label}.", hang=2)
    _holes(page, explanation)
    if findings := _findings(explanation):
        page.blank()
    for finding in findings:
        page.paragraph(f"{finding.level}[{finding.rule}]: {finding.message}", hang=2)
    if explanation.kernel_notes:
        page.blank()
    for note in explanation.kernel_notes:
        page.paragraph(note, hang=2, dim=True)
    return page.text()


def _entries(explanation: Explanation) -> list[Evidence]:
    if explanation.declaration:
        return [explanation.declaration]
    return [item for claim in explanation.chain for item in claim.evidence]


def _findings(explanation: Explanation) -> list[Finding]:
    meanings = (item.meaning for item in _entries(explanation) if item.meaning)
    warnings = (warning for meaning in meanings for warning in meaning.warnings)
    return list(dict.fromkeys([*explanation.findings, *warnings, *_objections(explanation)]))


def _objections(explanation: Explanation) -> list[Finding]:
    """An objection to anything beneath the claim matters, on the weakest chain or off it."""
    if (report := explanation.report) is None:
        return []
    labels = {claim.label for claim in beneath(report, [explanation.chain[0].label])}
    return [f for f in report.findings if f.rule == "objection" and f.cause in labels]


def _holes(page: Page, explanation: Explanation) -> None:
    """A chain ends at one hole, and the claim may wait on others too."""
    labels = {claim.label for claim in explanation.chain}
    every = explanation.report.holes if explanation.report else ()
    if holes := [hole for hole in every if labels.intersection(hole.blocks)]:
        page.heading("The holes under it, by the claims that each blocks:")
    for hole in holes:
        page.paragraph(f"{hole.name} {hole_note(hole)}", indent=2, hang=2)


def _claim(page: Page, claim: Claim, verb: str) -> None:
    page.columns(verb + claim_name(claim), [page.status(claim.status)], STATUS_WIDTH)
    if claim.summary:
        page.paragraph(claim.summary, indent=2)
    if claim.uses:
        page.paragraph(f"all that it uses: {', '.join(claim.uses)}", indent=2, hang=2, dim=True)
    if claim.lean_uses is not None:
        used = ", ".join(claim.lean_uses) or "no other linked claim"
        page.paragraph(f"its Lean proof uses: {used}", indent=2, hang=2, dim=True)
    claim_notes(page, claim)
    for item in claim.evidence:
        _evidence(page, item)


def _evidence(page: Page, item: Evidence) -> None:
    evidence_line(page, [item])
    link_notes(page, item)
    for hypothesis in item.lean.hypotheses if item.lean and not item.meaning else ():
        page.paragraph(f"assumes {hypothesis}", indent=INDENT, hang=2)
    for name, value in item.values.items():
        page.paragraph(f"{name} = {value}", indent=INDENT, hang=2)
    for step in item.chain:
        page.paragraph(f"-> {step.name}  {step.file}:{step.line}", indent=INDENT, hang=3)
    if item.meaning:
        _meaning(page, item.meaning)


def _meaning(page: Page, meaning: Meaning) -> None:
    page.blank()
    page.paragraph("As Lean elaborated it:", indent=2, bold=True)
    page.code(meaning.statement, indent=4)
    for condition in meaning.conditions:
        page.paragraph(f"It is conditional on {condition}, which nothing proves.", indent=2, hang=2)
    if not meaning.reading:
        return
    size = counted(total_lines(meaning.reading), "line")
    page.blank()
    page.paragraph(f"To read: {counted(len(meaning.reading), 'definition')}, {size}", 2, bold=True)
    for definition in meaning.reading:
        place = describe_place(definition.file, definition.line) or "made by a metaprogram"
        page.paragraph(f"{definition.name}  {place}", indent=4, hang=2, dim=True)
        page.code(definition.source or definition.elaborated, indent=6)
    page.blank()
