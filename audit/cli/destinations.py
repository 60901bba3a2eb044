"""The files that the user names for output. None may be an input, and none is named twice."""

import os
import re
import sys
from pathlib import Path
from typing import Any

import click

from audit.support.findings import AuditError
from audit.support.source import is_inside

STANDARD_OUTPUT = Path("-")

# Worker processes, Lake and the project's checks read these out of our sight.
_SOURCES = re.compile(
    r".*\.(?:lean|py)|audit\.(?:ya?ml|lock)|lakefile\.toml|lake-manifest\.json|lean-toolchain"
)
# A paper may input the last run's table, and the search for links opens Markdown and JSON.
_OWN_OUTPUT = re.compile(
    rb"(?:%|<!--) Written by `audit "
    rb"|# .*\n\n.*\n\nMachine-checked: \d+ of "
    rb'|\{\n  "format": 1,\n(?s:.*)  "findings": \['
    rb'|\{\n  "\$schema": ".*sarif'
)
_REMEDY = "name another file, or delete this one first"


class Destinations:
    """Those of one run. It sees every file that this process opens, a plug-in's too."""

    def __init__(self) -> None:
        self._paths: list[Path] = []
        self._opened: set[str | bytes] = set()
        self._is_watching = False

    @staticmethod
    def of(context: click.Context) -> "Destinations":
        found: Destinations = context.meta.setdefault(__name__, Destinations())
        return found

    def add(self, path: Path) -> None:
        if any(_same_file(path, other) for other in self._paths):
            raise AuditError("two outputs would go here", "name a file for each", _shown(path))
        self._paths.append(path)
        if path == STANDARD_OUTPUT:
            return
        _refuse_planted_link(path)
        if os.path.isfile(path):  # noqa: PTH113  `Path.is_file` raises on a name that is too long.
            if any(_SOURCES.fullmatch(name) for name in (path.name, path.resolve().name)):
                raise AuditError("the output would replace a source file", _REMEDY, str(path))
            self._watch()

    def _watch(self) -> None:
        def note(event: str, arguments: tuple[Any, ...]) -> None:
            if event == "open" and self._is_watching and not isinstance(arguments[0], int):
                self._opened.add(os.fspath(arguments[0]))

        if not self._is_watching:
            self._is_watching = True
            sys.addaudithook(note)

    def refuse_inputs(self) -> None:
        """Call it once all is read, and before anything is written."""
        if not self._is_watching:
            return
        self._is_watching = False
        inputs = set(map(_identity, self._opened))
        for path in self._paths:
            is_input = path != STANDARD_OUTPUT and path.is_file() and _identity(path) in inputs
            if is_input and not _OWN_OUTPUT.match(path.read_bytes()):
                message = "the output would replace a file that this run read"
                raise AuditError(message, _REMEDY, str(path))


def is_standard_output(path: Path) -> bool:
    """Also by another name, such as `/dev/stdout` or the file that the shell opened for it."""
    return path == STANDARD_OUTPUT or (_identity(path) or ()) == _identity(1)


def _identity(file: Path | str | bytes | int) -> tuple[int, int] | None:
    try:
        status = os.stat(file)  # noqa: PTH116  It takes a descriptor too.
    except (OSError, ValueError):
        return None
    return status.st_dev, status.st_ino


def _same_file(one: Path, other: Path) -> bool:
    if os.devnull in map(os.path.realpath, (one, other)):
        return False
    if is_standard_output(one) or is_standard_output(other):
        return is_standard_output(one) and is_standard_output(other)
    return (_identity(one) or os.path.realpath(one)) == (
        _identity(other) or os.path.realpath(other)
    )


def _shown(path: Path) -> str:
    return "standard output" if path == STANDARD_OUTPUT else str(path)


def _refuse_planted_link(path: Path) -> None:
    """A link that a stranger committed must not steer the output out of the working tree."""
    from audit.lean.files import repository_top

    for link in filter(os.path.islink, (path, *path.parents)):
        top = repository_top(link.parent)
        stays = top is None or (is_inside(link, top) and not is_inside(link, top / ".git"))
        if not stays and _is_committed(link):
            raise AuditError(
                "this link is in the repository, and leads out of it",
                "name the file that it leads to",
                str(link),
            )


def _is_committed(link: Path) -> bool:
    import subprocess

    git = ["git", "-c", "core.fsmonitor=false", "--literal-pathspecs", "-C", str(link.parent)]
    try:
        listed = subprocess.run([*git, "ls-files", "--", link.name], capture_output=True)
    except FileNotFoundError:
        return True
    return bool(listed.stdout or listed.returncode)
