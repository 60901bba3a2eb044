"""How Lean is to be run."""

from typing import TYPE_CHECKING, NamedTuple

from audit.support.terminal import Progress, no_progress

if TYPE_CHECKING:
    from audit.support.executors import Executor

DEFAULT_SECONDS = 600.0


class KernelOptions(NamedTuple):
    lean: str | None = None
    """A path, a command, or `embedded`. Without one, the project's toolchain comes first."""
    timeout: float = DEFAULT_SECONDS
    """How long Lean may go without finishing a module."""
    fresh: bool = False
    sandbox: bool = False
    executor: "Executor | None" = None
    progress: Progress = no_progress
