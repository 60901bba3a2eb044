"""Names that stand in or beside a claim: in its title, in its text, or just outside it."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain

from audit.links.latex import REACH, Marked, Marker, mark_up
from audit.links.material import Material
from audit.links.prose import ANNOUNCED, ITEM, Run, quoted, reservation_in, runs
from audit.links.stated import Found, Stated, stated_unless
from audit.paper import Statement
from audit.paper.syntax import Cursor, UnclosedError

_ENDING = re.compile(r"\\end\s*\{[^{}]*\}\}?")
_STRUCTURE = re.compile(r"\\(?:begin|end|(?:sub)*section|chapter)\b")
_BLANK_LINE = re.compile(r"\n\s*\n")
_NOTHING = re.compile(r"[^\w§]*+")
_CLOSES_ITEM = re.compile(r"[^\w•§]*+(?:•|$)")
_LONGEST_LEAD = 60


def names_beside(material: Material, marker: Marker) -> Iterator[Found]:
    for statement in material.paper.statements if material.latex else ():
        yield from _Surroundings(material, marker, statement).found()


def title_span(material: Material, statement: Statement) -> tuple[int, int]:
    """What stands between `\\begin{theorem}` and the text: the title, or a wrapper's arguments."""
    cursor = Cursor(material.latex, statement.span[0], REACH)
    start = cursor.position
    with suppress(UnclosedError):
        cursor.argument()
        cursor.group()
        start = cursor.position
        if cursor.optional() is None and statement.title:
            while cursor.group() is not None:
                pass
    return start, max(start, min(cursor.position, statement.span[1]))


