"""From Lean's answers to what the report shows of a linked declaration."""

from collections.abc import Iterator, Mapping
from functools import cache

from audit.claims.model import Definition, Meaning
from audit.meaning.answers import Answers, Described, Name, Remark, spelled
from audit.meaning.auto_bound import AutoBound
from audit.meaning.closure import Closures
from audit.support.findings import Finding
from audit.support.source import Source

REMEDIES = {
    "vacuous": "correct the hypotheses: as they stand, any conclusion would follow",
    "auto-bound": "correct, import or declare the name, and set `autoImplicit` to false",
    "hollow": "state the real content, or mark the link as conditional and say what is assumed",
    "own-instance": "read the instance: it decides what the notation means",
    "shadowed-name": "read the definition, or rename it",
    "conditional": "prove it, or mark the link as conditional and say what is assumed",
}


class Statements:
    """Many statements share a definition, which is looked at once."""

    def __init__(self, answers: Answers, sources: Mapping[str, Source]) -> None:
        """`sources` are those of the project's own modules, by name."""
        self.answers = answers
        self.closures = Closures(answers.described)
        self.sources = sources
        self._lines = cache(lambda module: sources[module].text.split("\n"))
        self._auto_bound = cache(lambda module: AutoBound(sources[module]))
        self._definition = cache(self._read_definition)
        self._warnings = cache(lambda name: tuple(self._find_warnings(name)))

    def meaning(self, name: Name) -> Meaning:
        """Raises `Undescribed` rather than give a reading list that is too short."""
        constant = self.closures[name]
        reading = [each.name for each in self.closures.reading(name)]
        examined = self.answers.examined.get(name)
        conditions = examined.conditions if examined else ()
        remarks = [*(examined.remarks if examined else ()), *map(_conditional, conditions)]
        warnings = [self._finding(constant, remark) for remark in remarks]
        warnings += (warning for each in (name, *reading) for warning in self._warnings(each))
        if constant.is_own and not constant.is_proof and not constant.is_generated:
            reading.append(name)  # A linked definition is itself to be read.
        definitions = tuple(map(self._definition, reading))
        return Meaning(constant.text, definitions, conditions, tuple(dict.fromkeys(warnings)))

    def _read_definition(self, name: Name) -> Definition:
        constant = self.closures[name]
        heading = (spelled(name), constant.kind)
        if constant.lines is None or constant.module not in self.sources:
            return Definition(*heading, None, None, 0, "", constant.text)
        source = self.sources[constant.module]
        lines = self._lines(constant.module)[constant.lines.first - 1 : constant.lines.last]
        first = source.first_line + constant.lines.first - 1
        return Definition(*heading, source.file, first, len(lines), "\n".join(lines), constant.text)

    def _find_warnings(self, name: Name) -> Iterator[Finding]:
        constant = self.closures[name]
        if not constant.is_own:
            return
        remarks = list(constant.remarks)
        if constant.module in self.sources:
            remarks += self._auto_bound(constant.module).remarks(constant)
        for remark in remarks:
            yield self._finding(constant, remark)

    def _finding(self, constant: Described, remark: Remark) -> Finding:
        """One about an instance stands at the instance, so that all its users share it."""
        about = self.answers.described.get(remark.cause, constant)
        name = spelled(about.name)
        source = self.sources.get(about.module)
        line = source.first_line + about.lines.of_name - 1 if source and about.lines else None
        return Finding(
            remark.rule,
            "warning",
            f"`{name}` {remark.text}",
            source.file if source else None,
            line,
            declaration=name,
            remedy=REMEDIES[remark.rule],
        )


def _conditional(condition: str) -> Remark:
    return Remark("conditional", f"is conditional on `{condition}`, which nothing proves")
