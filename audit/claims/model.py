"""The graded report: all that a renderer needs, and nothing that it must work out."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Literal, NamedTuple

from audit.claims.status import Status
from audit.lean.library import Step
from audit.support.findings import Finding, has_error

if TYPE_CHECKING:
    from audit.claims.numbers import NumberAudit
    from audit.paper import Paper
    from audit.plugin import Figure
    from audit.support.exact import Value

Covers = Literal["full", "partial", "conditional"]
EvidenceType = Literal["lean", "python", "pytest", "command", "citation"]


class LeanStatement(NamedTuple):
    """A linked declaration as its source states it, without the proof."""

    file: str
    line: int
    text: str
    hypotheses: tuple[str, ...]


class Definition(NamedTuple):
    """One of the project's own definitions that a statement reaches: an item of a reading list."""

    name: str
    kind: str
    file: str | None
    """`None` if a metaprogram made it, so that it has no source."""
    line: int | None
    lines: int
    source: str
    elaborated: str
    """In Lean's own notation. The project's notation can disguise `source`, but not this."""


def total_lines(definitions: Iterable[Definition]) -> int:
    """A line counts once: a derived instance, for one, lies inside its type."""
    return len({(d.file, d.line + n) for d in definitions if d.line for n in range(d.lines)})


class Meaning(NamedTuple):
    """What a linked declaration says, as Lean elaborated it."""

    statement: str
    reading: tuple[Definition, ...]
    """Dependencies first."""
    conditions: tuple[str, ...] = ()
    """The project's closed propositions that it assumes, and that nothing proves."""
    warnings: tuple[Finding, ...] = ()
    """All that concern this statement. The report's findings have each cause once."""


class Origin(NamedTuple):
    """Where a link was read."""

    reader: str
    """The way in which the project states it, such as `manifest`."""
    file: str
    line: int


class Hole(NamedTuple):
    """A declaration that holds a `sorry`, or is a custom axiom, and the claims that wait on it."""

    name: str
    kind: Literal["sorry", "axiom", "taint"]
    """`taint` is the end of a chain that the scan found."""
    file: str | None
    line: int | None
    blocks: tuple[str, ...]


@dataclass(frozen=True)
class Evidence:
    """One Lean name, check or citation, and what this run found of it."""

    type: EvidenceType
    ref: str
    status: Status
    detail: str = ""
    """What this run found: a check's summary, or the reason for the status."""
    covers: Covers = "full"
    note: str = ""
    """What a partial or conditional link leaves."""
    link: int = 0
    """Entries of one claim with the same number are one link, and are all needed."""
    stale: bool = False
    """The link differs from the lock file, so it does not lift its claim."""
    values: Mapping[str, Value] = field(default_factory=dict)
    lean: LeanStatement | None = None
    chain: Sequence[Step] = ()
    origin: Origin | None = None
    meaning: Meaning | None = None
    """`None` if Lean was not asked."""


class Objection(NamedTuple):
    """A doubt that the manifest records. It changes no status, and its check is no evidence."""

    note: str
    check: Evidence | None = None


@dataclass(frozen=True)
class Claim:
    """A row of the report. `title` and `text` are LaTeX; `summary` is plain text."""

    label: str
    kind: str
    status: Status
    overall: Status
    uses: tuple[str, ...] = ()
    """Labels of other rows."""
    evidence: tuple[Evidence, ...] = ()
    rests_on: str | None = None
    """The next row on the shortest way to the weakest status; `None` if that is its own."""
    loose: bool = False
    """It stands outside any environment, and only the manifest lists it."""
    aliases: tuple[str, ...] = ()
    number: str | None = None
    title: str | None = None
    summary: str | None = None
    text: str | None = None
    file: str | None = None
    line: int | None = None
    statement_leanok: bool = False
    proof_leanok: bool = False
    not_ready: bool = False
    """A blueprint marks it as not ready to be formalised."""
    is_definition: bool = False
    """It states nothing to prove, and has a row because it is linked or used."""
    lean_uses: tuple[str, ...] | None = None
    """The nearest linked rows that its Lean proof really uses. `None` if Lean was not asked."""
    proof_uses: tuple[str, ...] = ()
    """Those of `uses` that only its written proof names."""
    bypasses: tuple[str, ...] = ()
    """Those of `uses` that would weaken it, had the kernel not accepted its own formal proof."""
    not_needed: bool = False
    """The kernel accepted the main theorems without it."""
    objection: Objection | None = None
    misleading: tuple[str, ...] = ()
    """The rules that warn of what its Lean states."""


@dataclass(frozen=True)
class Report:
    title: str
    claims: tuple[Claim, ...]
    findings: tuple[Finding, ...]
    summary: tuple[str, ...] = ()
    """Plain paragraphs: what was read, what is machine-checked, what is taken on trust."""
    main: tuple[str, ...] = ()
    """Labels of the main theorems."""
    paper: Paper | None = None
    kernel: str | None = None
    """The Lean that ran, if one did."""
    numbers: NumberAudit | None = None
    figures: tuple[Figure, ...] = ()
    kernel_notes: tuple[str, ...] = ()
    """Sentences on how far Lean's check went."""
    holes: tuple[Hole, ...] = ()
    """Those that block most claims come first."""
    main_is_guess: bool = False
    allowed_axioms: tuple[str, ...] = ()
    """Those that the policy adds to Lean's own three."""
    root: Path | None = field(default=None, compare=False)
    """The folder that file names are relative to."""

    @property
    def passed(self) -> bool:
        failed = any(claim.status is Status.FAILED for claim in self.claims)
        return not failed and not has_error(self.findings)

    def chain(self, claim: Claim) -> tuple[Claim, ...]:
        """The rows from this claim down to its weakest link."""
        steps = [claim]
        while (label := steps[-1].rests_on) is not None:
            steps.append(self.by_label[label])
        return tuple(steps)

    @cached_property
    def by_label(self) -> Mapping[str, Claim]:
        return {claim.label: claim for claim in self.claims}
