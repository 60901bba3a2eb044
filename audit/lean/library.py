"""What every command asks of a body of Lean. The scan and the kernel each answer it."""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum, auto
from typing import TYPE_CHECKING, NamedTuple, Protocol

if TYPE_CHECKING:
    from audit.lean.scan.library import ScanLibrary
    from audit.lean.scan.syntax.declaration import Declaration
    from audit.support.findings import Finding


class Standing(Enum):
    ACCEPTED = auto()
    """The kernel accepts it, and it rests on no forbidden axiom."""
    CLEAN = auto()
    """No hole was seen under it, and the kernel has not checked it."""
    TAINTED = auto()
    UNKNOWN = auto()
    REFUTED = auto()
    """Lean rejects it, or it does not exist."""


class Step(NamedTuple):
    """One declaration on the way down to a `sorry`, an axiom or native evaluation."""

    name: str
    file: str
    line: int


class Fact(NamedTuple):
    """What is known of one name."""

    name: str
    standing: Standing
    detail: str = ""
    chain: Sequence[Step] = ()
    declaration: Declaration | None = None
    """Its source, if the scan can point to it."""
    file: str | None = None
    """None if it was not found."""
    package: str | None = None
    """The dependency that it comes from."""


class Entry(NamedTuple):
    """One of the project's declarations, as an inventory lists it."""

    name: str
    kind: str
    file: str
    line: int | None
    column: int | None
    private: bool
    taints: Sequence[str]
    doubt: str | None
    """Why it may rest on a hole all the same."""
    declaration: Declaration | None
    axioms: Sequence[str] | None = None
    """All that it rests on beyond the standard three, if Lean has told."""


class Library(Protocol):
    @property
    def scanned(self) -> ScanLibrary:
        """The source text, which both providers have."""

    @property
    def findings(self) -> Sequence[Finding]:
        """What kept the provider from an answer."""

    def find(self, name: str) -> Fact:
        """Whether the name exists, where, and what it rests on through which chain."""

    def entries(self) -> Sequence[Entry]:
        """In the order of the sources."""
