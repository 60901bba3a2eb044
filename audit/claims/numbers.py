"""Accounts for each figure of a paper by a computed value or a linked Lean statement."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Literal, NamedTuple

from audit.findings import Finding
from audit.paper import Paper

if TYPE_CHECKING:
    from audit.exact import Value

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


def audit_numbers(
    paper: Paper,
    values: Mapping[str, Value],
    lean_statements: Mapping[str, str],
    explained: Mapping[str, str],
) -> NumberAudit:
    return NumberAudit()
