"""Has Lean count the holes and axioms that `formalization.yaml` reports."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from audit.lean.comparator import Challenge
from audit.lean.kernel.compiled import Compiled
from audit.lean.kernel.findings import kernel_finding
from audit.lean.kernel.inquiry import ask_about_names
from audit.lean.kernel.library import KernelLibrary, Located
from audit.lean.library import Standing
from audit.manifest.formalization import Formalization
from audit.meaning.answers import Answers, Name
from audit.meaning.holes import holes_under
from audit.meaning.self_report import Field, Tally, discrepancies, fields_of
from audit.meaning.tool import Linked, Request, ask, ask_about, in_groups
from audit.support.findings import Finding
from audit.support.source import relative_name


class SelfReport(NamedTuple):
    fields: list[Field]
    gaps: list[Finding]
    """The main results that could not be counted."""

    @property
    def findings(self) -> list[Finding]:
        return [*self.gaps, *(found for field in self.fields for found in discrepancies(field))]


def count(
    library: KernelLibrary,
    formalization: Formalization,
    challenges: Iterable[Challenge],
    is_whole: bool,
) -> SelfReport:
    """The project is the modules of `library`, less the challenges, whose holes are by design."""
    root = library.scanned.workspace.root
    designed = {relative_name(c.challenge_file, root) for c in challenges if c.challenge_file}
    modules = [module for module in library.own_modules if module.file not in designed]
    is_whole = is_whole and all(c.verdict == "accepted" for c in library.build.checked.values())
    names = [result.declaration for result in formalization.main_results]
    home = library
    if not all(map(library.locate, names)):
        home = ask_about_names(library.session, library.scanned, names)
    linked = {name: Linked(home, found) for name in names if (found := home.locate(name))}
    standard = {
        link.subject: answers.standard_axioms.get(link.subject.name)
        for group, _, answers in ask_about(linked.values(), lambda each: Request(weigh=each))
        for link in group
    }
    results, gaps = {}, []
    for name, node in formalization.main_results:
        if name in linked and (axioms := standard[linked[name].subject]) is not None:
            results[node] = _tally(home, [linked[name].located], axioms)
        else:
            fact = home.find(name)
            rule = "formalization" if fact.standing is Standing.REFUTED else "unexamined"
            message = f"the main result `{name}` was not counted. {fact.detail}".strip()
            gap = kernel_finding(rule, message, node.file, node.line, node.column)
            gaps.append(gap._replace(remedy=f"see `audit why {name} --kernel`"))
    project = _of_project(library, modules, is_whole) if modules else None
    return SelfReport(list(fields_of(formalization, project, results)), gaps)


def _of_project(library: KernelLibrary, modules: Sequence[Compiled], is_whole: bool) -> Tally:
    def answer(group: Sequence[Compiled]) -> Answers:
        return ask(library, group, Request(survey=[module.name for module in group]))

    everything: Name = ()
    # Where the count cannot be whole, a standard axiom more or less is not worth a process.
    groups = [answers for _, answers in in_groups(modules, answer)] if is_whole else []
    standard = [
        axiom for answers in groups for axiom in answers.standard_axioms.get(everything, ())
    ]
    counted = set(modules)
    homes = {
        module: source for source, module in library.build.modules.items() if module in counted
    }
    constants = [
        Located(constant, module)
        for module, source in homes.items()
        for constant in library.build.checked[source].constants
    ]
    definitions = {c.name for c, _ in constants if c.kind != "theorem"}
    tally = _tally(library, constants, standard)
    return tally._replace(
        in_definitions=[name for name in tally.holes if name in definitions],
        is_whole=is_whole and all(everything in answers.standard_axioms for answers in groups),
    )


def _tally(library: KernelLibrary, constants: Sequence[Located], standard: Iterable[str]) -> Tally:
    tainted = [each for each in constants if each.constant.reasons]
    holes = {
        hole for each in tainted for hole in holes_under(library, each) if hole.kind == "sorry"
    }
    others = {axiom for each in tainted for axiom in each.constant.axioms} - {"sorryAx"}
    return Tally(sorted(hole.name for hole in holes), [*dict.fromkeys(standard), *sorted(others)])
