"""What the written formats say of a claim, as plain text that each then escapes."""

from collections.abc import Sequence
from itertools import groupby

from audit.claims.model import Claim, Evidence, Report
from audit.claims.status import Status
from audit.render.tex.plain import plain_text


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


def statuses_shown(claims: Sequence[Claim]) -> list[Status]:
    """Those that a key must explain, strongest first."""
    shown = {claim.status for claim in claims}
    shown.update(item.status for claim in claims for item in claim.evidence)
    return [status for status in Status if status in shown]
