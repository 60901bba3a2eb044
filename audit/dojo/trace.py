"""Reading an existing trace through lean-dojo's own classes, offline and in this process.

`TracedRepo.load_from_disk` would start Ray, and making a `LeanGitRepo` calls GitHub. So each file
is loaded alone, and belongs to no `LeanGitRepo`.
"""

import os
import re
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple
from unittest.mock import patch

from audit.limits import MAX_ARCHIVE_BYTES
from audit.support.findings import AuditError, missing_extra
from audit.support.source import Source, is_inside, read_source, relative_name
from audit.support.terminal import Progress, no_progress

_TREES = Path(".lake/build/ir")
_SUFFIX = ".ast.json"
_PRIVATE_PREFIX = re.compile(r"^_private\..*?\.0\.")
_TRACE_AGAIN = "trace the project again with lean-dojo 4.20.0"
# With a token, which a `.env` file could supply, the mere import logs in to GitHub.
_OFFLINE = {"GITHUB_ACCESS_TOKEN": "", "PYTHON_DOTENV_DISABLED": "1"}


class TracedTheorem(NamedTuple):
    name: str
    file: str
    line: int
    end_line: int
    premises: tuple[str, ...]
    """The constants that Lean resolved the names in its statement and proof to."""


class TracedFile(NamedTuple):
    source: Source
    theorems: tuple[TracedTheorem, ...]
    fault: str | None = None
    """Why lean-dojo could not read its tree."""


def read_trace(folder: Path, progress: Progress = no_progress) -> list[TracedFile]:
    """The project's own files, named relative to the folder. Dependencies are left out."""
    root = folder.resolve()
    trees = sorted((root / _TREES).rglob(f"*{_SUFFIX}")) if is_inside(root / _TREES, root) else []
    if not trees:
        raise AuditError(
            f"no LeanDojo trace here: {_TREES.as_posix()} holds no *{_SUFFIX} file",
            "name the folder of the traced repository, the one with its lakefile",
            relative_name(folder),
        )
    library = _import_library()
    files = []
    with _reading_new_sections():
        for tree in trees:
            files.append(_read_file(library, root, tree))
            progress("Reading the trace", len(files), len(trees))
    if all(file.fault for file in files):
        raise AuditError(
            f"lean-dojo cannot read this syntax tree ({files[0].fault}), nor any other",
            f"{_TRACE_AGAIN}, and leave the sources in the trace as they are",
            relative_name(trees[0]),
        )
    return files


@contextmanager
def _reading_new_sections() -> Iterator[None]:
    """Gives `section` and `end` the shape that they had when lean-dojo was written.

    It refuses a `section` that has room for `public`. It sees no name in today's `end`, and so
    would put every later theorem in a namespace that has ended.
    """
    nodes = import_module("lean_dojo.data_extraction.ast")
    with ExitStack() as stack:
        for node in (nodes.CommandSectionNode, nodes.CommandEndNode):
            stack.enter_context(
                patch.object(node, "from_data", partial(_as_of_old, node.from_data))
            )
        yield


def _as_of_old(read: Callable[[Any, Any], object], command: dict[str, Any], file: object) -> object:
    keyword, name = command["args"][-2:]
    name = {"node": {**name["node"], "args": name["node"]["args"][:1]}}
    return read({**command, "args": [keyword, name]}, file)


def _import_library() -> ModuleType:
    try:
        with patch.dict(os.environ, _OFFLINE):
            return import_module("lean_dojo")
    except ImportError as error:
        raise missing_extra("dojo", "reading a trace, on a Python below 3.13,") from error


def _read_file(library: ModuleType, root: Path, tree: Path) -> TracedFile:
    stem = tree.name.removesuffix(_SUFFIX)
    lean = root / tree.relative_to(root / _TREES).with_name(f"{stem}.lean")
    for path in (tree, tree.with_name(f"{stem}.dep_paths"), lean):
        _require_plain_file(path, root)
    source = read_source(lean, root)
    try:
        traced = library.TracedFile.from_traced_file(root, tree, repo=None)
        traced.traced_repo = library.TracedRepo(None, {}, root, [traced], None)
        theorems = tuple(
            TracedTheorem(
                theorem.theorem.full_name,
                source.file,
                theorem.start.line_nb,
                theorem.end.line_nb,
                tuple(sorted(set(map(_user_name, theorem.get_premise_full_names())))),
            )
            for theorem in traced.get_traced_theorems()
            # A theorem inside a macro's quotation has no name.
            if theorem.theorem.full_name
        )
    except Exception as error:  # lean-dojo checks its input by assertion and by indexing.
        return TracedFile(source, (), type(error).__name__)
    return TracedFile(source, theorems)


def _require_plain_file(path: Path, root: Path) -> None:
    """lean-dojo opens whatever a path leads to."""
    name = relative_name(path)
    if not (is_inside(path, root) and path.is_file()):
        raise AuditError("the trace lacks this file, or links it from outside", _TRACE_AGAIN, name)
    if path.stat().st_size > MAX_ARCHIVE_BYTES:
        raise AuditError(
            f"the file is over the limit of {MAX_ARCHIVE_BYTES:,} bytes",
            "split the Lean file, and trace again",
            name,
        )


def _user_name(constant: str) -> str:
    return _PRIVATE_PREFIX.sub("", constant)
