"""The gate's verdict as text and as JSON."""

from pathlib import Path

from audit.gate.verdict import Verdict
from audit.render.findings import counted, findings_text, one_line, tally


def gate_text(verdict: Verdict, here: Path, color: bool = False) -> str:
    shown = verdict.seen_from(here)
    findings = findings_text(shown.findings, here, color, within=verdict.root)
    return findings + "\n".join(summary(shown)) + "\n"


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
        unchecked=dict(verdict.unchecked),
    )


def summary(verdict: Verdict) -> list[str]:
    """The outcome, then exactly how far the gate looked."""
    files = counted(verdict.files, "file")
    lines = [f"Gate {verdict.outcome}: {tally(verdict.findings)} in {files}."]
    if verdict.base:
        older = counted(verdict.inherited, "older finding")
        lines.append(f"Only what was added since {verdict.base[:12]} counts; {older} left out.")
    if verdict.excused:
        lines.append(f"The policy's exceptions cover {counted(verdict.excused, 'finding')}.")
    if verdict.kernel is None:
        return [*lines, "The source was scanned, not compiled."]
    lines += (one_line(f"{file}: no verdict: {why}") for file, why in verdict.unchecked.items())
    checked = verdict.files - len(verdict.unchecked)
    return [*lines, f"{one_line(verdict.kernel)} gave a verdict on {checked:,} of {files}."]
