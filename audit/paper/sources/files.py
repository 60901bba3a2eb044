"""The files that a paper may read: those of its project or folder, or of its archive."""

import os
import posixpath
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import NamedTuple, Protocol

from audit.limits import MAX_FILE_BYTES
from audit.support.findings import AuditError
from audit.support.source import Source, decode, is_inside, read_bytes, relative_name

_INPUTENC = re.compile(rb"\\(?:usepackage|RequirePackage)\s*\[([\w, -]{1,80})\]\s*\{inputenc\}")
_NOT_A_MODULE = re.compile(r"(?:^|/)(?:\.|lakefile\.lean$)")
_MOST_STEPS_UP = 5
_CODE_PAGES = {
    "latin2": "iso8859-2",
    "latin3": "iso8859-3",
    "latin4": "iso8859-4",
    "latin5": "iso8859-9",
    "latin9": "iso8859-15",
    "latin10": "iso8859-16",
    "applemac": "mac-roman",
    "macce": "mac-latin2",
    "koi8-r": "koi8-r",
    "koi8-u": "koi8-u",
    **{f"cp{page}": f"cp{page}" for page in (437, 850, 852, 858, 865, 866, 1250, 1251, 1257)},
}


class PaperTooLargeError(AuditError):
    """All the files that one paper names, its listings and bibliographies too, count as one."""


class Store(Protocol):
    """Files by their path from the main file's folder."""

    def allows(self, path: str) -> bool: ...
    def holds(self, path: str) -> bool: ...
    def read(self, path: str) -> bytes: ...
    def name(self, path: str) -> str: ...
    def depth(self) -> int:
        """How many folders above the main file's belong to the paper's project."""


class Folder(NamedTuple):
    base: Path
    root: Path
    """Names are relative to this."""
    bounds: tuple[Path, ...]

    def allows(self, path: str) -> bool:
        return any(is_inside(self.base / path, bound) for bound in self.bounds)

    def holds(self, path: str) -> bool:
        # Unlike `Path.is_file`, this does not raise on a name that is too long.
        return os.access(self.base / path, os.F_OK) and (self.base / path).is_file()

    def read(self, path: str) -> bytes:
        return read_bytes(self.base / path, self.name(path))

    def name(self, path: str) -> str:
        return relative_name(self.base / path, self.root)

    def depth(self) -> int:
        steps = relative_name(self.base, self.bounds[-1]).split("/")
        return 0 if steps[0] in (".", "..") else len(steps)


class Archive(NamedTuple):
    file: str
    members: Mapping[str, bytes]
    base: str = ""

    def _member(self, path: str) -> str:
        return posixpath.normpath(posixpath.join(self.base, path))

    def allows(self, path: str) -> bool:
        return not self._member(path).startswith(("/", "../"))

    def holds(self, path: str) -> bool:
        return self._member(path) in self.members

    def read(self, path: str) -> bytes:
        return self.members[self._member(path)]

    def name(self, path: str) -> str:
        return f"{self.file}/{self._member(path)}"

    def depth(self) -> int:
        return len(self.base.split("/")) if self.base else 0

    def lean_paths(self) -> list[str]:
        """The Lean sources, without Lake's own file and hidden ones such as `.lake`."""
        up = "../" * self.depth()
        return [
            up + member
            for member in sorted(self.members)
            if member.endswith(".lean") and not _NOT_A_MODULE.search(member)
        ]


class Files:
    """Decodes each file once, in the code page that the paper declares if it is not Unicode."""

    def __init__(self, store: Store, code_page: str = "cp1252") -> None:
        self.store = store
        self.code_page = code_page
        self._sources: dict[str, Source] = {}
        self._found: set[str] = set()
        self._bytes_read = 0
        self._ups = ["../" * steps for steps in range(min(store.depth(), _MOST_STEPS_UP) + 1)]

    def find(self, paths: Iterable[str]) -> str | None:
        """The first path that is there. Nothing is learnt about one that is out of bounds.

        arXiv and Overleaf run LaTeX in the top folder, so the folders above are tried last.
        """
        wanted = list(paths)
        tried = (posixpath.join(up, path) for up in self._ups for path in wanted)
        return next(filter(self._is_there, tried), None)

    def _is_there(self, path: str) -> bool:
        if path not in self._found and self.store.holds(path) and self.store.allows(path):
            self._found.add(path)
        return path in self._found

    def source(self, path: str) -> Source:
        name = self.store.name(path)
        if name not in self._sources:
            data = self.store.read(path)
            self._bytes_read += len(data)
            if self._bytes_read > MAX_FILE_BYTES:
                message = f"with this file the paper is over the limit of {MAX_FILE_BYTES:,} bytes"
                raise PaperTooLargeError(message, "leave out its largest listings or data", name)
            self.code_page = _declared_code_page(data) or self.code_page
            self._sources[name] = Source(name, decode(data, name, self.code_page))
        return self._sources[name]

    def absence(self, what: str, path: str) -> tuple[str, str, str]:
        """The rule, message and remedy for a path that `find` did not find."""
        if not path:
            return "missing-file", f"the {what} has no name", "name it, or remove the command"
        if ".lake/build/" in path:
            message = f"the {what} `{path}` is made by Lake, and has not been built"
            return "missing-file", message, "build it, if it has claims that no Lean file states"
        if self.store.allows(path):
            return "missing-file", f"the {what} `{path}` is missing", "add it, or correct the name"
        return (
            "outside-file",
            f"the {what} `{path}` lies outside the project and was not read",
            "copy it into the paper's folder",
        )


def _declared_code_page(data: bytes) -> str | None:
    for match in _INPUTENC.finditer(data):
        line = data[max(0, match.start() - 200) : match.start()].rpartition(b"\n")[2]
        if b"%" not in line:
            return _CODE_PAGES.get(match[1].decode().split(",")[-1].strip())
    return None
