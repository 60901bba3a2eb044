"""The result of `audit replay`."""

from pathlib import Path

from audit.plugin import Replay
from audit.render.findings import findings_text, one_line
from audit.render.json_document import json_document


def replay_text(replay: Replay) -> str:
    """The findings, then a verdict for each certificate."""
    verdicts = (
        f"{name}: accepted: {outcome.summary}" if outcome.passed else f"{name}: refused"
        for name, outcome in replay.outcomes.items()
    )
    return findings_text(replay.findings, Path()) + "".join(f"{one_line(v)}\n" for v in verdicts)


def replay_json(replay: Replay) -> str:
    certificates = [
        {
            "name": name,
            "passed": outcome.passed,
            "summary": outcome.summary,
            "values": {key: str(value) for key, value in outcome.values.items()},
        }
        for name, outcome in replay.outcomes.items()
    ]
    return json_document(replay.findings, certificates=certificates)
