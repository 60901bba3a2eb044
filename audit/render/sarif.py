"""The gate's verdict as SARIF 2.1.0, for code scanning."""

import json
import os
import zlib
from collections.abc import Sequence
from urllib.parse import quote

from audit import __version__
from audit.gate.rules import RULES
from audit.gate.verdict import Verdict
from audit.manifest.file import MANIFEST_NAME
from audit.support.findings import LEVELS, Finding
from audit.support.terminal import printable

_SCHEMA = (
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
)
# In a SARIF message, brackets make a link and braces a placeholder.
_LITERAL = str.maketrans({"\\": "\\\\", "[": "\\[", "]": "\\]", "{": "{{", "}": "}}"})
# GitHub refuses a log with more results, or one of over 10 MB once compressed.
MAX_RESULTS = 25_000
MAX_COMPRESSED_BYTES = 9_500_000

Json = dict[str, object]


def gate_sarif(verdict: Verdict) -> str:
    """File names must be relative to the top of the repository."""
    count = min(len(verdict.findings), MAX_RESULTS)
    while _is_too_large(log := _log(verdict, _gravest(verdict.findings, count))) and count:
        count //= 2
    return log


def _is_too_large(log: str) -> bool:
    data = log.encode()
    return len(data) > MAX_COMPRESSED_BYTES and len(zlib.compress(data)) > MAX_COMPRESSED_BYTES


def _gravest(findings: Sequence[Finding], count: int) -> list[Finding]:
    """In their own order."""
    ranked = sorted(range(len(findings)), key=lambda index: LEVELS.index(findings[index].level))
    return [findings[index] for index in sorted(ranked[:count])]


def _log(verdict: Verdict, findings: Sequence[Finding]) -> str:
    rules = sorted({finding.rule for finding in findings})
    notices = [
        {"level": "error", "message": _message(f"Lean gave no verdict on {file}: {reason}")}
        for file, reason in verdict.unchecked.items()
    ]
    if left_out := len(verdict.findings) - len(findings):
        text = (
            f"{left_out:,} of {len(verdict.findings):,} findings are left out, to stay within"
            " GitHub's limits. The gravest are kept, and `--format json` has them all."
        )
        notices.append({"level": "warning", "message": _message(text)})
    run = {
        "tool": {
            "driver": {"name": "audit", "version": __version__, "rules": list(map(_rule, rules))}
        },
        "invocations": [
            {"executionSuccessful": not verdict.unchecked, "toolExecutionNotifications": notices}
        ],
        "columnKind": "unicodeCodePoints",
        "results": [_result(finding, rules.index(finding.rule)) for finding in findings],
    }
    return json.dumps({"$schema": _SCHEMA, "version": "2.1.0", "runs": [run]}, indent=2) + "\n"


def _rule(name: str) -> Json:
    rule = RULES[name]
    return {
        "id": name,
        "shortDescription": {"text": rule.explanation},
        "fullDescription": {"text": rule.explanation},
        "help": {"text": rule.remedy},
        "defaultConfiguration": {"level": rule.level},
    }


def _result(finding: Finding, rule_index: int) -> Json:
    return {
        "ruleId": finding.rule,
        "ruleIndex": rule_index,
        "level": finding.level,
        "message": _message(finding.message),
        # GitHub refuses a result without one. The manifest stands for the project as a whole.
        "locations": [_location(finding, finding.file or MANIFEST_NAME)],
    }


def _location(finding: Finding, file: str) -> Json:
    region = {"startLine": finding.line or 1}
    if finding.column:
        region["startColumn"] = finding.column
    artifact = {"uri": quote(os.fsencode(file)), "uriBaseId": "%SRCROOT%"}
    location: Json = {"physicalLocation": {"artifactLocation": artifact, "region": region}}
    if finding.declaration:
        location["logicalLocations"] = [{"fullyQualifiedName": printable(finding.declaration)}]
    return location


def _message(text: str) -> Json:
    return {"text": printable(text).translate(_LITERAL)}
