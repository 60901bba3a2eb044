"""The tokens by which a project's own macro or notation shows where it is used."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, KeysView, Mapping, Sequence
from itertools import chain
from typing import NamedTuple

from audit.lean.names import WORD, enclosing, find_words, is_word, short_name
from audit.lean.scan.resolution.namespace import NameTable
from audit.lean.scan.syntax.declaration import MACRO_KINDS, NOTATION_KINDS, Declaration, Module
from audit.lean.scan.syntax.tactics import binds_only

_FEW = 40
_MAY_BE_MACROS = MACRO_KINDS | {"def", "syntax"}
_IMPLEMENTS = re.compile(r"\[(?:macro|tactic|term_elab|command_elab) ")
_FOR_TACTICS = re.compile(r":\s*+tactic\b|\|\s*+`\(tactic\|").search
_STRING = re.compile(r'" *+"')
_SYNTAX_NAME = re.compile(r"\(\s*name\s*:=\s*([^\s()]+)")
_OPTIONAL_PART = re.compile(r"\((?:[^()]|\([^()]*+\))*+\)(?:[?*]|,[*+])|optional\([^()]*+\)")
_PATTERN = re.compile(r"\|\s*+`\((?:\w+\|)?")
_ANTIQUOTATION = re.compile(r"\$\[[^\]]*+\]\S*+|\$[\w(]++[\w:)]*+[,*]*+|%\$\w++")


class Use(NamedTuple):
    """A macro applies where all of its atoms stand."""

    macro: Declaration
    atoms: tuple[str, ...]

    @property
    def key(self) -> str:
        """A word, or else a character, that every use of the macro has."""
        whole = next(filter(is_word, self.atoms), None)
        return whole or max(c for atom in self.atoms for c in atom if not find_words(c))

    def shows_in(self, words: Collection[str], code: str) -> bool:
        return all(atom in code and (atom in words or not is_word(atom)) for atom in self.atoms)


class Macros:
    """Macros by the word or character that every use of them has, and then by where they are on."""

    def __init__(self, table: NameTable) -> None:
        self._table = table
        self._uses: dict[str, dict[str | Module, list[Use]]] = defaultdict(dict)
        self._symbols: dict[str, int] = {}
        self._shown: dict[Module, set[str]] = {}

    def add(self, use: Use) -> None:
        key = use.key
        self._uses[key].setdefault(_home_of(use.macro), []).append(use)
        if not is_word(key):
            self._symbols[key] = self._symbols.get(key, 0) | 1 << use.macro.module.index
            self._shown.clear()

    @property
    def keys(self) -> KeysView[str]:
        return self._uses.keys()

    def symbols_in(self, module: Module, code: str) -> list[str]:
        """The keys that are no words, in some code of this module."""
        if module not in self._shown:
            in_sight = self._table.graph.imported_by(module.index) | 1 << module.index
            self._shown[module] = {key for key, homes in self._symbols.items() if homes & in_sight}
        symbols = self._shown[module]
        return [*filter(code.__contains__, symbols if len(symbols) < _FEW else symbols & {*code})]

    def _keys_in(self, module: Module, words: Collection[str], code: str) -> list[str]:
        return sorted([*(self.keys & words), *self.symbols_in(module, code)])

    def used_by(self, user: Declaration, words: Collection[str], code: str) -> Iterator[Use]:
        for key in self._keys_in(user.module, words, code):
            yield from self.with_key(key, user, words, code)

    def with_key(
        self, key: str, user: Declaration, words: Collection[str], code: str
    ) -> Iterator[Use]:
        """Those that the code uses, of the macros with one of `keys`."""
        homes = self._uses[key]
        opened = sorted(map(str, homes.keys() & self._table.opened(user).notations))
        around = (*enclosing(user.name), *enclosing(user.scope.namespace), *opened)
        places: tuple[str | Module, ...] = ("", user.module, *around)
        for home in dict.fromkeys(places):
            for use in homes.get(home, ()):
                shows = use.shows_in(words, code) and self._is_on(user, use.macro)
                if shows and not _is_local_name(user, use):
                    yield use

    def scoped_by_name(self, user: Declaration, code: str) -> Iterator[Declaration]:
        """The `scoped[N]` notations that show in the code, whether or not `N` is open."""
        words = set(find_words(code))
        for key in self._keys_in(user.module, words, code):
            for use in chain.from_iterable(self._uses[key].values()):
                is_named = any(each.startswith("scoped[") for each in use.macro.modifiers)
                if is_named and use.shows_in(words, code) and self._is_on(user, use.macro):
                    yield use.macro

    def _is_on(self, user: Declaration, macro: Declaration) -> bool:
        is_inside = user.scope.namespace.startswith(macro.scope.namespace)
        return self._table.sees(user, macro) and (is_inside or "local" not in macro.modifiers)


def _is_local_name(user: Declaration, use: Use) -> bool:
    """A tactic's name is not reserved, so `have hint : p` only names a hypothesis."""
    macro, module = use.macro, user.module
    if user.is_macro or not _FOR_TACTICS(macro.module.code, macro.keyword, macro.end):
        return False
    return binds_only(module.source.text, module.tokens(user.name_end, user.end), use.key)


