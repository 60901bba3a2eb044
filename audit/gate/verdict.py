"""What the gate concludes."""

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

from audit.findings import Finding, has_error


class Verdict(NamedTuple):
    findings: Sequence[Finding]
    files: int
    """How many files were gated."""
    excused: int = 0
    """Findings that an exception of the policy covers."""
    base: str | None = None
    """The merge base, if only a change was judged."""
    inherited: int = 0
    """Findings that the merge base has too."""
    kernel: str | None = None
    """The Lean that ran, if one did."""
    unchecked: Mapping[str, str] = MappingProxyType({})
    """The files on which that Lean gave no verdict, each with the reason."""

    @property
    def failed(self) -> bool:
        return has_error(self.findings)

    @property
    def outcome(self) -> str:
        return "failed" if self.failed else "incomplete" if self.unchecked else "passed"
