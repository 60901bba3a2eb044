"""Every rule that the gate can report: the scanner's, the kernel's and its own."""

from collections.abc import Mapping

from audit.lean.kernel.rules import KERNEL_RULES
from audit.lean.scan.rules import RULES as SCAN_RULES
from audit.lean.scan.rules import Rule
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
        "status-fell",
        "error",
        "A claim of the paper is backed less well than before.",
        "run `audit why` on the claim",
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
