"""Show what backs each claim of a paper with a Lean or computer-assisted proof.

The names in `__all__` are the public API. They load on first use, because `audit gate` runs on
every commit and must not pay for the rest.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from audit.exact import Enclosure, Surd, Value
    from audit.executor import Executor
    from audit.findings import AuditError, Finding
    from audit.plugin import Context, Figure, Generated, Outcome, Plugin, Render, Replay

__version__ = "0.1.0"

__all__ = [
    "AuditError",
    "Context",
    "Enclosure",
    "Executor",
    "Figure",
    "Finding",
    "Generated",
    "Outcome",
    "Plugin",
    "Render",
    "Replay",
    "Surd",
    "Value",
]

_HOMES = {
    "audit.exact": ("Enclosure", "Surd", "Value"),
    "audit.executor": ("Executor",),
    "audit.findings": ("AuditError", "Finding"),
    "audit.plugin": ("Context", "Figure", "Generated", "Outcome", "Plugin", "Render", "Replay"),
}


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(module), name)
    raise AttributeError(f"module 'audit' has no attribute {name!r}")
