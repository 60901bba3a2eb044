"""What the Lean proofs really use, beside what the paper says they use."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence

from audit.claims.graph import reachable
from audit.claims.model import Claim
from audit.claims.status import Status
from audit.meaning.tool import Subject
from audit.support.findings import Finding
from audit.support.wording import listed

_MOST_NAMES = 5


def lean_uses(
    linked: Mapping[str, Sequence[Subject]], uses: Mapping[Subject, Sequence[Subject]]
) -> dict[str, tuple[str, ...]]:
    """For each claim all of whose proofs were walked: the nearest claims, in the paper's order."""
    position = {label: index for index, label in enumerate(linked)}
    labels = defaultdict(list)
    for label, subjects in linked.items():
        for subject in subjects:
            labels[subject].append(label)

    def nearest(subjects: Sequence[Subject]) -> tuple[str, ...]:
        used = {used for subject in subjects for used in uses[subject]}.difference(subjects)
        found = {label for subject in used for label in labels[subject]}
        return tuple(sorted(found, key=position.__getitem__))

    return {
        label: nearest(subjects)
        for label, subjects in linked.items()
        if subjects and all(subject in uses for subject in subjects)
    }


def use_notes(
    claims: Sequence[Claim], linked: Mapping[str, Sequence[Subject]], followed: Collection[str]
) -> Iterator[Finding]:
    """A use counts through other claims, too: few papers repeat what a lemma already uses.

    `followed` are the claims whose Lean is all there, and is the project's own.
    """
    written = {claim.label: claim.uses for claim in claims}
    if not any(written.values()):
        return
    formal = {claim.label: claim.lean_uses or () for claim in claims}
    for claim in (claim for claim in claims if claim.lean_uses is not None):
        label, place = claim.label, (claim.file, claim.line)
        named = reachable(written, [label])
        if missing := [used for used in formal[label] if used not in named]:
            message = f"the Lean of `{label}` uses {_quoted(missing)}, which the paper leaves out"
            yield Finding("missing-use", "note", message, *place)
        # An unfinished proof may yet need anything.
        if claim.status is not Status.KERNEL or label not in followed:
            continue
        needed = {subject for used in reachable(formal, [label]) for subject in linked[used]}
        if spare := [u for u in claim.uses if u in followed and needed.isdisjoint(linked[u])]:
            message = f"the paper says that `{label}` uses {_quoted(spare)}; its Lean does not"
            yield Finding("unneeded-use", "note", message, *place)


def _quoted(labels: Sequence[str]) -> str:
    return listed([f"`{label}`" for label in labels], _MOST_NAMES)