def _home_of(macro: Declaration) -> str | Module:
    """The module of a local macro, the namespace of a scoped one, or else the root."""
    for modifier in macro.modifiers:
        if modifier == "local" and macro.file.endswith(".lean"):
            return macro.module
        if modifier.startswith("scoped"):
            return modifier.removeprefix("scoped").strip("[] ") or macro.scope.namespace
    return ""


def all_uses(modules: Sequence[Module]) -> dict[Declaration, list[Use]]:
    """By macro."""
    commands = [c for module in modules for c in module.commands if c.kind in _MAY_BE_MACROS]
    syntaxes = {name: c for c in commands if c.kind == "syntax" and (name := syntax_name(c))}
    implemented = {module for module in modules if _IMPLEMENTS.search(module.code)}
    return {
        command: macro_uses(command, syntaxes)
        for command in commands
        if (command.kind != "def" or command.module in implemented) and command.is_macro
    }


def syntax_name(command: Declaration) -> str | None:
    name = _SYNTAX_NAME.search(command.module.code, command.name_end, command.end)
    return short_name(name[1]) if name else None


def macro_uses(macro: Declaration, syntaxes: Mapping[str, Declaration]) -> list[Use]:
    """`syntaxes` holds the `syntax` commands by their short names."""
    if macro.elaborates:
        syntax = syntaxes.get(short_name(macro.elaborates))
        found = [_declared_atoms(syntax)] if syntax else []
    elif macro.kind.endswith("_rules"):
        found = list(_pattern_atoms(macro))
    else:
        found = [_declared_atoms(macro)]
    return [Use(macro, atoms) for atoms in found if atoms]


def expansion_start(macro: Declaration) -> int:
    """Where the part of a macro that names other things begins."""
    if macro.kind.endswith("_rules") or macro.elaborates:
        return macro.name_end
    return max(macro.module.code.find("=>", macro.name_end, macro.end), macro.name_end)


def _declared_atoms(command: Declaration) -> tuple[str, ...]:
    module, start = command.module, command.name_end
    end = expansion_start(command) if command.kind != "syntax" else command.end
    head = _OPTIONAL_PART.sub(lambda match: " " * len(match[0]), module.code[start:end])
    spans = [
        (start + match.start() + 1, start + match.end() - 1) for match in _STRING.finditer(head)
    ]
    atoms = [module.source.text[a:b].strip().replace("\\\\", "\\") for a, b in spans]
    # A macro may offer alternatives after its keyword. A notation needs every atom.
    return tuple(filter(None, atoms if command.kind in NOTATION_KINDS else atoms[:1]))


def _pattern_atoms(macro: Declaration) -> Iterator[tuple[str, ...]]:
    module = macro.module
    for opener in _PATTERN.finditer(module.code, macro.name_end, macro.end):
        if quotation := module.quotation_at(opener.end() - 1):
            pattern = module.code[opener.end() : quotation[1] - 1]
            pieces = _ANTIQUOTATION.sub(" ", pattern).split()
            keyword = re.match(WORD, pieces[0]) if pieces else None
            yield (keyword[0],) if keyword else tuple(pieces)
