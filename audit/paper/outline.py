"""A walk through the flattened text that collects statements, proofs, labels and references."""

import re
from collections.abc import Callable, Mapping

from audit.limits import MAX_NESTING, MAX_UNREAD_ARGUMENTS
from audit.paper import proofs
from audit.paper.blocks import Block, Mention, Target
from audit.paper.counters import Counters
from audit.paper.equations import DISPLAYS, number_rows
from audit.paper.expansion import vocabulary
from audit.paper.expansion.transcript import Transcript
from audit.paper.labelling import Labellers
from audit.paper.model import Macro
from audit.paper.syntax import Cursor, UnclosedError, key_values, split_list
from audit.paper.theorems import Theorem, Theorems
from audit.paper.undeclared import Undeclared
from audit.support.findings import AuditError, Finding

_COMMAND = re.compile(r"\\([A-Za-z@]+)|\\\\")
_THEOREM_KEYS = re.compile(
    r"(?:^|,)\s*(?:name|label|note|restate|store|continues|manual-num)\*?\s*="
)
_REPEATER = re.compile(r"^rep|restat|custom|manual|again", re.IGNORECASE)
_RANGE_END = re.compile(r"[)~]*\s*(?:-{2,3}|\u2013|through)[\s~(]*\\(?:eq)?ref\{([^{}]*)\}")
_OWN_LABELS = ("enumerate", "figure", "table", "longtable", "listing", "algorithm", "subequations")
_FACTS = """title abstract graphicspath includegraphics bibliography addbibresource bibitem bib"""
# An argument is looked for this far, which keeps unclosed ones from costing more.
_REACH = 20_000


