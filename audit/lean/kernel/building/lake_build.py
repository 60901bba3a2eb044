"""Has Lake build some modules of a project, and finds what became of each."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from audit.lean.imports import is_core, is_module, read_imports
from audit.lean.kernel.build import Build
from audit.lean.kernel.building.lake import Answer, Lake
from audit.lean.kernel.building.lake_log import Log
from audit.lean.kernel.compiled import Compiled, content_digests, module_key
from audit.lean.kernel.findings import brief
from audit.lean.kernel.model import Checked, Message, blocked_by, of_errors, out_of_time
from audit.support.findings import AuditError
from audit.support.source import Source, read_source, relative_name

_PARTS = ("olean.server", "olean.private", "ir", "ir.sig")
"""What Lean saves of a `module` besides its `olean`, and Lake's facets for it."""


class _Module(NamedTuple):
    file: str
    imports: tuple[str, ...]
    """Without those of Lean's own library."""
    has_parts: bool
    source: Source | None
    package: str | None


class LakeBuild(NamedTuple):
    build: Build
    compiled: Mapping[str, Compiled]
    """By name, the dependencies' modules too."""
    blocked: Mapping[str, Checked]
    """For each of the rest, the verdict on a file that imports it."""


def build_modules(
    lake: Lake, wanted: Collection[str], own_source: Callable[[Path, bool], Source | None]
) -> LakeBuild:
    """`own_source` gives a file's source if it is the project's own, or must be made so."""
    modules = _import_closure(lake, wanted, own_source)
    log, failures = Log(""), dict[str, Checked]()
    alive, answer = list(modules), _query(lake, modules)
    if answer.paths is None:
        _require_mathlib(lake, modules)
        log, was_stopped = lake.build([name for name in wanted if name in modules])
        failures = {name: _failure(lake, name, log) for name in log.failed if name in modules}
        alive, answer = _survivors(lake, modules, failures, _why_unbuilt(lake, log, was_stopped))
    files = _files(lake, modules, dict(zip(alive, answer.paths or (), strict=True)))
    compiled = _compiled(lake, modules, files)
    blocked = {name: _as_import(modules[name], verdict) for name, verdict in failures.items()}
    own = {name: module.source for name, module in modules.items() if module.source}
    checked = {
        source: failures.get(name) or Checked("accepted", "", answer.log.messages(name))
        for name, source in own.items()
    }
    sound = {source: compiled[name] for name, source in own.items() if name in compiled}
    reused = frozenset(source for source, each in sound.items() if each.name not in log.built)
    return LakeBuild(Build(checked, sound, reused, lake.site.notes), compiled, blocked)


def _import_closure(
    lake: Lake, wanted: Iterable[str], own_source: Callable[[Path, bool], Source | None]
) -> dict[str, _Module]:
    """In import order, but for a cycle. What has no source is left for Lake to complain of."""
    root = lake.workspace.root
    modules: dict[str, _Module] = {}
    opened: dict[str, _Module | None] = {}
    waiting = list(wanted)[::-1]
    while waiting:
        if (name := waiting[-1]) in opened:
            waiting.pop()
            if module := opened[name]:
                modules.setdefault(name, module)
        elif path := lake.source_of(name):
            package = lake.package_of(path)
            own = own_source(path, package is None)
            source = own or read_source(path, root)
            imports = tuple(dict.fromkeys(m for m in read_imports(source) if not is_core(m)))
            package = None if own else package
            opened[name] = _Module(source.file, imports, is_module(source), own, package)
            waiting += (each for each in imports if each not in opened)
        else:
            opened[name] = None
    return modules


def _query(lake: Lake, modules: Iterable[str]) -> Answer:
    return lake.query([f"+{name}:olean" for name in modules])


def _require_mathlib(lake: Lake, modules: Mapping[str, _Module]) -> None:
    """Compiling it would take hours."""
    mathlib = [name for name, module in modules.items() if module.package == "mathlib"]
    if mathlib and _query(lake, mathlib).is_stale:
        remedy = f"run `lake exe cache get` in {relative_name(lake.project.folder)}"
        if lake.lean.instead_of:
            remedy += f", and use {lake.lean.instead_of}, not Lean {lake.lean.release}"
        message = "Mathlib is not built, or its build is out of date"
        raise AuditError(message, remedy, relative_name(lake.project.lakefile))


