"""Splits a file into commands, and follows its namespaces, sections and `open`s.

Command keywords are reserved, so one that stands outside quotations and attributes starts a command
wherever it is on its line. The bodies between them are not parsed.
"""

import re
from collections.abc import Iterator

from audit.lean.names import canonical, components, identifier_at, is_name_character, qualify
from audit.lean.scan.syntax.declaration import (
    MACRO_KINDS,
    MODIFIERS,
    Declaration,
    Module,
    Open,
    Scope,
)
from audit.lean.scan.syntax.lexer import Finder, follows, joined, last_code
from audit.limits import MAX_NESTING
from audit.support.findings import AuditError

MAX_IN_SCOPE = 5 * MAX_NESTING

WANTED_KINDS = ("proof_wanted", "theorem_wanted", "def_wanted", "instance_wanted")
_NAMED = frozenset(
    "theorem lemma def abbrev axiom opaque structure class inductive irreducible_def".split()
)
_PREFIXES = frozenset(("open", "set_option", "variable", "include", "omit", "attribute", "unseal"))
_SCOPES = frozenset(("namespace", "section", "mutual", "end"))
# Libraries add these keywords. Without them, each is an ordinary identifier.
_OPTIONAL = frozenset(("lemma", "alias", "irreducible_def", *WANTED_KINDS))
_KEYWORDS = frozenset(
    (
        *(*_NAMED, *_PREFIXES, *_SCOPES, *_OPTIONAL, *MACRO_KINDS),
        *("instance", "example", "syntax", "export", "#exit", "#guard_msgs"),
    )
)


_BRACKETS = r"\[(?:[^\[\]]++|\[(?:[^\[\]]++|\[[^\[\]]*+\])*+\])*+\]"
_KEYWORD = Finder((*_KEYWORDS, "@[", "scoped["))
_bracketed = re.compile(rf"\s*+{_BRACKETS}").match
_SPACE = re.compile(r"\s*+")
_INSTANCE_OPTIONS = re.compile(r"\s*+(?:\(\s*+(?:priority|name)\s*+:=[^()]*+\)\s*+)*+")
_DECLARES = re.compile(r"\s++[^\s:()]++\s*+(?:[({\[][^\n]{0,200}?)?:").match
_OPEN_ARGUMENTS = re.compile(r"(?:(?: |\n++ )*+(?:(?!in\b)[\w«][\w.'«»]*+|\([^()]*+\)|→|->|,))*+")
_OPTION = re.compile(r"\s*+(\S*+)\s*+(\" *+\"|[\w.]*+)")
_IN = re.compile(r"\s*+in\b").match


def read_commands(module: Module) -> None:
    """Fill in the module's commands, once. Like Lean, this stops at `#exit`."""
    if module.is_read:
        return
    module.is_read = True
    keywords = list(_keywords(module))
    limits = [start for _, start, _ in keywords[1:]]
    reader = _Reader(module)
    for (word, start, end), limit in zip(keywords, [*limits, len(module.code)], strict=False):
        reader.read(word, start, end, limit)
        if word == "#exit":
            break


def _keywords(module: Module) -> Iterator[tuple[str, int, int]]:
    code, resume = module.code, 0
    quoted = bool(module.quotations)
    for word, start, end in _KEYWORD.find(code):
        if start < resume or (quoted and module.quotation_at(start)):
            continue
        if word[-1] == "[":
            if brackets := _bracketed(code, end - 1):
                resume = brackets.end()
                module.attribute_starts[resume] = start
        elif _is_keyword(module, word, start, end):
            resume = end
            if word == "attribute" and (brackets := _bracketed(code, end)):
                resume = brackets.end()
            elif word == "class" and (
                second := re.match(r" +(inductive|abbrev)\b", code[end : end + 20])
            ):
                resume = end = end + second.end()
            yield word, start, end


def _is_keyword(module: Module, word: str, start: int, end: int) -> bool:
    code = module.code
    if code[start - 1] != "\n" and word[0] != "#" and joined(code, start):
        return False
    if code[end : end + 1] != " " and (is_name_character(code, end) or code[end : end + 1] == "."):
        return code.startswith((".{", "«"), end)
    if code.endswith(" | ", 0, start):  # A constructor, or a case, may have a keyword's name.
        return False
    if word not in _OPTIONAL or code[start - 1] == "\n":
        return True
    first = module.modifiers_start(start)
    gap = last_code(code, first)
    starts_line = not gap or "\n" in code[gap:first]
    return first < start or bool(_DECLARES(code, end)) or (starts_line and word != "lemma")


