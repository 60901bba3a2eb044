"""A walk through the flattened text that collects statements, proofs, labels and references."""

import re
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from audit.limits import MAX_NESTING
from audit.paper import vocabulary
from audit.paper.counters import Counters
from audit.paper.equations import DISPLAYS, number_rows
from audit.paper.syntax import Cursor, UnclosedError, key_values, split_list
from audit.paper.theorems import Theorem, Theorems
from audit.paper.transcript import Transcript
from audit.support.findings import AuditError, Finding

_COMMAND = re.compile(r"\\([A-Za-z@]+)|\\\\")
_PROOF = re.compile(r"(?:IEEE)?[pP]roof(?!tree).*|.*[a-z-]proof\*?|pf\*?")
_PROOF_OF = re.compile(r"\s*(?:[\w\\]+\s+){0,4}?(?:[pP]roofs?|[pP]reuve|Beweis)\b")
_AIDED = re.compile(
    r"\b(?:[aA]ssuming|[uU]sing|[gG]iven|[fF]rom|[vV]ia|[bB]y|modulo|implies)\b(?![^{}]{0,80}\})"
)
_REFERENCE = re.compile(r"\\[A-Za-z]{0,5}ref\*?\s*\{([^{}]*)\}|\\hyperref\[([^\[\]]*)\]")
_OWN_LABELS = ("enumerate", "figure", "table", "longtable", "listing", "algorithm", "subequations")
_FACTS = """title abstract graphicspath includegraphics bibliography addbibresource bibitem bib"""
# An argument is looked for this far, which keeps unclosed ones from costing more.
_REACH = 20_000


class Mention(NamedTuple):
    """A command, one item of its argument, and its offset in the text."""

    command: str
    key: str
    offset: int


class Block:
    """An environment. A statement has a `theorem`; a proof may have a `subject`."""

    def __init__(self, environment: str, offset: int, start: int) -> None:
        self.environment = environment
        self.offset = offset
        self.start = self.end = start
        self.theorem: Theorem | None = None
        self.is_proof = False
        self.title: str | None = None
        self.number: str | None = None
        self.subject: Block | None = None
        """The statement that a proof follows."""
        self.previous: Block | None = None
        """For a proof, the last statement of any kind before it."""
        self.named: list[str] = []
        """The labels that a proof's title, or its section's, says it proves."""
        self.holder: Block | None = None
        """The nearest statement or proof around this."""
        self.mentions: list[Mention] = []
        self.targets: list[Target] = []
        self.last_claim: Block | None = None
        """The statement directly inside this that a proof would now follow."""
        self.has_proof = False


class Target:
    """A `\\label`, and what it names."""

    def __init__(self, key: str, offset: int, named: Block, holder: Block | None) -> None:
        self.key = key
        self.offset = offset
        self.named = named
        self.holder = holder
        self.number = named.number