def _failure(lake: Lake, name: str, log: Log) -> Checked:
    texts = [error.text for error in log.errors(name)]
    messages = log.messages(name)
    if crash := next((t for t in texts if "exited with code" in t and not t.endswith(" 1")), None):
        return Checked("unchecked", f"Lean crashed: {crash}")
    if not any(message.is_error for message in messages):
        if not (bad_import := next((text for text in texts if "bad import" in text), None)):
            return Checked("unchecked", f"Lake could not build {name}: {'; '.join(texts)}")
        messages = (Message(True, 1, 1, bad_import[bad_import.index("bad import") :]),)
    return of_errors(messages, lake.lean.release, lake.lean.instead_of)


def _why_unbuilt(lake: Lake, log: Log, was_stopped: bool) -> Checked:
    if was_stopped:
        return out_of_time(lake.session.options.timeout)
    cause = errors[0].text if (errors := log.errors()) else "it ended early"
    return Checked("unchecked", f"Lake did not build it: {cause}")


def _survivors(
    lake: Lake, modules: Mapping[str, _Module], failures: dict[str, Checked], unbuilt: Checked
) -> tuple[list[str], Answer]:
    """The modules that Lake now calls up to date. The others are added to `failures`."""
    while True:
        blocked: dict[str, Checked] = {}
        for name, module in modules.items():
            if verdict := next((blocked[m] for m in module.imports if m in blocked), None):
                failures[name] = blocked[name] = verdict
            elif name in failures:
                blocked[name] = _as_import(module, failures[name])
        alive = [name for name in modules if name not in failures]
        answer = _query(lake, alive)
        if answer.paths is not None:
            return alive, answer
        failures |= dict.fromkeys(answer.log.failed.intersection(alive) or alive, unbuilt)


def _as_import(module: _Module, verdict: Checked) -> Checked:
    """A dependency has no findings of its own, so its error goes into the reason."""
    if module.package and (errors := [each for each in verdict.messages if each.is_error]):
        place = f"{module.file}:{errors[0].line}"
        return Checked("unchecked", f"Lean refused {place}: {brief(errors[0].text)}")
    return blocked_by(module.file, verdict)


def _files(
    lake: Lake, modules: Mapping[str, _Module], oleans: Mapping[str, Path]
) -> dict[str, dict[str, Path]]:
    files = {name: {".olean": path} for name, path in oleans.items()}
    scattered = []
    for name, olean in oleans.items():
        if modules[name].has_parts:
            files[name] |= _parts_beside(olean)
            scattered += [] if ".olean.private" in files[name] else [name]
    # In Lake's artifact cache each file is named by its own hash.
    for part in _PARTS if scattered else ():
        paths = lake.query([f"+{name}:{part}" for name in scattered]).paths
        for name, path in zip(scattered, paths or (), strict=False):
            files[name][f".{part}"] = path
    for path in (path for each in files.values() for path in each.values()):
        # A lakefile can print any path, and a build can leave a link.
        if not path.is_file() or (lake.site.reach and not lake.site.reach.holds(path)):
            message = f"Lake names {path}, which is no compiled file of this project"
            raise AuditError(message, "run `lake clean`", relative_name(lake.project.lakefile))
    return files


def _parts_beside(olean: Path) -> Iterator[tuple[str, Path]]:
    paths = ((f".{part}", olean.with_suffix(f".{part}")) for part in _PARTS)
    return ((suffix, path) for suffix, path in paths if path.exists())


def _compiled(
    lake: Lake, modules: Mapping[str, _Module], files: Mapping[str, Mapping[str, Path]]
) -> dict[str, Compiled]:
    paths = (path for each in files.values() for path in each.values())
    digests = content_digests(lake.project.folder, paths)
    compiled: dict[str, Compiled] = {}
    for name, own_files in files.items():
        file, imported, _, source, package = modules[name]
        imports = tuple(compiled[each] for each in imported if each in compiled)
        content = " ".join(digests[path] for path in own_files.values())
        key = module_key(name, lake.lean, content, imports, source is not None)
        compiled[name] = Compiled(name, lake.lean, own_files, imports, key, file, source, package)
    return compiled
