"""From evidence to statuses."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from audit.claims.graph import weakest_links
from audit.claims.model import Claim, Evidence
from audit.claims.status import Status, strongest, weakest


def claim_status(unaided: Status, evidence: Sequence[Evidence]) -> Status:
    """A claim's own status. `unaided` is what it has without a full link.

    A link is as weak as its weakest entry, and full links are alternatives. They replace
    `unaided` even when weaker, so that a written proof cannot hide a `sorry` in the formal one.
    """
    if unaided is Status.FAILED or any(item.status is Status.FAILED for item in evidence):
        return Status.FAILED
    links: dict[int, list[Status]] = defaultdict(list)
    for item in evidence:
        if item.covers == "full":
            links[item.link].extend([item.status, unaided] if item.stale else [item.status])
    return strongest(map(weakest, links.values())) if links else unaided


def with_overall(claims: Sequence[Claim]) -> tuple[Claim, ...]:
    """The claims, each with the weakest status along everything that it uses."""
    weakest_by_label = weakest_links(
        {claim.label: claim.uses for claim in claims},
        {claim.label: claim.status for claim in claims},
    )
    return tuple(
        replace(claim, overall=overall, rests_on=step)
        for claim in claims
        for overall, step in [weakest_by_label[claim.label]]
    )
