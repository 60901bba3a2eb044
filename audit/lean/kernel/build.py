"""Checks modules in import order, in parallel, each once for its content."""

import hashlib
from collections.abc import Iterable, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from functools import cached_property
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

from audit.lean.imports import ImportGraph, module_path, read_imports
from audit.lean.kernel import cache
from audit.lean.kernel.findings import brief
from audit.lean.kernel.job import Done, Job, ProbeJob, compile_module, lacks_import, probe_module
from audit.lean.kernel.model import Checked
from audit.lean.kernel.toolchain import Lean
from audit.support.executors import Executor
from audit.support.findings import AuditError
from audit.support.resources import resource
from audit.support.source import Source
from audit.support.terminal import Progress, no_progress

DEFAULT_SECONDS = 600
# Nothing imports such a module, so its name does not matter.
_LEAF = "AuditedFile"
# Beyond this many waiting, probes go first: an interrupted run keeps only what was probed.
_MOST_UNPROBED = 8
# Raise this when the meaning of a cached verdict changes.
_CACHE_VERSION = "1"


def check_sources(
    sources: Sequence[Source],
    targets: Iterable[Source],
    lean: Lean,
    executor: Executor,
    progress: Progress = no_progress,
    seconds: float = DEFAULT_SECONDS,
) -> dict[Source, Checked]:
    """Lean's verdict on each target, and on each of the sources that they import."""
    units = _units(sources)
    modules = list(dict.fromkeys(units.values()))
    position = {module: index for index, module in enumerate(modules)}
    build = _Build(modules, lean, executor, seconds)
    build.run({position[units[target]] for target in targets}, progress)
    return {
        source: build.entries[position[unit]].checked
        for source, unit in units.items()
        if position[unit] in build.entries
    }


def _units(sources: Sequence[Source]) -> dict[Source, Source]:
    """What is compiled for each source. A listing continues the one before, unless it imports."""
    groups: list[list[Source]] = []
    for source in sources:
        if groups and groups[-1][-1].file == source.file and not read_imports(source):
            groups[-1].append(source)
        else:
            groups.append([source])
    units: dict[Source, Source] = {}
    for group in groups:
        text = ""
        for source in group:  # Blank lines keep Lean's line numbers those of the file.
            text += "\n" * max(source.first_line - 1 - text.count("\n"), bool(text)) + source.text
        units |= dict.fromkeys(group, Source(group[0].file, text))
    return units


def _digest(parts: Sequence[str]) -> str:
    return hashlib.sha256("\0".join(parts).encode()).hexdigest()


