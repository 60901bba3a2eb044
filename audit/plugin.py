"""What a plug-in provides, and how plug-ins are found."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from audit.support.executors import Executor, InlineExecutor
from audit.support.findings import AuditError, Finding
from audit.support.terminal import Progress, no_progress

if TYPE_CHECKING:
    import click

    from audit.support.exact import Value

ENTRY_POINT_GROUP = "audit.plugins"


@dataclass(frozen=True)
class Context:
    """The audited project's folder, and the means to work on it."""

    root: Path
    executor: Executor = field(default_factory=InlineExecutor)
    progress: Progress = no_progress


@dataclass(frozen=True)
class Outcome:
    """A check's verdict, one line on what held or failed, and the values that it computed."""

    passed: bool
    summary: str
    values: Mapping[str, Value] = field(default_factory=dict)


@dataclass(frozen=True)
class Replay:
    """The outcome for each certificate or family, and a finding for each refusal."""

    outcomes: Mapping[str, Outcome]
    findings: Sequence[Finding] = ()


@dataclass(frozen=True)
class Generated:
    """Lean text by relative path, such as `Cells/One.lean` for the module `Cells.One`.

    `partial` maps each theorem that the selection was too small to state to the generated
    theorems that are parts of it.
    """

    files: Mapping[str, str]
    summary: str
    partial: Mapping[str, Sequence[str]] = field(default_factory=dict)


@dataclass(frozen=True)
class Figure:
    """An SVG picture for the HTML report. The caption also serves those who cannot see it."""

    title: str
    caption: str
    svg: str


Check = Callable[[Context], Outcome]
Replayer = Callable[[Context, Sequence[Path]], Replay]
Render = Callable[[str, Mapping[str, object]], str]
"""Fills the named template, the user's override first, with the given variables."""


@dataclass(frozen=True)
class Plugin:
    """Plain callables, all optional. An entry point in the group `audit.plugins` names one."""

    checks: Mapping[str, Check] = field(default_factory=dict)
    """Exact checks by name. A manifest links one as `check: PLUGIN.NAME`."""
    replay: Replayer | None = None
    """Checks the given certificate files, or the project's own when there are none."""
    generate: Callable[[Context, str, Render], Generated] | None = None
    """Writes Lean for the cells that a selector picks."""
    templates: Path | None = None
    """The folder of the templates that `generate` renders."""
    lean_library: Path | None = None
    """The source folder of the modules that generated Lean imports."""
    figures: Callable[[Context], Sequence[Figure]] | None = None
    command: Callable[[], click.Command] | None = None
    """Builds `audit PLUGIN ...`."""
    example: Mapping[str, Path] = field(default_factory=dict)
    """What `audit init --example PLUGIN` copies: each file or folder by its new relative path."""


def plugin_names() -> list[str]:
    from importlib.metadata import entry_points

    return sorted(entry_points(group=ENTRY_POINT_GROUP).names)


def load_plugin(name: str) -> Plugin:
    """An installed plug-in. A manifest can only name one: it cannot supply code."""
    from importlib.metadata import entry_points

    for entry_point in entry_points(group=ENTRY_POINT_GROUP, name=name):
        try:
            plugin = entry_point.load()
        except Exception as error:
            raise AuditError(
                f"the plug-in `{name}` failed to load: {error}", "install it again"
            ) from error
        if not isinstance(plugin, Plugin):
            raise AuditError(
                f"the entry point `{entry_point.value}` is not an `audit.Plugin`",
                "point it at a Plugin instance",
            )
        return plugin
    installed = ", ".join(plugin_names()) or "none"
    raise AuditError(
        f"no plug-in named `{name}` is installed", f"install it, or use one of: {installed}"
    )
