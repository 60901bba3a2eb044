"""The statuses, strongest first."""

from collections.abc import Iterable
from enum import StrEnum


class Status(StrEnum):
    KERNEL = "kernel"
    EXACT = "exact"
    TESTED = "tested"
    SCANNED = "scanned"
    CITED = "cited"
    PROSE = "prose"
    UNRESOLVED = "unresolved"
    OPEN = "open"
    TAINTED = "tainted"
    FAILED = "failed"

    @property
    def weakness(self) -> int:
        """0 for the strongest. Compare by this: `<` on statuses is alphabetical."""
        return _WEAKNESS[self]

    @property
    def machine_checked(self) -> bool:
        """A scan reads source and checks no proof, so `scanned` does not count."""
        return self.weakness <= Status.TESTED.weakness

    @property
    def meaning(self) -> str:
        return _MEANINGS[self]


_WEAKNESS = {status: rank for rank, status in enumerate(Status)}
_MEANINGS = {
    Status.KERNEL: "accepted by Lean's kernel, within the allowed axioms",
    Status.EXACT: "passed a check in exact arithmetic",
    Status.TESTED: "passed the project's own test",
    Status.SCANNED: "Lean source with nothing forbidden in or under it; not compiled",
    Status.CITED: "rests on the literature",
    Status.PROSE: "rests on the paper's written argument",
    Status.UNRESOLVED: "the evidence is not at hand, or was not run",
    Status.OPEN: "no proof and no evidence",
    Status.TAINTED: "rests on sorry, a custom axiom or native evaluation",
    Status.FAILED: "a check failed, Lean rejected it, or the name does not exist",
}


def weakest(statuses: Iterable[Status]) -> Status:
    return max(statuses, key=_WEAKNESS.__getitem__)


def strongest(statuses: Iterable[Status]) -> Status:
    return min(statuses, key=_WEAKNESS.__getitem__)
