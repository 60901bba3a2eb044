"""Finds the Lean sources in files, folders, Lake projects and papers."""

import os
import re
from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from audit.support.findings import AuditError
from audit.support.source import is_inside, read_source, relative_name

if TYPE_CHECKING:
    from pathspec import GitIgnoreSpec

LAKEFILES = ("lakefile.lean", "lakefile.toml")
_DEPENDENCY_FOLDERS = ("lake-packages", "node_modules")


class _Ignore(NamedTuple):
    folder: str
    """Absolute, with a final separator."""
    patterns: "GitIgnoreSpec"
    may_match: Callable[[str], object]
    """One expression for all the patterns, which turns most paths away at once."""


def absolute(path: Path) -> Path:
    """Unlike `resolve`, this follows no link."""
    return Path(os.path.normpath(path.absolute()))


def require_exists(path: Path) -> Path:
    if not path.exists():
        raise AuditError("there is no such file or folder", "check the path", str(path))
    return path


def repository_top(folder: Path) -> Path | None:
    start = absolute(folder)
    return next((path for path in (start, *start.parents) if (path / ".git").exists()), None)


def find_files(paths: Iterable[Path], lakefiles: bool = False) -> list[Path]:
    """Each named file, and the `.lean` files below each named folder.

    Hidden folders, what `.gitignore` names, and what Lake fetched are left out.
    """
    files: list[Path] = []
    for path in paths:
        if path.is_dir():
            fetched: set[Path] = set()
            for file in walk(path, (".lean", *LAKEFILES), fetched):
                if file.name in LAKEFILES:
                    fetched.update(_fetched_elsewhere(file))
                if lakefiles or file.name not in LAKEFILES:
                    files.append(file)
        else:
            files.append(require_exists(path))
    return list({os.path.abspath(file): file for file in files}.values())  # noqa: PTH100


def _fetched_elsewhere(lakefile: Path) -> list[Path]:
    """The checkouts of dependencies, where `packagesDir` takes them out of `.lake`."""
    with suppress(AuditError):
        if "packagesDir" in read_source(lakefile).text:
            from audit.lean.workspace import read_project  # It searches with `walk`.

            project = read_project(lakefile)
            return [project.packages_folder / d.name for d in project.dependencies if not d.is_path]
    return []


def require_inside(link: Path, folder: Path) -> None:
    if not is_inside(link, folder):
        raise AuditError(
            "this link leads outside the project",
            "replace it with the file, or list it in .gitignore",
            relative_name(link),
        )


def walk(
    start: Path, endings: tuple[str, ...], skipped: Container[Path] = (), lenient: bool = False
) -> Iterator[Path]:
    """The files whose names end so, each before those of the folders beside it.

    Hidden and ignored folders are left out. So are the `skipped`, which may grow during the walk.
    A link out of the project, or a folder that cannot be listed, is an error unless `lenient`.
    """
    top = repository_top(start)
    bound = top or (Path() if is_inside(start, Path()) else start)
    waiting = [(start, os.path.join(absolute(start), ""), _inherited_ignores(start, top))]  # noqa: PTH118
    while waiting:
        folder, base, ignores = waiting.pop()
        if folder is not start and Path(base) in skipped:
            continue
        try:
            entries = sorted(os.scandir(folder), key=lambda entry: entry.name)
        except OSError as error:
            if lenient:
                continue
            raise AuditError(
                f"cannot list the folder: {error.strerror}", "check its permissions", str(folder)
            ) from error
        if any(entry.name == ".gitignore" for entry in entries):
            ignores = [*ignores, *_read_ignore(folder)]
        below = []
        for entry in entries:
            name = entry.name
            if name.startswith(".") or name in _DEPENDENCY_FOLDERS:
                continue
            if entry.is_dir(follow_symlinks=False):
                below += [] if _is_ignored(f"{base}{name}/", ignores) else [name]
            elif name.endswith(endings) and not _is_ignored(base + name, ignores):
                if entry.is_symlink():
                    if lenient and not is_inside(folder / name, bound):
                        continue
                    require_inside(folder / name, bound)
                yield folder / name
        waiting += ((folder / name, f"{base}{name}{os.sep}", ignores) for name in reversed(below))


def _inherited_ignores(start: Path, top: Path | None) -> list[_Ignore]:
    """The rules of the folders above. They do not apply if they hide the very folder named."""
    folder = absolute(start)
    above = [path for path in reversed(folder.parents) if top and path.is_relative_to(top)]
    ignores = [ignore for path in above for ignore in _read_ignore(path)]
    return [] if _is_ignored(f"{folder}/", ignores) else ignores


def _read_ignore(folder: Path) -> list[_Ignore]:
    path = folder / ".gitignore"
    if path.is_symlink() or not path.is_file():  # Git follows no such link either.
        return []
    base = str(absolute(folder)).rstrip(os.sep) + os.sep
    return [_Ignore(base, *_compiled(read_source(path).text))]


@lru_cache(maxsize=64)
def _compiled(ignore_file: str) -> tuple["GitIgnoreSpec", Callable[[str], object]]:
    from pathspec import GitIgnoreSpec

    # Git skips a malformed pattern, where pathspec would refuse the whole file.
    lines = [line for line in ignore_file.split("\n") if line.strip("! ")]
    patterns = GitIgnoreSpec.from_lines(line for line in lines if not line.rstrip().endswith("\\"))
    expressions = (regex.pattern for p in patterns.patterns if (regex := getattr(p, "regex", None)))
    unnamed = "|".join(re.sub(r"\(\?P<\w+>", "(?:", each) for each in expressions)
    return patterns, re.compile(unnamed).search


def _is_ignored(path: str, ignores: Sequence[_Ignore]) -> bool:
    for folder, patterns, may_match in reversed(ignores):
        name = path[len(folder) :].replace(os.sep, "/")
        if may_match(name) and (verdict := patterns.check_file(name).include) is not None:
            return verdict
    return False


def names_from(root: Path, files: Iterable[Path]) -> dict[str, Path]:
    """Each absolute path by its name relative to the absolute `root`."""
    prefix = str(root).rstrip(os.sep) + os.sep
    return {
        text[len(prefix) :].replace(os.sep, "/")
        if (text := str(file)).startswith(prefix)
        else relative_name(file, root): file
        for file in files
    }
