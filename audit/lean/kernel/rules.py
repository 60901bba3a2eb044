"""The rules of findings that come from running Lean."""

from audit.lean.scan.rules import Rule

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
)
KERNEL_RULES = {rule.id: rule for rule in _RULES}
