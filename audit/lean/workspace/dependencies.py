"""Where Lake puts a project's dependencies."""

import json
import os
from pathlib import Path

from audit.lean.files import absolute, repository_top, require_inside
from audit.lean.workspace.model import Dependency
from audit.lean.workspace.table import Table
from audit.support.findings import AuditError
from audit.support.source import read_source

_MANIFEST = "lake-manifest.json"
_OVERRIDES = ".lake/package-overrides.json"


def from_lakefile(package: Table, folder: Path, packages: Path) -> dict[str, Dependency]:
    found = (_dependency(entry, folder, packages) for entry in package.tables("require"))
    return {dependency.name: dependency for dependency in found}


def from_manifest(folder: Path, packages: Path) -> tuple[Path, dict[str, Dependency]]:
    """The packages folder and the dependencies. Lake takes the manifest's word for both."""
    manifest, overrides = _read(folder, _MANIFEST), _read(folder, _OVERRIDES)
    entries = [*manifest.tables("packages"), *overrides.tables("packages")]
    if entries:
        packages = manifest.path("packagesDir", folder, str(packages))
    # Before version 7, an entry was wrapped in its type.
    unwrapped = (entry.inner("git") or entry.inner("path") or entry for entry in entries)
    found = (_dependency(entry, folder, packages) for entry in unwrapped)
    return packages, {dependency.name: dependency for dependency in found}


def _read(folder: Path, name: str) -> Table:
    if not (folder / name).is_file():
        return Table({}, name)
    require_inside(folder / name, repository_top(folder) or folder)
    source = read_source(folder / name)
    remedy = "restore the file, or delete it and run `lake update`"
    try:
        values = json.loads(source.text)
    except (ValueError, RecursionError) as error:
        line = getattr(error, "lineno", None)
        raise AuditError("this is not JSON", remedy, source.file, line) from error
    if not isinstance(values, dict):
        raise AuditError("this is not a manifest of Lake's", remedy, source.file)
    return Table(values, source.file)


def _dependency(entry: Table, folder: Path, packages: Path) -> Dependency:
    name = entry.text("name").replace("«", "").replace("»", "")
    source = entry.inner("source") or entry
    path = source.text("path", "") or source.text("dir", "")
    place = absolute(folder / path if path else packages / name / source.text("subDir", "."))
    is_there = os.path.isdir(place)  # noqa: PTH112 (pathlib raises where the name is too long)
    return Dependency(name, place, place if is_there else None, bool(path))
