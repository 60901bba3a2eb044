"""The graded report: all that a renderer needs, and nothing that it must work out."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Literal, NamedTuple

from audit.claims.status import Status
from audit.support.findings import Finding, has_error

if TYPE_CHECKING:
    from audit.claims.numbers import NumberAudit
    from audit.paper import Paper
    from audit.plugin import Figure
    from audit.support.exact import Value

Covers = Literal["full", "partial", "conditional"]
EvidenceType = Literal["lean", "python", "pytest", "command", "citation"]


class Step(NamedTuple):
    """One declaration on the way down to a `sorry`, an axiom or native evaluation."""

    name: str
    file: str
    line: int


class LeanStatement(NamedTuple):
    """A linked declaration as its source states it, without the proof."""

    file: str
    line: int
    text: str
    hypotheses: tuple[str, ...]


class Definition(NamedTuple):
    """One of the project's own definitions that a statement reaches: an item of a reading list."""

    name: str
    file: str
    line: int
    source: str
    lines: int
    """How many lines it adds to the list: 0 if an earlier item has the same source."""


class Origin(NamedTuple):
    """Where a link was read."""

    reader: str
    """The way in which the project states it, such as `manifest`."""
    file: str
    line: int


class Hole(NamedTuple):
    """A declaration that holds a `sorry`, or is a custom axiom, and the claims that wait on it."""

    name: str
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
    chain: tuple[Step, ...] = ()
    origin: Origin | None = None
    elaborated: str | None = None
    """The statement as Lean elaborated it. `None` if Lean was not asked: then `reading` is void."""
    reading: tuple[Definition, ...] = ()
    """The project's definitions that the statement reaches, dependencies first."""
    conditions: tuple[str, ...] = ()
    """Names of the project's closed propositions that it assumes, and that nothing proves."""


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
