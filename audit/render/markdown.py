"""The report as GitHub-flavoured Markdown, for a pull request or a job summary."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from audit.claims.model import Claim, Evidence, Report, total_lines
from audit.claims.next_step import Invocation, next_step
from audit.claims.summary import scope
from audit.claims.verdict import reading_list, verdict
from audit.render.grouping import Cause, left_out_counts, select
from audit.render.markdown_syntax import code, code_block, escape_text, sentence, table
from audit.render.rows import (
    bypass_note,
    hole_note,
    leading_evidence,
    like_it,
    links,
    plain_title,
    printed_name,
    qualifiers,
    reach,
    read_from,
    remarks,
    statuses_shown,
)
from audit.support.findings import describe_place
from audit.support.wording import counted, tally

_MOST_CAUSES = 5
_MOST_FINDINGS = 30
_MOST_HOLES = 5
_MOST_DEFINITIONS = 30


def render(report: Report, verbose: bool = False, invocation: Invocation | None = None) -> str:
    answer = _bullets(map(sentence, verdict(report)))
    command, purpose = next_step(report, invocation)
    blocks = [
        f"# {escape_text(report.title)}",
        answer,
        *_claims(report, verbose),
        *_holes(report, None if verbose else _MOST_HOLES),
        *_findings(report, verbose),
        *_meanings(report, verbose),
        "## Statuses",
        "Only a full link lifts a claim's status. Overall is the weakest status among the claim"
        " and all that it rests on.",
        table(("Status", "Meaning"), [(s, s.meaning) for s in statuses_shown(report.claims)]),
        *map(sentence, report.summary if verbose else scope(report)),
        f"Next, to {purpose}: {code(command)}",
    ]
    return "\n\n".join(blocks) + "\n"


def _bullets(items: Iterable[str]) -> str:
    return "\n".join(f"- {item}" for item in items)


def _claims(report: Report, verbose: bool) -> Iterator[str]:
    for loose, claims in groupby(report.claims, key=lambda claim: claim.loose):
        yield "## Claims outside any environment" if loose else "## Claims"
        rows = [_row(claim, report, verbose) for claim in claims]
        yield table(("Claim", "Status", "Overall", "Evidence"), rows)


def _row(claim: Claim, report: Report, verbose: bool) -> list[str]:
    label = f"**{code(claim.label)}**" if claim.label in report.main else code(claim.label)
    name = f"{label} ({escape_text(printed_name(claim))})"
    if not verbose:
        return [name, claim.status, claim.overall, _in_brief(claim)]
    description = escape_text(claim.summary or plain_title(claim, report))
    evidence = [*_notes(claim), *(line for link in links(claim) for line in _link(link))]
    about = "<br>".join(filter(None, (name, description)))
    return [about, claim.status, claim.overall, "<br>".join(evidence)]


def _in_brief(claim: Claim) -> str:
    parts = [f"**{remark}**" for remark in remarks(claim)]
    if item := leading_evidence(claim):
        others = like_it(claim, item)
        parts.append(qualifiers(item) + code(item.ref) + f" and {others} more" * bool(others))
    return "; ".join(parts)


def _notes(claim: Claim) -> Iterator[str]:
    if claim.objection:
        yield f"**Objection:** {sentence(claim.objection.note)}"
    if claim.bypasses:
        yield escape_text(bypass_note(claim))
    if claim.not_needed:
        yield "Not needed for the main theorem."
    if claim.lean_uses:
        yield f"Its Lean proof uses {', '.join(map(code, claim.lean_uses))}."


def _link(link: Sequence[Evidence]) -> Iterator[str]:
    for (status, detail), alike in groupby(link, key=lambda item: (item.status, item.detail)):
        refs = ", ".join(code(item.ref) for item in alike)
        line = f"**{status}** {link[0].type} ({reach(link[0])}): {refs}"
        yield f"{line}: {sentence(detail)}" if detail else line
    if link[0].note:
        yield f"*Note:* {sentence(link[0].note)}"
    if origin := read_from(link[0]):
        yield f"({escape_text(origin)})"


def _holes(report: Report, most: int | None) -> Iterator[str]:
    if shown := report.holes[:most]:
        rest = len(report.holes) - len(shown)
        yield "## Holes, by the claims that each blocks"
        lines = [f"{code(hole.name)} {escape_text(hole_note(hole))}" for hole in shown]
        yield _bullets(lines + [f"and {rest:,} more"] * bool(rest))


def _findings(report: Report, verbose: bool) -> Iterator[str]:
    if not report.findings:
        return
    yield f"## Findings: {tally(report.findings)}"
    if verbose:
        yield _bullets(_finding(Cause(finding)) for finding in report.findings)
        return
    shown, left_out = select(report.findings, _MOST_CAUSES, _MOST_FINDINGS, lambda cause: 1)
    yield _bullets(map(_finding, shown))
    if left_out:
        yield f"`--verbose` shows {escape_text(left_out_counts(left_out))}."


def _finding(cause: Cause) -> str:
    finding = cause.first
    place = f" at {code(finding.place)}" if finding.file else ""
    lines = [f"**{finding.level}** {code(finding.rule)}{place}: {sentence(finding.message)}"]
    lines += [escape_text(cause.repeats)] if cause.repeats else []
    lines += [f"*Remedy:* {sentence(finding.remedy)}"] if finding.remedy else []
    return "<br>".join(lines)


def _meanings(report: Report, verbose: bool) -> Iterator[str]:
    """Of the main theorems, or with `verbose` of every claim. Each source stands once."""
    claims = report.claims if verbose else [report.by_label[label] for label in report.main]
    read = [(claim, item) for claim in claims for item in claim.evidence if item.meaning]
    if read:
        yield "## What the Lean states"
    for claim, item in read:
        yield from _meaning(claim, item, verbose)
    if reading := reading_list(item for _, item in read):
        size = f"{counted(len(reading), 'definition')}, {counted(total_lines(reading), 'line')}"
        shown = reading if verbose else reading[:_MOST_DEFINITIONS]
        yield f"<details><summary>To read: {size}</summary>"
        for definition in shown:
            place = describe_place(definition.file, definition.line)
            yield f"{code(definition.name)}, {code(place) if place else 'made by a metaprogram'}"
            yield code_block(definition.source or definition.elaborated)
        if rest := len(reading) - len(shown):
            yield f"`--verbose` shows the other {rest:,}."
        yield "</details>"


def _meaning(claim: Claim, item: Evidence, verbose: bool) -> Iterator[str]:
    if item.meaning is None:
        return
    yield f"{code(item.ref)}, a {reach(item)} link of {code(claim.label)}, as Lean elaborated it:"
    yield code_block(item.meaning.statement)
    for condition in item.meaning.conditions:
        yield f"It is conditional on {code(condition)}, which nothing proves."
    if verbose and item.meaning.reading:
        yield f"It uses {', '.join(code(each.name) for each in item.meaning.reading)}."
