"""The address of a line of the project on its repository's host."""

import hashlib
import re
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

from audit.gate import git
from audit.lean.files import repository_top
from audit.support.findings import AuditError
from audit.support.git import origin
from audit.support.source import is_inside, read_bytes

_REPOSITORY = re.compile(r"https://([a-z0-9.-]+)((?:/(?!\.\.?(?:/|$))[\w.~-]+){2,})/?", re.ASCII)
_FORGES = {
    r"github\..+": ("blob/{commit}/{path}", "L"),
    r"(.+\.)?gitlab\..+": ("-/blob/{commit}/{path}", "L"),
    r"codeberg\.org|(gitea|forgejo)\..+": ("src/commit/{commit}/{path}", "L"),
    r"bitbucket\.org": ("src/{commit}/{path}", "lines-"),
    r"git\.sr\.ht": ("tree/{commit}/item/{path}", "L"),
}
"""By the host's name: the address of a file below the repository's, and the anchor of a line."""


class _Published(NamedTuple):
    repository: str
    layout: str
    anchor: str
    commit: str
    blobs: Mapping[str, str]


class Host:
    """A file is linked only if it is the same as in the commit, so that its lines are too."""

    def __init__(self, root: Path | None) -> None:
        self._root = root
        self._repositories: dict[Path, _Published | None] = {}
        self._files: dict[str, tuple[str, str] | None] = {}

    def address(self, file: str | None, line: int | None) -> str | None:
        if file is None:
            return None
        if file not in self._files:
            self._files[file] = self._find(file)
        if (found := self._files[file]) is None:
            return None
        page, anchor = found
        return f"{page}#{anchor}{line}" if line else page

    def _find(self, file: str) -> tuple[str, str] | None:
        try:
            if not self._root or not is_inside(self._root / file, self._root):
                return None
            path = (self._root / file).resolve()
            content = read_bytes(path, file)
        except AuditError:
            return None
        # A dependency or a submodule has a repository, and a host, of its own.
        if (top := repository_top(path.parent)) is None:
            return None
        if top not in self._repositories:
            self._repositories[top] = _published(top)
        name = path.relative_to(top).as_posix()
        published = self._repositories[top]
        if published is None or not _is_blob(content, published.blobs.get(name, "")):
            return None
        page = published.layout.format(
            commit=published.commit, path=quote(name.encode(errors="surrogateescape"))
        )
        # A host that renders Markdown shows its lines only when asked.
        plain = "?plain=1" if name.lower().endswith(".md") else ""
        return f"{published.repository}/{page}{plain}", published.anchor


def _published(top: Path) -> _Published | None:
    with suppress(AuditError):
        if match := _REPOSITORY.fullmatch(origin(top)):
            repository = f"https://{match[1]}{match[2].removesuffix('.git')}"
            for host, (layout, anchor) in _FORGES.items():
                if re.fullmatch(host, match[1]):
                    commit = _last_pushed(top)
                    blobs = {entry.path: entry.blob for entry in git.tree(top, commit)}
                    return _Published(repository, layout, anchor, commit, blobs)
    return None


def _last_pushed(top: Path) -> str:
    """A checkout that tracks no branch, as in CI, came from the host as it is."""
    for branch in ("@{upstream}", "origin/HEAD"):
        with suppress(AuditError):
            return git.merge_base(top, branch)
    return git.head(top)


def _is_blob(content: bytes, blob: str) -> bool:
    """Git may have given the checkout other line ends."""
    algorithm = "sha256" if len(blob) == 64 else "sha1"
    return any(
        hashlib.new(algorithm, b"blob %d\0%b" % (len(data), data)).hexdigest() == blob
        for data in (content, content.replace(b"\r\n", b"\n"))
    )
