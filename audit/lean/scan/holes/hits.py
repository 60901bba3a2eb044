"""Finds every spelling of every rule in one module.

A word is only a candidate. Each has a judge, which looks at the code around it and names the rule.
"""

import re
from collections.abc import Callable, Collection, Iterator
from functools import cached_property
from typing import NamedTuple

from audit.lean.names import is_name_character, short_name
from audit.lean.scan.holes.harmless import (
    follows_another_hole,
    is_expanded,
    is_hover_text,
    is_only_shown,
    is_pattern,
    names_constructor,
    typed_quotation_at,
)
from audit.lean.scan.syntax.commands import WANTED_KINDS, read_commands
from audit.lean.scan.syntax.declaration import MACRO_KINDS, TAINTS, Declaration, Module
from audit.lean.scan.syntax.lexer import Finder, follows, joined
from audit.lean.scan.syntax.tactics import tactic_starts

ADMITTING_OPTIONS = ("debug.byAsSorry", "debug.proofAsSorry", "debug.terminalTacticsAsSorry")
SKIP_KERNEL = "debug.skipKernelTC"

_NEARBY = 400


class Hit(NamedTuple):
    rule: str
    word: str
    offset: int
    holder: Declaration | None
    """The command that holds it, or the one under its `set_option ... in`."""


def find_hits(module: Module, allowed_axioms: Collection[str] = ()) -> list[Hit]:
    code = module.code
    candidates = sorted((a, word) for word, a, b in _CANDIDATES.find(code) if _is_whole(code, a, b))
    if not candidates and not module.odd_strings and module.unclosed is None:
        return []
    judge = _Judge(module, allowed_axioms)
    hits = []
    for offset, word in candidates:
        if rule := _JUDGES[word](judge, offset, offset + len(word)):
            hits += judge.hit(rule, word, offset)
            if hits and hits[-1].rule == "exit":
                return hits
    hits += judge.ambiguous_tokens()
    if (start := module.unclosed) is not None:
        read_commands(module)
        opener = "/-" if module.source.text[start] == "/" else module.source.text[start]
        hits.append(
            Hit("unclosed", opener, start, module.commands[-1] if module.commands else None)
        )
    return hits


def _is_whole(code: str, start: int, end: int) -> bool:
    """Whether this is a whole component of a name. Guillemets do not change a name."""
    if is_name_character(code, end) and code[end] != "»":
        return False
    return code[start] == "#" or code[start - 1 : start] in ".`«$" or not joined(code, start)


