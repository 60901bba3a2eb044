"""The report's closing words: what is machine-checked, and what is still taken on trust."""

from collections import Counter
from collections.abc import Iterable, Sequence

from audit.claims.graph import reachable
from audit.claims.model import Claim, Report
from audit.claims.status import Status

_MOST_NAMES = 30


def guess_main(claims: Sequence[Claim]) -> tuple[str, ...]:
    """Of the claims that no other uses, the one that rests on most; a theorem if there is one."""
    graph = {claim.label: claim.uses for claim in claims}
    theorems = [claim.label for claim in claims if claim.kind.startswith("theorem")]
    pool = theorems or [claim.label for claim in claims if not claim.is_definition]
    below = reachable(graph, (used for label in pool for used in graph[label]))
    # Only the last few are weighed, so that the time stays linear.
    tops = [label for label in pool if label not in below][-200:] or pool[-1:]
    return (max(tops, key=lambda label: len(reachable(graph, [label]))),) if tops else ()


def summarise(report: Report, main_is_guess: bool, axioms: Sequence[str]) -> tuple[str, ...]:
    return (
        _describe_reading(report),
        *([f"The policy allows these axioms, on trust: {_listed(axioms)}."] if axioms else []),
        _describe_counts(report.claims),
        *_describe_numbers(report),
        *(
            paragraph
            for label in report.main
            for paragraph in _describe_trust(report, report.by_label[label], main_is_guess)
        ),
    )


def _describe_reading(report: Report) -> str:
    paper = (
        "The paper was read."
        if report.paper
        else "The paper was not read: the rows come from the manifest and the Lean source alone."
        " Give --paper to compare them with it."
    )
    if report.kernel:
        return f"{paper} Lean was run: {report.kernel}."
    scanned = any(item.status is Status.SCANNED for c in report.claims for item in c.evidence)
    return f"{paper} No Lean was compiled; --kernel does that." if scanned else paper


def _describe_counts(claims: Sequence[Claim]) -> str:
    groups = {
        "claims": [claim for claim in claims if not claim.loose and not claim.is_definition],
        "loose claims": [claim for claim in claims if claim.loose],
    }
    sentences = [_count(name, group) for name, group in groups.items() if group]
    if definitions := [claim for claim in claims if claim.is_definition and not claim.loose]:
        sentences.append(f"Definitions: {_tally(definitions)}.")
    return " ".join(sentences)


def _count(name: str, claims: Sequence[Claim]) -> str:
    own = sum(claim.status.machine_checked for claim in claims)
    whole = sum(claim.overall.machine_checked for claim in claims)
    throughout = f", {whole} of them with all that they use" if own != whole else ""
    return f"Machine-checked: {own} of {len(claims)} {name}{throughout} ({_tally(claims)})."


def _tally(claims: Iterable[Claim]) -> str:
    counts = Counter(claim.status for claim in claims)
    return ", ".join(f"{counts[status]} {status}" for status in Status if counts[status])


def _describe_numbers(report: Report) -> list[str]:
    if report.numbers is None or not report.numbers.entries:
        return []
    counts = Counter(entry.state for entry in report.numbers.entries)
    return [
        f"Long numbers in the paper: {counts['accounted']} accounted for, {counts['explained']}"
        f" only explained in the manifest, {counts['unaccounted']} unaccounted for,"
        f" {counts['wrong']} wrong."
    ]


def _describe_trust(report: Report, main: Claim, is_guess: bool) -> list[str]:
    name = f"The main theorem{' (a guess; set `main`)' if is_guess else ''}, {main.label},"
    graph = {claim.label: claim.uses for claim in report.claims}
    beneath = [report.by_label[label] for label in reachable(graph, [main.label])]
    trusted = [claim for claim in beneath if not claim.status.machine_checked]
    if not trusted:
        return [
            f"{name} is machine-checked with all that it uses (overall: {main.overall})."
            " Still taken on trust: that the evidence states what the paper states."
        ]
    paragraphs = [f"{name} is not machine-checked (overall: {main.overall}). Taken on trust:"]
    for status in reversed(Status):
        if labels := [claim.label for claim in trusted if claim.status is status]:
            paragraphs.append(f"{len(labels)} {status} ({status.meaning}): {_listed(labels)}.")
    # A formal proof does not lean on what the written one cites.
    written = [claim for claim in trusted if claim.status.weakness >= Status.CITED.weakness]
    if works := sorted(
        {e.ref for claim in written for e in claim.evidence if e.type == "citation"}
    ):
        paragraphs.append(f"The literature that these cite: {_listed(works)}.")
    return paragraphs


def _listed(names: Sequence[str]) -> str:
    rest = len(names) - _MOST_NAMES
    return ", ".join(names[:_MOST_NAMES]) + (f" and {rest} more" if rest > 0 else "")
