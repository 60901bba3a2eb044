"""A Lean file and the commands in it.

Reading a file records little more than where each command's keyword stands. The rest is worked out
on first use, since most declarations are never looked at closely.
"""

import re
from bisect import bisect_right
from functools import cached_property
from typing import Literal, NamedTuple

from audit.lean.masking import mask
from audit.lean.names import find_words, short_name
from audit.lean.scan.syntax.lexer import (
    Token,
    follows,
    last_code,
    outermost,
    quotations,
    tokens_between,
)
from audit.lean.scan.syntax.signature import Signature, read_signature
from audit.support.source import Source

Taint = Literal["sorry", "axiom", "native"]
TAINTS: tuple[Taint, ...] = ("sorry", "axiom", "native")

THEOREM_KINDS = frozenset(("theorem", "lemma"))
TYPE_KINDS = frozenset(("structure", "class", "inductive"))
NOTATION_KINDS = frozenset(
    ("notation", "notation3", "infix", "infixl", "infixr", "prefix", "postfix")
)
MACRO_KINDS = NOTATION_KINDS | {"macro", "macro_rules", "elab", "elab_rules"}
MODIFIERS = (
    *("private", "protected", "public", "meta", "noncomputable"),
    *("unsafe", "partial", "nonrec", "local", "scoped"),
)
_PREFIX_ENDS = (*MODIFIERS, "]")
_MODULE_HEADER = re.compile(r"\s*+module(?!\S)")
_ELABORATOR = re.compile(r"(?:macro|tactic|term_elab|command_elab) ++(\S++)")
_PROPOSITION = re.compile(r"\s*+(?:[∃¬]|∀[^=≠<≤∈∣]*+[=≠<≤∈∣])")
_CONTINUATIONS = ("where", "termination_by", "decreasing_by", "deriving", "with", "extends")
_UNFINISHED = (
    *(":=", "=>", "↦", ",", ":", ";", "<|", "(", "⟨", "[", "{", "→", "=", "<;>", "$"),
    *("by", "do", "where", "from", "in", "then", "else", "decreasing_by", "calc"),
)
_OTHER_COMMAND = re.compile(r"#[a-z]{4}|(?:open|set_option|universe|initialize|run_cmd)\b")
_LOCAL_DEFINITION = re.compile(r"letI?\s|haveI?\s|let_fun\s|obtain\s")
_LINE_START = re.compile(r"\n( *+)(#?[A-Za-z]\w*+)")
_FLUSH_LINE_START = re.compile(r"\n()(#?[A-Za-z]\w*+)")


class Open(NamedTuple):
    """One namespace of an `open` or `export`, as it was written."""

    namespace: str
    within: str
    """The namespace in which the command stands."""
    only: tuple[tuple[str, str], ...] = ()
    """If given, the names that it brings in: each as it is used, then as it was declared."""
    hiding: tuple[str, ...] = ()
    notation_only: bool = False
    offset: int = 0


class Scope(NamedTuple):
    """What is in force at a command."""

    namespace: str = ""
    opens: tuple[Open, ...] = ()
    variables: "tuple[Declaration, ...]" = ()
    included: frozenset[str] = frozenset()
    options: frozenset[str] = frozenset()
    """The `debug.` options that are on."""
    mutual: int | None = None
    """The offset of the enclosing `mutual`."""
    is_public: bool = True
    """False in a `module`, outside its `public section`s."""
    is_hygienic: bool = True
    """If not, the names in a macro are looked up where it is used."""


