"""Compiled modules, which are known by their content and that of all that they import."""

import hashlib
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from audit.lean.kernel import cache
from audit.lean.kernel.running.toolchain import Lean
from audit.support.source import Source


@dataclass(frozen=True, eq=False, repr=False)
class Compiled:
    name: str
    lean: Lean
    files: Mapping[str, Path]
    """By suffix. Lean saves a `module` in several."""
    imports: tuple["Compiled", ...]
    """The direct ones, without those of Lean's own library."""
    key: str
    file: str
    """Its source, as output names it."""
    source: Source | None = None
    """Only the project's own modules have one."""
    package: str | None = None
    """The dependency that it comes from."""


def module_key(name: str, lean: Lean, content: str, imports: Iterable[Compiled], own: bool) -> str:
    return cache.key_of(name, lean.identity, content, str(own), *(each.key for each in imports))


def closure(modules: Iterable[Compiled]) -> list[Compiled]:
    """The modules and all that they import, each once and after its imports."""
    done: dict[str, Compiled] = {}
    waiting = list(modules)[::-1]
    while waiting:
        if lacking := [each for each in waiting[-1].imports if each.key not in done]:
            waiting += lacking
        else:
            module = waiting.pop()
            done.setdefault(module.key, module)
    return list(done.values())


def side_by_side(modules: Iterable[Compiled]) -> list[list[Compiled]]:
    """Groups that one process can read: with one Lean, and one module of each name."""
    modules = list(modules)
    if _fit_together(modules):
        return [modules] if modules else []
    groups: list[list[Compiled]] = []
    for module in modules:
        if group := next((each for each in groups if _fit_together([*each, module])), None):
            group.append(module)
        else:
            groups.append([module])
    return groups


def _fit_together(modules: list[Compiled]) -> bool:
    everything = closure(modules)
    leans = {module.lean.identity for module in modules}
    return len({module.name for module in everything}) == len(everything) and len(leans) <= 1


def content_digests(folder: Path, files: Iterable[Path]) -> dict[Path, str]:
    """Mathlib takes gigabytes, so a file is read again only when the system says that it changed.

    That includes the time of its last change of status, which no program can set.
    """
    key = cache.key_of("digests", str(folder))
    known: dict[str, list[str]] = cache.load(key) or {}
    files = list(files)
    if changed := dict(_changed(files, known)):
        known |= changed
        cache.store(key, {name: each for name, each in known.items() if Path(name).exists()})
    return {file: known[str(file)][1] for file in files}


def _changed(
    files: Iterable[Path], known: Mapping[str, list[str]]
) -> Iterator[tuple[str, list[str]]]:
    for file in files:
        status = file.stat()
        stamp = f"{status.st_ino} {status.st_size} {status.st_mtime_ns} {status.st_ctime_ns}"
        if known.get(str(file), [""])[0] != stamp:
            with file.open("rb") as stream:
                yield str(file), [stamp, hashlib.file_digest(stream, "sha256").hexdigest()]
