"""Runs a program under a time limit, so that neither it nor its children outlive us."""

import os
import subprocess
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from time import monotonic
from typing import IO, NamedTuple

from audit.lean.kernel.running.sandbox import Reach, confined
from audit.limits import MAX_FILE_BYTES

_COMPLAINT_CHARACTERS = 600
_POLL_SECONDS = 0.02


class Finished(NamedTuple):
    code: int | None
    """None after a time-out; negative after a signal."""
    stdout: str
    stderr: str

    @property
    def complaint(self) -> str:
        """Why it failed, in its own words if it left any."""
        if self.code is None:
            return "it ran out of time"
        ending = f"signal {-self.code}" if self.code < 0 else f"exit code {self.code}"
        words = " ".join((self.stderr.strip() or self.stdout)[:_COMPLAINT_CHARACTERS].split())
        return f"{words} ({ending})" if words else ending


def run(
    command: Sequence[str],
    folder: Path,
    seconds: float,
    env: Mapping[str, str] | None = None,
    reach: Reach | None = None,
    on_line: Callable[[str], None] | None = None,
) -> Finished:
    """`env` is added to ours, where an empty value removes a name. With a `reach`, it is confined.

    `on_line` takes the standard output as it comes, and each line starts the time anew.
    """
    merged = {**os.environ, **(env or {})}
    environment = {
        name: value for name, value in merged.items() if value or name not in (env or {})
    }
    if reach:
        command, environment = confined(command, folder, env or {}, reach), {}
    # Output goes to files: a pipe would stay open while any child of the program lives.
    with TemporaryDirectory(prefix="audit-") as scratch:
        out, err = Path(scratch, "out"), Path(scratch, "err")
        with out.open("wb") as stdout, err.open("wb") as stderr, out.open("rb") as reader:
            with _doomed_group() as group:
                process = subprocess.Popen(
                    command,
                    cwd=folder,
                    env=environment,
                    stdin=subprocess.DEVNULL,
                    stdout=stdout,
                    stderr=stderr,
                    process_group=group,
                )
                try:
                    code = _follow(process, seconds, reader, on_line)
                finally:
                    process.kill()
                    process.wait()
            with err.open("rb") as complaints:
                return Finished(code, _text(reader), _text(complaints))


def _follow(
    process: "subprocess.Popen[bytes]",
    seconds: float,
    output: IO[bytes],
    on_line: Callable[[str], None] | None,
) -> int | None:
    deadline, unfinished = monotonic() + seconds, b""
    while process.returncode is None and monotonic() < deadline:
        with suppress(subprocess.TimeoutExpired):
            process.wait(_POLL_SECONDS)
        if on_line and (fresh := output.read()):
            *lines, unfinished = (unfinished + fresh).split(b"\n")
            for line in lines:
                on_line(line.decode(errors="replace"))
                deadline = monotonic() + seconds
    return process.returncode


@contextmanager
def _doomed_group() -> Iterator[int | None]:
    """A process group that is killed when a pipe from us closes, as it does even on SIGKILL."""
    if os.name != "posix":
        yield None
        return
    watch = ["/bin/sh", "-c", "read -r _; kill -s KILL 0"]
    with subprocess.Popen(watch, stdin=subprocess.PIPE, process_group=0) as watchdog:
        yield watchdog.pid


def _text(stream: IO[bytes]) -> str:
    stream.seek(0)
    return stream.read(MAX_FILE_BYTES).decode(errors="replace")
