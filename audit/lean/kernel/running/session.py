"""What lasts for one run with Lean: its options, its toolchains and its scratch folder."""

from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory, mkdtemp
from typing import Any, TypeVar

from audit.lean.files import absolute
from audit.lean.kernel import cache
from audit.lean.kernel.options import KernelOptions
from audit.lean.kernel.running.sandbox import bubblewrap
from audit.lean.kernel.running.toolchain import Lean, find_lean, toolchain_file
from audit.support.executors import InlineExecutor
from audit.support.executors.local import core_count

Value = TypeVar("Value")


class Session:
    def __init__(self, options: KernelOptions, scratch: Path) -> None:
        self.options = options
        self.executor = options.executor or InlineExecutor()
        is_local = options.executor is not None and options.executor.shares_disk
        self.threads = self.executor.slots if is_local else core_count()
        self._scratch = scratch
        self.leans: dict[Path | None, Lean] = {}
        """Those that were asked for, by their `lean-toolchain`."""
        self._made: dict[Hashable, Any] = {}

    def lean_in(self, folder: Path) -> Lean:
        file = toolchain_file(absolute(folder))
        if file not in self.leans:
            self.leans[file] = find_lean(folder, self.options.lean, self.options.sandbox)
        return self.leans[file]

    def once(self, key: Hashable, make: Callable[[], Value]) -> Value:
        if key not in self._made:
            self._made[key] = make()
        made: Value = self._made[key]
        return made

    def with_timeout(self, seconds: float) -> "Session":
        return Session(self.options._replace(timeout=seconds), self._scratch)

    def new_folder(self) -> Path:
        """It lasts as long as the session."""
        return Path(mkdtemp(dir=self._scratch))


@contextmanager
def open_session(options: KernelOptions) -> Iterator[Session]:
    if options.sandbox:
        bubblewrap()
    limit = cache.size_limit()
    with TemporaryDirectory(prefix="audit-", ignore_cleanup_errors=True) as scratch:
        yield Session(options, Path(scratch).resolve())
    cache.prune(limit)
