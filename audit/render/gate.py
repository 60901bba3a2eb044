"""The gate's verdict as text and as JSON."""

from pathlib import Path

from audit.gate.verdict import Verdict
from audit.render.findings import causes_text, findings_text, one_line
from audit.render.grouping import Group, Selection, select
from audit.support.wording import counted, tally

_MOST_CAUSES = 10
_MOST_BLOCKS = 36
MOST_FILES = 10


def gate_text(verdict: Verdict, here: Path, color: bool = False, verbose: bool = False) -> str:
    seen = verdict.seen_from(here)
    if verbose:
        findings = findings_text(seen.findings, here, color, within=verdict.root)
        return findings + "\n".join(summary(seen)) + "\n"
    shown, left_out = selection(seen)
    order = {finding: position for position, finding in enumerate(seen.findings)}
    blocks = causes_text(sorted(shown, key=lambda c: order[c.first]), here, color, verdict.root)
    rest = [*map(describe_rest, left_out), "--verbose shows them all.", ""] if left_out else []
    return blocks + "\n".join([*rest, *summary(seen, MOST_FILES)]) + "\n"


def selection(verdict: Verdict) -> Selection:
    """A block has at most six lines, so the text stays within 300."""
    return select(verdict.findings, _MOST_CAUSES, _MOST_BLOCKS, lambda cause: 1)


def describe_rest(group: Group) -> str:
    where = f", in {group.files}" if group.files else ""
    return one_line(f"{len(group.findings):,} more {group.level}[{group.rule}]{where}.")


def gate_json(verdict: Verdict) -> str:
    from audit.render.json_document import json_document

    return json_document(
        verdict.findings,
        outcome=verdict.outcome,
        files=verdict.files,
        excused=verdict.excused,
        base=verdict.base,
        inherited=verdict.inherited,
        kernel=verdict.kernel,
        kernel_notes=verdict.kernel_notes,
        unchecked=dict(verdict.unchecked),
    )


def summary(verdict: Verdict, most_files: int | None = None) -> list[str]:
    """The outcome, then exactly how far the gate looked."""
    files = counted(verdict.files, "file")
    lines = [f"Gate {verdict.outcome}: {tally(verdict.findings)} in {files}."]
    if verdict.base:
        older = counted(verdict.inherited, "older finding")
        lines.append(f"Only what was added since {verdict.base[:12]} counts; {older} left out.")
    if verdict.excused:
        lines.append(f"The policy's exceptions cover {counted(verdict.excused, 'finding')}.")
    if verdict.kernel is None:
        beyond = "" if verdict.base else " Imports of other files were not followed."
        return [*lines, f"The source was scanned, not compiled.{beyond}"]
    unchecked = list(verdict.unchecked.items())[:most_files]
    lines += (one_line(f"{file}: no verdict: {why}") for file, why in unchecked)
    if rest := len(verdict.unchecked) - len(unchecked):
        lines.append(f"No verdict on {counted(rest, 'more file')}; --verbose names them.")
    checked = verdict.files - len(verdict.unchecked)
    lines.append(f"{one_line(verdict.kernel)} gave a verdict on {checked:,} of {files}.")
    return [*lines, *map(one_line, verdict.kernel_notes)]
