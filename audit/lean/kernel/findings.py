"""Lean's verdicts as findings."""

from collections.abc import Collection, Iterator, Mapping

from audit.lean.kernel.model import Checked, Constant
from audit.lean.kernel.rules import KERNEL_RULES
from audit.lean.names import enclosing
from audit.support.findings import Finding, in_order
from audit.support.source import Source

_LONGEST_MESSAGE = 400


def forbidden_axioms(constant: Constant, allowed: Collection[str]) -> list[str]:
    return [axiom for axiom in constant.axioms if axiom not in allowed]


def brief(text: str) -> str:
    """One of Lean's messages on one line."""
    line = " ".join(text.split())
    return line[:_LONGEST_MESSAGE] + "..." * (len(line) > _LONGEST_MESSAGE)


def kernel_findings(results: Mapping[Source, Checked], allowed: Collection[str]) -> list[Finding]:
    return in_order(
        Finding(rule, "error", text, source.file, line, column, name, KERNEL_RULES[rule].remedy)
        for source, checked in results.items()
        for rule, text, line, column, name in _faults(checked, allowed)
    )


def unchecked_files(results: Mapping[Source, Checked]) -> dict[str, str]:
    return {s.file: brief(c.reason) for s, c in results.items() if c.verdict == "unchecked"}


def _faults(
    checked: Checked, allowed: Collection[str]
) -> Iterator[tuple[str, str, int | None, int | None, str | None]]:
    if checked.verdict == "forged":
        yield "kernel-replay", f"the replay failed: {brief(checked.reason)}", None, None, None
    faulty = {c.name: c for c in checked.constants if forbidden_axioms(c, allowed)}
    for constant in faulty.values():
        # An auxiliary constant is reported with the declaration that it belongs to.
        if constant.line is not None or faulty.keys().isdisjoint(enclosing(constant.name)[1:]):
            text = f"`{constant.name}` rests on {', '.join(forbidden_axioms(constant, allowed))}"
            yield "kernel-axiom", text, constant.line, constant.column, constant.name
    lines = {constant.line for constant in faulty.values()}
    for is_error, line, column, text in checked.messages:
        if is_error:
            yield "kernel-error", brief(text), line, column, None
        elif line not in lines:  # An `example` leaves no constant to probe.
            yield "kernel-axiom", "this command rests on sorryAx", line, column, None
