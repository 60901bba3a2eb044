"""Which paths a command such as `\\input` stands for."""

import posixpath
import re
from collections.abc import Mapping, Sequence

from audit.paper.model import Macro
from audit.paper.syntax import Cursor
from audit.paper.theorems import PREDECLARING_CLASSES

_IMPORTS = ("import", "subimport", "inputfrom", "subinputfrom", "includefrom", "subincludefrom")
INPUTS = ("input", "include", "subfile", "subfileinclude", "InputIfFileExists", *_IMPORTS)

# TeX distributions ship these, so a paper that lacks them lacks nothing.
_DISTRIBUTED = ("glyphtounicode", "xy", "xypic", "epsf", "amssym", "pictex", "insbox", "binhex")
_BARE_NAME = re.compile(r"[^\s{}%\\]+")
_MACRO_CALL = re.compile(r"\\([A-Za-z]+)\s*(?:\{\})?")
_COMMAND_AT_END = re.compile(r"\\[A-Za-z]+\Z")
_SUBFIX = re.compile(r"\\subfix\s*\{([^{}]*)\}")
_LONGEST_PATH = 4096
MOST_FOLDERS = 20


def file_name(cursor: Cursor, macros: Mapping[str, Macro]) -> str:
    written = cursor.group()
    return resolve(cursor.match(_BARE_NAME) or "" if written is None else written, macros)


def resolve(name: str, macros: Mapping[str, Macro]) -> str:
    """A path as written, with the macros that stand for its parts put in."""

    def body(call: re.Match[str]) -> str:
        return macros[call[1]].body[:_LONGEST_PATH] if call[1] in macros else call[0]

    name = _SUBFIX.sub(r"\1", name[:_LONGEST_PATH])
    return _MACRO_CALL.sub(body, name)[:_LONGEST_PATH].strip().strip('"')


def folders_in(groups: str, macros: Mapping[str, Macro]) -> list[str]:
    """The folders of `{a/}{b/}`, as `\\graphicspath` and `\\input@path` list them."""
    folders = re.findall(r"\{([^{}]*)\}", _SUBFIX.sub(r"\1", groups))
    return [resolve(folder, macros) for folder in folders[:MOST_FOLDERS]]


def candidates(
    command: str, cursor: Cursor, folders: Sequence[str], macros: Mapping[str, Macro]
) -> dict[str, str | None]:
    """The paths to try, each with the folder that it imports, if the command imports one."""
    cursor.take("*")
    name, imported = file_name(cursor, macros), None
    if command in _IMPORTS:
        imported, name = name, posixpath.join(name, file_name(cursor, macros))
        folders = folders if command.startswith("sub") else ["", *folders]
    elif command.startswith("subfile"):
        imported = posixpath.dirname(name)
    names = [name] if name.endswith(".tex") or not name else [f"{name}.tex", name]
    return {
        posixpath.join(folder, name): None if imported is None else posixpath.join(folder, imported)
        for folder in folders
        for name in names
    }


def is_required(command: str, path: str) -> bool:
    return (
        command != "InputIfFileExists"
        and posixpath.basename(path).partition(".")[0] not in _DISTRIBUTED
    )


def package_paths(name: str, is_class: bool) -> list[str]:
    """Where a package or class would be if it were the paper's own."""
    if is_class:
        return [] if name in PREDECLARING_CLASSES else [f"{name}.cls"]
    return [f"{name}.sty"]


def ends_in_command(text: str, end: int) -> bool:
    return _COMMAND_AT_END.search(text, max(0, end - 40), end) is not None
