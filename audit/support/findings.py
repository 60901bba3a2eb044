"""What an audit finds, and the one exception for an audit that cannot run."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

Level = Literal["error", "warning", "note"]
LEVELS: tuple[Level, ...] = ("error", "warning", "note")


class Finding(NamedTuple):
    """One thing that is wrong or worth knowing. Lines and columns count characters from 1."""

    rule: str
    level: Level
    message: str
    file: str | None = None
    line: int | None = None
    column: int | None = None
    declaration: str | None = None
    remedy: str | None = None
    cause: str | None = None
    """What it shares with others of its rule, such as the hole under them. Text shows it once."""
    source_line: str | None = None
    """The text of `line`, from whoever had the file open. Only for display."""

    @property
    def place(self) -> str:
        return describe_place(self.file, self.line, self.column)


class AuditError(Exception):
    """The audit could not run: bad input, a missing tool, or nothing to audit. Exit code 2."""

    def __init__(
        self,
        message: str,
        remedy: str | None = None,
        file: str | None = None,
        line: int | None = None,
        column: int | None = None,
    ) -> None:
        # Passing every argument up lets the error cross a process boundary.
        super().__init__(message, remedy, file, line, column)
        self.message = message
        self.remedy = remedy
        self.file = file
        self.line = line
        self.column = column

    def __str__(self) -> str:
        place = describe_place(self.file, self.line, self.column)
        text = f"{place}: {self.message}" if place else self.message
        return f"{text}\n  remedy: {self.remedy}" if self.remedy else text


def describe_place(file: str | None, line: int | None = None, column: int | None = None) -> str:
    return ":".join(str(part) for part in (file, line, column) if part is not None)


def in_order(findings: Iterable[Finding]) -> list[Finding]:
    """The findings without repeats, in the stable order that every format uses."""
    return sorted(
        dict.fromkeys(findings),
        key=lambda f: (f.file or "", f.line or 0, f.column or 0, f.rule, f.message),
    )


def has_error(findings: Iterable[Finding]) -> bool:
    return any(finding.level == "error" for finding in findings)


def missing_extra(extra: str, purpose: str) -> AuditError:
    return AuditError(
        f"{purpose} needs the extra `{extra}`, which is not installed",
        f'run `pip install ".[{extra}]"` in a checkout of audit',
    )
