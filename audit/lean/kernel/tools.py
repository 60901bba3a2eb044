"""Runs one of our Lean programs, in `lean/Audit`, on compiled modules."""

import json
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache as remember
from typing import Any, NamedTuple

from audit.lean.imports import is_core, module_path, read_imports
from audit.lean.kernel import cache
from audit.lean.kernel.building.direct import Unit, compile_units
from audit.lean.kernel.compiled import Compiled, closure
from audit.lean.kernel.findings import brief
from audit.lean.kernel.options import DEFAULT_SECONDS
from audit.lean.kernel.running.session import Session
from audit.lean.kernel.running.toolchain import Lean
from audit.lean.kernel.running.workplace import Files, Setting, library_files, open_workplace
from audit.support.findings import AuditError
from audit.support.resources import resource
from audit.support.source import Source

Line = dict[str, Any]
_STACK_KILOBYTES = 256 * 1024
# The audited modules come into sight only after the tool is loaded, and behind Lean's own library.
_RUNNER = """\
import Audit.{tool}
#eval Lean.searchPathRef.modify fun path => path.getLast?.toList ++ [⟨"lib"⟩]
"""


class ToolFailed(Exception):  # noqa: N818
    def __init__(self, reason: str, lines: Sequence[Line]) -> None:
        super().__init__(reason, lines)
        self.reason = reason
        self.lines = lines
        """What it had answered by then."""


class Call(NamedTuple):
    """A shard: all that one run of a tool needs."""

    setting: Setting
    files: Files
    threads: int | None


class Reply(NamedTuple):
    lines: list[Line]
    failure: str | None
    timed_out: bool


def run_tool(
    session: Session, tool: str, lean: Lean, modules: Sequence[Compiled], request: object
) -> list[Line]:
    """The lines of JSON that `main` of `Audit.<tool>` prints. `modules` must fit side by side."""
    parts = (
        tool_key(tool),
        lean.identity,
        json.dumps(request),
        *(module.key for module in modules),
    )
    key = cache.key_of(*parts)
    lines: list[Line] | None = cache.load(key)
    if lines is None:
        lines, failure, _ = call_tool(prepare_call(session, tool, lean, modules, request))
        if failure:
            raise ToolFailed(failure, lines)
        cache.store(key, lines)
    return lines


def tool_key(tool: str) -> str:
    return cache.key_of(*(source.text for source in _sources(f"Audit.{tool}").values()))


def prepare_call(
    session: Session,
    tool: str,
    lean: Lean,
    modules: Sequence[Compiled],
    request: object,
    is_remote: bool = False,
) -> Call:
    question = {
        "modules": [module.name for module in modules],
        "own": [module.name for module in closure(modules) if module.source],
        "request": request,
    }
    files = {
        **library_files("tool", [_compiled_tool(session, tool, lean)], is_remote),
        **library_files("lib", modules, is_remote),
        "Run.lean": _RUNNER.format(tool=tool).encode(),
        "question.json": json.dumps(question, ensure_ascii=False).encode(errors="replace"),
    }
    return Call(Setting.of(session, lean, is_remote), files, None if is_remote else session.threads)


def call_tool(call: Call, on_answer: Callable[[], None] = lambda: None) -> Reply:
    lines: list[Line] = []

    def take(text: str) -> None:
        with suppress(ValueError):  # Lean's own complaints are not JSON.
            if isinstance(line := json.loads(text), dict):
                lines.append(line)
                on_answer()

    threads = [f"--threads={call.threads}"] if call.threads else []
    arguments = [*threads, f"--tstack={_STACK_KILOBYTES}", "--run", "Run.lean", "question.json"]
    with open_workplace(call.setting, call.files) as place:
        result = place.run_lean(arguments, "tool", take)
    return Reply(lines, result.complaint if result.code != 0 else None, result.code is None)


def _compiled_tool(session: Session, tool: str, lean: Lean) -> Compiled:
    sources = _sources(f"Audit.{tool}")
    lean = lean._replace(instead_of=None)
    units = [
        Unit(source, name, lean, tuple(sources[m] for m in read_imports(source) if m in sources))
        for name, source in sources.items()
    ]
    # The user's time limit is for their modules.
    build = compile_units(session.with_timeout(DEFAULT_SECONDS), units, f"preparing Audit.{tool}")
    for source, checked in build.checked.items():
        if checked.verdict != "accepted":
            cause = checked.messages[0].text if checked.messages else checked.reason
            message = f"{lean.version} cannot compile our {source.file}: {brief(cause)}"
            raise AuditError(message, "use Lean 4.24 or later, or `--lean embedded`")
    return build.modules[sources[f"Audit.{tool}"]]


@remember
def _sources(module: str) -> dict[str, Source]:
    """The module, and those of ours that it imports."""
    path = module_path(module)
    source = Source(path, resource(f"lean/{path}").read_text(encoding="utf-8"))
    found = {module: source}
    for imported in read_imports(source):
        found |= {} if is_core(imported) else _sources(imported)
    return found
