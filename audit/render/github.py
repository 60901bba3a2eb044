"""The gate's verdict for GitHub Actions: annotations, and Markdown for the step summary."""

from audit.gate.verdict import Verdict
from audit.render.findings import one_line
from audit.render.gate import MOST_FILES, describe_rest, selection, summary
from audit.render.grouping import Cause
from audit.render.markdown_syntax import escape_text, table_row
from audit.support.findings import Finding
from audit.support.wording import counted

_COMMANDS = {"error": "error", "warning": "warning", "note": "notice"}
_DATA = str.maketrans({"%": "%25", "\n": "%0A"})
_PROPERTY = str.maketrans({"%": "%25", ":": "%3A", ",": "%2C"})
# GitHub drops a step summary of more than 1 MiB.
_LONGEST_CELL = 1_000


def annotations(verdict: Verdict) -> str:
    """File names must be relative to the top of the repository."""
    lines = [*map(_annotation, _gravest_first(verdict)), *summary(verdict)]
    return "\n".join(lines) + "\n"


def step_summary(verdict: Verdict) -> str:
    """Lists the causes too, since GitHub shows only the first few annotations of a step."""
    outcome, *details = map(escape_text, summary(verdict, MOST_FILES))
    lines = [f"### {outcome}", "", *details, ""]
    shown, left_out = selection(verdict)
    if shown:
        lines += ["| Level | Rule | Place | Finding |", "|---|---|---|---|", *map(_row, shown)]
    if left_out:
        rest = counted(sum(len(group.findings) for group in left_out), "more finding")
        lines += ["", f"The log has {rest}:", ""]
        lines += (f"- {escape_text(describe_rest(group))}" for group in left_out)
    return "\n".join(lines) + "\n"


def _row(cause: Cause) -> str:
    finding = cause.first
    message = f"{finding.message} ({cause.repeats})" if cause.repeats else finding.message
    cells = (finding.level, finding.rule, finding.place, message)
    return table_row(escape_text(cell[:_LONGEST_CELL]) for cell in cells)


def _gravest_first(verdict: Verdict) -> list[Finding]:
    return [
        finding for level in _COMMANDS for finding in verdict.findings if finding.level == level
    ]


def _annotation(finding: Finding) -> str:
    properties = {
        "file": finding.file,
        "line": finding.line,
        "col": finding.column,
        "title": f"audit ({finding.rule})",
    }
    listed = ",".join(
        f"{key}={one_line(str(value)).translate(_PROPERTY)}"
        for key, value in properties.items()
        if value
    )
    # The log shows the message alone, so the place is repeated in it.
    text = one_line(f"{finding.place}: {finding.message}" if finding.file else finding.message)
    if finding.remedy:
        text += f"\nremedy: {one_line(finding.remedy)}"
    return f"::{_COMMANDS[finding.level]} {listed}::{text.translate(_DATA)}"
