"""A project's own checks: a Python function, a pytest node or a command. These need `--trust`."""

import os
import shlex
import site
import sys
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple
from xml.etree import ElementTree

from audit.claims.status import Status
from audit.evidence.outcome_json import from_json
from audit.lean.kernel.running import process
from audit.lean.kernel.running.sandbox import Reach
from audit.support.exact import Value

_LONGEST_DETAIL = 300
_PACKAGE = Path(__file__).parent.parent


class Verdict(NamedTuple):
    status: Status
    detail: str
    values: Mapping[str, Value] = {}


class _Exit(NamedTuple):
    code: int
    last_line: str


_Run = Callable[[Sequence[str]], _Exit]


def run_own_check(
    kind: str, ref: str, root: Path, time_limit: int, sandbox: bool = False
) -> Verdict:
    """Run one check in the project's folder. One that gives no verdict is `unresolved`."""
    with TemporaryDirectory(prefix="audit-") as scratch:
        reach = Reach([root.resolve(), *_python_folders()], [Path(scratch)]) if sandbox else None

        def run(command: Sequence[str]) -> _Exit:
            ending = _run(command, root.resolve(), time_limit, reach)
            # A link could have us read what the sandbox hides, and a pipe would never end.
            for left in Path(scratch).iterdir():
                if left.is_symlink() or not (left.is_file() or left.is_dir()):
                    left.unlink()
            return ending

        try:
            return _RUNNERS[kind](ref, run, Path(scratch, "result"))
        except TimeoutError:
            return Verdict(Status.UNRESOLVED, f"stopped at the time limit of {time_limit} s")
        except OSError as error:
            return Verdict(Status.UNRESOLVED, f"could not be started: {error.strerror}")


def _run_command(ref: str, run: _Run, result: Path) -> Verdict:
    code, last_line = run(shlex.split(ref))
    detail = f"exit {code}: {last_line}" if last_line else f"exit {code}"
    return Verdict(Status.FAILED if code else Status.TESTED, detail)


def _run_function(ref: str, run: _Run, result: Path) -> Verdict:
    runner = [sys.executable, "-P", "-m", "audit.evidence.function_runner"]
    code, last_line = run([*runner, ref, str(result)])
    if code:
        return Verdict(Status.FAILED, last_line or f"exit {code}")
    outcome = from_json(result.read_bytes()) if result.is_file() else None
    if outcome is None:
        return Verdict(
            Status.UNRESOLVED, "gave no verdict: return True, a dict of values or an Outcome"
        )
    status = Status.TESTED if outcome.passed else Status.FAILED
    return Verdict(status, outcome.summary, outcome.values)


def _run_pytest(ref: str, run: _Run, result: Path) -> Verdict:
    options = ["-q", "-p", "no:cacheprovider", f"--junitxml={result}"]
    code, last_line = run([sys.executable, "-m", "pytest", *options, "--", ref])
    cases = list(ElementTree.parse(result).iter("testcase")) if result.is_file() else []
    for case in cases:
        for fault in (*case.iter("failure"), *case.iter("error")):
            reason = fault.get("message", "").partition("\n")[0]
            return Verdict(Status.FAILED, f"{case.get('name')}: {reason}")
    # pytest exits 0 for a skipped test and for an expected failure; JUnit marks both as skipped.
    if skipped := sum(case.find("skipped") is not None for case in cases):
        return Verdict(Status.UNRESOLVED, f"{skipped} of {len(cases)} skipped, which is no pass")
    if code:
        return Verdict(Status.FAILED, last_line if cases else "pytest found no such test")
    if not cases:
        return Verdict(Status.UNRESOLVED, "pytest ran no test")
    return Verdict(Status.TESTED, f"{len(cases)} passed")


_RUNNERS = {"command": _run_command, "python": _run_function, "pytest": _run_pytest}


def _python_folders() -> list[Path]:
    """This Python and its packages, ours among them."""
    prefixes = {sys.prefix, sys.base_prefix, sys.exec_prefix, site.getusersitepackages()}
    return [*map(Path, prefixes), _PACKAGE]


def _run(command: Sequence[str], root: Path, time_limit: int, reach: Reach | None) -> _Exit:
    # With PYTHONOPTIMIZE a check made of `assert`s could not fail.
    settings = {"PYTHONOPTIMIZE": ""}
    if reach:
        path = os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", "")])
        packages = os.pathsep.join([str(_PACKAGE.parent), site.getusersitepackages()])
        settings |= {"PATH": path, "PYTHONPATH": packages}
    code, stdout, stderr = process.run(command, root, time_limit, settings, reach)
    if code is None:
        raise TimeoutError
    last_words = (stderr.strip() or stdout) if code else stdout
    return _Exit(code, last_words.strip().rpartition("\n")[2].strip()[:_LONGEST_DETAIL])