class _Reader:
    def __init__(self, module: Module) -> None:
        self.module = module
        self.scope = Scope(options=module.options, is_public=not module.uses_module_system)
        self.outer: list[Scope] = []
        self.current: Declaration | None = None
        # Commands that end in `in` apply to the next one only.
        self.prefixes: list[int] = []
        self.prefixed_scope = self.scope

    def read(self, word: str, start: int, end: int, limit: int) -> None:
        if word in _PREFIXES or word == "#guard_msgs":
            self.read_prefix(word, start, end, limit)
            return
        scope = self.prefixed_scope if self.prefixes else self.scope
        self.close(start)
        if word in _SCOPES:
            self.change_scope(word, start, end, limit, scope)
        elif word == "export":
            self.module.exports += read_opens(self.module, end, limit, scope.namespace)[0]
        elif word != "#exit":
            self.declare(word, start, end, limit, scope)
        if word != "mutual":
            self.prefixes = []

    def close(self, start: int) -> None:
        if self.current:
            self.current.limit = self.prefixes[0] if self.prefixes else start
            self.current = None

    def read_prefix(self, word: str, start: int, end: int, limit: int) -> None:
        """Read a command that holds to the end of its scope or, with `in`, for the next command."""
        module, code = self.module, self.module.code
        next_start = module.modifiers_start(limit) if limit < len(code) else limit
        scope = self.prefixed_scope if self.prefixes else self.scope
        arguments_end, scope = _effect(module, word, end, next_start, scope)
        inside = _IN(code, arguments_end)
        if inside and inside.end() < last_code(code, next_start):
            self.prefixes = []  # It stands in a proof, or before a command that we skip.
            return
        if word in ("variable", "attribute"):
            self.close(start)
            command = self.add(word, word, start, end, scope, anonymous=True)
            command.limit, self.current = limit, None
            if word == "variable":
                scope = scope._replace(variables=(*scope.variables, command))
        self.check_size(scope, start)
        if follows(code, next_start, ("in",)):
            self.prefixes.append(start)
            self.prefixed_scope = scope
        else:
            self.close(start)
            self.scope, self.prefixes = scope, []

    def check_size(self, scope: Scope, start: int) -> None:
        if max(map(len, scope[1:5])) > MAX_IN_SCOPE:
            self.refuse(f"more than {MAX_IN_SCOPE} `open`s, variables or options in force", start)

    def refuse(self, what: str, offset: int) -> None:
        source = self.module.source
        raise AuditError(
            f"{what}, which is over the limit",
            "close scopes with `end`, or split the file",
            source.file,
            *source.position(offset),
        )

    def change_scope(self, word: str, start: int, end: int, limit: int, scope: Scope) -> None:
        if word == "mutual":
            self.outer.append(self.scope)
            self.scope = self.prefixed_scope = scope._replace(mutual=start)
            return
        name, name_end = self.name_after(end)
        on_next_line = word != "namespace" and "\n" in self.module.code[end:name_end]
        unnamed = not name or name_end > limit or on_next_line or name in MODIFIERS
        for part in [""] if unnamed else components(name):
            if word != "end":
                self.outer.append(self.scope)
            elif self.outer:
                self.scope = self.outer.pop()
            if word == "namespace":
                self.scope = self.scope._replace(namespace=qualify(self.scope.namespace, part))
            if len(self.outer) > MAX_NESTING:
                self.refuse(f"namespaces and sections nest more than {MAX_NESTING} deep", start)
        modifiers = self.module.code[self.module.modifiers_start(start) : start]
        if word == "section" and "public" in modifiers:
            self.scope = self.scope._replace(is_public=True)

    def name_after(self, position: int) -> tuple[str, int]:
        code = self.module.code
        start = position + 1
        name = identifier_at(code, start) if code[position:start] == " " else None
        if not name and (space := _SPACE.match(code, position)):
            name = identifier_at(code, start := space.end())
        if not name:
            return "", position
        return canonical(self.module.source.text[start : name.end()]), name.end()

    def declare(self, word: str, start: int, end: int, limit: int, scope: Scope) -> None:
        module = self.module
        if word == "instance" and follows(module.code, start, ("deriving",)):
            return
        if word == "instance" and (options := _INSTANCE_OPTIONS.match(module.code, end)):
            end = last_code(module.code, options.end())
        has_name = word in _NAMED or word in _OPTIONAL or word == "instance"
        name, name_end = self.name_after(end) if has_name else ("", end)
        if name:
            command = self.add(word, qualify(scope.namespace, name), start, name_end, scope)
            if word not in WANTED_KINDS:
                module.declarations.append(command)
        elif word == "alias":
            self.declare_iff_aliases(start, end, limit, scope)
        else:
            command = self.add(word, word, start, end, scope, anonymous=True)
            command.name = _describe(command)
            if word == "instance":
                module.declarations.append(command)

    def declare_iff_aliases(self, start: int, end: int, limit: int, scope: Scope) -> None:
        """`alias ⟨mp, mpr⟩ := iff` declares up to two names."""
        if pair := re.compile(r"\s*+⟨([^⟨⟩]*+)⟩").match(self.module.code, end):
            for name in re.findall(r"[^\s,]+", pair[1])[:2]:
                if name != "_":
                    full_name = qualify(scope.namespace, canonical(name))
                    alias = self.add("alias", full_name, start, pair.end(), scope)
                    alias.limit = limit
                    self.module.declarations.append(alias)

    def add(
        self, kind: str, name: str, start: int, end: int, scope: Scope, anonymous: bool = False
    ) -> Declaration:
        command = self.current = Declaration(self.module, kind, name, start, end, scope)
        if anonymous:
            command.anonymous = True
        self.module.commands.append(command)
        for prefix in self.prefixes:
            self.module.prefixed[prefix] = command
        return command


