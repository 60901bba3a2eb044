"""From sources to verdicts: Lake builds its own, the rest are compiled, and all are replayed."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, partial
from pathlib import Path
from typing import NamedTuple

from audit.lean.files import absolute
from audit.lean.imports import is_core, read_imports
from audit.lean.kernel.build import Build
from audit.lean.kernel.building.direct import Unit, compile_units, lacks_import
from audit.lean.kernel.building.lake import Lake
from audit.lean.kernel.building.lake_build import LakeBuild, build_modules
from audit.lean.kernel.building.listings import as_modules
from audit.lean.kernel.building.loose import Neighbours
from audit.lean.kernel.compiled import closure
from audit.lean.kernel.model import Checked, blocked_by
from audit.lean.kernel.probe import replay
from audit.lean.kernel.running.session import Session
from audit.lean.kernel.running.toolchain import Lean, toolchain_file
from audit.lean.workspace import LakeProject, Workspace
from audit.support.source import Source, read_source, relative_name


class _InLake(NamedTuple):
    lake: Lake
    name: str


_Imports = dict[str, _InLake | Source | None]
"""What answers each import of a loose file."""


class Checker:
    def __init__(
        self,
        session: Session,
        workspace: Workspace,
        sources: Sequence[Source],
        folders: Sequence[Path] | None = (),
    ) -> None:
        """Sources are named relative to the workspace's root.

        A loose file's imports are also looked for in `folders`. With None, no file is read.
        """
        self.session = session
        self.workspace = workspace
        self._folders = folders
        self._modules = as_modules(sources)
        self._files = {s.file: s for s in sources if s.file.endswith(".lean")}
        self._lakes: dict[Path, Lake] = {}

    @property
    def lean(self) -> Lean:
        """That of the first project that was opened, or else that of the root."""
        opened = (lake.lean for lake in self._lakes.values())
        return next(opened, None) or self._lean_near(self.workspace.root)

    def check(self, targets: Iterable[Source]) -> Build:
        """Lean's verdict on each target, and on each of the project's files that they import."""
        wanted, loose = self._plan(self._modules.get(target, target) for target in targets)
        built = {lake: build_modules(lake, names, self._own) for lake, names in wanted.items()}
        build = Build()
        for each in built.values():
            build |= each.build
        build = replay(self.session, build | self._compile(loose, built))
        listings = {s: whole for s, whole in self._modules.items() if s is not whole}
        return _for_parts(build, listings)

    def default_targets(self) -> list[Source]:
        """The sources that `lake build` starts from. Without any Lake project, all of them."""
        if not self.workspace.projects:
            return list(self._modules)
        return [source for source in self._files.values() if self._is_default(source)]

    def _is_default(self, source: Source) -> bool:
        if not (found := self._in_lake(source)):
            return False
        project = found.lake.project
        named = [each for each in project.libraries if each.name in project.default_targets]
        return any(library.selects(found.name) for library in named or project.libraries)

    def _lean_near(self, folder: Path) -> Lean:
        """elan may have no default, so a folder without a toolchain borrows a project's."""
        folders = (folder, *(project.folder for project in self.workspace.projects))
        return self.session.lean_in(next(filter(toolchain_file, folders), folder))

    def _path(self, source: Source) -> Path:
        return absolute(self.workspace.root / source.file)

    def _lake(self, project: LakeProject) -> Lake:
        if project.folder not in self._lakes:
            # Once a session, or `--fresh` would build anew for each question.
            opening = partial(Lake, self.session, self.workspace, project)
            key = (self.workspace.root, project.folder)
            self._lakes[project.folder] = self.session.once(key, opening)
        return self._lakes[project.folder]

    def _host(self, source: Source) -> Lake | None:
        project = self.workspace.project_of(self._path(source))
        return self._lake(project) if project else None

    def _in_lake(self, source: Source) -> _InLake | None:
        lake = self._host(source) if source.file.endswith(".lean") else None
        name = lake.project.module_of(self._path(source)) if lake else None
        return _InLake(lake, name) if lake and name else None

    def _own(self, path: Path, is_built_here: bool) -> Source | None:
        file = relative_name(path, self.workspace.root)
        if is_built_here and file not in self._files:
            self._files[file] = read_source(path, self.workspace.root)
        return self._files.get(file)

    @cached_property
    def _neighbours(self) -> Neighbours:
        root = None if self._folders is None else self.workspace.root
        return Neighbours(list(dict.fromkeys(self._modules.values())), root, self._folders or ())

    def _plan(
        self, targets: Iterable[Source]
    ) -> tuple[dict[Lake, dict[str, None]], dict[Source, _Imports]]:
        """The modules that each Lake is to build, and the loose files."""
        wanted: dict[Lake, dict[str, None]] = defaultdict(dict)
        loose: dict[Source, _Imports] = {}
        waiting = [self._in_lake(target) or target for target in dict.fromkeys(targets)]
        for each in waiting:
            if isinstance(each, _InLake):
                wanted[each.lake][each.name] = None
            elif each not in loose:
                names = (name for name in read_imports(each) if not is_core(name))
                loose[each] = {name: self._resolve(each, name) for name in names}
                waiting += filter(None, loose[each].values())
        return wanted, loose

    def _resolve(self, source: Source, module: str) -> _InLake | Source | None:
        """As `lake env lean` would, and failing that as the files lie."""
        host = self._host(source)
        if host and host.source_of(module):
            return _InLake(host, module)
        if neighbour := self._neighbours.imported(source, module):
            found = self._in_lake(neighbour)
            return neighbour if found is None else found if found.name == module else None
        others = () if host else map(self._lake, self.workspace.projects)
        return next((_InLake(lake, module) for lake in others if lake.source_of(module)), None)

    def _compile(self, loose: Mapping[Source, _Imports], built: Mapping[Lake, LakeBuild]) -> Build:
        stuck = _stuck(loose, built)
        units = [self._unit(s, imports, built) for s, imports in loose.items() if s not in stuck]
        if not units:
            return Build(stuck)
        build = compile_units(self.session, units, "compiling files", self.session.options.fresh)
        return build | Build(stuck)

    def _unit(self, source: Source, imports: _Imports, built: Mapping[Lake, LakeBuild]) -> Unit:
        answers = imports.values()
        compiled = tuple(built[a.lake].compiled[a.name] for a in answers if isinstance(a, _InLake))
        folder = self._path(source).parent
        folder = folder if self._folders is not None and folder.is_dir() else self.workspace.root
        lean = compiled[0].lean if compiled else self._lean_near(folder)
        name = self._neighbours.imported_name(source)
        if name is None:
            name = self._neighbours.likely_name(source)
            if lean.reserves(name) or name in {*imports, *(m.name for m in closure(compiled))}:
                name = f"Loose.{name}"
        is_on_disk = self._folders is not None and source.file.endswith(".lean")
        is_on_disk = is_on_disk and self._path(source).is_file()
        reads_files = is_on_disk and ("include_str" in source.text or "FS." in source.text)
        others = tuple(answer for answer in answers if isinstance(answer, Source))
        root = self.workspace.root if reads_files else None
        return Unit(source, name, lean, others, compiled, root)


