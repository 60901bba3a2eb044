"""The answer in a few sentences: the main theorem, what it rests on, and the counts."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

from audit.claims.grading import weighed_uses
from audit.claims.graph import reachable
from audit.claims.model import Claim, Definition, Evidence, Report, total_lines
from audit.claims.status import Status, weakest
from audit.support.wording import counted, listed, tally

_MOST_NAMES = 3
_STANDING = {
    Status.SCANNED: "formalised, not yet compiled",
    Status.OPEN: "no proof was found, and no evidence is linked",
}
_PARTLY = "partial, conditional or stale Lean only"
_UNFORMALISED = "not formalised, or not linked"


def verdict(report: Report) -> tuple[str, ...]:
    """Short paragraphs. Names and commands stand in backticks."""
    main = [report.by_label[label] for label in report.main]
    paragraphs = (
        _name_main(report, main) if main else "",
        " ".join(_grounds(report, main)) if main else "",
        " ".join([*_misgivings(main), *what_to_read(main)]),
        " ".join([_count_claims(report), *nothing_linked(report)]),
        _outcome(report),
    )
    return tuple(filter(None, paragraphs))


def beneath(report: Report, labels: Iterable[str]) -> list[Claim]:
    """These claims and all that they rest on, nearest first."""
    return [report.by_label[label] for label in reachable(weighed_uses(report.claims), labels)]


def status_counts(claims: Iterable[Claim]) -> str:
    """Such as `2 kernel, 3 prose`."""
    counts = Counter(claim.status for claim in claims)
    return ", ".join(f"{counts[status]} {status}" for status in Status if counts[status])


def _breakdown(claims: Sequence[Claim]) -> str:
    """It follows their count, which it need not repeat."""
    if any(claim.status is not claims[0].status for claim in claims):
        return status_counts(claims)
    return f"all {claims[0].status}" if claims[1:] else claims[0].status


def formal_route(report: Report, main: Sequence[Claim]) -> Iterator[str]:
    """Says so if a formal proof spares these theorems some of what the paper uses."""
    labels = [claim.label for claim in main]
    written = reachable({claim.label: claim.uses for claim in report.claims}, labels)
    left = written.keys() - {claim.label for claim in beneath(report, labels)}
    if spared := sum(report.by_label[label].status is not Status.KERNEL for label in left):
        yield (
            "The formal proof takes another way, or proves the steps itself: it does without"
            f" {counted(spared, 'unchecked claim')} of the written route."
        )


def nothing_linked(report: Report) -> list[str]:
    """Otherwise a paper whose links were not found would read as one without Lean."""
    found = (finding for finding in report.findings if finding.rule == "nothing-linked")
    return [f"{finding.message.rstrip('.')}; `audit init` drafts the links." for finding in found]


def what_to_read(main: Sequence[Claim]) -> Iterator[str]:
    """The conditions of these theorems' Lean, and its reading list."""
    lean = [item for claim in main for item in claim.evidence if item.type == "lean"]
    conditions = (name for item in lean if item.meaning for name in item.meaning.conditions)
    if names := list(dict.fromkeys(conditions)):
        yield f"Its Lean is conditional on {_quoted(names)}, which nothing proves."
    proofs = [item for item in lean if item.covers != "partial"]
    # Half a list would make the reading look shorter than it is.
    if not proofs or not all(item.meaning for item in proofs):
        return
    is_proved = all(claim.status is Status.KERNEL for claim in main)
    opening = "To believe this" if is_proved else "To see what the Lean states"
    if not (reading := reading_list(proofs)):
        yield f"{opening}, read the Lean statement: it uses none of the project's definitions."
        return
    files = list(dict.fromkeys(definition.file or definition.name for definition in reading))
    these = "this" if len(reading) == 1 else "these"
    size = f"{counted(len(reading), 'definition')}, {counted(total_lines(reading), 'line')}"
    yield f"{opening}, read {these} {size} (in {listed(files, _MOST_NAMES)}), and the statement."


def reading_list(evidence: Iterable[Evidence]) -> list[Definition]:
    """The union of the entries' lists, dependencies first."""
    lists = (item.meaning.reading for item in evidence if item.meaning)
    return list(dict.fromkeys(definition for reading in lists for definition in reading))


def _name_main(report: Report, main: Sequence[Claim]) -> str:
    guess = " (a guess)" if report.main_is_guess else ""
    statuses = [status for status in Status if any(claim.status is status for claim in main)]
    if len(statuses) > 1:
        groups = (
            f"{_quoted([claim.label for claim in main if claim.status is status], 1)}: {status}"
            for status in statuses
        )
        return f"The {len(main)} main theorems{guess} differ. {'; '.join(groups)}."
    names, status = _quoted([claim.label for claim in main]), statuses[0]
    if len(main) == 1 and main[0].number and re.fullmatch(r"[a-z]+-\d+", main[0].label):
        names += f" ({main[0].kind.capitalize()} {main[0].number})"  # The label is only ours.
    subject = f"theorem{guess}, {names}, is" if len(main) == 1 else f"theorems{guess}, {names}, are"
    return f"The main {subject} {status}: {_standing(status, report)}."


