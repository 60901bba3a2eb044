"""Asks Lake about one project: its configuration, its sources and its compiled files."""

import json
import os
import shutil
from collections.abc import Callable, Sequence
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from audit.lean.files import absolute
from audit.lean.imports import module_path
from audit.lean.kernel.building.lake_log import Log, progress_in
from audit.lean.kernel.building.site import choose_site
from audit.lean.kernel.findings import brief
from audit.lean.kernel.running.process import Finished, run
from audit.lean.kernel.running.sandbox import Reach
from audit.lean.kernel.running.session import Session
from audit.lean.workspace import LakeProject, Workspace, project_from_toml, read_project
from audit.support.findings import AuditError
from audit.support.source import read_source, relative_name

_START_SECONDS = 3600  # Lake may have to fetch the dependencies first.
_MOST_TARGETS = 10_000 if os.name == "posix" else 400  # A command line has a limit.
_OUT_OF_DATE = 3


class Answer(NamedTuple):
    paths: list[Path] | None
    """One for each target, if all of them are built and up to date."""
    log: Log
    is_stale: bool = False


class Lake:
    def __init__(self, session: Session, workspace: Workspace, project: LakeProject) -> None:
        self.session = session
        self.workspace = workspace
        self.lean = session.lean_in(project.folder)
        self.project = project
        self.site = choose_site(session, workspace, project)
        if project.lakefile.suffix == ".lean" or project.faults:
            self.project = self._configuration()
            if self.project.build_folder != project.build_folder:
                self.site = choose_site(session, workspace, self.project)

    def source_of(self, module: str) -> Path | None:
        """The file of a module, in the project or in a dependency."""
        path = module_path(module)
        own = (each.source_folder for each in self.project.libraries[::-1] if each.holds(module))
        files = (folder / path for folder in (*own, *self._dependency_folders))
        return next(filter(Path.is_file, files), None)

    def package_of(self, file: Path) -> str | None:
        """The dependency that holds a source, or None if the project builds it."""
        around = (d for d in self._dependencies if file.is_relative_to(d[0]))
        return None if self.project.library_of(file) else next(around, (file, "a dependency"))[1]

    def build(self, modules: Sequence[str]) -> tuple[Log, bool]:
        """What Lake printed, and whether it had to be stopped for lack of progress."""
        task = f"building {self.project.name}"
        lines: list[str] = []

        def take(line: str) -> None:
            lines.append(line)
            if progress := progress_in(line):
                self.session.options.progress(task, *progress)

        targets = [f"+{module}:olean" for module in modules]
        seconds = self.session.options.timeout
        results = [self._run(["build", *each], seconds, on_line=take) for each in _chunks(targets)]
        log = Log("\n".join([*lines, *(result.stderr for result in results)]))
        return log, any(result.code is None for result in results)

    def query(self, targets: Sequence[str]) -> Answer:
        """The files of targets such as `+A.B:olean`. Nothing is built."""
        paths, logs = [], []
        for chunk in _chunks(targets):
            result = self._run(["query", "--json", "--no-build", *chunk], _START_SECONDS)
            logs.append(result.stderr)
            if result.code != 0:
                return Answer(None, Log(result.stderr), result.code == _OUT_OF_DATE)
            paths += self._paths(result.stdout.splitlines()[-len(chunk) :], len(chunk))
        return Answer(paths, Log("\n".join(logs)))

    def _paths(self, lines: Sequence[str], count: int) -> list[Path]:
        try:
            paths = [absolute(self.site.folder / json.loads(line)) for line in lines]
        except (ValueError, TypeError):
            paths = []
        if len(paths) != count:
            raise self._error("Lake's answer cannot be read", "use Lean 4.24 or later")
        return paths

    @cached_property
    def _dependency_folders(self) -> list[Path]:
        settings = dict(line.partition("=")[::2] for line in self._ask(["env"]).splitlines())
        folders = filter(None, settings.get("LEAN_SRC_PATH", "").split(os.pathsep))
        real = (self.site.real_path(absolute(self.site.folder / folder)) for folder in folders)
        own = {library.source_folder for library in self.project.libraries}
        return [folder for folder in dict.fromkeys(real) if folder not in own]

    @cached_property
    def _dependencies(self) -> list[tuple[Path, str]]:
        """Innermost first. Lake may have written its manifest since the project was read."""
        lakefile = self.site.folder / self.project.lakefile.name
        found = (*self.project.dependencies, *read_project(lakefile).dependencies)
        return sorted({(self.site.real_path(d.place), d.name) for d in found}, reverse=True)

    def _configuration(self) -> LakeProject:
        """A `lakefile.lean` is a program, so only Lake knows what it says."""
        project, output = self.project, self.session.new_folder() / "lakefile.toml"
        if project.lakefile.suffix != ".lean":
            self._ask(["env"])
            return project
        self._ask(["translate-config", "toml", str(output)], output.parent)
        return project_from_toml(project.folder, project.lakefile, read_source(output).text)

    def _ask(self, arguments: Sequence[str], output: Path | None = None) -> str:
        result = self._run(arguments, _START_SECONDS, output)
        if result.code == 0:
            return result.stdout
        remedy = "mend it, so that `lake build` starts"
        if self.session.options.sandbox:
            remedy += "; --sandbox has no network, so the dependencies must be on disk"
        if self.lean.instead_of:
            remedy += f"; or run {self.lean.instead_of}, and not Lean {self.lean.release}"
        errors = Log(f"{result.stderr}\n{result.stdout}").errors()
        cause = "; ".join(error.text for error in errors) or result.complaint
        error = self._error(f"Lake cannot load the project: {brief(cause)}", remedy)
        if placed := next((each for each in errors if each.file), None):
            file = self.site.real_path(absolute(self.site.folder / str(placed.file)))
            error.file, error.line, error.column = relative_name(file), placed.line, placed.column
        raise error

    def _error(self, message: str, remedy: str) -> AuditError:
        return AuditError(message, remedy, relative_name(self.project.lakefile))

    def _run(
        self,
        arguments: Sequence[str],
        seconds: float,
        output: Path | None = None,
        on_line: Callable[[str], None] | None = None,
    ) -> Finished:
        if not (lake := shutil.which("lake", path=self.lean.prefix / "bin")):
            raise self._error(f"{self.lean.prefix} has no `lake`", "choose a Lean with --lean")
        environment = {**self.lean.environment, "LEAN_NUM_THREADS": str(self.session.threads)}
        if self.site.has_own_cache:
            environment["LAKE_CACHE_DIR"] = str(self.site.folder / ".lake" / "cache")
        reach = self.site.reach
        if reach and output:
            reach = Reach(reach.readable, [*reach.writable, output])
        command = [lake, "--keep-toolchain", "--no-ansi", *arguments]
        return run(command, self.site.folder, seconds, environment, reach, on_line)


def _chunks(targets: Sequence[str]) -> list[Sequence[str]]:
    return [targets[at : at + _MOST_TARGETS] for at in range(0, len(targets), _MOST_TARGETS)]
