"""The envelope that every JSON document shares."""

import json
from collections.abc import Iterable

from audit.support.findings import Finding

FORMAT = 1


def json_document(findings: Iterable[Finding], **parts: object) -> str:
    """ASCII output, so that no character of a stranger's text can act on a terminal."""
    document = {"format": FORMAT, **parts, "findings": list(map(_finding_json, findings))}
    return json.dumps(document, indent=2) + "\n"


def _finding_json(finding: Finding) -> dict[str, object]:
    return {key: value for key, value in finding._asdict().items() if key != "source_line"}