class Module:
    """One source, masked. `commands.read_commands` fills in what it declares."""

    def __init__(self, source: Source, options: frozenset[str] = frozenset()) -> None:
        self.source = source
        self.options = options
        """The `debug.` options that the build turns on from its first line."""
        self.code, self.docs, self.unclosed, self.odd_strings = mask(source.text)
        self.index = 0
        self.commands: list[Declaration] = []
        """Every command that can hold a term, in order: examples, macros and variables too."""
        self.declarations: list[Declaration] = []
        """The commands that add a constant."""
        self.attribute_starts: dict[int, int] = {}
        """From the end of each `@[...]` to its start."""
        self.prefixed: dict[int, Declaration] = {}
        """From the offset of a command such as `set_option ... in` to the command under it."""
        self.exports: list[Open] = []
        self.renamings: list[tuple[str, str]] = []
        """What its `open`s list: each name as it is used, then as it was declared."""
        self.is_read = False

    @property
    def uses_module_system(self) -> bool:
        return _MODULE_HEADER.match(self.code) is not None

    @cached_property
    def sees_private(self) -> bool:
        """Whether it may name what its imports keep private."""
        return "import all " in self.code or "open private " in self.code

    @cached_property
    def grind_patterns(self) -> set[str]:
        """The short names of the lemmas that `grind_pattern` hands to `grind`."""
        return {
            name.rpartition(".")[2] for name in re.findall(r"grind_pattern\s++(\S++)", self.code)
        }

    @cached_property
    def looking_ahead(self) -> "dict[str, list[Declaration]]":
        """The macros that can name a later declaration, by each of their words."""
        macros: dict[str, list[Declaration]] = {}
        for macro in (command for command in self.commands if command.looks_ahead):
            for word in set(find_words(self.code[macro.name_end : macro.end])):
                macros.setdefault(word, []).append(macro)
        return macros

    @cached_property
    def quotations(self) -> list[tuple[int, int]]:
        return quotations(self.code)

    def quotation_at(self, offset: int) -> tuple[int, int] | None:
        index = bisect_right(self.quotations, (offset, len(self.code) + 1)) - 1
        return self.quotations[index] if index >= 0 and offset < self.quotations[index][1] else None

    def tokens(self, start: int, end: int) -> list[Token]:
        return list(tokens_between(self.code, self.source.text, start, end))

    def modifiers_start(self, keyword: int) -> int:
        """Where the attributes and modifiers before the keyword at this offset begin."""
        code, start = self.code, keyword
        while True:
            end = last_code(code, start)
            if end in self.attribute_starts:
                start = self.attribute_starts[end]
            elif modifier := follows(code, end, MODIFIERS):
                start = end - len(modifier)
            else:
                return start

    def docs_between(self, start: int, end: int) -> list[str]:
        """The text of the doc comments that open in this stretch."""
        spans = self.docs[bisect_right(self.docs, (start, 0)) : bisect_right(self.docs, (end, 0))]
        return [self.source.text[first + 3 : last - 2].strip() for first, last in spans]

    def command_at(self, offset: int) -> "Declaration | None":
        """The command whose text, attributes included, holds this offset."""
        index = bisect_right(self.commands, offset, key=lambda command: command.keyword)
        if index and offset < self.commands[index - 1].end:
            return self.commands[index - 1]
        if index < len(self.commands) and self.commands[index].start <= offset:
            return self.commands[index]
        return None


