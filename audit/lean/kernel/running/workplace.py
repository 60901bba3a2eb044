"""One run of `lean` in a folder of its own, here or on a worker, with its imports laid out."""

import shutil
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from audit.lean.imports import module_path
from audit.lean.kernel.compiled import Compiled, closure
from audit.lean.kernel.running.process import Finished, run
from audit.lean.kernel.running.sandbox import Reach
from audit.lean.kernel.running.session import Session
from audit.lean.kernel.running.toolchain import Lean, same_lean_here

Files = Mapping[str, bytes | Path]
"""By their path in a folder. A `Path` needs a shared disk."""


class Setting(NamedTuple):
    """What a shard must know of the session."""

    lean: Lean
    seconds: float
    sandbox: bool
    is_remote: bool

    @classmethod
    def of(cls, session: Session, lean: Lean, is_remote: bool) -> "Setting":
        return cls(lean, session.options.timeout, session.options.sandbox, is_remote)


def library_files(folder: str, modules: Iterable[Compiled], is_remote: bool) -> Files:
    """Of the modules and their imports. Dependencies are too large to send to a worker."""
    files: dict[str, bytes | Path] = {}
    for module in closure(modules):
        stem = module_path(module.name).removesuffix(".lean")
        for suffix, path in module.files.items():
            is_sent = is_remote and module.package is None
            files[f"{folder}/{stem}{suffix}"] = path.read_bytes() if is_sent else path
    return files


class Workplace(NamedTuple):
    folder: Path
    setting: Setting
    reach: Reach | None

    def run_lean(
        self,
        arguments: Sequence[str],
        library: str,
        on_line: Callable[[str], None] | None = None,
        start_in: Path | None = None,
    ) -> Finished:
        """Imports are found in the subfolder `library`."""
        lean, seconds = self.setting.lean, self.setting.seconds
        environment = {**lean.environment, "LEAN_PATH": str(self.folder / library)}
        command = [lean.executable, *arguments]
        return run(command, start_in or self.folder, seconds, environment, self.reach, on_line)


@contextmanager
def open_workplace(
    setting: Setting, files: Files, readable: Sequence[Path] = ()
) -> Iterator[Workplace]:
    if setting.is_remote:
        setting = setting._replace(lean=same_lean_here(setting.lean))
    with TemporaryDirectory(prefix="audit-", ignore_cleanup_errors=True) as scratch:
        folder = Path(scratch).resolve()
        for parent in {(folder / name).parent for name in files}:
            parent.mkdir(parents=True, exist_ok=True)
        for name, content in files.items():
            _put(folder / name, content)
        reach = Reach([setting.lean.prefix, *readable, *_homes(files)], [folder])
        yield Workplace(folder, setting, reach if setting.sandbox else None)


def _put(path: Path, content: bytes | Path) -> None:
    if isinstance(content, bytes):
        path.write_bytes(content)
        return
    try:
        path.symlink_to(content)
    except OSError:  # Windows lets few users make a link.
        shutil.copyfile(content, path)


def _homes(files: Files) -> set[Path]:
    """The folders that the links lead into. Mathlib's many count as one."""
    homes = set()
    for name, content in files.items():
        if isinstance(content, Path):
            inner = Path(name).parts[1:]
            is_in_tree = content.parts[-len(inner) :] == inner
            homes.add(content.parents[len(inner) - 1 if is_in_tree else 0])
    return homes
