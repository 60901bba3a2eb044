"""Show what backs each claim of a paper with a Lean or computer-assisted proof.

The names in `__all__` are the public API. They load on first use, because `audit gate` runs on
every commit and must not pay for the rest.
"""

# No import may run here: see __main__.py. Type checkers know this name without `typing`.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from audit import limits
    from audit.exact import Enclosure, Surd, Value, enclose
    from audit.executors import Executor, map_shards
    from audit.findings import AuditError, Finding, missing_extra
    from audit.plugin import Context, Figure, Generated, Outcome, Plugin, Render, Replay
    from audit.resources import resource
    from audit.source import decode
    from audit.storage import write_files
    from audit.terminal import progress_display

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
    "decode",
    "enclose",
    "limits",
    "map_shards",
    "missing_extra",
    "progress_display",
    "resource",
    "write_files",
]

_HOMES = {
    "exact": ("Enclosure", "Surd", "Value", "enclose"),
    "executors": ("Executor", "map_shards"),
    "findings": ("AuditError", "Finding", "missing_extra"),
    "plugin": ("Context", "Figure", "Generated", "Outcome", "Plugin", "Render", "Replay"),
    "resources": ("resource",),
    "source": ("decode",),
    "storage": ("write_files",),
    "terminal": ("progress_display",),
}


def __getattr__(name: str) -> object:
    from importlib import import_module

    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"audit.{module}"), name)
    raise AttributeError(f"module 'audit' has no attribute {name!r}")
