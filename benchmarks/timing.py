"""Times whole processes, taking turns so that a busy moment hits each alike."""

import os
import subprocess
import sys
from collections.abc import Mapping, Sequence
from compileall import compile_dir
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory, TemporaryFile
from time import perf_counter
from typing import NamedTuple

import audit

AUDIT = [str(Path(sys.executable).with_name("audit"))]
GREP = ["grep", "--include=*.lean", "-rnwE", "sorry|admit|axiom|native_decide"]


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    """Peak resident memory of the largest process."""


def measure(
    command: Sequence[str],
    cwd: Path | None = None,
    env: Mapping[str, str] | None = None,
    exit_codes: Sequence[int] = (0, 1),
) -> Cost:
    """One run. Output goes to a real file, since grep stops early when it goes to /dev/null."""
    with TemporaryFile() as output:
        start = perf_counter()
        process = subprocess.Popen(
            command, cwd=cwd, env={**os.environ, **(env or {})}, stdout=output, stderr=output
        )
        _, status, usage = os.wait4(process.pid, 0)
        seconds = perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode not in exit_codes:
            output.seek(0)
            tail = output.read().decode(errors="replace")[-2000:]
            raise SystemExit(f"{' '.join(command)} exited with {process.returncode}:\n{tail}")
    return Cost(seconds, usage.ru_maxrss / 1024)


def compare(
    commands: Mapping[str, Sequence[str]],
    rounds: int = 5,
    cwd: Path | None = None,
    with_empty_cache: bool = False,
) -> dict[str, Cost]:
    """Each command's median time and highest memory over interleaved rounds."""
    # An installed package has its bytecode, as the peers do. A checkout may not.
    compile_dir(Path(audit.__file__).parent, quiet=1)

    def run(command: Sequence[str]) -> Cost:
        with TemporaryDirectory() as cache:
            return measure(command, cwd, {"AUDIT_CACHE_DIR": cache} if with_empty_cache else None)

    runs = [{name: run(command) for name, command in commands.items()} for _ in range(rounds)]
    return {
        name: Cost(
            median(run[name].seconds for run in runs), max(run[name].megabytes for run in runs)
        )
        for name in commands
    }