class _Surroundings:
    def __init__(self, material: Material, marker: Marker, statement: Statement) -> None:
        self.material = material
        self.marker = marker
        self.statement = statement

    def found(self) -> list[Found]:
        """The first place that states a link decides. Names further off are guesses."""
        found: list[Found] = []
        places = (self._in_title, self._in_text, self._outside, self._in_proof)
        is_remark = not (self.statement.is_claim or self.statement.kind.startswith("def"))
        for place in places[:1] if is_remark else places:
            found += place()
            if stated := [item for item in found if isinstance(item, Stated)]:
                return list(stated)
        return found

    def _in_title(self) -> Iterator[Found]:
        for marked, run in self._runs(*title_span(self.material, self.statement)):
            is_segment = run.opens_sentence or run.before.rstrip()[-1] in ",;:([-—–"
            is_given = not run.is_in_passing and (is_segment or self._fits(run))
            yield self._found(marked, run, is_given or run.is_announced)

    def _in_text(self) -> Iterator[Found]:
        start = title_span(self.material, self.statement)[1]
        for marked, run in self._runs(start, self.statement.span[1]):
            is_edge = run.opens_sentence or _CLOSES_ITEM.match(run.after) is not None
            is_tag = run.is_announced or (is_edge and not run.is_in_passing)
            is_first = _NOTHING.fullmatch(marked.text, 0, run.start) and self.statement.is_claim
            is_given = is_tag and bool(is_first or self._fits(run, marked))
            is_last = "•" not in marked.text[run.end :]
            is_after_list = is_last and "\n\n" in marked.text[: run.start].rpartition(ITEM)[2]
            item = 0 if is_after_list else marked.text.count(ITEM, 0, run.start)
            yield self._found(marked, run, is_given, str(item or ""))

    def _outside(self) -> Iterator[Found]:
        """A line of its own after the statement, after its proof, or before it."""
        ends = [self.statement.span[1], *(end for _, end in self.statement.proof_spans)]
        for marked, run, lead in chain(*map(self._line_after, ends), self._line_before()):
            is_alone = run.opens_sentence and not run.is_in_passing and _NOTHING.fullmatch(lead)
            is_announced = run.is_announced and len(lead) <= _LONGEST_LEAD and "\\ref" not in lead
            if (is_alone or is_announced) and self._fits(run, marked):
                yield self._found(marked, run, True)

    def _in_proof(self) -> Iterator[Found]:
        """A proof names the lemmas that it uses, so only a lone tag at its start or end counts."""
        for start, end in self.statement.proof_spans:
            heading = Cursor(self.material.latex, start, REACH)
            with suppress(UnclosedError):
                _ = heading.argument(), heading.group(), heading.optional()
            tags = [
                (marked, run)
                for marked, run in self._runs(heading.position, end)
                if run.is_announced or (run.opens_sentence and not run.is_in_passing)
            ]
            for marked, run in tags:
                is_first = len(marked.text[: run.start].strip()) <= len(run.before)
                is_edge = is_first or _NOTHING.fullmatch(marked.text, run.end) is not None
                yield self._found(marked, run, len(tags) == 1 and is_edge and self._fits(run))

    def _line_after(self, ending: int) -> Iterator[tuple[Marked, Run, str]]:
        """The runs of the next paragraph, each with the text that precedes it there."""
        latex = self.material.latex
        closer = _ENDING.match(latex, ending)
        start = closer.end() if closer else ending
        following = _STRUCTURE.search(latex, start, start + REACH)
        end = following.start() if following else min(start + REACH, len(latex))
        for marked, run in self._runs(start, end):
            lead, rest = marked.text[: run.start], marked.text[run.end :]
            touches_next = end in self.material.statement_starts and not _BLANK_LINE.search(rest)
            is_the_nexts = self._wraps(marked, run) or (touches_next and _BLANK_LINE.search(lead))
            if not is_the_nexts and not _BLANK_LINE.search(lead.lstrip()):
                yield marked, run, lead.strip()

    def _line_before(self) -> Iterator[tuple[Marked, Run, str]]:
        """The runs of a paragraph that touches the statement, and nothing above it."""
        end = self.statement.span[0]
        earlier = _STRUCTURE.finditer(self.material.latex, max(end - REACH, 0), end)
        start = max((mark.start() for mark in earlier if mark[0] == "\\end"), default=end - REACH)
        closer = _ENDING.match(self.material.latex, max(start, 0))
        for marked, run in self._runs(closer.end() if closer else max(start, 0), end):
            *above, lead = _BLANK_LINE.split(marked.text[: run.start])
            if self._wraps(marked, run) and _NOTHING.fullmatch(marked.text, run.end):
                yield marked, run._replace(before=ANNOUNCED), ""
            elif above and not _BLANK_LINE.search(marked.text, run.end):
                yield marked, run, lead.strip()

    def _wraps(self, marked: Marked, run: Run) -> bool:
        """Whether the names are an argument of a macro that begins the next statement."""
        call = marked.call_at(run.start)
        if call is None:
            return False
        macro = self.material.paper.macros.get(call.name)
        return call.name.startswith("begin{") or (macro is not None and "\\begin{" in macro.body)

    def _runs(self, start: int, end: int) -> list[tuple[Marked, Run]]:
        marked = mark_up(self.material, start, end, self.marker)
        return [(marked, run) for run in runs(marked.text, self.material.names)]

    def _fits(self, run: Run, marked: Marked | None = None) -> bool:
        """A claim that mentions a definition is about it, and is not it."""
        names = self.material.names
        if not self.statement.is_claim:
            is_tag = marked is None or run.opens_sentence or run.is_announced
            return is_tag and self.statement.kind.startswith("def") != names.has_theorem(run.naming)
        return names.has_theorem(run.naming) or not names.of(run.naming)

    def _found(self, marked: Marked, run: Run, is_given: bool, part: str = "") -> Found:
        call = marked.call_at(run.start)
        start, end = self.statement.span
        reader = f"\\{call.name}" if call else "title"
        place = self.material.place(reader, call.offset if call else self.statement.span[0])
        remark = re.split(r"[.;,]", run.after)[0] if run.after.lstrip().startswith("(") else ""
        reservation = reservation_in(run.before * run.is_announced + remark)
        if re.search("partial|conditional", reader.lower()):
            reservation = quoted(reader)
        stated = Stated(self.statement.label, run.naming, place, part, reservation)
        if call and call.name in self.material.settings.macros and start <= call.offset <= end:
            is_given = True
        return stated_unless(None if is_given else "the claim mentions it", stated)