class _Judge:
    """Each judge takes the span of a word, and returns the rule that it falls under."""

    def __init__(self, module: Module, allowed_axioms: Collection[str]) -> None:
        self.module = module
        self.code = module.code
        self.allowed_axioms = allowed_axioms
        self.tactics: dict[int, set[int]] = {}

    def holder(self, offset: int) -> Declaration | None:
        read_commands(self.module)
        option = self.code.rfind("set_option", max(offset - 60, 0), offset)
        prefix = option if option >= 0 and len(self.code[option:offset].split()) <= 2 else offset
        return self.module.prefixed.get(prefix) or self.module.command_at(offset)

    def hit(self, rule: str, word: str, offset: int) -> list[Hit]:
        """Quoted code counts where a macro will expand to it, and not where it is a pattern."""
        holder = self.holder(offset)
        if quotation := self.module.quotation_at(offset):
            if is_pattern(self.code, *quotation) or rule not in (*TAINTS, *_SKIPS):
                return []
            rule = rule if holder and is_expanded(holder, quotation[0]) else "maybe-sorry"
        elif not holder and rule in TAINTS and is_only_shown(self.code, offset):
            return []
        if word in _OPTIONS and self.code.endswith(_OPTIONS[word], 0, offset + len(word)):
            offset = max(self.code.rfind(mark, 0, offset) for mark in " \n`(") + 1
            word = _OPTIONS[word]
        return [Hit(rule, word, offset, holder)]

    def keyword(self, start: int, end: int) -> bool:
        after = self.code[end : end + 2]
        is_prefix = after[:1] == "." and bool(after[1:].isidentifier() or after[1:] == "«")
        return not (is_prefix or joined(self.code, start))

    def is_bullet(self, start: int) -> bool:
        """Among tactics, `.sorry` is `· sorry`."""
        return self.code.endswith((" .", "\n."), 0, start)

    def tactic(self, start: int, end: int) -> bool:
        before = start - self.is_bullet(start)
        if not self.keyword(before, end) or self.code[end : end + 4].lstrip().startswith(":"):
            return False
        holder = self.holder(start)
        first = holder.name_end if holder else max(self.code.rfind("\n\n", 0, start), 0)
        if first not in self.tactics:
            paragraph_end = self.code.find("\n\n", end) + 1 or len(self.code)
            tokens = self.module.tokens(first, holder.end if holder else paragraph_end)
            self.tactics[first] = tactic_starts(self.module.source.text, tokens)
        return start in self.tactics[first]

    def constant(self, start: int) -> bool:
        """Whether this is a use of a constant of Lean's, and not a literal that names it."""
        first = start
        for prefix in ("«", "Lean.", "«Lean».", "_root_."):
            first -= len(prefix) * self.code.endswith(prefix, 0, first)
        return not joined(self.code, first) or self.code.endswith("$", 0, first)

    def sorry(self, start: int, end: int) -> str | None:
        if self.code.endswith("warn.", 0, start):
            return "silenced-sorry" if self.option_value(start, end) == "false" else None
        is_hole = self.keyword(start, end) or (self.is_bullet(start) and self.tactic(start, end))
        holder = self.holder(start) if is_hole else None
        if not is_hole or names_constructor(self.code, start, holder):
            return None
        if holder and (opener := typed_quotation_at(holder, start)) is not None:
            return None if is_hover_text(self.code, opener) else "maybe-sorry"
        return "sorry"

    def sorry_axiom(self, start: int, end: int) -> str | None:
        if self.constant(start):
            return "sorry"
        before = self.code[max(start - 40, 0) : start].rstrip("` \n")
        builds_a_term = before.endswith(("Const", ".const", "mkAppM", "mkAppOptM", "mkIdent"))
        return "maybe-sorry" if builds_a_term else None

    def admit(self, start: int, end: int) -> str | None:
        if self.tactic(start, end):
            return "sorry"
        # `goal.admit` in a metaprogram, or the tactic after a combinator that we do not know.
        holder = self.holder(start)
        if holder is None or self.code.endswith("`", 0, start) or start < holder.name_end:
            return None
        before = self.code[holder.name_end : start]
        if self.code.endswith(".", 0, start):
            is_metaprogram = holder.is_macro or re.search(r"[a-z]M\b|MVarId", before)
            return "maybe-sorry" if is_metaprogram else None
        is_bound = self.declares_admit or re.search(r"(?<![\w.])admit\b", before)
        return "maybe-sorry" if re.search(r"\bby\b", before) and not is_bound else None

    @cached_property
    def declares_admit(self) -> bool:
        return any(short_name(found.name) == "admit" for found in self.module.declarations)

    def admitting_tactic(self, start: int, end: int) -> str | None:
        return "sorry" if self.tactic(start, end) else None

    def searching_tactic(self, start: int, end: int) -> str | None:
        return "maybe-sorry" if self.tactic(start, end) else None

    def admitting_call(self, start: int, end: int) -> str | None:
        is_literal = self.code.endswith("`", 0, start)
        return None if is_literal or follows_another_hole(self.code, start) else "maybe-sorry"

    def option_value(self, start: int, end: int) -> str | None:
        if not re.search(r"set_option\s+\S*\Z", self.code[max(start - 60, 0) : start]):
            return None
        return "".join(self.code[end : end + 80].removeprefix("»").split()[:1]).rstrip(");")

    def admitting_option(self, start: int, end: int) -> str | None:
        value = self.option_value(start, end)
        return "maybe-sorry" if value is None else None if value == "false" else "sorry"

    def skip_option(self, start: int, end: int) -> str | None:
        is_read = self.code.startswith(".get", end)
        return None if is_read or self.option_value(start, end) == "false" else "skipped-kernel"

    def unchecked_call(self, start: int, end: int) -> str | None:
        line = self.code[end : end + _NEARBY].partition("\n")[0]
        is_always = self.code[start:end] == "addDeclWithoutChecking"
        return "skipped-kernel" if is_always or re.search(r"\bfalse\b", line) else None

    def axiom(self, start: int, end: int) -> str | None:
        if not self.keyword(start, end) and not self.code.startswith("«", end):
            return None
        if self.module.quotation_at(start):
            return "axiom"
        holder = self.holder(start)
        if names_constructor(self.code, start, holder):
            return None
        return None if holder and holder.keyword == start and self.is_allowed(holder) else "axiom"

    def is_allowed(self, axiom: Declaration) -> bool:
        """By its real name, which for a private one is `_private.Its.Module.0.name`."""
        if not axiom.private:
            return axiom.name in self.allowed_axioms
        parts = axiom.file.removesuffix(".lean").split("/")
        modules = (".".join(parts[first:]) for first in range(len(parts)))
        return any(f"_private.{name}.0.{axiom.name}" in self.allowed_axioms for name in modules)

    def native_tactic(self, start: int, end: int) -> str | None:
        is_name = follows(self.code, start, ("def", "theorem", "lemma", "name :="))
        is_keyword = self.keyword(start, end) or self.is_bullet(start)
        return "native" if is_keyword and not is_name else None

    def native_flag(self, start: int, end: int) -> str | None:
        setting = re.match(r"»?\s*:=\s*(\w*)", self.code[end : end + 80])
        is_set = follows(self.code, start, ("+",)) or (setting and setting[1] != "false")
        around = self.code[max(start - _NEARBY, 0) : end + 80]
        return "native" if is_set and "decide" in around.lower() else None

    def native_constant(self, start: int, end: int) -> str | None:
        name = "Lean." + self.code[start:end]
        # Bare, these two are likelier to be the project's own.
        if name.startswith("Lean.reduce") and not self.code.endswith(name, 0, end):
            return None
        return "native" if self.constant(start) and name not in self.allowed_axioms else None

    def exit(self, start: int, end: int) -> str | None:
        return "exit"

    def guard(self, start: int, end: int) -> str | None:
        """An `example` under it is a test: nothing can rest on one."""
        holder = self.holder(start)
        is_guarded = holder and holder.keyword > start and holder.kind != "example"
        return "guard-msgs" if is_guarded else None

    def wanted(self, start: int, end: int) -> str | None:
        holder = self.holder(start)
        return "wanted" if holder and holder.keyword == start else None

    def attribute(self, start: int, end: int) -> str | None:
        opener = self.code.rfind("[", max(start - _NEARBY, 0), start)
        listed = opener >= 0 and follows(self.code, opener, ("@", "attribute"))
        is_first = follows(self.code, start, ("[", ",", "local", "scoped"))
        is_inside = "]" not in self.code[opener:start]
        return "compiled-code" if listed and is_first and is_inside else None

    def modifier(self, start: int, end: int) -> str | None:
        holder = self.holder(start) if self.keyword(start, end) else None
        # Attributes come first, and `@[aesop unsafe]` is only a kind of rule.
        is_modifier = (
            holder and start < holder.keyword and "]" not in self.code[end : holder.keyword]
        )
        return self.code[start:end] if is_modifier else None

    def metaprogram(self, start: int, end: int) -> str | None:
        return "metaprogram" if self.keyword(start, end) else None

    def ambiguous_tokens(self) -> Iterator[Hit]:
        for start in self.module.odd_strings:
            holder = self.holder(start)
            declares = holder and holder.kind in (*MACRO_KINDS, "syntax")
            if holder and declares and "=>" not in self.code[holder.keyword : start]:
                end = self.code.index('"', start + 1) + 1
                yield Hit("ambiguous-token", self.module.source.text[start:end], start, holder)


