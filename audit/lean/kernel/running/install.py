"""Installs conda-forge's build of Lean into the user's cache, whole or not at all."""

import shutil
from importlib.util import find_spec
from pathlib import Path

from audit.support.findings import AuditError, missing_extra
from audit.support.storage import cache_folder, exclusively
from audit.support.terminal import Progress, no_progress

VERSION = "4.33.0"
_USE_ELAN = "install Lean with elan, and put its `lean` on PATH"


def embedded_home() -> Path:
    return cache_folder() / "embedded" / f"lean4-{VERSION}"


def installed_lean() -> Path | None:
    lean = embedded_home() / "bin" / "lean"
    return lean if lean.is_file() else None


def install(progress: Progress = no_progress) -> Path:
    """Install unless that is done, and return the path of `lean`.

    The folder appears by one rename, so it is whole or absent whenever the process ends.
    """
    home = embedded_home()
    if not installed_lean():
        if find_spec("rattler") is None:
            raise missing_extra("kernel", "installing Lean")
        try:
            home.parent.mkdir(parents=True, exist_ok=True)
            with exclusively(home.parent):
                if not installed_lean():
                    _install(home, progress)
        except OSError as error:
            remedy = "free 5 GB there, or set AUDIT_CACHE_DIR to another folder"
            raise AuditError(f"cannot install Lean: {error}", remedy, str(home.parent)) from error
    return home / "bin" / "lean"


def _install(home: Path, progress: Progress) -> None:
    from audit.lean.kernel.running import conda

    work = home.with_name("unfinished")
    for leftover in (work, home, *home.parent.glob("lean4-wasm-*")):
        shutil.rmtree(leftover, ignore_errors=True)
    try:
        records = conda.resolve(f"lean4=={VERSION}", work)
        if records is None:
            message = f"conda-forge has no Lean {VERSION} for {conda.platform()}"
            raise AuditError(message, _USE_ELAN)
        conda.unpack(records, work, home, progress).rename(home)
    finally:
        shutil.rmtree(work, ignore_errors=True)
