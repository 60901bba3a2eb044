"""The envelope that every JSON document shares."""

import json
from collections.abc import Iterable

from audit.support.findings import Finding

FORMAT = 1


def json_document(findings: Iterable[Finding], **parts: object) -> str:
    """ASCII output, so that no character of a stranger's text can act on a terminal."""
    document = {"format": FORMAT, **parts, "findings": [f._asdict() for f in findings]}
    return json.dumps(document, indent=2) + "\n"
