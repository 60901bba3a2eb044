"""The scanner's rules. docs/scanner.md lists the spellings of each."""

from collections.abc import Mapping
from typing import NamedTuple

from audit.support.findings import Level


class Rule(NamedTuple):
    id: str
    level: Level
    explanation: str
    remedy: str


_RULES = (
    Rule("sorry", "error", "A goal is admitted without a proof.", "finish the proof"),
    Rule(
        "axiom",
        "error",
        "A statement is assumed, beyond Lean's three standard axioms.",
        "prove it, make it a hypothesis, or allow it by name in audit.yaml",
    ),
    Rule(
        "native",
        "error",
        "The proof trusts compiled code, which the kernel does not check.",
        "use `decide +kernel`, or prove it another way",
    ),
    Rule(
        "maybe-sorry",
        "warning",
        "A search tactic or a metaprogram may admit a goal. Only running Lean can tell.",
        "write out the proof that it finds, or check it with `audit gate --kernel`",
    ),
    Rule(
        "skipped-kernel",
        "error",
        "Declarations are added without the kernel's check, so they may prove anything.",
        "remove it and let the kernel check the declaration",
    ),
    Rule(
        "exit",
        "error",
        "Lean reads nothing after `#exit`, so the rest of the file is not checked.",
        "remove `#exit`",
    ),
    Rule(
        "guard-msgs",
        "error",
        "`#guard_msgs` swallows a declaration's errors, and a failed proof becomes `sorry`.",
        "remove `#guard_msgs`; if this is a test, leave its folder out in audit.yaml",
    ),
    Rule(
        "silenced-sorry",
        "error",
        "Lean's warning about `sorry` is turned off, so a build shows no holes.",
        "remove the option",
    ),
    Rule(
        "unclosed",
        "error",
        "A comment, string or `«` never closes, so the rest of the file was not scanned.",
        "close it; block comments nest, so each `/-` needs its own `-/`",
    ),
    Rule(
        "ambiguous-token",
        "warning",
        "A notation holds `--`, `/-`, a quote or `#doc`, so a scan may take later code for text.",
        "choose another symbol, or check its users with `audit gate --kernel`",
    ),
    Rule(
        "wanted",
        "warning",
        "`proof_wanted` and its kin record a wish. They prove nothing and declare nothing.",
        "prove it as a theorem before citing it",
    ),
    Rule(
        "compiled-code",
        "note",
        "The code that runs may differ from the definition that proofs are about.",
        "check that the two agree if a result depends on running it",
    ),
    Rule(
        "unsafe",
        "note",
        "Unsafe code is outside Lean's logic. Theorems cannot use it.",
        "check that no result depends on running it",
    ),
    Rule(
        "partial",
        "note",
        "A partial definition is opaque: nothing can be proved from its body.",
        "prove that it terminates if a result depends on it",
    ),
    Rule(
        "metaprogram",
        "note",
        "A metaprogram can admit a goal or add an axiom in ways that a scan cannot see.",
        "check its users with `audit gate --kernel`",
    ),
)

RULES: Mapping[str, Rule] = {rule.id: rule for rule in _RULES}

DOUBTS = frozenset(("maybe-sorry", "skipped-kernel", "guard-msgs", "unclosed"))
"""Rules that leave a declaration untainted, yet not known to be clean."""