_SKIPS = ("maybe-sorry", "skipped-kernel", "silenced-sorry")
_OPTIONS = {
    name.partition(".")[2]: name for name in (*ADMITTING_OPTIONS, SKIP_KERNEL, "warn.sorry")
}
_SPELLINGS: dict[Callable[[_Judge, int, int], str | None], str] = {
    _Judge.sorry: "sorry",
    _Judge.sorry_axiom: "sorryAx",
    _Judge.admit: "admit",
    _Judge.admitting_tactic: "stop sorry_using plausible slim_check",
    _Judge.searching_tactic: "apply? exact? rw? try? grind? impossible",
    _Judge.admitting_call: "admitGoal mkSorry mkLabeledSorry mkSyntheticSorry",
    _Judge.admitting_option: "byAsSorry proofAsSorry terminalTacticsAsSorry",
    _Judge.skip_option: "skipKernelTC",
    _Judge.unchecked_call: "addDeclWithoutChecking addDeclCore doCheck",
    _Judge.axiom: "axiom",
    _Judge.native_tactic: "native_decide bv_decide bv_decide? bv_check",
    _Judge.native_flag: "native",
    _Judge.native_constant: "ofReduceBool ofReduceNat reduceBool reduceNat trustCompiler",
    _Judge.exit: "#exit",
    _Judge.guard: "#guard_msgs",
    _Judge.wanted: " ".join(WANTED_KINDS),
    _Judge.attribute: "implemented_by extern csimp",
    _Judge.modifier: "unsafe partial",
    _Judge.metaprogram: "run_cmd run_tac run_elab run_meta by_elab elab elab_rules",
}
_JUDGES = {word: judge for judge, words in _SPELLINGS.items() for word in words.split()}
_CANDIDATES = Finder(_JUDGES)