def _effect(module: Module, word: str, start: int, limit: int, scope: Scope) -> tuple[int, Scope]:
    """Where the arguments that begin at `start` end, and the scope after the command."""
    code = module.code
    if word == "open":
        opens, end = read_opens(module, start, limit, scope.namespace)
        module.renamings += (pair for entry in opens for pair in entry.only)
        return end, scope._replace(opens=(*scope.opens, *opens))
    if word == "set_option" and (option := _OPTION.match(code, start, limit)):
        name = canonical(option[1]).removeprefix("weak.")
        if name.startswith("debug."):
            options = scope.options - {name} if option[2] == "false" else scope.options | {name}
            scope = scope._replace(options=options)
        elif name == "hygiene":
            scope = scope._replace(is_hygienic=option[2] != "false")
        return option.end(), scope
    if word in ("include", "omit"):
        names = set(code[start:limit].split()) - {"in"}
        included = scope.included | names if word == "include" else scope.included - names
        return limit, scope._replace(included=included)
    inside = word != "variable" and re.compile(r"\sin\s").search(code, start, limit)
    return inside.start() if inside else limit, scope


def _describe(command: Declaration) -> str:
    """A stable name for a command that has none: it does not change when lines shift."""
    code, start = command.module.code, command.name_end
    if command.kind == "instance":
        head = re.split(r":=|\bwhere\b|\n\n", code[start : start + 400], maxsplit=1)[0]
        plain = re.sub(r"\([^():]*+:[^()]*+\)|\{[^{}]*+\}|\[[^\[\]]*+\]", "", head)
        words = re.findall(r"\b[A-Z]\w++(?![.\w])", plain)
        return qualify(command.scope.namespace, "inst" + "".join(dict.fromkeys(words)))
    if command.kind in MACRO_KINDS:
        head = command.module.source.text[start : start + 200]
        pattern = r"`\((?:\w+\|)?\s*([^\s()]+)" if "_rules" in command.kind else r'"\s*([^"\s]+)'
        if atom := re.search(pattern, head):
            return f'{command.kind} "{atom[1]}"'
    return command.kind


def read_opens(module: Module, start: int, limit: int, within: str) -> tuple[list[Open], int]:
    """The namespaces of the `open` or `export` whose keyword ends at `start`, and its end."""
    arguments = _OPEN_ARGUMENTS.match(module.code, start, limit)
    end = arguments.end() if arguments else start
    words = [canonical(w) for w in re.findall(r"[\w.'!?«»]++|\(", module.code[start:end])]
    if len(words) > 1 and words[1] in ("(", "hiding", "renaming"):
        namespace, form, *names = words
        if form == "hiding":
            return [Open(namespace, within, hiding=tuple(names), offset=start)], end
        used, declared = (names, names) if form == "(" else (names[1::2], names[::2])
        return [
            Open(namespace, within, tuple(zip(used, declared, strict=False)), offset=start)
        ], end
    scoped = words[:1] == ["scoped"]
    return [Open(word, within, (), (), scoped, start) for word in words[scoped:]], end
