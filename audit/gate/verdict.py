"""What the gate concludes."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from types import MappingProxyType
from typing import NamedTuple

from audit.support.findings import Finding, has_error
from audit.support.source import relative_name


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
    root: Path = Path()
    """The folder that file names are relative to."""
    kernel_notes: tuple[str, ...] = ()
    """Sentences on how far Lean's check went."""

    def seen_from(self, folder: Path) -> "Verdict":
        """The same verdict, with its files named relative to another folder."""
        files = {finding.file for finding in self.findings if finding.file} | set(self.unchecked)
        names = {file: relative_name(self.root / file, folder) for file in files}
        return self._replace(
            findings=[
                finding._replace(file=names.get(finding.file or "")) for finding in self.findings
            ],
            unchecked={names[file]: reason for file, reason in self.unchecked.items()},
            root=folder,
        )

    @property
    def failed(self) -> bool:
        return has_error(self.findings)

    @property
    def outcome(self) -> str:
        return "failed" if self.failed else "incomplete" if self.unchecked else "passed"
