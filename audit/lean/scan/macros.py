"""The tokens by which a project's own macro or notation shows where it is used."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from audit.lean.names import WORD, is_word, short_name
from audit.lean.scan.declaration import NOTATION_KINDS, Declaration

_STRING = re.compile(r'" *+"')
_SYNTAX_NAME = re.compile(r"\(\s*name\s*:=\s*([^\s()]+)")
_OPTIONAL_PART = re.compile(r"\((?:[^()]|\([^()]*+\))*+\)(?:[?*]|,[*+])|optional\([^()]*+\)")
_PATTERN = re.compile(r"\|\s*+`\((?:\w+\|)?")
_ANTIQUOTATION = re.compile(r"\$\[[^\]]*+\]\S*+|\$[\w(]++[\w:)]*+[,*]*+|%\$\w++")


class Use(NamedTuple):
    """A macro applies where all of its atoms stand."""

    macro: Declaration
    atoms: tuple[str, ...]

    def shows_in(self, words: set[str], code: str) -> bool:
        return all(atom in code and (atom in words or not is_word(atom)) for atom in self.atoms)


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
