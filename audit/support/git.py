"""Running git in a stranger's repository, so that nothing which it configures is run."""

import os
import re
import subprocess
from pathlib import Path

from audit.limits import MAX_FILE_BYTES
from audit.support.findings import AuditError

_GIT = ("git", "--no-pager", "--no-replace-objects", "-c", "core.fsmonitor=false")
# A partial clone fetches what it lacks, through a transport command of the repository's choice.
_NO_FETCH = {"GIT_NO_LAZY_FETCH": "1", "GIT_ALLOW_PROTOCOL": ""}


def origin(top: Path) -> str:
    """The address of `origin` as https, without credentials. With no such remote, the folder."""
    url = run_git(top, "config", "--get", "remote.origin.url").stdout.decode().strip()
    url = re.sub(r"^(?:ssh://)?git@([^:/]+)[:/]", r"https://\1/", url)
    return re.sub(r"//[^/@]*@", "//", url).removesuffix(".git") or str(top)


def stored_file(top: Path, commit: str, path: str) -> bytes | None:
    """A file as a commit or tag holds it, or `None` if this clone lacks it."""
    if "\0" in commit + path:
        return None
    name = ("--end-of-options", f"{commit}:{path}")
    size = run_git(top, "cat-file", "-s", *name).stdout.strip()
    if not size.isdigit() or int(size) > MAX_FILE_BYTES:
        return None
    return run_git(top, "cat-file", "blob", *name).stdout or None


def run_git(
    top: Path, *arguments: str, request: bytes = b"", output: int = subprocess.PIPE
) -> subprocess.CompletedProcess[bytes]:
    try:
        return subprocess.run(
            [*_GIT, "-C", str(top), *arguments],
            input=request,
            stdout=output,
            stderr=subprocess.PIPE,
            env={**os.environ, **_NO_FETCH},
        )
    except FileNotFoundError as error:
        raise AuditError("--base needs git, which is not on PATH", "install git") from error
