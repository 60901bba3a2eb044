"""The one command that would tell the reader most."""

import shlex
from collections.abc import Sequence
from typing import NamedTuple

from audit.claims.model import Report
from audit.claims.status import Status

_OWN_CHECKS = ("python", "pytest", "command")


class NextStep(NamedTuple):
    command: str
    purpose: str
    """It follows the word "to"."""


class Invocation(NamedTuple):
    """What the next command must repeat of this one, to audit the same thing."""

    place: Sequence[str] = ()
    """The folder and `--paper`."""
    runs: Sequence[str] = ()
    """The flags that run the project's code, or confine it."""


def next_step(report: Report, invocation: Invocation | None = None) -> NextStep:
    place, runs = invocation or Invocation(runs=["--kernel"] if report.kernel else [])

    def step(command: str, *flags: str, purpose: str) -> NextStep:
        return NextStep(shlex.join(["audit", command, *place, *flags]), purpose)

    def why(label: str, purpose: str) -> NextStep:
        if label.startswith("-"):
            return step("report", *runs, "--verbose", purpose=purpose)
        return NextStep(shlex.join(["audit", "why", label, *place, *runs]), purpose)

    if failed := next((claim for claim in report.claims if claim.status is Status.FAILED), None):
        return why(failed.label, "see what failed")
    if any(finding.rule == "nothing-linked" for finding in report.findings):
        return step("init", purpose="draft a manifest that links the claims to the Lean")
    if flags := _unused_flags(report, runs):
        return step("report", *runs, *flags, purpose=_purpose_of(flags))
    if not report.passed or not report.main:
        return step("report", *runs, "--verbose", purpose="see every link and finding")
    main = max(map(report.by_label.__getitem__, report.main), key=lambda c: c.overall.weakness)
    if main.overall is Status.KERNEL:
        return why(main.label, "compare the Lean statement with the paper's")
    return why(main.label, "follow the main theorem down to its weakest link")


def _unused_flags(report: Report, runs: Sequence[str]) -> list[str]:
    waiting = {(item.type, item.status) for claim in report.claims for item in claim.evidence}
    wanted = {
        "--kernel": not report.kernel and ("lean", Status.SCANNED) in waiting,
        "--trust": any((kind, Status.UNRESOLVED) in waiting for kind in _OWN_CHECKS),
    }
    return [flag for flag, is_wanted in wanted.items() if is_wanted and flag not in runs]


def _purpose_of(flags: Sequence[str]) -> str:
    deeds = {"--kernel": "have Lean check the proofs", "--trust": "run the project's own checks"}
    return " and ".join(deeds[flag] for flag in flags) + " (this executes the project's code)"
