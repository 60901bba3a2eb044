"""From evidence to statuses."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace

from audit.claims.graph import Graph, reachable, weakest_links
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
    """The claims, each with the weakest status along everything that it rests on."""
    graph = weighed_uses(claims)
    weakest_by_label = weakest_links(graph, {claim.label: claim.status for claim in claims})

    def graded(claim: Claim) -> Claim:
        overall, step = weakest_by_label[claim.label]
        weighed = set(graph[claim.label])
        left = (used for used in claim.uses if used not in weighed)
        bypasses = tuple(used for used in left if weakest_by_label[used][0] is not Status.KERNEL)
        return replace(claim, overall=overall, rests_on=step, bypasses=bypasses)

    return tuple(map(graded, claims))


def weighed_uses(claims: Sequence[Claim]) -> Graph:
    """What each claim rests on.

    A proof that the kernel accepted owes nothing to the written one. Its statement means only
    what its definitions mean, so they still count.
    """
    definitions = {claim.label for claim in claims if claim.is_definition}

    def weighed(claim: Claim) -> Sequence[str]:
        if claim.status is not Status.KERNEL:
            return claim.uses
        return [used for used in claim.uses if used in definitions and used not in claim.proof_uses]

    return {claim.label: weighed(claim) for claim in claims}


def with_needs(claims: Sequence[Claim], main: Collection[str]) -> tuple[Claim, ...]:
    """Marks the unchecked claims that the main theorems do without.

    Only the kernel can show this: a written proof may lean on a claim without naming it.
    """
    if not main or any(c.status is not Status.KERNEL for c in claims if c.label in main):
        return tuple(claims)
    weighed = reachable(weighed_uses(claims), main)
    formal = reachable({claim.label: claim.lean_uses or () for claim in claims}, main)

    def is_spared(claim: Claim) -> bool:
        is_used = claim.label in weighed or claim.label in formal
        return not (is_used or claim.is_definition or claim.status is Status.KERNEL)

    return tuple(replace(claim, not_needed=is_spared(claim)) for claim in claims)
