"""The result of `audit kernel check`."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from audit.lean.kernel.findings import unchecked_files
from audit.lean.kernel.model import Checked
from audit.render.findings import counted, findings_text, one_line, tally
from audit.render.json_document import json_document
from audit.support.findings import Finding
from audit.support.source import Source


def kernel_text(
    results: Mapping[Source, Checked], findings: Sequence[Finding], lean: str, color: bool
) -> str:
    files = {source.file for source in results}
    unchecked = unchecked_files(results)
    faulty = {finding.file for finding in findings}
    constants = [c for checked in set(results.values()) for c in checked.constants]
    replayed = sum(constant.replayed for constant in constants)
    lines = [f"{file}: no verdict: {reason}" for file, reason in unchecked.items()]
    lines += [
        f"{lean} accepted {len(files - faulty - set(unchecked)):,} of {counted(len(files), 'file')}"
        f": {tally(findings)}.",
        f"The kernel replayed {counted(replayed, 'constant')}.",
    ]
    if rest := len(constants) - replayed:
        lines[-1] += f" It cannot replay {rest:,} more, which are unsafe, partial or native."
    return findings_text(findings, Path(), color) + "".join(f"{one_line(x)}\n" for x in lines)


def kernel_json(results: Mapping[Source, Checked], findings: Sequence[Finding], lean: str) -> str:
    files = [
        {
            "file": source.file,
            "verdict": checked.verdict,
            "reason": checked.reason,
            "declarations": [constant._asdict() for constant in checked.constants],
        }
        for source, checked in results.items()
    ]
    return json_document(findings, lean=lean, files=files)