class Declaration:
    """A command that holds a term. Two are equal only if they are the same object."""

    taints: tuple[Taint, ...] = ()
    """What it rests on, directly or not. Only an inventory fills this in."""
    doubted = False
    """Whether, though it has no taint, it may rest on a hole that only Lean can confirm."""
    owner: "Declaration | None" = None
    """For a field, a constructor or another generated name, the command that makes it."""
    anonymous = False
    """Whether the name is our own description or guess, as for an unnamed instance."""

    def __init__(
        self, module: Module, kind: str, name: str, keyword: int, name_end: int, scope: Scope
    ) -> None:
        self.module = module
        self.kind = kind
        self.name = name
        self.keyword = keyword
        self.name_end = name_end
        self.scope = scope
        self.limit = len(module.code)
        """The offset of the next command's keyword."""

    def __repr__(self) -> str:
        return f"<{self.kind} {self.name} at {self.file}:{self.line}>"

    @property
    def origin(self) -> "Declaration":
        """The command that holds its text: its owner, or else itself."""
        return self.owner or self

    @property
    def file(self) -> str:
        return self.module.source.file

    @property
    def line(self) -> int:
        """The line of the keyword."""
        return self.module.source.position(self.keyword)[0]

    @property
    def column(self) -> int:
        return self.module.source.position(self.keyword)[1]

    @property
    def end_line(self) -> int:
        return self.module.source.position(self.end - 1)[0]

    @cached_property
    def start(self) -> int:
        """The offset of the first attribute or modifier, or else of the keyword."""
        return self.module.modifiers_start(self.keyword)

    @cached_property
    def end(self) -> int:
        code = self.module.code
        limit = self.limit if self.limit == len(code) else self.module.modifiers_start(self.limit)
        return max(last_code(code, self._foreign_command(limit)), self.name_end)

    def _foreign_command(self, limit: int) -> int:
        """Where a command that we do not parse begins, such as `#check` or a project's own.

        Cutting too soon would hide a hole, so a body that is not indented is never cut.
        """
        code = self.module.code
        line = code[max(self.start - 80, 0) : self.start].rpartition("\n")[2]
        indent = 0 if line.strip() or len(line) == 80 else len(line)
        for match in (_LINE_START if indent else _FLUSH_LINE_START).finditer(
            code, self.name_end, limit
        ):
            start, word = match.start(2), match[2]
            if len(match[1]) > indent or word in _CONTINUATIONS or self.module.quotation_at(start):
                continue
            if word in ("by", "sorry", "calc", "fun") or follows(code, start, _UNFINISHED):
                break
            after_blank_line = code.count("\n", last_code(code, start), start) > 1
            if after_blank_line or _OTHER_COMMAND.match(code, start):
                return start
        return limit

    @cached_property
    def _prefix(self) -> tuple[list[tuple[int, int]], list[str]]:
        """The inside of each `@[...]`, and the modifiers."""
        code, spans, words, position = self.module.code, [], [], self.keyword
        while position > self.start:
            end = last_code(code, position)
            if end in self.module.attribute_starts:
                position = self.module.attribute_starts[end]
                if code[position] == "@":
                    spans.append((position + 2, end - 1))
                    continue
            else:
                position = end - len(follows(code, end, MODIFIERS) or " ")
            words.append(code[position:end])
        return spans[::-1], words

    @property
    def modifiers(self) -> list[str]:
        # Modifiers come after attributes, and only a macro's `scoped[N]` ends as those do.
        endings = _PREFIX_ENDS if self.kind in MACRO_KINDS else MODIFIERS
        return self._prefix[1] if self._may_follow(endings) else []

    def _may_follow(self, endings: tuple[str, ...]) -> bool:
        """A quick test of what stands before its keyword."""
        code = self.module.code
        return code.endswith(endings, 0, last_code(code, self.keyword))

    @property
    def looks_ahead(self) -> bool:
        """Whether it is a macro that can name what is declared after it."""
        return not self.scope.is_hygienic and self.kind in MACRO_KINDS

    @property
    def earlier_macros(self) -> "list[Declaration]":
        """Those that look ahead, and may name it."""
        macros = self.module.looking_ahead.get(short_name(self.name), ())
        return [macro for macro in macros if macro.keyword < self.keyword]

    @property
    def private(self) -> bool:
        """Whether other files cannot name it. In a `module` that is the default."""
        modifiers = self.modifiers
        if "private" in modifiers or self.owner:
            return "private" in modifiers or self.origin.private
        return not (self.scope.is_public or "public" in modifiers or self.kind in MACRO_KINDS)

    @cached_property
    def attribute_spans(self) -> list[tuple[int, int]]:
        """Where each attribute stands: `@[simp, norm_cast]` holds two."""
        groups = self._prefix[0] if self._may_follow(_PREFIX_ENDS) else ()
        return [s for span in groups for s in split_at_commas(self.module.code, *span)]

    @property
    def attributes(self) -> tuple[str, ...]:
        """Each attribute as written, with its arguments."""
        return tuple(self.module.source.text[a:b].strip() for a, b in self.attribute_spans)

    def applied_attributes(self) -> tuple[list[tuple[int, int]], list[str]]:
        """Its `attribute_spans`. For an `attribute` command: those of its list, and its targets."""
        if self.kind != "attribute":
            return self.attribute_spans, []
        tokens = self.module.tokens(self.name_end, self.end)
        top = [index for index, _ in outermost(tokens)]
        if len(top) < 2:
            return [], []
        spans = split_at_commas(self.module.code, tokens[0].end, tokens[top[1] - 1].start)
        return spans, [
            t.text for t in tokens[top[1] :] if t.kind == "identifier" and t.text != "in"
        ]

    @cached_property
    def elaborates(self) -> str | None:
        """The syntax that an attribute such as `@[tactic name]` makes this definition implement."""
        matches = (_ELABORATOR.match(attribute) for attribute in self.attributes)
        return next((match[1] for match in matches if match), None)

    @property
    def is_macro(self) -> bool:
        """Whether Lean runs it on other declarations, so that what it quotes ends up in them."""
        return self.kind in MACRO_KINDS or (self.kind == "def" and self.elaborates is not None)

    @property
    def docstring_span(self) -> tuple[int, int] | None:
        """Where its doc comment starts and ends, with the `/--` and the `-/`."""
        docs = self.module.docs
        index = bisect_right(docs, (self.start, 0)) - 1
        is_adjacent = index >= 0 and docs[index][0] >= last_code(self.module.code, self.start)
        return docs[index] if is_adjacent else None

    @property
    def docstring(self) -> str | None:
        span = self.docstring_span
        return self.module.source.text[span[0] + 3 : span[1] - 2].strip() if span else None

    @cached_property
    def signature(self) -> Signature:
        code = self.module.code
        stream = tokens_between(code, self.module.source.text, self.name_end, self.end)
        return read_signature(stream, code, self.end, self.origin.kind in TYPE_KINDS)

    @property
    def statement_end(self) -> int:
        """`signature.body` or somewhat after it, for a small part of the cost."""
        code, start = self.module.code, self.name_end
        depth = definitions = 0
        while (mark := code.find(":=", start, self.limit)) >= 0:
            passed = code[start:mark]
            depth += sum(map(passed.count, "({[⟨")) - sum(map(passed.count, ")}]⟩"))
            definitions += len(_LOCAL_DEFINITION.findall(passed))
            if depth <= 0 and (definitions := definitions - 1) < 0:
                return mark
            start = mark + 2
        return self.limit

    @property
    def has_body(self) -> bool:
        return self.signature.body < self.end

    @property
    def is_predicate(self) -> bool:
        """Whether it only defines a proposition, and so proves nothing."""
        if self.kind in ("def", "abbrev") and not self.signature.conclusion:
            body = self.module.code[self.signature.body : self.end].removeprefix(":=")
            return _PROPOSITION.match(body) is not None
        ending = [token.text for token in self.signature.conclusion[-2:]]
        return self.kind != "axiom" and ending in (["Prop"], ["→", "Prop"], ["->", "Prop"])

    @property
    def statement(self) -> str:
        """The source from the keyword up to the body."""
        end = last_code(self.module.code, self.signature.body)
        return self.module.source.text[self.keyword : end]

    @property
    def text(self) -> str:
        """The whole source, from the first attribute or modifier. The docstring is not part."""
        return self.module.source.text[self.start : self.end]


def split_at_commas(code: str, start: int, end: int) -> list[tuple[int, int]]:
    """The stretches between the commas that stand outside brackets."""
    spans, depth = [], 0
    for match in re.compile(r"[,()\[\]]").finditer(code, start, end):
        depth += (match[0] in "([") - (match[0] in ")]")
        if match[0] == "," and not depth:
            spans.append((start, match.start()))
            start = match.end()
    return [*spans, (start, end)]
