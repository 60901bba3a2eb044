"""Findings as a compiler shows them: the cause, the source line with a caret, and the remedy."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from pathlib import Path

import click

from audit.render.grouping import Cause
from audit.support.findings import AuditError, Finding
from audit.support.source import is_inside, read_source
from audit.support.terminal import cells, printable
from audit.support.wording import counted as counted
from audit.support.wording import tally as tally

_COLORS = {"error": "red", "warning": "yellow", "note": "cyan"}
_EXCERPT_WIDTH = 120
_WORD = re.compile(r"[#\\]?[\w.]*\w[?!']*")


def findings_text(
    findings: Iterable[Finding], root: Path, color: bool = False, within: Path | None = None
) -> str:
    """A block for each finding, with a blank line after it.

    File names are relative to `root`. Source lines are read only from files `within` the project.
    """

    return causes_text(map(Cause, findings), root, color, within)


def causes_text(
    causes: Iterable[Cause], root: Path, color: bool = False, within: Path | None = None
) -> str:
    # Findings come sorted by file, so one file at a time is enough to hold.
    @lru_cache(maxsize=1)
    def lines_of(file: str | None) -> Sequence[str]:
        return _read_lines(root / file, within or root) if file else ()

    def line_of(finding: Finding) -> str | None:
        if finding.source_line is not None or not finding.line:
            return finding.source_line
        lines = lines_of(finding.file)
        return lines[finding.line - 1] if 0 < finding.line <= len(lines) else None

    return "".join(_block(cause, line_of(cause.first), color) for cause in causes)


def one_line(text: str) -> str:
    """A stranger's text, made unable to drive a terminal or to command a CI runner.

    GitHub's runner obeys `::name` at the start of a line, and `##[name]` anywhere in one.
    """
    safe = _no_command(printable(text).replace("\n", "\\n"))
    return re.sub(r"^(\s*)::", r"\1\\::", safe) if "::" in safe else safe


def _no_command(text: str) -> str:
    return text.replace("##[", "##\\[")


def _read_lines(file: Path, root: Path) -> Sequence[str]:
    """Nothing for a file that is gone, is in an archive, or lies outside the project."""
    if not is_inside(file, root):
        return ()
    try:
        return read_source(file, root).text.split("\n")
    except AuditError:
        return ()


def _block(cause: Cause, line: str | None, color: bool) -> str:
    def paint(text: str, tint: str | None) -> str:
        return click.style(text, fg=tint, bold=True) if color else text

    finding = cause.first
    tint = _COLORS[finding.level]
    place = paint(f"{one_line(finding.place)}: ", None) if finding.file else ""
    heading = paint(f"{finding.level}[{finding.rule}]", tint)
    rows = [f"{place}{heading}: {one_line(finding.message)}"]
    gutter = " " * max(len(str(finding.line)) + 1 if finding.line else 0, 5)
    if line is not None:
        excerpt, caret = _excerpt(line, finding.column)
        rows.append(f"{paint(f'{finding.line:>{len(gutter)}} |', 'blue')} {excerpt}".rstrip())
        if caret:
            rows.append(f"{paint(f'{gutter} |', 'blue')} {paint(caret, tint)}")
    if cause.repeats:
        rows.append(f"{paint(f'{gutter} =', 'blue')} {one_line(cause.repeats)}")
    if finding.remedy:
        rows.append(f"{paint(f'{gutter} =', 'blue')} remedy: {one_line(finding.remedy)}")
    return "\n".join(rows) + "\n\n"


def _excerpt(line: str, column: int | None) -> tuple[str, str]:
    """The part of the line around the column, and the carets that go under it."""
    index = max((column or 1) - 1, 0)
    start = max(min(index - _EXCERPT_WIDTH // 2, len(line) - _EXCERPT_WIDTH), 0)
    end = start + _EXCERPT_WIDTH
    before = ("..." if start else "") + _shown(line[start:index])
    after = _shown(line[index:end]) + ("..." if end < len(line) else "")
    excerpt = _no_command(before + after)
    if column is None:
        return excerpt, ""
    word = _WORD.match(after)
    indent = cells(_no_command(before))
    return excerpt, " " * indent + "^" * max(cells(word[0]) if word else 1, 1)


def _shown(text: str) -> str:
    return printable(text).replace("\t", "    ")
