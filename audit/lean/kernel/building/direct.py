"""Compiles modules that no lakefile covers: in import order, in parallel, once for each content."""

import hashlib
import json
import re
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import NamedTuple

from audit.lean.imports import module_path
from audit.lean.kernel import cache
from audit.lean.kernel.build import Build
from audit.lean.kernel.compiled import Compiled, module_key
from audit.lean.kernel.model import (
    Checked,
    Message,
    blocked_by,
    is_sorry_warning,
    of_errors,
    out_of_time,
)
from audit.lean.kernel.running.process import Finished
from audit.lean.kernel.running.session import Session
from audit.lean.kernel.running.toolchain import Lean
from audit.lean.kernel.running.workplace import Files, Setting, library_files, open_workplace
from audit.support.executors import InlineExecutor
from audit.support.findings import AuditError
from audit.support.source import Source

_MISSING_IMPORT = re.compile(
    r"unknown (?:module prefix|package) '([^']*)'|object file .* of module (\S+) does not exist"
)
_OUTPUT = "Module"


class Unit(NamedTuple):
    """One module to compile."""

    source: Source
    name: str
    lean: Lean
    imports: tuple[Source, ...]
    """Other units."""
    built: tuple[Compiled, ...] = ()
    """The imports that Lake has built."""
    root: Path | None = None
    """If it reads files, the project's folder. It is then compiled where it stands, every time."""


class _Job(NamedTuple):
    setting: Setting
    path: str
    files: Files
    root: Path | None


class _Done(NamedTuple):
    checked: Checked
    files: Mapping[str, bytes] = {}


def lacks_import(module: str) -> Checked:
    return Checked("unchecked", f"this Lean lacks the import {module}")


def compile_units(session: Session, units: Sequence[Unit], task: str, fresh: bool = False) -> Build:
    return _Compilation(session, {unit.source: unit for unit in units}, fresh).run(task)


class _Compilation:
    def __init__(self, session: Session, units: Mapping[Source, Unit], fresh: bool) -> None:
        self.session = session
        self.units = units
        self.fresh = fresh
        self.checked: dict[Source, Checked] = {}
        self.modules: dict[Source, Compiled] = {}
        self.reused: set[Source] = set()

    def run(self, task: str) -> Build:
        order = self._order()
        imported = {source for unit in self.units.values() for source in unit.imports}
        waiting: list[Source] = []
        running: dict[Future[_Done], Source] = {}
        while order.is_active():
            self.session.options.progress(task, len(self.checked), len(self.units))
            ready = order.get_ready()
            settled = [source for source in ready if self._settle(self.units[source])]
            waiting += (source for source in ready if source not in self.checked)
            # What others import goes first, and then the longest.
            waiting.sort(key=lambda source: (source in imported, len(source.text)))
            while waiting and len(running) < self.session.executor.slots:
                source = waiting.pop()
                running[self._start(self.units[source])] = source
            for future in () if settled else wait(running, return_when=FIRST_COMPLETED).done:
                settled.append(running.pop(future))
                self._finish(self.units[settled[-1]], future.result())
            order.done(*settled)
        self.session.options.progress(task, len(self.units), len(self.units))
        return Build(self.checked, self.modules, frozenset(self.reused))

    def _order(self) -> "TopologicalSorter[Source]":
        order = TopologicalSorter({source: unit.imports for source, unit in self.units.items()})
        try:
            order.prepare()
        except CycleError as error:
            files = [source.file for source in error.args[1]]
            message = f"the imports form a cycle: {' -> '.join(reversed(files))}"
            raise AuditError(message, "remove one of them", files[0]) from error
        return order

    def _imports(self, unit: Unit) -> tuple[Compiled, ...]:
        return (*(self.modules[source] for source in unit.imports), *unit.built)

    def _key(self, unit: Unit) -> str:
        below = (module.key for module in self._imports(unit))
        lean = unit.lean
        return cache.key_of(
            lean.identity, str(lean.instead_of), unit.name, unit.source.text, *below
        )

    def _settle(self, unit: Unit) -> bool:
        """Whether its verdict is known without running Lean."""
        if failed := next((s for s in unit.imports if s not in self.modules), None):
            self.checked[unit.source] = blocked_by(failed.file, self.checked[failed])
            return True
        if self.fresh or unit.root or not (entry := cache.load(self._key(unit))):
            return False
        verdict, reason, messages, content, sizes = entry
        if (files := cache.load_files(content, sizes) if sizes else {}) is None:
            return False
        checked = Checked(verdict, reason, tuple(Message(*each) for each in messages))
        self._record(unit, checked, content, files)
        self.reused.add(unit.source)
        return True

    def _start(self, unit: Unit) -> Future[_Done]:
        executor = self.session.executor
        if unit.root and not executor.shares_disk:
            executor = InlineExecutor()
        setting = Setting.of(self.session, unit.lean, not executor.shares_disk)
        files = dict(library_files("lib", self._imports(unit), setting.is_remote))
        path = unit.source.file if unit.root else module_path(unit.name)
        if not unit.root:
            files[f"src/{path}"] = unit.source.text.encode()
        return executor.submit(_compile, _Job(setting, path, files, unit.root))

    def _finish(self, unit: Unit, done: _Done) -> None:
        digests = (f"{n} {hashlib.sha256(b).hexdigest()}" for n, b in sorted(done.files.items()))
        content = cache.key_of(*digests)
        sizes = {name: len(data) for name, data in done.files.items()}
        # The lack of a verdict is not kept, since another run may reach one.
        if done.checked.verdict != "unchecked" and not unit.root:
            cache.store(self._key(unit), [*done.checked[:3], content, sizes])
        self._record(unit, done.checked, content, self._keep(content, done.files) if sizes else {})

    def _keep(self, content: str, files: Mapping[str, bytes]) -> dict[str, Path]:
        cache.store_files(content, files)
        if kept := cache.load_files(content, {name: len(data) for name, data in files.items()}):
            return kept
        folder = self.session.new_folder()
        for name, data in files.items():
            (folder / name).write_bytes(data)
        return {name: folder / name for name in files}

    def _record(self, unit: Unit, checked: Checked, content: str, files: dict[str, Path]) -> None:
        self.checked[unit.source] = checked
        if checked.verdict == "accepted":
            imports = self._imports(unit)
            self.modules[unit.source] = Compiled(
                name=unit.name,
                lean=unit.lean,
                files={name.removeprefix(_OUTPUT): path for name, path in files.items()},
                imports=imports,
                key=module_key(unit.name, unit.lean, content, imports, own=True),
                file=unit.source.file,
                source=unit.source,
            )


