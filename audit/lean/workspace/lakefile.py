"""Reads a project from its lakefile. Both languages come to the one table of `lakefile.toml`."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from audit.lean.files import LAKEFILES, absolute, repository_top, require_inside
from audit.lean.names import canonical, identifier_at
from audit.lean.workspace.dependencies import from_lakefile, from_manifest
from audit.lean.workspace.dsl import read_dsl
from audit.lean.workspace.model import LakeProject, Library, Options
from audit.lean.workspace.table import Table
from audit.support.findings import AuditError
from audit.support.source import read_source, relative_name

_DEFINITION = re.compile(r"(?<!\S)-[a-z]*D ?([^\s=]++)=(\S*+)")


def lakefile_in(folder: Path) -> Path | None:
    """Where there are both, Lake takes `lakefile.lean`."""
    return next((folder / name for name in LAKEFILES if (folder / name).is_file()), None)


def read_project(lakefile: Path) -> LakeProject:
    """A lakefile that cannot be read gives a project with no library, and with `faults`."""
    lakefile = absolute(lakefile)
    folder = lakefile.parent
    try:
        require_inside(lakefile, repository_top(folder) or folder)
        text = read_source(lakefile).text
        if lakefile.suffix == ".toml":
            return project_from_toml(folder, lakefile, text)
        return _project(folder, lakefile, read_dsl(text))
    except AuditError as fault:
        bare = _project(folder, lakefile, {})
        return bare._replace(faults=(fault, *bare.faults))


def project_from_toml(folder: Path, lakefile: Path, text: str) -> LakeProject:
    """Raises `AuditError` if the text is not a Lake configuration."""
    return _project(absolute(folder), absolute(lakefile), parse_toml(text, relative_name(lakefile)))


def parse_toml(text: str, file: str) -> dict[str, Any]:
    import tomllib

    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        place = re.search(r" \(at line (\d+), column (\d+)\)", str(error))
        reason = str(error)[: place.start() if place else None]
        line, column = map(int, place.groups()) if place else (None, None)
        raise AuditError(
            f"this is not TOML: {reason}", "mend the lakefile", file, line, column
        ) from error


def _project(folder: Path, lakefile: Path, values: dict[str, Any]) -> LakeProject:
    package = Table(values, relative_name(lakefile))
    sources = package.path("srcDir", folder, ".")
    packages_folder = package.path("packagesDir", folder, ".lake/packages")
    required = from_lakefile(package, folder, packages_folder)
    faults = []
    try:
        packages_folder, locked = from_manifest(folder, packages_folder)
    except AuditError as fault:
        locked, faults = {}, [fault]
    return LakeProject(
        folder=folder,
        lakefile=lakefile,
        name=package.text("name", folder.name),
        libraries=(
            *(_library(table, sources) for table in package.tables("lean_lib")),
            *(_executable(table, sources) for table in package.tables("lean_exe")),
        ),
        default_targets=tuple(map(_name, package.texts("defaultTargets", ()))),
        build_folder=package.path("buildDir", folder, ".lake/build"),
        packages_folder=packages_folder,
        dependencies=tuple((required | locked).values()),
        lean_options=_options(package),
        faults=tuple(faults),
    )


def _name(text: str) -> str:
    """Lake takes what is no dotted name, such as `my-tool`, as a name of one part."""
    match = identifier_at(text)
    return canonical(text) if match and match[0] == text else f"«{text}»"


def _library(table: Table, sources: Path) -> Library:
    name = _name(table.text("name"))
    roots = tuple(map(canonical, table.texts("roots", (name,))))
    globs = tuple(map(canonical, table.texts("globs", roots)))
    return Library(name, table.path("srcDir", sources, "."), roots, globs, _options(table))


def _executable(table: Table, sources: Path) -> Library:
    name = _name(table.text("name"))
    roots = (canonical(table.text("root", name)),)
    return Library(name, table.path("srcDir", sources, "."), roots, roots, _options(table), True)


def _options(table: Table) -> Options:
    arguments = " ".join((*table.texts("weakLeanArgs", ()), *table.texts("moreLeanArgs", ())))
    defined = {canonical(name): value for name, value in _DEFINITION.findall(arguments)}
    return defined | dict(lean_options(table.values.get("leanOptions")))


def lean_options(value: object, name: str = "") -> Iterator[tuple[str, bool | int | str]]:
    """The options in nested tables, or in a list of pairs or of tables with `name` and `value`."""
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from lean_options(inner, f"{name}.{key}" if name else key)
    elif isinstance(value, list) and not name:
        for entry in value:
            match entry:
                case {"name": str(key), "value": inner} | [str(key), inner]:
                    yield from lean_options(inner, key)
    elif isinstance(value, bool | int | str) and name:
        yield canonical(name), value
