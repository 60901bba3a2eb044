"""Show what backs each claim of a paper with a Lean or computer-assisted proof.

The names in `__all__` are the public API. They load on first use, because `audit gate` runs on
every commit and must not pay for the rest.
"""

# No import may run here: see __main__.py. Type checkers know this name without `typing`.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from audit import limits
    from audit.claims.model import Claim, Evidence, Report
    from audit.claims.status import Status
    from audit.pipeline.report import build_report
    from audit.plugin import Context, Figure, Generated, Outcome, Plugin, Render, Replay
    from audit.support.exact import Enclosure, Surd, Value, enclose
    from audit.support.executors import Executor, map_shards, open_executor
    from audit.support.findings import AuditError, Finding, missing_extra
    from audit.support.resources import resource
    from audit.support.source import is_inside, relative_name
    from audit.support.storage import write_files
    from audit.support.terminal import Progress, progress_display

__version__ = "0.1.0"

__all__ = [
    "AuditError",
    "Claim",
    "Context",
    "Enclosure",
    "Evidence",
    "Executor",
    "Figure",
    "Finding",
    "Generated",
    "Outcome",
    "Plugin",
    "Progress",
    "Render",
    "Replay",
    "Report",
    "Status",
    "Surd",
    "Value",
    "build_report",
    "enclose",
    "is_inside",
    "limits",
    "map_shards",
    "missing_extra",
    "open_executor",
    "progress_display",
    "relative_name",
    "resource",
    "write_files",
]

_HOMES = {
    "claims.model": ("Claim", "Evidence", "Report"),
    "pipeline.report": ("build_report",),
    "claims.status": ("Status",),
    "support.exact": ("Enclosure", "Surd", "Value", "enclose"),
    "support.executors": ("Executor", "map_shards", "open_executor"),
    "support.findings": ("AuditError", "Finding", "missing_extra"),
    "plugin": ("Context", "Figure", "Generated", "Outcome", "Plugin", "Render", "Replay"),
    "support.resources": ("resource",),
    "support.source": ("is_inside", "relative_name"),
    "support.storage": ("write_files",),
    "support.terminal": ("Progress", "progress_display"),
}


def __getattr__(name: str) -> object:
    from importlib import import_module

    if name == "limits":
        return import_module("audit.limits")
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"audit.{module}"), name)
    raise AttributeError(f"module 'audit' has no attribute {name!r}")
