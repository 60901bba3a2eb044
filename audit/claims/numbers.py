"""What accounts for each long number of a paper."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from audit.support.findings import Finding

State = Literal["accounted", "explained", "wrong", "unaccounted"]


class NumberEntry(NamedTuple):
    text: str
    file: str
    line: int
    column: int
    state: State
    by: str | None
    """The name of the value or theorem that it matches or misses, or the explanation."""


class NumberAudit(NamedTuple):
    entries: Sequence[NumberEntry] = ()
    findings: Sequence[Finding] = ()