def _standing(status: Status, report: Report) -> str:
    if status is Status.SCANNED and report.kernel:
        return "formalised, without the kernel's verdict"
    return _STANDING.get(status, status.meaning)


def _grounds(report: Report, main: Sequence[Claim]) -> Iterator[str]:
    it, rests = ("it", "rests") if len(main) == 1 else ("they", "rest")
    overall = weakest(claim.overall for claim in main)
    others = beneath(report, report.main)[len(main) :]
    if trusted := [claim for claim in others if not claim.status.machine_checked]:
        yield (
            f"Overall: {overall}. {it.capitalize()} {rests} on {_claims_and_definitions(trusted)}"
            f" that no machine checked ({_breakdown(trusted)})."
        )
    elif others or overall.machine_checked:
        yield f"Overall: {overall}. No unchecked claim lies beneath."
    elif any(claim.status is not overall for claim in main):
        yield f"Overall: {overall}."
    yield from _weakest_link(report, next(claim for claim in main if claim.overall is overall))
    yield from formal_route(report, main)
    if report.allowed_axioms:
        yield f"The policy allows {_quoted(report.allowed_axioms)}, on trust."
    is_formalised = all(claim.status is Status.SCANNED for claim in main)
    if is_formalised and not report.kernel and overall is not Status.SCANNED:
        yield "A proof that `--kernel` accepts needs none of the paper's lemmas."


def _claims_and_definitions(rows: Sequence[Claim]) -> str:
    """The counts that follow leave definitions out, so these must not pass for claims."""
    kinds = Counter("definition" if row.is_definition else "claim" for row in rows)
    return " and ".join(counted(kinds[kind], kind) for kind in sorted(kinds))


def _misgivings(main: Sequence[Claim]) -> Iterator[str]:
    """The kernel accepts a vacuous statement like any other, so a status must not stand alone."""
    if rules := sorted({rule for claim in main for rule in claim.misleading}):
        yield f"Its Lean statement may mislead: see the warnings ({', '.join(rules)})."


def _weakest_link(report: Report, main: Claim) -> Iterator[str]:
    """Named only when something is missing or wrong there."""
    if main.overall.weakness <= Status.PROSE.weakness:
        return
    last = report.chain(main)[-1]
    if last is not main:
        yield f"The weakest is `{last.label}`."
    chains = (item.chain for item in last.evidence if item.status is Status.TAINTED)
    if last.status is Status.TAINTED and (chain := next(filter(None, chains), None)):
        yield f"The taint comes from `{chain[-1].name}` ({chain[-1].file}:{chain[-1].line})."


def _count_claims(report: Report) -> str:
    stated = [claim for claim in report.claims if not claim.loose and not claim.is_definition]
    claims = stated or [claim for claim in report.claims if claim.loose]
    if not claims:
        return f"No claim, and {counted(len(report.claims), 'definition')}."
    groups: dict[str, list[Claim]] = defaultdict(list)
    for claim in sorted(claims, key=lambda claim: claim.status.weakness):
        if not claim.status.machine_checked:
            groups[_progress(claim, report)].append(claim)
    checked = [claim for claim in claims if claim.status.machine_checked]
    parts = [f"Machine-checked: {len(checked)} of {counted(len(claims), 'claim')}"]
    parts[0] += f" ({_breakdown(checked)})" if checked else ""
    for name in sorted(groups, key=lambda name: (name == _UNFORMALISED, name == _PARTLY)):
        parts.append(f"{name[0].upper()}{name[1:]}: {len(groups[name]):,}")
    return ". ".join(parts) + "."


def _progress(claim: Claim, report: Report) -> str:
    if claim.status in (Status.UNRESOLVED, Status.TAINTED, Status.FAILED):
        return claim.status
    if claim.status is Status.SCANNED:
        return _standing(claim.status, report)
    has_lean = any(item.type == "lean" for item in claim.evidence)
    return _PARTLY if has_lean else _UNFORMALISED


def _outcome(report: Report) -> str:
    found = tally(report.findings)
    sentence = f"{found.capitalize()}." if report.passed else f"The audit fails: {_faults(report)}."
    if objected := [claim.label for claim in report.claims if claim.objection]:
        return f"{sentence} There is an objection to {_quoted(objected)}."
    return sentence


def _faults(report: Report) -> str:
    failed = sum(claim.status is Status.FAILED for claim in report.claims)
    return f"{counted(failed, 'failed claim')}, " * bool(failed) + tally(report.findings)


def _quoted(names: Sequence[str], most: int = _MOST_NAMES) -> str:
    quoted = [f"`{name}`" for name in names]
    if 1 < len(names) <= most:
        return f"{', '.join(quoted[:-1])} and {quoted[-1]}"
    return listed(quoted, most)
