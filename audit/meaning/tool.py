"""Asking `Audit.Meaning` about constants whose modules may not fit in one process."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from audit.lean.kernel.compiled import Compiled, side_by_side
from audit.lean.kernel.library import KernelLibrary, Located
from audit.lean.kernel.tools import ToolFailed, run_tool
from audit.meaning.answers import Answers, Name, parsed, read_answers
from audit.meaning.rivals import apart_from_rivals


class Subject(NamedTuple):
    """One constant for certain: a challenge and its solution each have a theorem of one name."""

    name: Name
    module: str
    key: str | None
    """That of the compiled module. `None` in Lean's own library."""


class Linked(NamedTuple):
    library: KernelLibrary
    located: Located

    @property
    def subject(self) -> Subject:
        place, module = self.located.constant.place, self.located.module
        return Subject(parsed(place.real_name), place.module, module.key if module else None)


class Request(NamedTuple):
    """As in lean/Audit/Meaning/Answer.lean."""

    libraries: Sequence[str] = ()
    targets: Sequence[Name] = ()
    blanks: Sequence[Name] = ()
    examine: Sequence[Name] = ()
    linked: Sequence[Name] = ()
    homes: Sequence[str] = ()
    weigh: Sequence[Name] = ()
    survey: Sequence[str] = ()


def ask(library: KernelLibrary, modules: Sequence[Compiled], request: Request) -> Answers:
    lean = modules[0].lean if modules else library.lean
    try:
        return read_answers(run_tool(library.session, "Meaning", lean, modules, request._asdict()))
    except ToolFailed as failure:
        answers = read_answers(failure.lines)
        answers.failures[()] = failure.reason
        return answers


def in_groups(
    modules: Sequence[Compiled], answer: Callable[[Sequence[Compiled]], Answers]
) -> Iterator[tuple[Sequence[Compiled], Answers]]:
    """Halves the modules until they can be imported together. Two may each define `main`."""
    waiting: list[Sequence[Compiled]] = [*side_by_side(modules)]
    while waiting:
        group = waiting.pop(0)
        answers = answer(group)
        if answers.clashed and len(group) > 1:
            waiting += (group[: len(group) // 2], group[len(group) // 2 :])
        else:
            yield group, answers


def ask_about(
    links: Iterable[Linked], request: Callable[[list[Name]], Request]
) -> Iterator[tuple[list[Linked], Sequence[Compiled], Answers]]:
    """For each process: the constants that it was asked about, its modules, and its answers."""
    distinct = {link.subject: link for link in links}

    def within(modules: Sequence[Compiled]) -> list[Linked]:
        keys: set[str | None] = {module.key for module in modules}
        return [link for subject, link in distinct.items() if subject.key in (keys or {None})]

    def answer(modules: Sequence[Compiled]) -> Answers:
        inside = within(modules)
        subjects = [link.subject for link in inside]
        libraries = sorted({subject.module for subject in subjects if subject.key is None})
        asked = request([subject.name for subject in subjects])._replace(libraries=libraries)
        return ask(inside[0].library, modules, asked)

    homes = {module.key: module for _, (_, module) in distinct.values() if module}
    builds = (library.build for library in {link.library for link in distinct.values()})
    for group in apart_from_rivals(homes.values(), builds):
        for modules, answers in in_groups(group, answer):
            yield within(modules), modules, answers
    if of_lean := within(()):
        yield of_lean, (), answer(())