def _compile(job: _Job) -> _Done:
    with open_workplace(job.setting, job.files, [job.root] if job.root else []) as place:
        (output := place.folder / "out").mkdir()
        start_in = job.root or place.folder / "src"
        source = start_in / job.path
        root = source.parent if job.root else start_in
        arguments = ["--json", "-R", str(root), "-o", str(output / f"{_OUTPUT}.olean"), str(source)]
        checked = _judge(place.run_lean(arguments, "lib", start_in=start_in), job.setting)
        # The audited code could have left a link here, to a file that the sandbox hides from it.
        made = [f for f in output.glob(f"{_OUTPUT}.*") if f.is_file() and not f.is_symlink()]
        if checked.verdict != "accepted":
            return _Done(checked)
        if output.is_symlink() or not made:
            return _Done(Checked("unchecked", "Lean ended without compiling it"))
        return _Done(checked, {file.name: file.read_bytes() for file in made})


def _judge(result: Finished, setting: Setting) -> Checked:
    messages = tuple(_messages(result.stdout))
    errors = [message for message in messages if message.is_error]
    if result.code is None:
        return out_of_time(setting.seconds)
    if errors and (missing := _MISSING_IMPORT.search(errors[0].text)):
        return lacks_import(missing[1] or missing[2])
    if errors and result.code in (0, 1):
        return of_errors(messages, setting.lean.release, setting.lean.instead_of)
    if result.code:
        return Checked("unchecked", f"Lean crashed: {result.complaint}")
    return Checked("accepted", "", messages)


def _messages(output: str) -> Iterator[Message]:
    for line in output.split("\n"):
        try:
            raw = json.loads(line)
            is_error, text = raw["severity"] == "error", str(raw["data"])
            position = int(raw["pos"]["line"]), int(raw["pos"]["column"]) + 1
        except (ValueError, LookupError, TypeError):  # The audited code can print anything.
            continue
        if is_error or is_sorry_warning(text):
            yield Message(is_error, *position, text)
