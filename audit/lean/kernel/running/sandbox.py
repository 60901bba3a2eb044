"""`--sandbox`: a command line that runs a stranger's code under bubblewrap."""

import shutil
import subprocess
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from audit.lean.files import absolute
from audit.support.findings import AuditError
from audit.support.source import is_inside, relative_name
from audit.support.storage import cache_folder

_ISOLATION = ("--unshare-all", "--die-with-parent", "--new-session", "--cap-drop", "ALL")
_SYSTEM = (
    *("/usr", "/bin", "/sbin", "/lib", "/lib32", "/lib64", "/nix/store"),
    *("/etc/alternatives", "/etc/ld.so.cache", "/etc/localtime"),
)
_ENVIRONMENT = {"HOME": "/tmp", "LANG": "C.UTF-8", "PATH": "/usr/local/bin:/usr/bin:/bin"}


class Reach(NamedTuple):
    """The folders that a confined program sees, besides the system's programs."""

    readable: Sequence[Path] = ()
    writable: Sequence[Path] = ()

    def holds(self, path: Path) -> bool:
        return any(is_inside(path, folder) for folder in (*self.readable, *self.writable))


@cache
def bubblewrap() -> str:
    """Its path, once it has been seen to work here."""
    if not (program := shutil.which("bwrap")):
        remedy = "install the package `bubblewrap`; it needs Linux"
        raise AuditError("--sandbox needs bubblewrap, and `bwrap` is not on PATH", remedy)
    trial = [program, *_ISOLATION, *_system_mounts(), "/bin/sh", "-c", ":"]
    result = subprocess.run(trial, capture_output=True, text=True, errors="replace", check=False)
    if result.returncode:
        raise AuditError(
            f"bubblewrap cannot make a sandbox here: {result.stderr.strip()}",
            "allow unprivileged user namespaces, or run audit in a virtual machine",
        )
    return program


def confined(
    command: Sequence[str], folder: Path, env: Mapping[str, str], reach: Reach
) -> list[str]:
    """Start it with an empty environment: the sandbox can read that of bubblewrap itself."""
    settings = (
        ("--setenv", name, text) for name, text in (_ENVIRONMENT | dict(env)).items() if text
    )
    return [
        bubblewrap(),
        *_ISOLATION,
        *_system_mounts(),
        *_project_mounts(reach),
        *("--remount-ro", "/", "--chdir", str(folder.absolute())),
        *(word for setting in settings for word in setting),
        "--",
        *command,
    ]


def _system_mounts() -> Iterator[str]:
    for path in _SYSTEM:
        yield from ("--ro-bind-try", path, path)
    yield from ("--proc", "/proc", "--dev", "/dev", "--tmpfs", "/tmp")


def _project_mounts(reach: Reach) -> Iterator[str]:
    """Outer folders come first, so that the right on an inner one prevails."""
    mounts = {absolute(path): "--ro-bind" for path in reach.readable if path.exists()}
    mounts |= {absolute(path): "--bind" for path in reach.writable}
    for path in mounts:
        if is_inside(Path.home(), path):
            message = "--sandbox would have to show this folder, which holds your home folder"
            raise AuditError(
                message, "move the project into a folder of its own", relative_name(path)
            )
    ours = absolute(cache_folder())
    if ours.exists() and any(is_inside(ours, path) for path in mounts):
        mounts[ours] = "--tmpfs"
    for path, kind in sorted(mounts.items()):
        yield from (kind, str(path)) if kind == "--tmpfs" else (kind, str(path), str(path))