class Outline:
    def __init__(self, transcript: Transcript, tags_apply: bool) -> None:
        self.text = transcript.text()
        self.transcript = transcript
        self.statements: list[Block] = []
        self.proofs: list[Block] = []
        self.targets: list[Target] = []
        self.mentions: list[Mention] = []
        self.facts: list[Mention] = []
        """The title, the abstract, and the files and bibliography entries that the paper names."""
        self.findings: list[Finding] = []
        self.body_start = 0
        self._counters = Counters()
        self._theorems = Theorems(self._counters)
        self._section = Block("document", 0, 0)
        self._open: list[Block] = [Block("", 0, 0)]
        self._handlers: dict[str, Callable[[str, int, Cursor], None]] = {
            **dict.fromkeys(vocabulary.HEADINGS, self._heading),
            **dict.fromkeys((*vocabulary.REFERENCES, *vocabulary.CITATIONS), self._mention),
            **dict.fromkeys(vocabulary.TAGS if tags_apply else (), self._mention),
            **dict.fromkeys(vocabulary.COUNTER_COMMANDS, self._count),
            **dict.fromkeys(vocabulary.THEOREM_DECLARATIONS, self._declare),
            **dict.fromkeys(_FACTS.split(), self._fact),
            "documentclass": self._class,
            "begin": self._begin,
            "end": self._end,
            "label": self._label,
            "caption": self._caption,
        }
        self._walk()

    def _walk(self) -> None:
        for match in _COMMAND.finditer(self.text):
            if handler := self._handlers.get(match[1]):
                self._counters.leave_groups(self.text, match.start())
                with suppress(UnclosedError):
                    handler(match[1], match.start(), Cursor(self.text, match.end(), _REACH))
        while len(self._open) > 1:
            self._close(len(self.text), properly=False)

    @property
    def _holder(self) -> Block | None:
        top = self._open[-1]
        return top if top.theorem or top.is_proof else top.holder

    def fact(self, command: str) -> str:
        """The first argument that the paper gives to a command such as `\\title`."""
        return next((fact.key for fact in self.facts if fact.command == command), "")

    def _class(self, _: str, __: int, cursor: Cursor) -> None:
        options, name = split_list(cursor.optional() or ""), cursor.argument().strip()
        self._counters.use_class(name)
        self._theorems.use_class(name, options)

    def _declare(self, command: str, _: int, cursor: Cursor) -> None:
        self._theorems.declare(command, cursor)

    def _count(self, command: str, _: int, cursor: Cursor) -> None:
        self._counters.obey(command, cursor)

    def _fact(self, command: str, offset: int, cursor: Cursor) -> None:
        cursor.take("*")
        cursor.optional()
        if (argument := cursor.group()) is not None:
            self.facts.append(Mention(command, argument, offset))

    def _heading(self, command: str, offset: int, cursor: Cursor) -> None:
        self._section = Block(command, offset, offset)
        self._section.number = None if cursor.take("*") else self._counters.heading(command)
        self._open[0].last_claim = None
        cursor.optional()
        self._section.named = _proved_labels(cursor.argument(), must_say_proof=True)

    def _caption(self, _: str, __: int, cursor: Cursor) -> None:
        block = self._labelled()
        kind = block.environment.rstrip("*").removeprefix("long")
        if kind in ("figure", "table") and self._open[-1].environment[:3] != "sub":
            block.number = None if cursor.take("*") else self._counters.step(kind)

    def _mention(self, command: str, offset: int, cursor: Cursor) -> None:
        mentions = [Mention(command, key, offset) for key in _keys(command, cursor)]
        self.mentions += mentions
        if holder := self._holder:
            holder.mentions += mentions

    def _labelled(self) -> Block:
        """What a label here would name."""
        for block in reversed(self._open):
            name = block.environment.rstrip("*")
            if block.theorem or block.is_proof or name in DISPLAYS or name in _OWN_LABELS:
                return block
        return self._section

    def _label(self, _: str, offset: int, cursor: Cursor) -> None:
        cursor.optional()
        self._add_target(cursor.group() or "", offset)

    def _add_target(self, key: str, offset: int) -> None:
        if key.strip() and "#" not in key:
            target = Target(" ".join(key.split()), offset, self._labelled(), self._holder)
            target.named.targets.append(target)
            self.targets.append(target)

    def _begin(self, _: str, offset: int, cursor: Cursor) -> None:
        name = (cursor.group() or "").strip()
        if name == "document":
            self.body_start = self.body_start or cursor.position
            return
        if len(self._open) > MAX_NESTING:
            raise AuditError(
                f"environments are nested deeper than the limit of {MAX_NESTING}",
                "check that each \\begin has its \\end",
                *self.transcript.origin(offset).place,
            )
        block = Block(name, offset, cursor.position)
        block.holder = self._holder
        self._open.append(block)
        if name in ("appendices", "appendix"):
            self._counters.obey("appendix", cursor)
        elif name == "subequations":
            block.number = self._counters.begin_subequations()
        elif name.rstrip("*") == "restatable":
            block.title = cursor.optional()
            name, _ = cursor.argument(), cursor.argument()
        if _PROOF.fullmatch(name[:100]):
            self._begin_proof(block, cursor)
        elif name in self._theorems.environments:
            self._begin_statement(block, self._theorems.environments[name], cursor)

    def _begin_statement(self, block: Block, theorem: Theorem, cursor: Cursor) -> None:
        block.theorem = theorem
        block.number = self._counters.step(theorem.counter) if theorem.counter else None
        self.statements.append(block)
        block.title = block.title or cursor.optional()
        if theorem.label_prefix is not None:
            block.title, key = cursor.argument(), cursor.argument()
            self._add_target(key and theorem.label_prefix + key, block.offset)
        elif re.match(r"\s*(?:name|label|note|restate)\s*=", block.title or ""):
            options = key_values(block.title)
            block.title = options.get("name") or options.get("note")
            self._add_target(options.get("label", ""), block.offset)
        block.start = cursor.position

    def _begin_proof(self, block: Block, cursor: Cursor) -> None:
        block.is_proof = True
        self.proofs.append(block)
        block.previous = self.statements[-1] if self.statements else None
        block.subject = (block.holder or self._open[0]).last_claim
        if block.subject is None and block.holder and block.holder.theorem:
            block.subject = block.holder
        names_subject = block.environment.lower().endswith(("proofof", "proof-of"))
        block.title = cursor.optional() or (cursor.group() if names_subject else None)
        block.start = cursor.position
        block.named = _proved_labels(block.title or "", must_say_proof=False)
        if not block.named and block.subject is None:
            block.named = self._section.named
        if block.subject and not block.named:
            block.subject.has_proof = True

    def _end(self, _: str, offset: int, cursor: Cursor) -> None:
        name = (cursor.group() or "").strip()
        if name and any(block.environment == name for block in reversed(self._open)):
            while self._open[-1].environment != name:
                self._close(offset, properly=False)
            self._close(offset, properly=True)

    def _close(self, offset: int, properly: bool) -> None:
        block = self._open.pop()
        block.end = offset
        scope = block.holder or self._open[0]
        if block.theorem and (block.theorem.is_claim or _is_settled(scope.last_claim, block)):
            scope.last_claim = block
        elif block.environment == "abstract":
            self.facts.append(Mention("abstract", self.text[block.start : offset], block.offset))
        elif block.environment == "subequations":
            self._counters.end_subequations()
        elif block.environment.rstrip("*") in DISPLAYS:
            self._number_display(block)
        if not properly and (block.theorem or block.is_proof):
            message = f"`\\begin{{{block.environment}}}` is never closed"
            origin = self.transcript.origin(block.offset)
            self.findings.append(origin.warning("latex-syntax", message, "close it"))

    def _number_display(self, block: Block) -> None:
        waiting = block.targets[::-1]
        body = self.text[block.start : block.end]
        for end, number in number_rows(block.environment, body, self._counters):
            while number and waiting and waiting[-1].offset < block.start + end:
                waiting.pop().number = number


def _is_settled(claim: Block | None, other: Block) -> bool:
    """Whether a proof after a definition or remark is its own, and not the last claim's."""
    return claim is None or claim.has_proof or any(m.command == "lean" for m in other.mentions)


def _keys(command: str, cursor: Cursor) -> list[str]:
    """The labels, citation keys or Lean names that a command names. A flag names ``."""
    if command in vocabulary.FLAGS:
        return [""]
    cursor.take("*")
    option = cursor.optional()
    if command == "hyperref":
        return [option] if option else []
    cursor.optional()
    argument = cursor.group()
    if argument is None or "#" in argument:
        return []
    if command.endswith("refrange"):
        argument += f",{cursor.argument()}"
    if command in ("ref", "eqref", "pageref", "autoref", "nameref"):
        return [" ".join(argument.split())]
    return split_list(argument) or [""] * (command == "lean")


def _proved_labels(title: str, must_say_proof: bool) -> list[str]:
    """The labels after `Proof of`, up to a word such as `assuming`."""
    if not _PROOF_OF.match(title) and (must_say_proof or _AIDED.search(title)):
        return []
    subject = _AIDED.split(title)[0]
    return [key for keys in _REFERENCE.findall(subject) for key in split_list("".join(keys))]
