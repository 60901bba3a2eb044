"""What a reader finds: links that the project states, and guesses, which lift nothing."""

from collections.abc import Sequence
from typing import NamedTuple

from audit.manifest.entries import LeanSource


class Naming(NamedTuple):
    """Lean names as the project writes them, perhaps without their namespace."""

    spellings: tuple[str, ...]
    hints: tuple[str, ...] = ()
    """Files, modules or namespaces given beside them, which tell namesakes apart."""


def joined(namings: Sequence[Naming]) -> Naming:
    spellings = tuple(word for naming in namings for word in naming.spellings)
    return Naming(spellings, tuple(hint for naming in namings for hint in naming.hints))


class Place(NamedTuple):
    reader: str
    """What stands there, in a word or two: `table`, `docstring`, a macro's name."""
    file: str
    line: int


class Stated(NamedTuple):
    """The project says that these names are this claim."""

    label: str
    naming: Naming
    place: Place
    part: str = ""
    """Such as `ii`, if they are only one item of the claim."""
    reservation: str = ""
    """Why the names do not cover the claim, if the project says or shows so."""


class Guess(NamedTuple):
    label: str
    naming: Naming
    place: Place
    reason: str


class Suggestion(NamedTuple):
    """A declaration that a claim may be."""

    name: str
    reason: str
    place: Place | None = None
    source: LeanSource = "project"


Found = Stated | Guess


def stated_unless(doubt: str | None, stated: Stated) -> Found:
    return Guess(stated.label, stated.naming, stated.place, doubt) if doubt else stated
