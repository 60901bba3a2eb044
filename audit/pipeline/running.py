"""What an audit is allowed to run."""

from typing import NamedTuple

from audit.lean.kernel.options import KernelOptions
from audit.support.findings import AuditError


class Running(NamedTuple):
    kernel: KernelOptions | None = None
    trust: bool = False
    """Whether the project's own checks run."""
    sandbox: bool = False
    cells: str = "all"

    @classmethod
    def of(cls, options: KernelOptions, kernel: bool, trust: bool, cells: str) -> "Running":
        """A flag that would do nothing is refused, lest the user rely on it."""
        if options.fresh and not kernel:
            raise AuditError("--fresh needs --kernel: without it, nothing is built", "add --kernel")
        if options.sandbox:
            from audit.lean.kernel.running.sandbox import bubblewrap

            if not (kernel or trust):
                raise AuditError("--sandbox has nothing to confine", "add --kernel or --trust")
            bubblewrap()
        return cls(options if kernel else None, trust, options.sandbox, cells)

    @property
    def reads_anywhere(self) -> bool:
        """Code that runs unconfined can read any file, so the scan need not hold back."""
        return (self.trust and not self.sandbox) or self.kernel is not None
