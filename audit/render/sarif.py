"""The gate's verdict as SARIF 2.1.0, for code scanning."""

import json
import os
from urllib.parse import quote

from audit import __version__
from audit.gate.rules import RULES
from audit.gate.verdict import Verdict
from audit.support.findings import Finding
from audit.support.terminal import printable

_SCHEMA = (
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
)
# In a SARIF message, brackets make a link and braces a placeholder.
_LITERAL = str.maketrans({"\\": "\\\\", "[": "\\[", "]": "\\]", "{": "{{", "}": "}}"})

Json = dict[str, object]


def gate_sarif(verdict: Verdict) -> str:
    """File names must be relative to the top of the repository."""
    rules = sorted({finding.rule for finding in verdict.findings})
    notices = [
        {"level": "error", "message": _message(f"Lean gave no verdict on {file}: {reason}")}
        for file, reason in verdict.unchecked.items()
    ]
    run = {
        "tool": {
            "driver": {"name": "audit", "version": __version__, "rules": list(map(_rule, rules))}
        },
        "invocations": [
            {"executionSuccessful": not notices, "toolExecutionNotifications": notices}
        ],
        "columnKind": "unicodeCodePoints",
        "results": [_result(finding, rules.index(finding.rule)) for finding in verdict.findings],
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
        "locations": [_location(finding, finding.file)] if finding.file else [],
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
