"""Which `lean` to run: one that is named, the project's own, one on PATH, or the embedded one."""

import hashlib
import os
import shutil
from pathlib import Path
from typing import NamedTuple

from audit.lean.files import LAKEFILES
from audit.lean.kernel.embedded import installed_lean
from audit.lean.kernel.process import run
from audit.support.findings import AuditError
from audit.support.source import is_inside

EMBEDDED = "embedded"
_START_SECONDS = 600  # elan may have to download the toolchain first.


class Lean(NamedTuple):
    executable: str
    version: str
    """As `lean --version` prints it. Every result that rests on this Lean names it."""
    packages: tuple[str, ...] = ()
    """The folders of the project's compiled dependencies."""
    identity: str = ""
    """Changes whenever the executable or the dependencies do."""
    is_embedded: bool = False


def find_lean(root: Path, choice: str | None = None) -> Lean:
    """`choice` is a path, a command on PATH, or `embedded`."""
    if choice == EMBEDDED:
        return _describe(_embedded(), root, is_embedded=True)
    if choice:
        if not (named := shutil.which(choice)):
            raise AuditError("this is not an executable", "give --lean the path of `lean`", choice)
        return _describe(named, root)
    lake = shutil.which("lake")
    if lake and any((root / name).is_file() for name in LAKEFILES):
        return _through_lake(lake, root)
    if on_path := shutil.which("lean"):
        return _describe(on_path, root)
    return _describe(_embedded(), root, is_embedded=True)


def same_lean_here(lean: Lean) -> Lean:
    """A cluster worker's own copy of a Lean."""
    known = Path(lean.executable).exists()
    local = find_lean(
        Path(), lean.executable if known else EMBEDDED if lean.is_embedded else "lean"
    )
    if local.version != lean.version:
        raise AuditError(
            f"a worker has {local.version}, not {lean.version}", "install the same Lean on each"
        )
    return lean._replace(executable=local.executable)


def _embedded() -> str:
    if path := installed_lean():
        return str(path)
    raise AuditError(
        "there is no Lean to run",
        "install Lean with elan, or run `audit kernel install` (it needs the extra `kernel`)",
    )


def _through_lake(lake: str, root: Path) -> Lean:
    prefix = _ask([lake, "env", "lean", "--print-prefix"], root)
    settings = dict(line.partition("=")[::2] for line in _ask([lake, "env"], root).splitlines())
    folders = [
        root / folder for folder in settings.get("LEAN_PATH", "").split(os.pathsep) if folder
    ]
    # The project's own modules are compiled afresh, since its build folder may be stale or forged.
    own = (root / ".lake" / "build", Path(prefix))
    packages = [f.resolve() for f in folders if not any(is_inside(f, other) for other in own)]
    lean = _describe(str(Path(prefix, "bin", "lean")), root)
    stamps = [_stamp(module) for folder in packages for module in sorted(folder.rglob("*.olean"))]
    digest = hashlib.sha256("\n".join([lean.identity, *stamps]).encode()).hexdigest()
    return lean._replace(packages=tuple(map(str, packages)), identity=digest)


def _describe(executable: str, root: Path, is_embedded: bool = False) -> Lean:
    path = Path(executable).absolute()
    version = _ask([str(path), "--version"], root)
    if not version.startswith("Lean"):
        raise AuditError("this is not Lean", "give --lean the path of `lean`", executable)
    # elan's `lean` picks its toolchain by the working directory, which a build does not keep.
    real = Path(_ask([str(path), "--print-prefix"], root), "bin", "lean")
    path = real if real.is_file() else path
    return Lean(str(path), version, (), f"{version}\n{_stamp(path)}", is_embedded)


def _stamp(file: Path) -> str:
    status = file.stat()
    return f"{file} {status.st_size} {status.st_mtime_ns}"


def _ask(command: list[str], root: Path) -> str:
    try:
        result = run(command, root, _START_SECONDS)
    except OSError as error:
        raise AuditError(
            f"cannot start it: {error.strerror}", "check --lean", command[0]
        ) from error
    if result.code != 0:
        raise AuditError(
            f"`{' '.join([Path(command[0]).name, *command[1:]])}` failed: {result.complaint}",
            "mend that Lean, or choose another with --lean",
        )
    return result.stdout.strip()
