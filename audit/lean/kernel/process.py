"""Runs a program under a time limit, so that neither it nor its children outlive us."""

import os
import subprocess
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO, NamedTuple

from audit.limits import MAX_FILE_BYTES

_COMPLAINT_CHARACTERS = 600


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
    command: Sequence[str], folder: Path, seconds: float, env: Mapping[str, str] | None = None
) -> Finished:
    """Output goes to files: a pipe would stay open while any child of the program lives."""
    with TemporaryFile() as stdout, TemporaryFile() as stderr:
        with _doomed_group() as group:
            process = subprocess.Popen(
                command,
                cwd=folder,
                env={**os.environ, **(env or {})},
                stdin=subprocess.DEVNULL,
                stdout=stdout,
                stderr=stderr,
                process_group=group,
            )
            try:
                code = process.wait(seconds)
            except subprocess.TimeoutExpired:
                code = None
            finally:
                process.kill()
                process.wait()
        return Finished(code, _text(stdout), _text(stderr))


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
