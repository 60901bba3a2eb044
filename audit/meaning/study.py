"""What Lean says of the linked constants: their statements, what misleads, and their uses."""

from collections.abc import Collection
from dataclasses import dataclass, field

from audit.claims.model import Meaning
from audit.lean.kernel.compiled import closure
from audit.lean.kernel.findings import brief, kernel_finding
from audit.manifest.lock import Elaborated
from audit.meaning.answers import Answers, Name, spelled
from audit.meaning.closure import Undescribed
from audit.meaning.conditions import unproved_elsewhere
from audit.meaning.statements import Statements
from audit.meaning.tool import Linked, Request, Subject, ask_about
from audit.support.findings import Finding


@dataclass(frozen=True)
class Study:
    meanings: dict[Subject, Meaning] = field(default_factory=dict)
    elaborated: dict[Subject, Elaborated] = field(default_factory=dict)
    uses: dict[Subject, list[Subject]] = field(default_factory=dict)
    """The nearest linked constants."""
    examined: set[Subject] = field(default_factory=set)
    gaps: list[Finding] = field(default_factory=list)
    """Where Lean gave less than was asked."""


def study(links: Collection[Linked], examine: bool = True) -> Study:
    """Without `examine`, only the statements and their reading lists are asked for."""
    stops = list(dict.fromkeys(link.subject for link in links if examine))
    walk = Request(linked=[stop.name for stop in stops], homes=[stop.module for stop in stops])

    def request(names: list[Name]) -> Request:
        return walk._replace(targets=names, examine=names if examine else ())

    result = Study()
    for group, modules, answers in ask_about(links, request):
        below = {module.name: module for module in closure(modules)}
        sources = {name: module.source for name, module in below.items() if module.source}
        statements = Statements(answers, sources)
        for link in group:
            subject = link.subject
            name, examined = subject.name, answers.examined.get(subject.name)
            if examined is not None:
                result.examined.add(subject)
                left = unproved_elsewhere(link, examined.conditions, below.values())
                answers.examined[name] = examined._replace(conditions=left)
            if name in answers.uses:
                result.uses[subject] = [
                    Subject(used, module, below[module].key if module in below else None)
                    for used, module in answers.uses[name]
                ]
            try:
                result.meanings[subject] = statements.meaning(name)
                result.elaborated[subject] = statements.closures.elaborated(name)
            except Undescribed as gap:
                result.gaps.append(_gap(link, "read", answers, gap.name))
            else:
                if examine and examined is None:
                    result.gaps.append(_gap(link, "examine", answers, name))
    return result


def _gap(link: Linked, verb: str, answers: Answers, at: Name) -> Finding:
    constant, module = link.located
    reason = answers.failures.get(at) or answers.failures.get(()) or f"`{spelled(at)}` is missing"
    message = f"Lean could not {verb} the statement of `{constant.name}`: {brief(reason)}"
    step = link.library.chains.step(module, constant.place)
    finding = kernel_finding("unexamined", message, step.file, step.line, name=constant.name)
    return finding._replace(cause=reason)
