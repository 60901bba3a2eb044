"""Every rule that the gate can report: the scanner's, the kernel's and its own."""

from collections.abc import Mapping

from audit.lean.kernel.rules import KERNEL_RULES
from audit.lean.scan.holes.rules import RULES as SCAN_RULES
from audit.lean.scan.holes.rules import Rule
from audit.support.findings import Finding

_CHANGE_RULES = (
    Rule(
        "newly-tainted",
        "error",
        "A declaration that was clean now rests on sorry, an axiom or native evaluation.",
        "finish the last step of the chain, or stop using it",
    ),
    Rule(
        "axiom-restated",
        "error",
        "An axiom keeps its name, and now assumes something else.",
        "give the new assumption a new name, so that it is reviewed",
    ),
    Rule(
        "statement-changed",
        "warning",
        "A linked statement no longer says what it said, as Lean elaborates it.",
        "compare it with the paper's claim again: `audit why NAME --kernel` shows it",
    ),
    Rule(
        "status-fell",
        "error",
        "A claim of the paper is backed less well than before.",
        "run `audit why` on the claim",
    ),
    Rule(
        "config-deleted",
        "error",
        "The change deletes the lock file or the manifest's claims, and with them their checks.",
        "restore the file; if it is meant to go, have a maintainer merge that on its own",
    ),
    Rule(
        "base-unread",
        "warning",
        "The base's claims could not be read, so no status was compared with the base's.",
        "run `audit report` on both commits, and compare them",
    ),
    Rule(
        "dependency-changed",
        "warning",
        "The change moves a dependency that has a hole. The base's version is not on disk.",
        "check that the hole was there before",
    ),
    Rule(
        "ungated-hole",
        "warning",
        "A new declaration rests on a hole in a dependency, or in a file that is not gated.",
        "finish that proof, or stop using it",
    ),
    Rule(
        "unread-dependency",
        "note",
        "A dependency was not read, so a hole in it is not seen.",
        "fetch it, or use --kernel",
    ),
    Rule(
        "policy-changed",
        "note",
        "The change edits the policy. The base's policy judges it.",
        "review the edit: it applies from the next change on",
    ),
)
_OWN_RULES = (
    Rule(
        "kernel-differs",
        "note",
        "The scan sees a taint that Lean does not.",
        "believe Lean, and consider reporting the case",
    ),
    Rule("stale-exception", "warning", "An exception matches no finding.", "remove the exception"),
    Rule("stale-exclude", "warning", "An `exclude` matches no file.", "correct or remove it"),
    Rule(
        "unused-policy",
        "warning",
        "A manifest further in has a policy, and this run does not apply it.",
        "run `audit gate` in its folder, or move the policy up",
    ),
)

CHANGE_RULES = frozenset(rule.id for rule in _CHANGE_RULES)
RULES: Mapping[str, Rule] = {
    **SCAN_RULES,
    **KERNEL_RULES,
    **{rule.id: rule for rule in (*_CHANGE_RULES, *_OWN_RULES)},
}


def gate_finding(
    rule: str,
    message: str,
    file: str | None,
    line: int | None,
    column: int | None = None,
    declaration: str | None = None,
) -> Finding:
    level, remedy = RULES[rule].level, RULES[rule].remedy
    return Finding(rule, level, message, file, line, column, declaration, remedy)
