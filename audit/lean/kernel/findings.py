"""Lean's verdicts as findings."""

from collections.abc import Collection, Iterator, Mapping

from audit.lean.kernel.model import Checked, Constant, Reason
from audit.lean.kernel.rules import KERNEL_RULES
from audit.lean.names import enclosing
from audit.support.findings import Finding, in_order
from audit.support.source import Source

_LONGEST_MESSAGE = 400


def forbidden_reasons(constant: Constant, allowed: Collection[str]) -> list[Reason]:
    """Nearest first, as far as the probe tells."""
    reasons = (reason for reason in constant.reasons if reason.axiom not in allowed)
    return sorted(reasons, key=lambda reason: (len(reason.steps), reason.hole.real_name))


def forbidden_axioms(constant: Constant, allowed: Collection[str]) -> list[str]:
    return [axiom for axiom in constant.axioms if axiom not in allowed]


def faulty_constants(checked: Checked, allowed: Collection[str]) -> list[Constant]:
    """Those on a forbidden axiom. A declaration among them speaks for its auxiliary constants."""
    faulty = [constant for constant in checked.constants if forbidden_axioms(constant, allowed)]
    names = {constant.name for constant in faulty}
    return [c for c in faulty if c.place.line or names.isdisjoint(enclosing(c.name)[1:])]


def brief(text: str) -> str:
    """One of Lean's messages on one line."""
    line = " ".join(text.split())
    return line[:_LONGEST_MESSAGE] + "..." * (len(line) > _LONGEST_MESSAGE)


def kernel_finding(
    rule: str,
    message: str,
    file: str,
    line: int | None = None,
    column: int | None = None,
    name: str | None = None,
) -> Finding:
    level, remedy = KERNEL_RULES[rule].level, KERNEL_RULES[rule].remedy
    return Finding(rule, level, message, file, line, column, name, remedy)


def refusals(results: Mapping[Source, Checked]) -> list[Finding]:
    """Lean's errors, and the replays that failed."""
    return in_order(each for s, checked in results.items() for each in _refusals(s.file, checked))


def _refusals(file: str, checked: Checked) -> Iterator[Finding]:
    if checked.verdict == "forged":
        yield kernel_finding("kernel-replay", f"the replay failed: {brief(checked.reason)}", file)
    for is_error, line, column, text in checked.messages:
        if is_error:
            yield kernel_finding("kernel-error", brief(text), file, line, column)


def axiom_findings(results: Mapping[Source, Checked], allowed: Collection[str]) -> list[Finding]:
    findings = []
    for source, checked in results.items():
        faulty = faulty_constants(checked, allowed)
        places = {c.name: c.place for c in checked.constants if c.place.line} if faulty else {}
        for constant in faulty:
            name = constant.name
            owner = next((places[each] for each in enclosing(name) if each in places), None)
            line, column = (owner.line, owner.column) if owner else (None, None)
            text = f"`{name}` rests on {', '.join(forbidden_axioms(constant, allowed))}"
            finding = kernel_finding("kernel-axiom", text, source.file, line, column, name)
            hole = forbidden_reasons(constant, allowed)[0].hole
            findings.append(finding._replace(cause=f"{hole.module} {hole.name}"))
        findings += nameless_holes(source.file, checked, allowed)
    return in_order(findings)


def nameless_holes(file: str, checked: Checked, allowed: Collection[str]) -> Iterator[Finding]:
    """An `example` leaves no constant to probe, so only Lean's warning tells of its `sorry`."""
    faulty = {name for c in faulty_constants(checked, allowed) for name in enclosing(c.name)}
    named = {constant.place.line for constant in checked.constants if constant.name in faulty}
    for is_error, line, column, _ in checked.messages:
        if not is_error and line not in named:
            yield kernel_finding(
                "kernel-axiom", "this command rests on sorryAx", file, line, column
            )


def unchecked_files(results: Mapping[Source, Checked]) -> dict[str, str]:
    return {s.file: brief(c.reason) for s, c in results.items() if c.verdict == "unchecked"}
