"""The names that a stretch of Lean mentions, once its local binders are set aside.

Without Lean's parser a binder's scope is judged by brackets and indentation. Where that is unclear
the scope ends early: a local taken for a constant can add a false taint, but never hides one.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple

from audit.lean.names import components
from audit.lean.scan.syntax.lexer import CLOSERS, OPENERS, Token, layouts
from audit.lean.scan.syntax.signature import head_of

_TERM_BINDERS = frozenset("fun λ ∀ ∃ forall Π Σ ∑ ∏ ⋃ ⋂ ⨆ ⨅ ∫".split())
_DEFINERS = frozenset("have let obtain set haveI letI let_fun replace suffices by_cases".split())
_INTRODUCERS = frozenset(
    "intro intros rintro ext funext by_contra by_contra! rename_i choose".split()
)
_NAME_AN_EQUATION = frozenset("if match cases rcases induction generalize".split())
_SPLITTERS = frozenset(("rcases", "cases'", "induction'"))
_PATTERN_SIGNS = frozenset(("⟨", "⟩", "(", ")", "{", "}", "[", "]", "⦃", "⦄", "@", "-", "!", "'"))
_PATTERN_ENDS = frozenset(("in", "using", "with", "at", "from", "by", "do", "then", "else"))
_LEADS_ON = frozenset(("=>", "↦", ",", "by", "do", "→", "∧", "∨", "↔", "=", "<|"))
_LONGEST_TYPE = 64


class Hint(NamedTuple):
    """What is known of a value's type: its head `name`, or that it is what `name` returns."""

    name: str
    is_type: bool


class Mention(NamedTuple):
    """A constant `name`, or else `fields` that are taken from a value described by `hint`."""

    offset: int
    name: str | None
    fields: tuple[str, ...] = ()
    hint: Hint | None = None


class Mentions(NamedTuple):
    mentions: list[Mention]
    bound: set[str]
    """Every name that is bound anywhere in the stretch."""


class _Frame(NamedTuple):
    """Names in scope until a line left of `column`, a closing bracket or a term's separator."""

    names: Mapping[str, Hint | None]
    depth: int
    column: int
    in_term: bool = False


def type_hint(kind: Sequence[Token]) -> Hint | None:
    head = head_of(kind)
    return Hint(head, True) if head else None


def find_mentions(
    text: str, sequence: Sequence[Token], parameters: Mapping[int, Mapping[str, Hint | None]]
) -> Mentions:
    """`parameters` gives the declaration's own binders, by the offset at which each group ends."""
    return _Walk(text, sequence).run(parameters)


