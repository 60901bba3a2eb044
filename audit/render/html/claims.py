"""The cross-references between the rows of the page."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from audit.claims.model import Claim, Evidence, Report
from audit.claims.verdict import reading_list
from audit.support.findings import Finding

_LONGEST_CHAIN = 8
_UNFIT_FOR_ID = re.compile(r"[^A-Za-z0-9:._-]")


class Chain(NamedTuple):
    """The way from a claim to its weakest link, with the middle of a long one left out."""

    first: Sequence[Claim]
    skipped: int
    last: Claim


class ClaimIndex:
    def __init__(self, report: Report) -> None:
        self._claims = report.by_label
        self.anchors = {claim.label: _anchor(claim.label) for claim in report.claims}
        self.users: dict[str, list[str]] = {claim.label: [] for claim in report.claims}
        for claim in report.claims:
            for used in claim.uses:
                self.users[used].append(claim.label)
        evidence = [item for claim in report.claims for item in claim.evidence]
        of_main = [item for label in report.main for item in self._claims[label].evidence]
        reading = reading_list([*of_main, *evidence])
        self.has_meanings = any(item.meaning for item in evidence)
        self.main_reading = reading_list(of_main)
        self.other_reading = reading[len(self.main_reading) :]
        self.definitions = {each: f"definition-{n}" for n, each in enumerate(reading, 1)}
        self._ends: dict[str, tuple[Claim, int]] = {}
        self._findings: dict[object, list[Finding]] = defaultdict(list)
        for finding in report.findings:
            if finding.line:
                self._findings[finding.file, finding.line].append(finding)
            if finding.declaration:
                self._findings[finding.declaration].append(finding)

    def findings(self, claim: Claim) -> list[Finding]:
        """Those on the claim's own line, and those about a declaration that it links."""
        keys = [(claim.file, claim.line), *(e.ref for e in claim.evidence if e.type == "lean")]
        return list(dict.fromkeys(f for key in keys for f in self._findings.get(key, ())))

    def chain(self, claim: Claim) -> Chain:
        last, distance = self._end(claim)
        first: list[Claim] = []
        while claim.rests_on is not None and len(first) < _LONGEST_CHAIN:
            first.append(claim)
            claim = self._claims[claim.rests_on]
        return Chain(first, distance - len(first), last)

    def _end(self, claim: Claim) -> tuple[Claim, int]:
        """Remembered, since walking a long chain from each of its claims is quadratic."""
        walked = []
        while claim.label not in self._ends and claim.rests_on is not None:
            walked.append(claim.label)
            claim = self._claims[claim.rests_on]
        last, distance = self._ends.get(claim.label, (claim, 0))
        for label in reversed(walked):
            distance += 1
            self._ends[label] = last, distance
        return last, distance


def evidence_groups(evidence: Sequence[Evidence]) -> list[tuple[Evidence, int]]:
    """The first entry of each sort, and how many are like it."""
    sorts = [(item.type, item.status, item.covers, item.stale) for item in evidence]
    examples = dict(zip(reversed(sorts), reversed(evidence), strict=True))
    return [(examples[sort], count) for sort, count in Counter(sorts).items()]


def _anchor(label: str) -> str:
    """Made from the label alone, so that a link to a claim outlives changes to the paper."""
    return "claim-" + _UNFIT_FOR_ID.sub(lambda match: f"~{ord(match[0]):x}~", label)
