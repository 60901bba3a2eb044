"""The report's full account: what was read, what is machine-checked, what is taken on trust."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from audit.claims.main_theorem import guess_main as guess_main
from audit.claims.model import Claim, Report
from audit.claims.numbers import State
from audit.claims.status import Status
from audit.claims.verdict import beneath, formal_route, nothing_linked, status_counts, what_to_read
from audit.support.wording import counted, listed

_MOST_NAMES = 30
_NUMBERS: dict[State, str] = {
    "accounted": "accounted for",
    "explained": "only explained in the manifest",
    "unaccounted": "unaccounted for",
    "wrong": "wrong",
}


def summarise(report: Report, main_is_guess: bool, axioms: Sequence[str]) -> tuple[str, ...]:
    return full_account(replace(report, main_is_guess=main_is_guess, allowed_axioms=(*axioms,)))


def full_account(report: Report) -> tuple[str, ...]:
    axioms = listed(report.allowed_axioms, _MOST_NAMES)
    return (
        *scope(report),
        *([f"The policy allows these axioms, on trust: {axioms}."] if axioms else []),
        _describe_counts(report.claims),
        *nothing_linked(report),
        *(
            paragraph
            for label in report.main
            for paragraph in _describe_trust(report, report.by_label[label])
        ),
    )


def scope(report: Report) -> tuple[str, ...]:
    """How far this run looked."""
    return (
        " ".join([*_describe_paper(report), *_describe_links(report), *_describe_lean(report)]),
        *report.kernel_notes,
        *_describe_needs(report.claims),
        *_describe_numbers(report),
    )


def _describe_paper(report: Report) -> Iterator[str]:
    if report.paper:
        yield f"The paper was read: {report.paper.file}."
        if report.paper.unread:
            yield f"Not read: {listed(report.paper.unread, 3)}."
    else:
        yield "The paper was not read: the rows come from the manifest and the Lean source alone."
        yield "Give --paper to compare them with it."


def _describe_links(report: Report) -> Iterator[str]:
    links = {
        (claim.label, item.link): item.origin.reader
        for claim in report.claims
        for item in claim.evidence
        if item.origin and item.type != "citation"
    }
    if readers := [f"{reader} ({count})" for reader, count in Counter(links.values()).items()]:
        yield f"Links were read from: {listed(readers, 6)}."


def _describe_lean(report: Report) -> Iterator[str]:
    if report.kernel:
        yield f"Lean was run: {report.kernel}."
    elif any(item.status is Status.SCANNED for c in report.claims for item in c.evidence):
        yield "No Lean was compiled; --kernel does that."


def _describe_needs(claims: Sequence[Claim]) -> Iterator[str]:
    if spared := sum(claim.not_needed for claim in claims):
        yield f"Marked as not needed for the main theorem: {counted(spared, 'claim')}."


def _describe_counts(claims: Sequence[Claim]) -> str:
    groups = {
        "claims": [claim for claim in claims if not claim.loose and not claim.is_definition],
        "loose claims": [claim for claim in claims if claim.loose],
    }
    sentences = [_count(name, group) for name, group in groups.items() if group]
    if definitions := [claim for claim in claims if claim.is_definition and not claim.loose]:
        sentences.append(f"Definitions: {status_counts(definitions)}.")
    return " ".join(sentences)


def _count(name: str, claims: Sequence[Claim]) -> str:
    own = sum(claim.status.machine_checked for claim in claims)
    whole = sum(claim.overall.machine_checked for claim in claims)
    throughout = f", {whole} of them with all that they use" if own != whole else ""
    return f"Machine-checked: {own} of {len(claims)} {name}{throughout} ({status_counts(claims)})."


def _describe_numbers(report: Report) -> list[str]:
    if report.numbers is None or not report.numbers.entries:
        return []
    counts = Counter(entry.state for entry in report.numbers.entries)
    parts = (f"{counts[state]:,} {words}" for state, words in _NUMBERS.items() if counts[state])
    return [f"Long numbers in the paper: {', '.join(parts)}."]


def _describe_trust(report: Report, main: Claim) -> Iterator[str]:
    guess = " (a guess; set `main`)" if report.main_is_guess else ""
    name = f"The main theorem{guess}, {main.label},"
    trusted = [claim for claim in beneath(report, [main.label]) if not claim.status.machine_checked]
    if trusted:
        yield f"{name} is not machine-checked (overall: {main.overall}). Taken on trust:"
        yield from _list_trusted(trusted)
    else:
        yield (
            f"{name} is machine-checked with all that it rests on (overall: {main.overall})."
            " Still taken on trust: that the evidence states what the paper states."
        )
    yield from formal_route(report, [main])
    yield from what_to_read([main])


def _list_trusted(trusted: Sequence[Claim]) -> Iterator[str]:
    for status in reversed(Status):
        if labels := [claim.label for claim in trusted if claim.status is status]:
            yield f"{len(labels)} {status} ({status.meaning}): {listed(labels, _MOST_NAMES)}."
    # A formal proof does not lean on what the written one cites.
    written = [claim for claim in trusted if claim.status.weakness >= Status.CITED.weakness]
    if works := {e.ref for claim in written for e in claim.evidence if e.type == "citation"}:
        yield f"The literature that these cite: {listed(sorted(works), _MOST_NAMES)}."
