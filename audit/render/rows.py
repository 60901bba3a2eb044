"""What the written formats say of a claim, as plain text that each then escapes."""

from collections.abc import Sequence
from itertools import groupby

from audit.claims.model import Claim, Evidence, Hole, Report
from audit.claims.status import Status
from audit.render.tex.plain import plain_text
from audit.support.findings import describe_place
from audit.support.wording import counted, listed

_MOST_LABELS = 8


def printed_name(claim: Claim) -> str:
    """Such as `Lemma 3.2`."""
    return f"{claim.kind.capitalize()} {claim.number or ''}".strip()


def plain_title(claim: Claim, report: Report) -> str:
    return plain_text(claim.title or "", report.paper)


def links(claim: Claim) -> list[list[Evidence]]:
    """The entries of each link. All of one link are needed; full links are alternatives."""
    return [list(items) for _, items in groupby(claim.evidence, key=lambda item: item.link)]


def reach(item: Evidence) -> str:
    """Such as `partial, stale`."""
    return f"{item.covers}, stale" if item.stale else item.covers


def read_from(item: Evidence) -> str:
    """Where the entry's link was read. Empty for a citation, which nobody would look for."""
    if item.origin is None or item.type == "citation":
        return ""
    return f"read from {item.origin.reader}, {item.origin.file}:{item.origin.line}"


def leading_evidence(claim: Claim) -> Evidence | None:
    """The entry that explains the claim's status, or else the one that comes closest."""

    def rank(item: Evidence) -> tuple[bool, bool, bool, int]:
        decides = item.status is claim.status and (item.covers == "full" or is_failed)
        return not decides, item.type == "citation", item.covers != "full", item.status.weakness

    is_failed = claim.status is Status.FAILED
    return min(claim.evidence, key=rank, default=None)


def like_it(claim: Claim, item: Evidence) -> int:
    """How many more entries a line that names only this one stands for."""
    is_cited = item.type == "citation"
    return sum((other.type == "citation") == is_cited for other in claim.evidence) - 1


def qualifiers(item: Evidence) -> str:
    """What must stand before the entry's name when it is shown without its detail."""
    if item.type == "citation":
        return "cites "
    words = [item.covers] * (item.covers != "full") + ["stale"] * item.stale
    if words and item.status.weakness > Status.SCANNED.weakness:
        words.append(item.status)
    return f"{', '.join(words)}: " if words else ""


def remarks(claim: Claim) -> list[str]:
    """What a reader must know beside the status, in a word or two."""
    return [
        *["objection"] * bool(claim.objection),
        *claim.misleading,
        *["not needed"] * claim.not_needed,
    ]


def bypass_note(claim: Claim) -> str:
    labels = listed(claim.bypasses, _MOST_LABELS)
    return f"Its formal proof takes another way, or proves these steps itself: {labels}."


def hole_note(hole: Hole) -> str:
    """What follows the hole's name, such as `blocks 2 claims (sorry, A.lean:3): a, b`."""
    about = filter(None, (hole.kind * (hole.kind != "taint"), describe_place(hole.file, hole.line)))
    return f"blocks {blocked(hole)} ({', '.join(about) or 'no source'}): {listed(hole.blocks, 3)}"


def blocked(hole: Hole) -> str:
    return "at least " * (hole.kind == "taint") + counted(len(hole.blocks), "claim")


def statuses_shown(claims: Sequence[Claim]) -> list[Status]:
    """Those that a key must explain, strongest first."""
    shown = {claim.status for claim in claims}
    shown.update(item.status for claim in claims for item in claim.evidence)
    return [status for status in Status if status in shown]
