"""Which paths a command such as `\\input` stands for."""

import posixpath
import re
from collections.abc import Mapping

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
_LONGEST_PATH = 4096


def file_name(cursor: Cursor, macros: Mapping[str, Macro]) -> str:
    written = cursor.group()
    return resolve(cursor.match(_BARE_NAME) or "" if written is None else written, macros)


def resolve(name: str, macros: Mapping[str, Macro]) -> str:
    """A path as written, with the macros that stand for its parts put in."""

    def body(call: re.Match[str]) -> str:
        return macros[call[1]].body[:_LONGEST_PATH] if call[1] in macros else call[0]

    return _MACRO_CALL.sub(body, name[:_LONGEST_PATH])[:_LONGEST_PATH].strip().strip('"')


def candidates(command: str, cursor: Cursor, folder: str, macros: Mapping[str, Macro]) -> list[str]:
    """The paths to try: from the main file's folder as TeX does, then from the current file's."""
    cursor.take("*")
    name = file_name(cursor, macros)
    if command in _IMPORTS:
        name = posixpath.join(name, file_name(cursor, macros))
    folders = [folder, ""] if command.startswith("sub") and command in _IMPORTS else ["", folder]
    names = [name] if name.endswith(".tex") or not name else [f"{name}.tex", name]
    return list(dict.fromkeys(posixpath.join(base, name) for base in folders for name in names))


def is_required(command: str, path: str) -> bool:
    return command != "InputIfFileExists" and path.partition(".")[0] not in _DISTRIBUTED


def package_paths(name: str, is_class: bool) -> list[str]:
    """Where a package or class would be if it were the paper's own."""
    if is_class:
        return [] if name in PREDECLARING_CLASSES else [f"{name}.cls"]
    return [f"{name}.sty"]


def ends_in_command(text: str, end: int) -> bool:
    return _COMMAND_AT_END.search(text, max(0, end - 40), end) is not None
