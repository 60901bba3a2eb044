"""The result of `audit kernel check`."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from audit.lean.kernel.findings import unchecked_files
from audit.lean.kernel.model import Checked, Constant
from audit.render.findings import findings_text, one_line
from audit.render.json_document import json_document
from audit.support.findings import Finding
from audit.support.source import Source
from audit.support.wording import counted, tally


def kernel_text(
    results: Mapping[Source, Checked],
    findings: Sequence[Finding],
    lean: str,
    notes: Sequence[str],
    color: bool,
) -> str:
    files = {source.file for source in results}
    unchecked = unchecked_files(results)
    faulty = {finding.file for finding in findings if finding.level == "error"}
    # The listings of one module share its constants.
    modules = {id(checked.constants): checked.constants for checked in results.values()}
    constants = [constant for each in modules.values() for constant in each]
    replayed = sum(constant.replayable for constant in constants)
    lines = [f"{file}: no verdict: {reason}" for file, reason in unchecked.items()]
    lines += [
        f"{lean} accepted {len(files - faulty - set(unchecked)):,} of {counted(len(files), 'file')}"
        f": {tally(findings)}.",
        f"The kernel replayed {counted(replayed, 'constant')}.",
    ]
    if rest := len(constants) - replayed:
        lines[-1] += f" It cannot replay {rest:,} more, which are unsafe, partial or native."
    summary = "".join(f"{one_line(line)}\n" for line in (*lines, *notes))
    return findings_text(findings, Path(), color) + summary


def kernel_json(
    results: Mapping[Source, Checked], findings: Sequence[Finding], lean: str, notes: Sequence[str]
) -> str:
    files = [
        {
            "file": source.file,
            "verdict": checked.verdict,
            "reason": checked.reason,
            "declarations": list(map(_constant_json, checked.constants)),
        }
        for source, checked in results.items()
    ]
    return json_document(findings, lean=lean, kernel_notes=notes, files=files)


def _constant_json(constant: Constant) -> dict[str, object]:
    return {
        "name": constant.name,
        "kind": constant.kind,
        "line": constant.place.line,
        "column": constant.place.column,
        "axioms": constant.axioms,
        "replayed": constant.replayable,
    }
