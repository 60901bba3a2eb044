"""The rules of findings that come from running Lean."""

from audit.lean.scan.holes.rules import Rule

_RULES = (
    Rule("kernel-error", "error", "Lean rejects the file.", "mend the error"),
    Rule(
        "kernel-axiom",
        "error",
        "Lean finds an axiom outside the allow-list under a declaration.",
        "finish the proof, or allow the axiom by name in audit.yaml",
    ),
    Rule(
        "kernel-replay",
        "error",
        "The file compiles, but the kernel refuses it when it is replayed.",
        "remove whatever skips the kernel's check",
    ),
    Rule(
        "kernel-toolchain",
        "warning",
        "The Lean that ran is not the one in lean-toolchain.",
        "install that one with elan, or name it with --lean",
    ),
    Rule(
        "comparator",
        "error",
        "A solution is not shown to prove its challenge's statement from the permitted axioms.",
        "state it as the challenge does, and finish the proof",
    ),
    Rule("comparator-met", "note", "A solution proves its challenge.", "read the challenge"),
    Rule(
        "formalization",
        "error",
        "formalization.yaml hides a hole or an axiom, or names a result that is not there.",
        "`audit formalization --write` fills in what Lean finds",
    ),
    Rule(
        "formalization-differs",
        "note",
        "formalization.yaml differs from what Lean finds in a way that hides no assumption.",
        "`audit formalization --write` fills in what Lean finds",
    ),
    Rule(
        "unexamined",
        "warning",
        "Lean did not finish reading, searching or comparing a statement.",
        "read it yourself, or raise --timeout",
    ),
)
KERNEL_RULES = {rule.id: rule for rule in _RULES}
