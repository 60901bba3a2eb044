"""Telling a document's main file from its parts, by a glance at each file."""

import posixpath
import re
from collections.abc import Iterable
from typing import NamedTuple

from audit.paper.sources.files import Files, Store
from audit.support.findings import AuditError

SUFFIXES = (".tex", ".ltx")
MOST_COMPARED = 30
"""How many documents are read in full to choose among them."""
_USUAL_NAMES = ("main", "ms", "paper", "web")
_PART_CLASSES = ("subfiles", "standalone")
_COMMENT = re.compile(r"%(?<!\\%).*")
_CLASS = re.compile(r"\\document(?:class|style)\s*+(?:\[[^\]]{0,2000}+\])?\s*\{([^{}]*)\}")
_BEGIN = re.compile(r"\\begin\s*\{document\}")
_INPUT = re.compile(r"\\(?:input|include|subfile)\b\s*\{?\s*([^\s{}\\]+)")


class _Glance(NamedTuple):
    has_class: bool
    has_body: bool
    inputs: list[str]


def main_files(store: Store, paths: Iterable[str]) -> list[str]:
    """Those that LaTeX could be run on. The class or the body may be in a file that one inputs."""
    glances = {path: glance for path in paths if (glance := _glance(store, path))}
    marked = {path for path, glance in glances.items() if glance.has_class or glance.has_body}
    parts = {path: _parts(path, glance) & marked for path, glance in glances.items()}
    whole = [
        path
        for path, glance in glances.items()
        for pieces in [[glance, *(glances[part] for part in parts[path])]]
        if any(piece.has_body for piece in pieces)
        and (glance.has_body or any(piece.has_class for piece in pieces))
    ]
    # A file that only inputs a complete document, to set a switch first, is no other document.
    complete = {path for path in marked if glances[path].has_class and glances[path].has_body}
    whole = [path for path in whole if path in marked or not parts[path] & complete]
    inner = {part for path in whole for part in parts[path]}
    mains = [path for path in whole if path not in inner]
    return mains or [path for path, glance in glances.items() if glance.has_class]


def likeliest(paths: list[str]) -> list[str]:
    """Those highest up, and of them those with a usual name. Never a guess by size."""
    top = min(path.count("/") for path in paths)
    highest = [path for path in paths if path.count("/") == top]
    stems = {path: posixpath.splitext(posixpath.basename(path))[0] for path in highest}
    return [path for path in highest if stems[path] in _USUAL_NAMES] or highest


def _glance(store: Store, path: str) -> _Glance | None:
    try:
        text = Files(store).source(path).text
    except AuditError:  # If the paper needs this file, the fault is reported when it is read.
        try:
            text = store.read(path).decode("latin-1")
        except AuditError:
            return None
    text = _COMMENT.sub("", text)
    named = _CLASS.search(text)
    if named and named[1].strip() in _PART_CLASSES:
        return None
    return _Glance(named is not None, _BEGIN.search(text) is not None, _INPUT.findall(text))


def _parts(path: str, glance: _Glance) -> set[str]:
    folder = posixpath.dirname(path)
    return {
        posixpath.normpath(posixpath.join(folder, name + suffix))
        for name in glance.inputs
        for suffix in ("", ".tex")
    } - {path}
