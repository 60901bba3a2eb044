"""The gate's verdict for GitHub Actions: annotations, and Markdown for the step summary."""

from audit.gate.verdict import Verdict
from audit.render.findings import counted, one_line
from audit.render.gate import summary
from audit.render.markdown import escape_text, table_row
from audit.support.findings import Finding

_COMMANDS = {"error": "error", "warning": "warning", "note": "notice"}
_DATA = str.maketrans({"%": "%25", "\n": "%0A"})
_PROPERTY = str.maketrans({"%": "%25", ":": "%3A", ",": "%2C"})
# GitHub drops a step summary of more than 1 MiB.
_SUMMARY_BYTES = 900_000


def annotations(verdict: Verdict) -> str:
    """File names must be relative to the top of the repository."""
    lines = [*map(_annotation, _gravest_first(verdict)), *summary(verdict)]
    return "\n".join(lines) + "\n"


def step_summary(verdict: Verdict) -> str:
    """Lists the findings too, since GitHub shows only the first few annotations of a step."""
    outcome, *details = map(escape_text, summary(verdict))
    lines = [f"### {outcome}", "", *details, ""]
    if verdict.findings:
        lines += ["| Level | Rule | Place | Finding |", "|---|---|---|---|"]
    size = 0
    for shown, finding in enumerate(_gravest_first(verdict)):
        cells = (finding.level, finding.rule, finding.place, finding.message)
        row = table_row(map(escape_text, cells))
        size += len(row.encode()) + 1
        if size > _SUMMARY_BYTES:
            lines += ["", f"The log has {counted(len(verdict.findings) - shown, 'more finding')}."]
            break
        lines.append(row)
    return "\n".join(lines) + "\n"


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