def _stuck(
    loose: Mapping[Source, _Imports], built: Mapping[Lake, LakeBuild]
) -> dict[Source, Checked]:
    """The loose files that cannot be compiled for want of an import."""
    stuck: dict[Source, Checked] = {}
    importers: dict[Source, list[Source]] = defaultdict(list)
    for source, imports in loose.items():
        for name, answer in imports.items():
            if answer is None:
                stuck.setdefault(source, lacks_import(name))
            elif isinstance(answer, Source):
                importers[answer].append(source)
            elif verdict := built[answer.lake].blocked.get(name):
                stuck.setdefault(source, verdict)
    for source in (waiting := list(stuck)):
        for importer in importers[source]:
            if importer not in stuck:
                stuck[importer] = blocked_by(source.file, stuck[source])
                waiting.append(importer)
    return stuck


def _for_parts(build: Build, wholes: Mapping[Source, Source]) -> Build:
    """Each listing takes the verdict of the module that it went into."""
    checked, modules = dict(build.checked), dict(build.modules)
    checked |= {part: checked[whole] for part, whole in wholes.items() if whole in checked}
    modules |= {part: modules[whole] for part, whole in wholes.items() if whole in modules}
    for whole in set(wholes.values()):
        checked.pop(whole, None)
        modules.pop(whole, None)
    return replace(build, checked=checked, modules=modules)