class _Walk:
    def __init__(self, text: str, sequence: Sequence[Token]) -> None:
        self.tokens = sequence
        self.layouts = layouts(text, sequence)
        self.partner = _match_brackets(sequence)
        self.depth = 0
        self.openers: list[str] = []
        self.frames: list[_Frame] = []
        self.waiting: list[_Frame] = []  # `have h := v` binds `h` only after `v`.
        self.scheduled: dict[int, _Frame] = {}
        self.locals: dict[str, list[Hint | None]] = {}
        self.binding_sites: set[int] = set()
        self.arm: _Frame | None = None
        self.in_fields = False
        self.pattern_end = 0
        self.result = Mentions([], set())

    def run(self, parameters: Mapping[int, Mapping[str, Hint | None]]) -> Mentions:
        for index, token in enumerate(self.tokens):
            self.leave_scopes(index)
            if token.kind == "identifier" and index not in self.binding_sites:
                self.mention(index)
            if index >= self.pattern_end:
                self.look_for_binders(index)
            if token.text in OPENERS:
                self.depth += 1
                self.openers.append(token.text)
            if index in self.scheduled:
                self.enter(self.scheduled.pop(index))
            if token.end in parameters:
                self.enter(_Frame(parameters[token.end], -1, -1))
        return self.result

    def enter(self, frame: _Frame) -> None:
        self.frames.append(frame)
        self.result.bound.update(frame.names)
        for name, hint in frame.names.items():
            self.locals.setdefault(name, []).append(hint)

    def leave(self) -> None:
        for name in self.frames.pop().names:
            self.locals[name].pop()

    def leave_scopes(self, index: int) -> None:
        word, layout, frames = self.tokens[index].text, self.layouts[index], self.frames
        if word in CLOSERS and self.openers:
            self.depth -= 1
            self.openers.pop()
            self.unwind(lambda frame: frame.depth > self.depth)
        elif word in (",", ":=", ";", "<;>", "else", "|") and index not in self.scheduled:
            # Of these only `;` continues a tactic block.
            tactics_end = word in (",", "else")
            while frames and frames[-1].depth == self.depth and (frames[-1].in_term or tactics_end):
                if word == ":=" and self.waiting and self.waiting[-1].column >= frames[-1].column:
                    break
                self.leave()
        elif word in ("where", "termination_by", "decreasing_by") and not self.depth:
            self.in_fields |= word == "where"
            self.unwind(lambda frame: frame.depth >= 0)
        if layout.starts_line and index and self.tokens[index - 1].text not in _LEADS_ON:
            self.unwind(lambda frame: frame.column > layout.column)
        if self.waiting and self.waiting[-1].depth == self.depth:
            aligned = layout.starts_line and layout.column == self.waiting[-1].column
            if (aligned and word != "|") or (word == ";" and not self.inside_proof(index)):
                self.enter(self.waiting.pop())

    def inside_proof(self, index: int) -> bool:
        """Whether a `;` may belong to the `by` block of a `have`, not to the `have` itself."""
        return any(token.text == "by" for token in self.tokens[self.pattern_end : index][-64:])

    def unwind(self, is_over: Callable[[_Frame], bool]) -> None:
        while self.frames and is_over(self.frames[-1]):
            self.leave()
        while self.waiting and is_over(self.waiting[-1]):
            self.waiting.pop()

    def mention(self, index: int) -> None:
        token, before = self.tokens[index], self.tokens[index - 1]
        parts = components(token.text)
        if index and before.text == "." and before.end == token.start:
            hint = self.receiver(index - 2)
            self.result.mentions.append(Mention(token.start, None, tuple(parts), hint))
        elif hints := self.locals.get(parts[0]):
            if len(parts) > 1:
                self.result.mentions.append(Mention(token.start, None, tuple(parts[1:]), hints[-1]))
        elif not self.is_label(index):
            self.result.mentions.append(Mention(token.start, token.text))

    def is_label(self, index: int) -> bool:
        """Whether this is the `x` of `(x := v)`, `{ x := v }`, `$x` or `?x`."""
        before = self.tokens[index - 1] if index else None
        if before and before.text in ("$", "?") and before.end == self.tokens[index].start:
            return True
        if not before or self.word(index + 1) != ":=":
            return False
        in_braces = self.openers[-1:] == ["{"]
        if before.text in ("(", "{", "where") or (in_braces and before.text in (",", "with")):
            return True
        among_fields = in_braces or (self.in_fields and not self.depth)
        return among_fields and self.layouts[index].starts_line and before.kind != "symbol"

    def receiver(self, index: int) -> Hint | None:
        """What is known of the `(f x)` or `(x : T)` that closes at this index."""
        if (
            index < 0
            or self.word(index) != ")"
            or self.tokens[index].end != self.tokens[index + 1].start
        ):
            return None
        start = self.partner.get(index, index)
        inner = self.tokens[start + 1 : min(index, start + _LONGEST_TYPE)]
        if len(inner) > 2 and inner[1].text == ":":
            return type_hint(inner[2:])
        return self.value_hint(inner)

    def value_hint(self, value: Sequence[Token]) -> Hint | None:
        head = head_of(value)
        if head is None or head != value[0].text:
            return None
        first, *fields = components(head)
        if hints := self.locals.get(first):
            return None if fields else hints[-1]
        return Hint(head, False)

    def word(self, index: int) -> str:
        return self.tokens[index].text if index < len(self.tokens) else ""

    def look_for_binders(self, index: int) -> None:
        word, layout = self.tokens[index].text, self.layouts[index]
        if word in _TERM_BINDERS and self.word(index + 1) != "|":
            self.bind_until(index, ("=>", "↦", ","), layout.indent + 1, in_term=True)
        elif word in ("next", "case") and self.only_names_until(index + 1, "=>"):
            self.bind_until(index, ("=>",), layout.indent + 1)
        elif word in _NAME_AN_EQUATION and self.word(index + 2) == ":":
            self.binding_sites.add(index + 1)
            names = {self.word(index + 1): None}
            self.scheduled[index + 2] = _Frame(names, self.depth, self.block_column(index))
        elif word == "for":
            self.bind_until(index, ("do",), layout.indent + 1)
        elif word == "|" and self.may_open_alternative(index):
            self.bind_alternative(index)
        elif word in _DEFINERS:
            self.bind_definition(index)
        elif word in _INTRODUCERS and self.word(index - 1) != ".":
            self.bind_now(index, self.block_column(index))
        elif word == "with" and (tactic := self.line_tactic(index)) is not None:
            self.bind_now(index, self.block_column(tactic))
        elif word == "{" and self.word(index + 2) in ("|", ":", "//", "∈"):
            self.bind_set(index)

    def only_names_until(self, start: int, end: str) -> bool:
        line = self.tokens[start : start + _LONGEST_TYPE]
        stop = next((i for i, t in enumerate(line, start) if t.kind != "identifier"), start)
        return self.word(stop) == end and not any(map(self.starts_statement, range(start, stop)))

    def block_column(self, index: int) -> int:
        layout = self.layouts[index]
        follows_arrow = self.word(index - 1) in ("by", "=>", ":=", ";")
        return layout.indent + 1 if follows_arrow and not layout.starts_line else layout.column

    def line_tactic(self, index: int) -> int | None:
        """The index of an `rcases` or the like, earlier on this line."""
        for earlier in range(index, max(index - _LONGEST_TYPE, -1), -1):
            if self.tokens[earlier].text in _SPLITTERS:
                return earlier
            if self.layouts[earlier].starts_line:
                break
        return None

    def pattern(
        self, start: int, separators: Iterable[str] = ()
    ) -> tuple[dict[str, Hint | None], int]:
        """The names of a run of binders such as `x ⟨y, z⟩ (h : T)`, and the index after it."""
        names: dict[str, Hint | None] = {}
        group: list[str] = []
        closers: list[int] = []
        index = start
        while index < len(self.tokens):
            token = self.tokens[index]
            if closers and index == closers[-1]:
                closers.pop()
            elif not closers and index > start and self.starts_statement(index):
                break
            elif token.text in OPENERS and index in self.partner:
                closers.append(self.partner[index])
                group = []
                if token.text == "[" and self.word(index + 2) != ":":
                    index = closers[-1] - 1
            elif token.text == ":" and closers:
                kind = self.tokens[index + 1 : min(closers[-1], index + _LONGEST_TYPE)]
                names.update(dict.fromkeys(group, type_hint(kind)))
                index = closers[-1] - 1
            elif token.kind == "identifier" and token.text not in _PATTERN_ENDS:
                if "." not in token.text and self.word(index - 1) != ".":
                    names[token.text] = None
                    group.append(token.text)
                    self.binding_sites.add(index)
            elif not (closers or token.text in _PATTERN_SIGNS or token.text in separators):
                break
            index += 1
        self.pattern_end = index
        return names, index

    def starts_statement(self, index: int) -> bool:
        return self.layouts[index].starts_line and self.tokens[index].text not in ("(", "{", "[")

    def find(self, start: int, words: Sequence[str]) -> int | None:
        """The next of these words outside brackets, if it is near."""
        index = start
        for _ in range(_LONGEST_TYPE):
            word = self.word(index)
            if word in words:
                return index
            if not word or word in CLOSERS:
                break
            index = max(self.partner.get(index, index), index) + 1
        return None

    def bind_until(
        self, index: int, ends: Sequence[str], column: int, in_term: bool = False
    ) -> None:
        names, stop = self.pattern(index + 1)
        if (end := self.find(stop, ends)) is None:
            return
        if self.word(stop) == ":":
            hint = type_hint(self.tokens[stop + 1 : min(end, stop + _LONGEST_TYPE)])
            names = dict.fromkeys(names, hint)
        self.schedule(index, stop, end, _Frame(names, self.depth, column, in_term))

    def schedule(self, start: int, stop: int, end: int, frame: _Frame) -> None:
        """Bind at `end`, and each bracketed group as it closes: `∀ (a : T) (h : p a), ...`."""
        self.scheduled[end] = frame
        index = start + 1
        while index < stop:
            close = max(self.partner.get(index, index), index)
            sites = range(index, min(close + 1, index + _LONGEST_TYPE))
            names = [self.word(site) for site in sites if site in self.binding_sites]
            if close + 1 < stop:
                known = {name: frame.names.get(name) for name in names}
                self.scheduled[close] = frame._replace(names=known)
            index = close + 1

    def may_open_alternative(self, index: int) -> bool:
        if self.layouts[index].starts_line or self.word(index - 1) in ("with", "fun"):
            return True
        return self.arm is not None and self.arm.depth == self.depth and self.arm in self.frames

    def bind_alternative(self, index: int) -> None:
        line = []
        for later in range(index + 1, min(index + _LONGEST_TYPE, len(self.tokens))):
            if self.word(later) in ("fun", "<;>", ";", ":") or self.layouts[later].starts_line:
                return
            if self.word(later) == "=>":
                break
            line.append(later)
        else:
            return
        sites = [
            site
            for site in line
            if self.tokens[site].kind == "identifier"
            and "." not in self.word(site)
            and self.word(site - 1) != "."
        ]
        self.binding_sites.update(sites)
        names = dict.fromkeys(self.word(site) for site in sites)
        column = self.layouts[index].indent + 1
        while self.arm in self.frames and self.word(index - 1) not in ("with", "fun"):
            self.leave()  # The arm before this one, on the same line.
        self.arm = self.scheduled[index + len(line) + 1] = _Frame(names, self.depth, column)

    def bind_definition(self, index: int) -> None:
        start = index + 1 + (self.word(index + 1) in ("mut", "rec"))
        # `suffices p x by ...` and `by_cases p x` name nothing.
        if self.word(index) in ("suffices", "by_cases") and self.word(start + 1) != ":":
            return
        names, stop = self.pattern(start, ("|",))
        column = self.block_column(index)
        if self.word(start) in names:
            # In `have f (x : T) : P x := v`, only `v` sees `x`.
            name = self.word(start)
            arguments = {key: hint for key, hint in names.items() if key != name}
            if arguments:
                self.schedule(start, stop, stop - 1, _Frame(arguments, self.depth, column + 1))
            names = {name: self.defined_hint(stop)}
        elif self.word(start) == ":":
            names = {"this": self.defined_hint(stop)}
        self.result.bound.update(names)
        frame = _Frame(names, self.depth, column)
        if self.word(index + 1) == "rec":
            self.enter(frame)
        else:
            self.waiting.append(frame)

    def defined_hint(self, stop: int) -> Hint | None:
        if self.word(stop) == ":":
            end = self.find(stop, (":=", "by", "from", "←"))
            return (
                type_hint(self.tokens[stop + 1 : min(end, stop + _LONGEST_TYPE)]) if end else None
            )
        line = range(stop + 2, min(stop + _LONGEST_TYPE, len(self.tokens)))
        end = next(
            (i for i in line if self.layouts[i].starts_line or self.word(i) == ";"), line.stop
        )
        return self.value_hint(self.tokens[stop + 1 : end]) if self.word(stop) == ":=" else None

    def bind_now(self, index: int, column: int) -> None:
        if index + 1 < len(self.tokens) and not self.layouts[index + 1].starts_line:
            names, stop = self.pattern(index + 1, ("|",) if self.word(index) != "intro" else ())
            self.scheduled[max(stop - 1, index)] = _Frame(names, self.depth, column)

    def bind_set(self, index: int) -> None:
        if (bar := self.find(index + 2, ("|", "//"))) is not None:
            self.binding_sites.add(index + 1)
            self.scheduled[bar] = _Frame({self.word(index + 1): None}, self.depth + 1, -1)


def _match_brackets(sequence: Sequence[Token]) -> dict[int, int]:
    """From the index of each bracket to that of its partner."""
    partner, open_brackets = {}, []
    for index, token in enumerate(sequence):
        if token.text in OPENERS:
            open_brackets.append(index)
        elif token.text in CLOSERS and open_brackets:
            partner[index] = opener = open_brackets.pop()
            partner[opener] = index
    return partner