class _Build:
    def __init__(
        self, modules: Sequence[Source], lean: Lean, executor: Executor, seconds: float
    ) -> None:
        self.modules = modules
        self.lean = lean
        self.executor = executor
        self.seconds = seconds
        self.graph = ImportGraph(modules)
        self.probe = resource("lean/Audit/Probe.lean").read_text(encoding="utf-8")
        self.keys: dict[int, str] = {}
        self.entries: dict[int, cache.Entry] = {}
        self.unprobed: dict[int, Done] = {}
        """Compiled modules. Their importers need not wait for the probe, which keeps cores busy."""
        self.to_compile: list[int] = []
        self.to_probe: list[int] = []
        self.running: dict[Future[Done], int] = {}

    @cached_property
    def compiled_probe(self) -> bytes:
        """Compiled once, which halves the time that each replay takes to start."""
        key = _digest([_CACHE_VERSION, self.lean.identity, self.probe])
        job = Job(self.lean, "Audit/Probe.lean", self.probe, {}, DEFAULT_SECONDS, False)
        checked, files = cache.load(key) or cache.store(key, compile_module(job))
        if ".olean" not in files:
            cause = checked.messages[0].text if checked.messages else checked.reason
            message = f"{self.lean.version} cannot compile the probe: {brief(cause)}"
            raise AuditError(message, "use Lean 4.28 or later, or `--lean embedded`")
        return files[".olean"].read_bytes()

    def imports(self, index: int) -> list[int]:
        return [target for target in self.graph.edges[index] if target in self.graph.names]

    def closure(self, starts: Iterable[int]) -> set[int]:
        reached, waiting = set(), list(starts)
        while waiting:
            if (index := waiting.pop()) not in reached:
                reached.add(index)
                waiting += self.imports(index)
        return reached

    def run(self, targets: Iterable[int], progress: Progress) -> None:
        needed = sorted(self.closure(targets))
        order = TopologicalSorter({index: self.imports(index) for index in needed})
        try:
            order.prepare()
        except CycleError as error:
            files = [self.modules[index].file for index in error.args[1]]
            message = f"the imports form a cycle: {' -> '.join(reversed(files))}"
            raise AuditError(message, "remove one of them", files[0]) from error
        while order.is_active() or self.unprobed:
            progress("Lean", len(self.entries), len(needed))
            fresh = order.get_ready()
            usable = [index for index in fresh if self.settle(index)]
            self.to_compile += (index for index in fresh if index not in self.entries)
            self.start_shards()
            for future in () if usable else wait(self.running, return_when=FIRST_COMPLETED).done:
                usable += self.finish(self.running.pop(future), future.result())
            order.done(*usable)
        for index in self.keys:  # A replay can fail after the module's importers have passed.
            self.is_blocked(index)
        progress("Lean", len(needed), len(needed))

    def start_shards(self) -> None:
        """What others import goes first, then the longest. Probes fill the gaps."""
        self.to_compile.sort(key=lambda i: (i in self.graph.names, len(self.modules[i].text)))
        while (self.to_compile or self.to_probe) and len(self.running) < self.executor.slots:
            if self.to_compile and len(self.to_probe) < _MOST_UNPROBED:
                index = self.to_compile.pop()
                future = self.executor.submit(compile_module, self.job(index))
            else:
                index = self.to_probe.pop(0)
                shard = ProbeJob(self.job(index), self.unprobed[index], self.compiled_probe)
                future = self.executor.submit(probe_module, shard)
            self.running[future] = index

    def finish(self, index: int, done: Done) -> list[int]:
        """Take in a shard's result. Returns the module, if its importers can now go on."""
        was_probed = self.unprobed.pop(index, None) is not None
        # If an import failed its probe meanwhile, the shard may have lacked it, and is dropped.
        if not self.is_blocked(index):
            if was_probed or done.checked.verdict != "accepted":
                self.entries[index] = cache.store(self.keys[index], done)
            else:
                self.unprobed[index] = done
                self.to_probe.append(index)
        return [] if was_probed else [index]

    def is_blocked(self, index: int) -> bool:
        """A module has no verdict if anything below it was not accepted."""
        for target in sorted(self.closure(self.imports(index))):
            below = self.entries[target].checked if target in self.entries else None
            if below and below.verdict != "accepted":
                file = self.modules[target].file
                reason = below.reason if below.verdict == "unchecked" else f"Lean refused {file}"
                self.entries[index] = cache.Entry(Checked("unchecked", reason), {})
                return True
        return False

    def settle(self, index: int) -> bool:
        """Whether the module's verdict is known without running Lean."""
        imports = self.imports(index)
        parts = [_CACHE_VERSION, self.lean.identity, self.probe, self.path(index)]
        parts += [self.modules[index].text, *(self.keys[target] for target in imports)]
        self.keys[index] = _digest(parts)
        if self.is_blocked(index):
            return True
        wanted = read_imports(self.modules[index])
        # The embedded Lean has only its own library, and would take seconds to say so.
        if self.lean.is_embedded and (lacking := [m for m in wanted if m in self.graph.missing]):
            self.entries[index] = cache.Entry(lacks_import(lacking[0]), {})
            return True
        if entry := cache.load(self.keys[index]):
            self.entries[index] = entry
        return entry is not None

    def path(self, index: int) -> str:
        path = module_path(self.graph.names.get(index, _LEAF))
        if ".." in Path(path).parts or Path(path).is_absolute():
            raise AuditError("this module's name leaves its folder", "rename it", path)
        return path

    def job(self, index: int) -> Job:
        is_remote = not self.executor.shares_disk
        imports: dict[str, bytes | Path] = {}
        for target in self.closure(self.imports(index)):
            stem = self.path(target).removesuffix(".lean")
            module = self.unprobed.get(target) or self.entries[target]
            for suffix, file in module.compiled.items():
                imports[stem + suffix] = file
                if is_remote and isinstance(file, Path):
                    imports[stem + suffix] = file.read_bytes()
        text = self.modules[index].text
        return Job(self.lean, self.path(index), text, imports, self.seconds, is_remote)
