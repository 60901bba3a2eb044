"""Has the probe replay the project's modules: as many as can be in one process, and each once."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from audit.lean.imports import is_core
from audit.lean.kernel import cache
from audit.lean.kernel.answers import dotted, read_constant
from audit.lean.kernel.build import Build
from audit.lean.kernel.compiled import Compiled, closure, side_by_side
from audit.lean.kernel.model import Checked, Constant, blocked_by, is_exhaustion, out_of_time
from audit.lean.kernel.running.session import Session
from audit.lean.kernel.running.toolchain import Lean
from audit.lean.kernel.tools import Line, Reply, call_tool, prepare_call, run_tool, tool_key
from audit.support.executors import map_shards

_TOOL = "Probe"
_TASK = "replaying modules"
_LEANS_LIBRARIES = ("Init", "Std", "Lean")
Group = Sequence[Compiled]


def replay(session: Session, build: Build) -> Build:
    """The build, with the kernel's verdict on each module that compiled."""
    work = _Replay(session, list(build.modules.values()))
    verdicts = work.run()
    checked = dict(build.checked)
    for source, module in build.modules.items():
        verdict = verdicts[module.key]
        messages = checked[source].messages if verdict.verdict == "accepted" else ()
        checked[source] = verdict._replace(messages=messages)
    modules = {s: m for s, m in build.modules.items() if checked[s].verdict == "accepted"}
    return replace(build, checked=checked, modules=modules, replayed=frozenset(work.replayed))


def look_up(session: Session, lean: Lean, modules: Group, names: Iterable[str]) -> list[Constant]:
    """The constants of these names in `modules`, their imports and Lean's own library."""
    request = {"libraries": _LEANS_LIBRARIES, "names": sorted(names)}
    return [read_constant(line) for line in run_tool(session, _TOOL, lean, modules, request)]


class _Replay:
    def __init__(self, session: Session, modules: Group) -> None:
        self.session = session
        self.everything = closure(modules)
        self.modules = [module for module in self.everything if module.source]
        self.tool_key = tool_key(_TOOL)
        self.verdicts: dict[str, Checked] = {}
        self.replayed: set[str] = set()

    def run(self) -> dict[str, Checked]:
        for module in self.modules:
            if module.lean.reserves(module.name):
                reason = f"{module.name} is a module name of Lean's own library"
                self.verdicts[module.key] = Checked("unchecked", reason)
            elif line := cache.load(self._key(module)):
                self.verdicts[module.key] = _verdict(module, line)
        groups = [part for each in side_by_side(self._open()) for part in self._spread(each)]
        while groups:
            replies = zip(groups, self._ask(groups), strict=True)
            rests = [rest for group, reply in replies for rest in self._take(group, reply)]
            still_open = {module.key for module in self._open()}
            left = ([module for module in rest if module.key in still_open] for rest in rests)
            groups = [_with_those_between(group) for group in left if group]
        return self.verdicts

    def _key(self, module: Compiled) -> str:
        return cache.key_of(self.tool_key, module.key)

    def _open(self) -> list[Compiled]:
        """Those without a verdict, once the importers of a failed module have lost theirs."""
        blocked: dict[str, Checked] = {}
        for module in self.everything:  # A dependency may stand between two of the project's.
            verdict = next((blocked[m.key] for m in module.imports if m.key in blocked), None)
            if verdict:
                self.verdicts[module.key] = blocked[module.key] = verdict
            elif (verdict := self.verdicts.get(module.key)) and verdict.verdict != "accepted":
                blocked[module.key] = blocked_by(module.file, verdict)
        return [module for module in self.modules if module.key not in self.verdicts]

    def _spread(self, group: Group) -> list[Group]:
        """One process uses all cores of this machine. A cluster gets a slice for each slot."""
        executor = self.session.executor
        return _slices(_with_those_between(group), 1 if executor.shares_disk else executor.slots)

    def _ask(self, groups: Sequence[Group]) -> Iterator[Reply]:
        is_remote = not self.session.executor.shares_disk
        calls = (prepare_call(self.session, _TOOL, g[0].lean, g, None, is_remote) for g in groups)
        if is_remote:
            return map_shards(self.session.executor, call_tool, calls)
        done = len(self.verdicts)

        def step() -> None:
            nonlocal done
            done = min(done + 1, len(self.modules))
            self.session.options.progress(_TASK, done, len(self.modules))

        return (call_tool(call, step) for call in calls)

    def _take(self, group: Group, reply: Reply) -> list[Group]:
        """Records the verdicts, and returns the groups that have to be tried again."""
        apart = []
        for module, line in zip(group, reply.lines, strict=False):
            if line.get("apart"):
                apart.append(module)
            else:
                self.verdicts[module.key] = verdict = _verdict(module, line)
                self.replayed.add(module.key)
                if verdict.verdict != "unchecked":
                    cache.store(self._key(module), line)
        silent = group[len(reply.lines) :]
        if silent and reply.timed_out and (reply.lines or len(group) == 1):
            self.verdicts[silent[0].key] = out_of_time(self.session.options.timeout)
            return [apart, silent[1:]]
        if len(group) == 1 and (silent or apart):
            reason = f"the probe did not finish: {reply.failure}"
            clash = "it declares a name that its imports declare too"
            self.verdicts[group[0].key] = Checked("unchecked", reason if silent else clash)
            return []
        # A group of which nothing came is halved, until the cause stands alone.
        return [*_slices(apart, 2 if len(apart) == len(group) else 1), *_slices(silent, 2)]


def _with_those_between(group: Group) -> list[Compiled]:
    """What a group imports is loaded before it, and so must not import any of the group."""
    inside = {module.key: module for module in group}
    ordered = []
    for module in closure(group):
        if module.key in inside or any(below.key in inside for below in module.imports):
            inside[module.key] = module
            ordered.append(module)
    return ordered


def _slices(group: Group, count: int) -> list[Group]:
    size = -(-len(group) // count)
    return [group[start : start + size] for start in range(0, len(group), size or 1)]


def _verdict(module: Compiled, line: Line) -> Checked:
    if (objection := line["objection"]) is not None:
        return Checked("unchecked" if is_exhaustion(objection) else "forged", objection)
    if not line["importsInit"]:
        return Checked("unchecked", "a `prelude` file could redefine the standard axioms")
    imported = {name for name in map(dotted, line["imports"]) if not is_core(name)}
    if imported != {below.name for below in module.imports}:
        return Checked("unchecked", "its compiled imports are not those that its source names")
    return Checked("accepted", constants=tuple(map(read_constant, line["constants"])))