class Outline:
    def __init__(
        self, transcript: Transcript, tags_apply: bool, macros: Mapping[str, Macro]
    ) -> None:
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
        self.labellers = Labellers(macros)
        self._undeclared = Undeclared(self.text, macros)
        self._labelled_blocks: dict[str, Block] = {}
        self._stored: dict[str, Block] = {}
        self._previous: Block | None = None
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
            "proof": self._plain_proof,
            "endproof": self._end_plain_proof,
            "getkeytheorem": self._restate,
            **dict.fromkeys(proofs.ENDINGS, self._end_open_proof),
            **dict.fromkeys(self.labellers.by_name, self._own_label),
        }
        self._walk()

    def _walk(self) -> None:
        unread = 0
        for match in _COMMAND.finditer(self.text):
            if handler := self._handlers.get(match[1]):
                self._counters.leave_groups(self.text, match.start())
                try:
                    handler(match[1], match.start(), Cursor(self.text, match.end(), _REACH))
                except UnclosedError:
                    if (unread := unread + 1) > MAX_UNREAD_ARGUMENTS:
                        raise AuditError(
                            f"more than the limit of {MAX_UNREAD_ARGUMENTS} arguments never close",
                            "check that LaTeX can compile it",
                            *self.transcript.origin(match.start()).place,
                        ) from None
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
        self._end_open_proof(command, offset, cursor)
        self._section = Block(command, offset, offset)
        self._section.number = None if cursor.take("*") else self._counters.heading(command)
        self._open[0].last_claim = None
        cursor.optional()
        self._section.named = proofs.proved_labels(cursor.argument(), must_say_proof=True)

    def _caption(self, _: str, __: int, cursor: Cursor) -> None:
        block = self._labelled()
        kind = block.environment.rstrip("*").removeprefix("long")
        if kind in ("figure", "table") and self._open[-1].environment[:3] != "sub":
            block.number = None if cursor.take("*") else self._counters.step(kind)

    def _mention(self, command: str, offset: int, cursor: Cursor) -> None:
        mentions = [Mention(command, key, offset) for key in _keys(command, cursor)]
        if command.endswith("refrange") and len(mentions) == 2:
            mentions[1] = mentions[1]._replace(since=mentions[0].key)
        elif mentions and command in vocabulary.REFERENCES:
            end = _RANGE_END.match(self.text, cursor.position)
            if end and (holder := self._holder):
                holder.mentions.append(Mention(command, end[1], offset, mentions[-1].key))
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

    def _own_label(self, command: str, offset: int, cursor: Cursor) -> None:
        for key in self.labellers.keys(command, cursor):
            self._add_target(key, offset)

    def _add_target(self, key: str, offset: int) -> None:
        if key.strip() and "#" not in key:
            target = Target(" ".join(key.split()), offset, self._labelled(), self._holder)
            target.named.targets.append(target)
            self.targets.append(target)
            self._labelled_blocks[target.key] = target.named

    def _begin(self, _: str, offset: int, cursor: Cursor) -> None:
        name = (cursor.group() or "").strip()
        if name == "document":
            self.body_start = self.body_start or cursor.position
            return
        is_restatable = name.rstrip("*") == "restatable"
        theorem = None if is_restatable else self._theorem(name)
        if theorem or is_restatable or proofs.is_proof(name) or name == "thebibliography":
            self._end_open_proof(name, offset, cursor)
        block = self._push(name, offset, cursor.position)
        if name in ("appendices", "appendix"):
            self._counters.obey("appendix", cursor)
        elif name == "subequations":
            block.number = self._counters.begin_subequations()
        elif is_restatable:
            block.title = cursor.optional()
            theorem = self._theorem(cursor.argument().strip(), is_certain=True)
            self._store(cursor.argument(), block)
        if proofs.is_proof(name):
            names_subject = name.lower().endswith(("proofof", "proof-of"))
            block.title = cursor.optional() or (cursor.group() if names_subject else None)
            self._begin_proof(block, cursor.position)
        elif theorem:
            self._begin_statement(block, theorem, cursor)
        elif _REPEATER.search(name):
            argument = cursor.group() or ""
            block.restates = self._statement_named(next(iter(proofs.labels_in(argument)), argument))

    def _push(self, environment: str, offset: int, start: int) -> Block:
        if len(self._open) > MAX_NESTING:
            raise AuditError(
                f"environments are nested deeper than the limit of {MAX_NESTING}",
                "check that each \\begin has its \\end",
                *self.transcript.origin(offset).place,
            )
        block = Block(environment, offset, start)
        block.holder = self._holder
        self._open.append(block)
        return block

    def _theorem(self, environment: str, is_certain: bool = False) -> Theorem | None:
        known = self._theorems.environments
        if environment not in known and not proofs.is_proof(environment):
            kind = self._undeclared.kind_of(environment, known)
            if kind or is_certain:
                known[environment] = Theorem(kind or environment, None)
        return known.get(environment)

    def _statement_named(self, label: str | None) -> Block | None:
        block = self._labelled_blocks.get((label or "").strip())
        return block if block and block.theorem else None

    def _store(self, name: str, block: Block) -> None:
        """Notes the command, or the tag of keytheorems, that prints a statement again."""
        name = name.strip().removeprefix("\\")
        self._stored[name] = block
        self._handlers.setdefault(name, self._restate)

    def _restate(self, command: str, offset: int, cursor: Cursor) -> None:
        if command == "getkeytheorem":
            cursor.optional()
            command = cursor.argument().strip()
        elif not cursor.take("*") and self._holder:  # A namesake in a formula.
            return
        if block := self._stored.get(command):
            self._end_open_proof(command, offset, cursor)
            (self._holder or self._open[0]).last_claim = self._previous = block
            self._typed_proof(cursor.position)

    def _begin_statement(self, block: Block, theorem: Theorem, cursor: Cursor) -> None:
        block.theorem = theorem
        block.number = self._counters.step(theorem.counter) if theorem.counter else None
        self.statements.append(block)
        self._previous = block
        block.title = block.title or cursor.optional()
        if theorem.label_prefix is not None:
            block.title, key = cursor.argument(), cursor.argument()
            self._add_target(key and theorem.label_prefix + key, block.offset)
        elif _THEOREM_KEYS.search(block.title or ""):
            options = key_values(block.title)
            bare = next((key for key, value in options.items() if not value), None)
            block.title = options.get("name") or options.get("note") or bare
            self._add_target(options.get("label", ""), block.offset)
            if stored := options.get("restate") or options.get("store"):
                self._store(stored, block)
        block.restates = self._statement_named(
            proofs.restated_label(block.title or "", theorem.kind)
        )
        block.start = cursor.position

    def _plain_proof(self, _: str, offset: int, cursor: Cursor) -> None:
        if proofs.has_endproof(self.text, cursor.position):
            self._end_open_proof("proof", offset, cursor)
            block = self._push("proof", offset, cursor.position)
            block.title, start = cursor.optional(), cursor.position
            # The INFORMS classes take the heading as an argument.
            if block.title is None and proofs.says_proof(heading := cursor.group() or ""):
                block.title, start = heading, cursor.position
            self._begin_proof(block, start)

    def _end_plain_proof(self, _: str, offset: int, __: Cursor) -> None:
        self._close_through("proof", offset)

    def _typed_proof(self, position: int) -> None:
        """Opens the proof that starts here without an environment, if one does."""
        opening = proofs.TYPED_OPENING.match(self.text, position)
        if opening is None:
            return
        if not (opening[0].endswith("\\proof") and proofs.has_endproof(self.text, opening.end())):
            block = self._push("proof", position, opening.end())
            block.is_open_ended = True
            self._begin_proof(block, opening.end())

    def _end_open_proof(self, _: str, offset: int, __: Cursor) -> None:
        if self._open[-1].is_open_ended:
            self._close(offset, properly=True)

    def _begin_proof(self, block: Block, start: int) -> None:
        block.is_proof = True
        self.proofs.append(block)
        block.previous = self._previous
        block.subject = (block.holder or self._open[0]).last_claim
        if block.subject is None and block.holder and block.holder.theorem:
            block.subject = block.holder
        block.start = start
        block.named = proofs.proved_labels(block.title or "", must_say_proof=False)
        if not block.named and block.subject is None:
            block.named = self._section.named
        if block.subject and not block.named:
            block.subject.has_proof = True

    def _end(self, _: str, offset: int, cursor: Cursor) -> None:
        closed = self._close_through((cursor.group() or "").strip(), offset)
        if closed and (closed.restates or (closed.theorem and closed.theorem.is_claim)):
            self._typed_proof(cursor.position)

    def _close_through(self, name: str, offset: int) -> Block | None:
        block = next((b for b in reversed(self._open) if name and b.environment == name), None)
        if block:
            while self._open[-1] is not block:
                self._close(offset, properly=False)
            self._close(offset, properly=True)
        return block

    def _close(self, offset: int, properly: bool) -> None:
        block = self._open.pop()
        block.end = offset
        scope = block.holder or self._open[0]
        if block.theorem and (block.theorem.is_claim or _is_settled(scope.last_claim, block)):
            scope.last_claim = block
        elif block.restates:
            scope.last_claim = self._previous = block.restates
        elif block.environment == "abstract":
            self.facts.append(Mention("abstract", self.text[block.start : offset], block.offset))
        elif block.environment == "subequations":
            self._counters.end_subequations()
        elif block.environment.rstrip("*") in DISPLAYS:
            self._number_display(block)
        if not (properly or block.is_open_ended) and (block.theorem or block.is_proof):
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
