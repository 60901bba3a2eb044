"""The two shards of a module, each in a folder of its own: compiling it, and probing it."""

import json
import os
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from audit.lean.kernel.model import Checked, Constant, Message
from audit.lean.kernel.process import Finished, run
from audit.lean.kernel.toolchain import Lean, same_lean_here
from audit.lean.names import canonical

_MISSING_IMPORT = re.compile(
    r"unknown (?:module prefix|package) '([^']*)'|object file .* of module (\S+) does not exist"
)
_EXHAUSTED = re.compile(r"out of memory|excessive memory|deep recursion|stack overflow", re.I)
_OUTPUT = "Module"
_SORRY = re.compile(r"declaration uses .sorry.")

Files = Mapping[str, bytes | Path]
"""Compiled modules by their path from the library folder. A `Path` needs a shared disk."""


class Job(NamedTuple):
    lean: Lean
    path: str
    """The module's path, such as `Moser/Plane.lean`."""
    text: str
    imports: Files
    seconds: float
    is_remote: bool


class Done(NamedTuple):
    checked: Checked
    compiled: Mapping[str, bytes] = {}
    """The module's files by suffix. Lean saves a `module` in several."""


class ProbeJob(NamedTuple):
    job: Job
    done: Done
    probe: bytes


def compile_module(job: Job) -> Done:
    """`accepted` here means only that it compiled. `probe_module` has the last word."""
    with _workplace(job) as (executable, folder, search_path):
        _lay_out(folder / "src", {job.path: job.text.encode()})
        (output := folder / "out").mkdir()
        command = [executable, "--json", "-o", str(output / f"{_OUTPUT}.olean"), job.path]
        environment = {"LEAN_PATH": os.pathsep.join(search_path)}
        result = run(command, folder / "src", job.seconds, environment)
        messages = _messages(result.stdout)
        if failure := _failure(result, messages, job.seconds):
            return Done(failure)
        files = {file.name.removeprefix(_OUTPUT): file.read_bytes() for file in output.iterdir()}
    return Done(Checked("accepted", "", messages), files)


def probe_module(shard: ProbeJob) -> Done:
    """It reads the very bytes that importers get, in a folder that the audited code never saw."""
    job, done, probe = shard
    with _workplace(job) as (executable, folder, search_path):
        _lay_out(folder, {_OUTPUT + suffix: content for suffix, content in done.compiled.items()})
        home = folder / "probe"
        _lay_out(home, {"Audit/Probe.olean": probe, "Run.lean": b"import Audit.Probe"})
        command = [executable, "--run", "Run.lean", str(folder / f"{_OUTPUT}.olean"), *search_path]
        result = run(command, home, job.seconds, {"LEAN_PATH": str(home)})
    checked = _read_probe(result, done.checked.messages)
    return Done(checked, done.compiled if checked.verdict == "accepted" else {})


@contextmanager
def _workplace(job: Job) -> Iterator[tuple[str, Path, list[str]]]:
    """The `lean` to run, a new folder, and the folders in which the job's imports are found."""
    lean = same_lean_here(job.lean) if job.is_remote else job.lean
    with TemporaryDirectory(prefix="audit-") as scratch:
        folder = Path(scratch).resolve()
        _lay_out(folder / "lib", job.imports)
        yield lean.executable, folder, [str(folder / "lib"), *lean.packages]


def lacks_import(module: str) -> Checked:
    return Checked("unchecked", f"this Lean lacks the import {module}")


def _lay_out(folder: Path, files: Files) -> None:
    folder.mkdir(exist_ok=True)
    for name, content in files.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.read_bytes())


def _messages(output: str) -> tuple[Message, ...]:
    messages = []
    for line in output.split("\n"):
        try:
            raw = json.loads(line)
            is_error, text = raw["severity"] == "error", str(raw["data"])
            message = Message(
                is_error, int(raw["pos"]["line"]), int(raw["pos"]["column"]) + 1, text
            )
        except (ValueError, LookupError, TypeError):  # The audited code can print anything.
            continue
        if is_error or _SORRY.match(text):
            messages.append(message)
    return tuple(messages)


def _failure(result: Finished, messages: Sequence[Message], seconds: float) -> Checked | None:
    errors = [message for message in messages if message.is_error]
    if result.code is None:
        return Checked("unchecked", f"Lean ran past the time limit of {seconds:g} s")
    if errors and (missing := _MISSING_IMPORT.search(errors[0].text)):
        return lacks_import(missing[1] or missing[2])
    if errors and all(_EXHAUSTED.search(error.text) for error in errors):
        return Checked("unchecked", f"Lean ran out of room: {errors[0].text.splitlines()[0]}")
    if errors and result.code in (0, 1):
        return Checked("rejected", "Lean reported an error", tuple(messages))
    return Checked("unchecked", f"Lean crashed: {result.complaint}") if result.code else None


def _read_probe(result: Finished, messages: tuple[Message, ...]) -> Checked:
    if result.code != 0 or not result.stdout.strip():
        return Checked("unchecked", f"the probe did not finish: {result.complaint}")
    answer = json.loads(result.stdout.strip().rpartition("\n")[2])
    if (objection := answer["objection"]) is not None:
        return Checked("unchecked" if _EXHAUSTED.search(objection) else "forged", objection)
    if not answer["importsInit"]:
        return Checked("unchecked", "a `prelude` file could redefine the standard axioms")
    return Checked("accepted", "", messages, tuple(map(_constant, answer["constants"])))


def _constant(raw: Mapping[str, Any]) -> Constant:
    line, column = (raw["place"][0], raw["place"][1] + 1) if raw["place"] else (None, None)
    axioms = tuple(sorted(map(_user_name, raw["axioms"])))
    return Constant(_user_name(raw["name"]), raw["kind"], line, column, axioms, raw["replayed"])


def _user_name(parts: Sequence[str | int]) -> str:
    if parts[0] == "_private" and 0 in parts:
        parts = parts[parts.index(0) + 1 :]
    return canonical(
        ".".join(f"«{part}»" if isinstance(part, str) else str(part) for part in parts)
    )
